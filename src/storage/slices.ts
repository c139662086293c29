// Long work is cut into slices, so that keys, signals and the progress bar get their turn in between.

/** Up to this size a file is handled in one synchronous step, which is cheaper than the thread pool. */
export const SMALL_BYTES = 1 << 20;

const TURN_MS = 12;

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Gives a function to await between slices. It yields when the event loop has waited long enough. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let since = Date.now();
  return async () => {
    if (Math.abs(Date.now() - since) >= TURN_MS) {
      await nextTurn();
      since = Date.now();
    }
    signal?.throwIfAborted();
  };
}

/** Runs steps to their end, and lets other events have their turn in between. */
export async function paced<Result>(steps: Iterator<unknown, Result>, signal?: AbortSignal): Promise<Result> {
  for (const pause = pacer(signal); ; await pause()) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The same bytes in slices of at most `size`: long chunks are cut, without a copy, and short ones joined. */
export function* slicesOf(chunks: Iterable<Buffer>, size = SMALL_BYTES): Generator<Buffer, void> {
  let held: Buffer[] = [];
  let length = 0;
  const joined = (): Buffer => (held.length === 1 ? held[0]! : Buffer.concat(held));
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += size) {
      const part = chunk.subarray(at, at + size);
      if (length + part.length > size) {
        yield joined();
        [held, length] = [[], 0];
      }
      held.push(part);
      length += part.length;
    }
  }
  if (length > 0) yield joined();
}

export function lengthOf(chunks: readonly Buffer[]): number {
  return chunks.reduce((sum, chunk) => sum + chunk.length, 0);
}
