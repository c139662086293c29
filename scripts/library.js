// Builds the library into three folders, with the packages that it uses copied in:
//
//   modules   ES modules, for bundlers and browsers
//   node      CommonJS, and ES modules that only pass its exports on, so that Node has one of each class
//             whether it is imported or required
//   types     the declarations, likewise once, with files that pass them on to importers
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { rolldown } from 'rolldown';
import { esmExternalRequirePlugin } from 'rolldown/plugins';
import ts from 'typescript';
import { licenceNotices } from './licence-notices.js';
import { yamlPatch } from './yaml-patch.js';

/** The entry points of package.json, each as its path within src/ and within the three folders, such as `file/index`. */
function entryNames() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  return Object.values(exports).flatMap((target) => /modules\/(.*)\.js$/.exec(target.default)?.[1] ?? []);
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Modules that several entry points need go into parts of their own, and so does each `import()`. */
async function writeBundle(folder, entries, format, extension) {
  const external = [/^node:/, ...builtinModules];
  const bundle = await rolldown({
    input: Object.fromEntries(entries.map((name) => [name, `./src/${name}.ts`])),
    // For the platform `node`, the helpers that all parts share would import a `node:` module.
    platform: 'neutral',
    plugins: [yamlPatch, format === 'esm' && esmExternalRequirePlugin({ external })],
    external: format === 'esm' ? [] : external,
    resolve: { mainFields: ['module', 'main'] },
    transform: { target: 'es2022' },
    checks: { pluginTimings: false },
    experimental: { attachDebugInfo: 'none' },
  });
  const { output } = await bundle.write({
    dir: folder,
    format,
    // Jest runs a real `import()` only under an experimental flag.
    dynamicImportInCjs: false,
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `parts/[name]-[hash].${extension}`,
    comments: false,
  });
  await bundle.close();
  write(join(folder, 'LICENSES.txt'), licenceNotices(output.flatMap(({ moduleIds }) => moduleIds)));
  return output;
}

/** Writes the declarations of the entry points, and of only those modules that they refer to. */
function writeTypes(folder, entries) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const sources = new Set(entries.map((name) => resolve(`src/${name}.ts`)));
  const program = ts.createProgram([...sources], { ...options, noEmit: false, declaration: true });
  for (const source of sources) {
    const onText = (_, text) => {
      write(join(folder, relative('src', source).replace(/\.ts$/, '.d.ts')), text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        sources.add(resolve(dirname(source), fileName.replace(/\.js$/, '.ts')));
      }
    };
    const { diagnostics } = program.emit(program.getSourceFile(source), onText, undefined, true);
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  }
  write(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  for (const name of entries)
    write(join(folder, `${name}.d.mts`), `export * from './${basename(name)}.js';\n`);
}

export async function buildLibrary(folder) {
  const entries = entryNames();
  const [modules, node, types] = ['modules', 'node', 'types'].map((name) => join(folder, name));
  for (const each of [modules, node, types]) rmSync(each, { recursive: true, force: true });
  await writeBundle(modules, entries, 'esm', 'js');
  for (const { isEntry, name, exports } of await writeBundle(node, entries, 'cjs', 'cjs')) {
    if (isEntry)
      write(join(node, `${name}.mjs`), `export { ${exports.join(', ')} } from './${basename(name)}.cjs';\n`);
  }
  writeTypes(types, entries);
}
