// Runs the files that scripts/bundle.js makes from their bytecode, since compiling them takes longer than
// a command on a small file.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

type Require = (id: string) => unknown;
type ModuleFunction = (exports: unknown, require: Require, module: { exports: unknown }) => void;

/** Bytecode fits only the build of Node that made it, and V8's own check does not tell them all apart. */
function bytecodeOf(path: string): Buffer | undefined {
  try {
    return readFileSync(`${path}.${process.version}-${process.platform}-${process.arch}.bytecode`);
  } catch {
    return undefined;
  }
}

/** The source is ASCII. V8 falls back on it if there is no bytecode that it can use. */
function compile(path: string): Script {
  return new Script(readFileSync(path, 'latin1'), { filename: path, cachedData: bytecodeOf(path) });
}

/** A `require` that loads `./name` from `folder`, once, and leaves Node's own modules to `requireBuiltin`. */
export function bundleLoader(folder: string, requireBuiltin: Require): Require {
  const modules = new Map<string, { exports: unknown }>();
  return function load(id) {
    if (!id.startsWith('./')) return requireBuiltin(id);
    let module = modules.get(id);
    if (!module) {
      modules.set(id, (module = { exports: {} }));
      (compile(folder + id.slice(1)).runInThisContext() as ModuleFunction)(module.exports, load, module);
    }
    return module.exports;
  };
}
