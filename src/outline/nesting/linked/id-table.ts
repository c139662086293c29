/** Whole numbers up to this are looked up in an array, which is many times faster than a map of strings. */
const MAX_DIRECT = 1 << 24;

/** The value of an id that is a plainly spelled whole number of up to 15 digits, and else -1. */
function wholeNumberIn(id: string): number {
  if (id.length === 0 || id.length > 15 || (id.length > 1 && id[0] === '0')) return -1;
  let number = 0;
  for (let at = 0; at < id.length; at++) {
    const digit = id.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/** Finds rows by their ids. */
export class IdTable {
  /** The largest whole number that is an id, or that a link names; else -1. */
  largest = -1;
  /** Each row plus one, so that 0 means none. */
  private direct = new Int32Array(1024);
  private readonly others = new Map<string, number>();

  /** Says whether the id was still free. If not, the earlier row keeps it. */
  add(id: string, row: number): boolean {
    const number = wholeNumberIn(id);
    if (number > this.largest) this.largest = number;
    if (number < 0 || number >= MAX_DIRECT) {
      const isFree = !this.others.has(id);
      if (isFree) this.others.set(id, row);
      return isFree;
    }
    if (number >= this.direct.length) {
      const larger = new Int32Array(Math.min(MAX_DIRECT, number * 2));
      larger.set(this.direct);
      this.direct = larger;
    }
    const isFree = this.direct[number] === 0;
    if (isFree) this.direct[number] = row + 1;
    return isFree;
  }

  /** Keeps a new row from getting the id that a broken link names, and so from adopting its orphan. */
  reserve(id: string): void {
    this.largest = Math.max(this.largest, wholeNumberIn(id));
  }

  rowOf(id: string): number | undefined {
    const number = wholeNumberIn(id);
    if (number < 0 || number >= MAX_DIRECT) return this.others.get(id);
    const found = number < this.direct.length ? this.direct[number]! : 0;
    return found === 0 ? undefined : found - 1;
  }
}

export function largerId(largest: number, id: string): number {
  return Math.max(largest, wholeNumberIn(id));
}
