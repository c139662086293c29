// Two ways to get V8's bytecode for a file of the bundle.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** V8 would otherwise compile each function at its first call, and so leave most of them out. */
export function ofEveryFunction(code) {
  setFlagsFromString('--no-lazy');
  const script = new Script(code);
  // Bytecode is marked with the flags in force, and is refused under any others.
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

export function ofUsualCommands(code) {
  const folder = mkdtempSync(join(tmpdir(), 'draversal-build-'));
  const [source, bytecode] = ['command.js', 'bytecode'].map((name) => join(folder, name));
  try {
    writeFileSync(source, code);
    const rehearse = fileURLToPath(new URL('rehearse.js', import.meta.url));
    execFileSync(process.execPath, [rehearse, source, bytecode]);
    return readFileSync(bytecode);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
