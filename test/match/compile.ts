import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** What the compiler has against one file, under the project's own options. */
export function typeErrors(url) {
  const file = fileURLToPath(url);
  const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile);
  const program = ts.createProgram([file], ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options);
  return ts.getPreEmitDiagnostics(program, program.getSourceFile(file)).map((found) => {
    const line = found.file.getLineAndCharacterOfPosition(found.start).line + 1;
    return `line ${line}: ${ts.flattenDiagnosticMessageText(found.messageText, '\n')}`;
  });
}
