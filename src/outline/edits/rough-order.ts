// Guesses the natural order of many keys without comparing any two of them by the collator, which is slow. Each key
// is spelled as a row of small numbers, its *weights*, and those rows are sorted a byte at a time.
import { asPart, sortedIndexes, type Steps } from '../../document/steps.js';

/** A whole number that a float would round is a `bigint`. No number is NaN. */
export type SortKey = string | number | bigint | undefined;

/** The first byte of a row. Numbers come before texts, and a missing key comes last in both directions. */
const enum Sort {
  Number,
  Text,
  Missing,
}

const MAX_WEIGHT = 0xffff;
/** Ends the weights of a text, so that it comes before the longer ones that start with it. */
const END = 0;
const ZERO = 0x30;
const ALL_ONES = -1;
const SIGN_BIT = 1 << 31;

/** What follows this many characters is left to the collator. */
const MAX_CHARACTERS = 256;
/** A run of digits starts with a weight that tells its length, up to this. */
const MAX_DIGITS = 64;
/** The most bytes that a row has besides those of its characters: its sort, a number, and its index twice. */
const ROW_OVERHEAD = 17;

/** A pause is offered after this many keys. */
const STEP_KEYS = 4096;

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** Notes the UTF-16 units of a text that count, and gives their number. */
function markCharacters(text: string, isUsed: Uint8Array): number {
  const length = Math.min(text.length, MAX_CHARACTERS);
  for (let at = 0; at < length; at++) isUsed[text.charCodeAt(at)] = 1;
  return length;
}

/** A weight for each UTF-16 unit that is in use. Those that differ only in case or accents share one. */
function* weightsOf(isUsed: Uint8Array, locale: string): Steps<Uint16Array> {
  const characters = ['0'];
  for (let code = 0; code < isUsed.length; code++)
    if (isUsed[code] && !isDigit(code)) characters.push(String.fromCharCode(code));
  const collator = new Intl.Collator(locale, { sensitivity: 'base' });
  const order = yield* sortedIndexes(characters.length, (a, b) =>
    collator.compare(characters[a]!, characters[b]!),
  );
  const weights = new Uint16Array(isUsed.length);
  // What the collator ignores, such as a combining accent, keeps the weight 0.
  let [previous, weight] = ['', 0];
  for (const index of order) {
    const character = characters[index]!;
    if (collator.compare(previous, character) !== 0) weight += previous === '0' ? MAX_DIGITS + 1 : 1;
    weights[character.charCodeAt(0)] = Math.min(weight, MAX_WEIGHT);
    previous = character;
  }
  return weights;
}

/** The rows of all keys, end to end. Each ends in its key's index, so no two are equal and equal keys keep their order. */
class Rows {
  readonly bytes: Uint8Array;
  private readonly view: DataView;
  private length = 0;
  /** A weight takes one byte, or two if the keys use very many characters. */
  private readonly isWide: boolean;

  constructor(
    keyCount: number,
    characters: number,
    private readonly weights: Uint16Array,
    /** All ones for a descending order, and else 0. */
    private readonly flip: number,
  ) {
    this.isWide = weights[ZERO]! + MAX_DIGITS > 0xff || weights.some((weight) => weight > 0xff);
    // At worst each character is a run of digits, with two weights. The part that is not written takes no memory.
    this.bytes = new Uint8Array(characters * (this.isWide ? 4 : 2) + ROW_OVERHEAD * keyCount);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Gives the start of the new row. */
  add(key: SortKey, index: number): number {
    this.putFourBytes(index);
    const start = this.length;
    const sort = typeof key === 'string' ? Sort.Text : Sort.Number;
    this.bytes[this.length++] = key === undefined ? Sort.Missing : sort ^ (this.flip & 1);
    if (typeof key === 'string') this.addText(key);
    else if (key !== undefined) this.addNumber(Number(key));
    this.putFourBytes(index);
    return start;
  }

  /** The index stands in front of each row too. */
  indexAt(start: number): number {
    return this.view.getUint32(start - 4);
  }

  private putFourBytes(bits: number): void {
    this.view.setInt32(this.length, bits);
    this.length += 4;
  }

  /** Writes a weight at an offset, and gives the offset after it. */
  private putWeight(at: number, weight: number): number {
    if (this.isWide) this.bytes[at++] = (weight ^ this.flip) >> 8;
    this.bytes[at] = weight ^ this.flip;
    return at + 1;
  }

  /** The bits of a float sort as it does, once the sign is flipped, or for a negative one every bit. */
  private addNumber(value: number): void {
    const { view, flip } = this;
    view.setFloat64(this.length, value || 0);
    this.putFourBytes(view.getInt32(this.length) ^ (value < 0 ? ALL_ONES : SIGN_BIT) ^ flip);
    this.putFourBytes(view.getInt32(this.length) ^ (value < 0 ? ALL_ONES : 0) ^ flip);
  }

  private addText(text: string): void {
    const { weights } = this;
    const length = Math.min(text.length, MAX_CHARACTERS);
    let offset = this.length;
    for (let at = 0; at < length;) {
      const code = text.charCodeAt(at);
      if (!isDigit(code)) {
        if (weights[code] !== 0) offset = this.putWeight(offset, weights[code]!);
        at++;
        continue;
      }
      let end = at + 1;
      while (end < length && isDigit(text.charCodeAt(end))) end++;
      while (at < end && text.charCodeAt(at) === ZERO) at++;
      offset = this.putWeight(offset, weights[ZERO]! + Math.min(end - at, MAX_DIGITS));
      while (at < end) offset = this.putWeight(offset, text.charCodeAt(at++));
    }
    this.length = this.putWeight(offset, END);
  }
}

/** So few rows are sorted by comparing them. */
const FEW_ROWS = 16;

/** A radix sort of rows that all differ, which are given by where they start. */
class RowSort {
  /** The ranges that are left, each with the column up to which its rows are equal. The first range is on top. */
  private readonly ranges: number[];
  private readonly counts = new Int32Array(256);
  /** The rows of the range that is being split, and the byte of each. The rows lie far apart, so each is read once. */
  private readonly unsplit: Uint32Array;
  private readonly columnBytes: Uint8Array;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly starts: Uint32Array,
  ) {
    this.ranges = [0, starts.length, 0];
    this.unsplit = new Uint32Array(starts.length);
    this.columnBytes = new Uint8Array(starts.length);
  }

  *steps(): Steps<void> {
    while (this.ranges.length > 0) {
      yield this.ranges.at(-3)! / this.starts.length;
      for (let work = 0; work < 16 * STEP_KEYS && this.ranges.length > 0;) work += this.takeRange();
    }
  }

  /** Sorts or splits the first range, and gives its length. */
  private takeRange(): number {
    const column = this.ranges.pop()!;
    const to = this.ranges.pop()!;
    const from = this.ranges.pop()!;
    if (to - from <= FEW_ROWS) this.sortByInsertion(from, to, column);
    else this.split(from, to, column);
    return to - from;
  }

  private sortByInsertion(from: number, to: number, column: number): void {
    const { bytes, starts } = this;
    for (let next = from + 1; next < to; next++) {
      const start = starts[next]!;
      let place = next;
      for (; place > from; place--) {
        const other = starts[place - 1]!;
        let at = column;
        while (bytes[start + at] === bytes[other + at]) at++;
        if (bytes[start + at]! > bytes[other + at]!) break;
        starts[place] = other;
      }
      starts[place] = start;
    }
  }

  /** The first column after this one in which the rows are not all equal. */
  private firstDifference(from: number, to: number, column: number): number {
    const { bytes, starts } = this;
    const first = starts[from]!;
    let found = bytes.length;
    for (let place = to - 1; place > from && found > column + 1; place--) {
      const start = starts[place]!;
      let at = column + 1;
      while (at < found && bytes[start + at] === bytes[first + at]) at++;
      found = at;
    }
    return found;
  }

  /** Groups the rows by their bytes in one column. */
  private split(from: number, to: number, column: number): void {
    const { bytes, starts, counts, unsplit, columnBytes, ranges } = this;
    let least = 0xff;
    let greatest = 0;
    for (let at = from; at < to; at++) {
      const byte = (columnBytes[at] = bytes[starts[at]! + column]!);
      if (byte < least) least = byte;
      if (byte > greatest) greatest = byte;
    }
    if (least === greatest) return void ranges.push(from, to, this.firstDifference(from, to, column));
    for (let byte = least; byte <= greatest; byte++) counts[byte] = 0;
    for (let at = from; at < to; at++) {
      counts[columnBytes[at]!]!++;
      unsplit[at] = starts[at]!;
    }
    // Each count is replaced by the place at which its group starts.
    for (let byte = greatest, end = to; byte >= least; byte--) {
      const count = counts[byte]!;
      if (count > 1) ranges.push(end - count, end, column + 1);
      counts[byte] = end -= count;
    }
    for (let at = from; at < to; at++) starts[counts[columnBytes[at]!]!++] = unsplit[at]!;
  }
}

/**
 * The indexes of two or more keys in about their natural order. It knows nothing of case, accents and letters
 * that a language joins, such as the Czech "ch", so the result is only a start for an exact sort.
 */
export function* roughOrder(
  keys: readonly SortKey[],
  descending: boolean,
  locale: string,
): Steps<Uint32Array> {
  const isUsed = new Uint8Array(0x10000);
  let characters = 0;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (typeof key === 'string') characters += markCharacters(key, isUsed);
    if (index % STEP_KEYS === 0) yield (0.1 * index) / keys.length;
  }
  const weights = yield* asPart(0.1, 0.1, weightsOf(isUsed, locale));
  const rows = new Rows(keys.length, characters, weights, descending ? ALL_ONES : 0);
  const order = new Uint32Array(keys.length);
  for (let index = 0; index < keys.length; index++) {
    order[index] = rows.add(keys[index], index);
    if (index % STEP_KEYS === 0) yield 0.1 + (0.2 * index) / keys.length;
  }
  yield* asPart(0.3, 0.9, new RowSort(rows.bytes, order).steps());
  for (let place = 0; place < order.length; place++) {
    order[place] = rows.indexAt(order[place]!);
    if (place % STEP_KEYS === 0) yield 0.9 + (0.1 * place) / order.length;
  }
  return order;
}
