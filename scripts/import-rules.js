// ESLint rules for the imports within src/. The usual plugins pass over imports of types, and these count them.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** The project's own files that a text imports, each with the place in the text where it does. */
function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => {
      const stem = resolve(dirname(file), fileName).replace(/\.js$/, '');
      return { target: existsSync(`${stem}.tsx`) ? `${stem}.tsx` : `${stem}.ts`, pos };
    });
}

const targetsByFile = new Map();

function targetsOf(file) {
  if (!targetsByFile.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    targetsByFile.set(
      file,
      importsIn(file, text).map(({ target }) => target),
    );
  }
  return targetsByFile.get(file);
}

/** The shortest chain of imports from one file to another, if there is any. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of targetsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** A rule that asks `complain` about each import, and reports the message that it gives. */
function importRule(complain) {
  return {
    meta: { schema: false },
    create: (context) => ({
      Program() {
        const { filename, sourceCode, cwd, options } = context;
        const name = (file) => relative(resolve(cwd, 'src'), file).replaceAll(sep, '/');
        for (const { target, pos } of importsIn(filename, sourceCode.text)) {
          const message = complain(filename, target, name, options[0]);
          if (message) context.report({ loc: sourceCode.getLocFromIndex(pos), message });
        }
      },
    }),
  };
}

const goDown = importRule((file, target, name, { layers, usedOnlyBy }) => {
  const [from, to] = [file, target].map((each) =>
    layers.flat().find((folder) => `${name(each)}/`.startsWith(`${folder}/`)),
  );
  const rank = (folder) => layers.findIndex((row) => row.includes(folder));
  if (from === undefined || to === undefined) return 'Add the new folder to the layers in eslint.config.js.';
  if (from === to) return undefined;
  const isAllowed = rank(from) < rank(to) && (usedOnlyBy[to]?.includes(from) ?? true);
  return isAllowed ? undefined : `src/${from} may not import from src/${to}: see docs/architecture.md.`;
});

const noCircle = importRule((file, target, name) => {
  const chain = chainBetween(target, file);
  return chain && `Imports go round in a circle: ${[file, ...chain].map(name).join(' > ')}.`;
});

export const importRules = { rules: { 'go-down': goDown, 'no-circle': noCircle } };
