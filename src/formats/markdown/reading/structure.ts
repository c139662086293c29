const START = 0;
const END = 1;
const NEXT = 2;
const LEVEL = 3;
const NUMBERS = 4;

/**
 * Where the items of a text lie. Each has a slot: its number in the order of the text, where the root is 0.
 * An item runs from the start of its first line to the end of its last line that is not blank.
 */
export class Structure {
  private table = new Int32Array(16 * NUMBERS);
  count = 0;
  /** Where the lines start that define a link or a footnote. */
  readonly definitions: number[] = [];

  /** Adds an item, and gives its slot. */
  open(start: number, level: number): number {
    if (this.count * NUMBERS === this.table.length) {
      const grown = new Int32Array(this.table.length * 2);
      grown.set(this.table);
      this.table = grown;
    }
    this.table[this.count * NUMBERS + START] = start;
    this.table[this.count * NUMBERS + LEVEL] = level;
    return this.count++;
  }

  /** Ends an item. All that were opened since lie below it. */
  close(slot: number, end: number): void {
    this.table[slot * NUMBERS + END] = end;
    this.table[slot * NUMBERS + NEXT] = this.count;
  }

  start(slot: number): number {
    return this.table[slot * NUMBERS + START]!;
  }

  end(slot: number): number {
    return this.table[slot * NUMBERS + END]!;
  }

  /** The first slot after the item's subtree. */
  next(slot: number): number {
    return this.table[slot * NUMBERS + NEXT]!;
  }

  level(slot: number): number {
    return this.table[slot * NUMBERS + LEVEL]!;
  }
}
