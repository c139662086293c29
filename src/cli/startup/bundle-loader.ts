// Loads the parts that scripts/bundle.js makes. Compiling them takes longer than a command on a small file,
// so the compiled code is cached: by Node where it can do that, and by `CodeCache` on Node 20.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CodeCache, ownCacheFolder } from './code-cache.js';

type Require = (id: string) => unknown;
type ModuleFunction = (
  exports: unknown,
  require: Require,
  module: { exports: unknown },
  filename: string,
  dirname: string,
) => void;

/** A `require` that runs each part of `folder` once, compiled by `cache`. Node's own modules go to Node. */
function cachingRequire(folder: string, cache: CodeCache, nodeRequire: Require): Require {
  const modules = new Map<string, { exports: unknown }>();
  return function load(id) {
    if (!id.startsWith('./')) return nodeRequire(id);
    let module = modules.get(id);
    if (!module) {
      const path = join(folder, id);
      const source = `(function(exports,require,module,__filename,__dirname){${readFileSync(path, 'utf8')}\n})`;
      modules.set(id, (module = { exports: {} }));
      const run = cache.compile(path, source).runInThisContext() as ModuleFunction;
      run(module.exports, load, module, path, folder);
    }
    return module.exports;
  };
}

/** The `require` to load the parts in `folder` with. `nodeRequire` is that of a file in the same folder. */
export function bundleLoader(folder: string, nodeRequire: Require): Require {
  const cacheFolder = process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : ownCacheFolder();
  if (cacheFolder === undefined) return nodeRequire;
  const { enableCompileCache } = nodeRequire('node:module') as { enableCompileCache?: (at: string) => void };
  if (enableCompileCache) {
    enableCompileCache(join(cacheFolder, 'node'));
    return nodeRequire;
  }
  if (!CodeCache.isSupported) return nodeRequire;
  const cache = new CodeCache(join(cacheFolder, 'code'));
  // A run that failed has compiled little of what the next one needs.
  process.on('exit', (status) => status === 0 && cache.save());
  return cachingRequire(folder, cache, nodeRequire);
}
