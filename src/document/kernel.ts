// Starts the WebAssembly that `scripts/webassembly.js` compiles from the folder `wasm`.

/** TypeScript declares this only for browsers. */
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

/** An exported constant of a kernel, such as the address of one of its arrays. */
export interface KernelConstant {
  readonly value: number;
}

/**
 * The exports of a new instance of the base64 `code`. It gives `undefined` where that cannot run: under `--jitless`,
 * on a processor without SIMD, or with too low a limit on address space. So every caller needs a plain way too.
 */
export function startKernel<Exports>(
  code: string,
): (Exports & { memory: { buffer: ArrayBuffer } }) | undefined {
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(code, 'base64')));
    return exports as Exports & { memory: { buffer: ArrayBuffer } };
  } catch {
    return undefined;
  }
}
