// Compiles the AssemblyScript in wasm/ into modules of src/ that hold the code as text. Those are committed, so
// that the tests, `tsc` and both builds need no step before them. A slow test checks that they are current.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const ROOT = new URL('..', import.meta.url);

/** Each source, and the module that is made of it. */
export const KERNELS = {
  'wasm/byte-search.ts': 'src/document/byte-search.generated.ts',
  'wasm/json-scan.ts': 'src/formats/json/scanning/json-scan.generated.ts',
};

// With no runtime, the code is only what the source says: it has no allocator and imports nothing.
const OPTIONS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--outFile', 'kernel.wasm'];

export async function compiledModule(source) {
  let code;
  const { error, stderr } = await asc.main([source, '--baseDir', fileURLToPath(ROOT), ...OPTIONS], {
    writeFile: (_, bytes) => (code = Buffer.from(bytes)),
  });
  if (error) throw new Error(`${source} does not compile:\n${stderr}`);
  return (
    `// Made from ${source} by \`node scripts/webassembly.js\`. Do not edit.\n` +
    `export const CODE: string =\n  '${code.toString('base64')}';\n`
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [source, target] of Object.entries(KERNELS))
    writeFileSync(new URL(target, ROOT), await compiledModule(source));
}
