/** What the grammar allows next. The order matters: a value may follow in the first three states only. */
export const enum Want {
  Value,
  ValueOrClose,
  Document,
  KeyOrClose,
  Colon,
  CommaOrClose,
}

/** Stands for the closing bracket outside all containers. */
export const TOP_LEVEL = 0;

/** How far a scan has come, and what it has found. It always stands between two tokens. */
export class ScanState {
  offset = 0;
  want = Want.Document;
  /** Slot and start offset of each open container, outermost first. */
  readonly open: number[] = [];
  /** The bracket that closes the innermost of those. */
  closer: number = TOP_LEVEL;
  /** The index that `Source` describes, and the number of slots that are taken in it. */
  index: Int32Array;
  slots = 1;
  depth = 0;
  hasComments = false;
  hasUnicodeEscapes = false;

  constructor(textBytes: number) {
    // Pages that are never written take no memory, so a generous guess costs nothing.
    this.index = new Int32Array(16 + 2 * (textBytes >> 5));
  }

  /** Takes the next `count` slots, and makes room for them in the index. */
  takeSlots(count: number): void {
    this.slots += count;
    if (this.slots * 2 <= this.index.length) return;
    const larger = new Int32Array(Math.max(this.index.length, this.slots) * 2);
    larger.set(this.index);
    this.index = larger;
  }
}
