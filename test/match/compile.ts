import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));

function compile(url, more = {}) {
  const file = fileURLToPath(url);
  const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const program = ts.createProgram([file], { ...options, ...more });
  const source = program.getSourceFile(file);
  const errors = ts.getPreEmitDiagnostics(program, source).map((found) => {
    const line = found.file.getLineAndCharacterOfPosition(found.start).line + 1;
    return `line ${line}: ${ts.flattenDiagnosticMessageText(found.messageText, '\n')}`;
  });
  return { program, source, errors };
}

/** What the compiler has against one file, under the project's own options. */
export function typeErrors(url) {
  return compile(url).errors;
}

/** The same when declarations are wanted, and the modules that the file's declarations refer to. */
export function declare(url) {
  const { program, source, errors } = compile(url, { noEmit: false, declaration: true });
  let text = '';
  program.emit(source, (_, written) => (text = written), undefined, true);
  const modules = new Set(ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName));
  return { errors, modules: [...modules].sort() };
}
