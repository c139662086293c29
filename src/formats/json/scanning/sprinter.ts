import { MAX_DEPTH } from '../../../document/bytes.js';
import { type KernelConstant, startKernel } from '../../../document/kernel.js';
import type { ScanState, Want } from './grammar.js';
import { CODE } from './json-scan.generated.js';

/** wasm/json-scan.ts documents these. */
interface Kernel extends Record<'WINDOW_BYTES' | 'WINDOW' | 'INDEX' | 'OPEN' | 'RESULTS', KernelConstant> {
  scan(at: number, base: number, want: Want, closer: number, firstSlot: number, room: number): number;
}

const enum Result {
  Want,
  Closer,
  NextSlot,
  StillOpen,
  Deepest,
  HasUnicodeEscapes,
}

/**
 * Takes a scan over the usual tokens in WebAssembly, and stops in front of any other. The text is copied into
 * the kernel's memory a window at a time, which costs little, since the copy stays in the processor's cache.
 */
export class Sprinter {
  private readonly window: Uint8Array;
  private readonly index: Int32Array;
  private readonly open: Int32Array;
  private readonly results: Int32Array;
  private base = 0;

  private constructor(
    private readonly kernel: Kernel,
    memory: ArrayBuffer,
  ) {
    this.window = new Uint8Array(memory, kernel.WINDOW.value, kernel.WINDOW_BYTES.value + 1);
    this.index = new Int32Array(memory, kernel.INDEX.value);
    this.open = new Int32Array(memory, kernel.OPEN.value);
    this.results = new Int32Array(memory, kernel.RESULTS.value);
  }

  private static instance: Sprinter | null | undefined;

  /** The one that all scans share, if WebAssembly runs here. So a scan must `load` again after any pause. */
  static shared(): Sprinter | undefined {
    if (Sprinter.instance === undefined) {
      const kernel = startKernel<Kernel>(CODE);
      Sprinter.instance = kernel ? new Sprinter(kernel, kernel.memory.buffer) : null;
    }
    return Sprinter.instance ?? undefined;
  }

  /** Takes as much of the bytes `[start, limit)` as the window holds, and gives the offset after that. */
  load(bytes: Uint8Array, start: number, limit: number): number {
    const length = Math.min(limit - start, this.window.length - 1);
    this.window.set(new Uint8Array(bytes.buffer, bytes.byteOffset + start, length));
    this.window[length] = 0;
    this.base = start;
    return start + length;
  }

  /** Moves a scan that stands within the window as far on as it can, which may be not at all. */
  run(state: ScanState): void {
    const { base, results } = this;
    const { offset, want, closer, slots, open } = state;
    const depth = open.length >> 1;
    state.offset = base + this.kernel.scan(offset - base, base, want, closer, slots, MAX_DEPTH - depth);
    state.want = results[Result.Want]!;
    state.hasUnicodeEscapes ||= results[Result.HasUnicodeEscapes] === 1;
    const opened = results[Result.NextSlot]! - slots;
    if (opened === 0) return;
    state.takeSlots(opened);
    state.index.set(this.index.subarray(0, opened * 2), slots * 2);
    for (let cell = 0; cell < results[Result.StillOpen]! * 2; cell++) open.push(this.open[cell]!);
    state.closer = results[Result.Closer]!;
    state.depth = Math.max(state.depth, depth + results[Result.Deepest]!);
  }
}
