import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const ROOT = fileURLToPath(new URL('../', import.meta.url));

/** Files from disk, kept for the next program: most of the cost of a small one is reading the standard types. */
const parsed = new Map();

/**
 * One TypeScript program, under the project's own options. `files` are paths from the project's root, and
 * `texts` gives the content of those that are not on disk.
 */
export function compile(files, texts = {}) {
  const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options,
    noEmit: false,
    declaration: true,
    paths: {
      draversal: [`${ROOT}src/library/index.ts`],
      'draversal/file': [`${ROOT}src/file/index.ts`],
      'draversal/*': [`${ROOT}src/library/*/index.ts`],
    },
  };
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, settings) => {
    const text = texts[name.slice(ROOT.length)];
    if (text !== undefined) return ts.createSourceFile(name, text, settings);
    if (!parsed.has(name)) parsed.set(name, parse(name, settings));
    return parsed.get(name);
  };
  const compiled = ts.createProgram(
    files.map((file) => ROOT + file),
    options,
    host,
  );
  const sourceOf = (file) => {
    const source = compiled.getSourceFile(ROOT + file);
    if (!source) throw new Error(`${file} is not in the program`);
    return source;
  };
  const describe = ({ file, start, messageText }) =>
    `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;

  return {
    /** The syntax and type errors of one file. */
    errorsIn(file) {
      const source = sourceOf(file);
      return [...compiled.getSyntacticDiagnostics(source), ...compiled.getSemanticDiagnostics(source)].map(
        describe,
      );
    },
    /** The errors in writing one file's declarations, and the modules that those declarations refer to. */
    declare(file) {
      let text = '';
      const { diagnostics } = compiled.emit(
        sourceOf(file),
        (_, written) => (text = written),
        undefined,
        true,
      );
      const modules = new Set(ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName));
      return { errors: diagnostics.map(describe), modules: [...modules].sort() };
    },
  };
}
