// Runs the ```ts blocks of the docs.
//
// A block is a module of its own. It imports what it needs, from 'draversal', 'draversal/match' and
// so on, or from an installed package. It may use top-level await, and vitest's `expect` but not `test`.
// A comment after an expression statement, on its line or the next, states the outcome:
//
//   sum(1, 2); // => 3                 The value, as an expression, compared by toEqual. It may go on
//                                      over the comment lines that follow. Remarks go elsewhere.
//   draw();
//   // =>                              With nothing after the arrow, the comment lines that follow
//   // first line                      are the lines of a string.
//   // second line
//
//   parse('?'); // throws SyntaxError: part of the message        The colon and the rest are optional.
//
// A stated outcome that is attached to no expression, or is never reached, fails the block.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect } from 'vitest';
import { ROOT } from '../compiler.js';

const OUTCOME = /\/\/ (?:=>|throws [A-Z])/g;
const AsyncFunction = (async () => {}).constructor;

/** The blocks of a page, each padded with blank lines so that its line numbers are the page's. */
export function blocksOf(page) {
  const text = readFileSync(ROOT + page, 'utf8');
  return [...text.matchAll(/^```(?:ts|typescript)\n(.*?)^```$/gms)].map((match) => {
    const line = text.slice(0, match.index).split('\n').length;
    return { place: `${page}:${line}`, code: '\n'.repeat(line) + match[1] };
  });
}

/** The code that checks `expression` against the comment at the start of `after`, if it states an outcome. */
function checkFor(expression, after, line) {
  const match = /^[ \t]*\n?[ \t]*\/\/ (=>|throws(?= [A-Z]))(.*)((?:\n[ \t]*\/\/.*)*)/.exec(after);
  if (!match) return undefined;
  const [, kind, first, rest] = match;
  if (kind === 'throws') {
    const [, name, message = ''] = /^ (\w+)(?:: (.*))?/.exec(first);
    const stated = JSON.stringify({ name, message });
    return `{ let $error; try { ${expression}; } catch (error) { $error = error; } $threw(${line}, $error, ${stated}); }`;
  }
  const lines = rest.split(/\n[ \t]*\/\/ ?/).slice(1);
  if (first.trim() === '') return `$gave(${line}, (${expression}), ${JSON.stringify(lines.join('\n'))});`;
  let value = first;
  while (lines.length > 0 && !parses(value)) value += `\n${lines.shift()}`;
  return `$gave(${line}, (${expression}), (${value}\n));`;
}

function parses(expression) {
  return ts.transpileModule(`(${expression}\n)`, { reportDiagnostics: true }).diagnostics.length === 0;
}

/** Runs a block, and fails if an outcome is not as stated. `load` gives the module of a name. */
export async function run(code, load = (name) => import(/* @vite-ignore */ name)) {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const edits = [];
  const visit = (node) => {
    const line = source.getLineAndCharacterOfPosition(node.end).line + 1;
    const check =
      ts.isExpressionStatement(node) && checkFor(node.expression.getText(), code.slice(node.end), line);
    if (check) edits.push({ start: node.getStart(), end: node.end, check });
    else ts.forEachChild(node, visit);
  };
  visit(source);
  expect(edits.length, 'outcomes that follow an expression').toBe(code.match(OUTCOME)?.length ?? 0);

  const checked = edits.reduceRight((text, e) => text.slice(0, e.start) + e.check + text.slice(e.end), code);
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const modules = {};
  for (const { fileName } of ts.preProcessFile(code).importedFiles) {
    modules[fileName] = await load(fileName);
  }
  const reached = new Set();
  const scope = {
    exports: {},
    require: (name) => modules[name],
    $gave(line, actual, stated) {
      reached.add(line);
      expect(actual, `line ${line}`).toEqual(stated);
    },
    $threw(line, error, { name, message }) {
      reached.add(line);
      expect(error?.name, `line ${line}`).toBe(name);
      expect(error.message, `line ${line}`).toContain(message);
    },
  };
  const { outputText } = ts.transpileModule(checked, { compilerOptions });
  await new AsyncFunction(...Object.keys(scope), outputText)(...Object.values(scope));
  expect(reached.size, 'outcomes that were reached').toBe(edits.length);
}

export const PAGES = [
  'README.md',
  'docs/library.md',
  'docs/library-file.md',
  'docs/match.md',
  'docs/sections.md',
  'docs/factory.md',
];
