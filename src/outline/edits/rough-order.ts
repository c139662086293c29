// Guesses the natural order of many keys without comparing any two of them by the collator, which is slow. Each key
// is spelled as a row of small numbers, its *weights*, and those rows are sorted a column at a time.
import { asPart, sortedIndexes, type Steps } from '../../document/steps.js';

/** A whole number that a float would round is a `bigint`. No number is NaN. */
export type SortKey = string | number | bigint | undefined;

/** Numbers come before texts. */
const enum Sort {
  Number,
  Text,
}

const MAX_WEIGHT = 0xffff;
/** Ends the weights of a text, so that it comes before the longer ones that start with it. */
const END = 0;
const ZERO = 0x30;

/** What follows this many characters is left to the collator. */
const MAX_CHARACTERS = 256;
/** A run of digits starts with a weight that tells its length, up to this. */
const MAX_DIGITS = 64;
/** The most weights that a row has besides those of its characters: two for its sort, a number, and its index twice. */
const ROW_OVERHEAD = 10;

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
  readonly cells: Uint16Array;
  private length = 0;
  private readonly float = new DataView(new ArrayBuffer(8));

  constructor(
    maxLength: number,
    private readonly weights: Uint16Array,
    /** All ones for a descending order, and else 0. */
    private readonly flip: number,
  ) {
    this.cells = new Uint16Array(maxLength + WORD_WEIGHTS);
  }

  /** Gives the start of the new row. */
  add(key: SortKey, index: number): number {
    this.putIndex(index);
    const start = this.length;
    // A missing key comes last in both directions.
    this.cells[this.length++] = key === undefined ? 1 : 0;
    if (typeof key === 'string') this.addText(key);
    else if (key !== undefined) this.addNumber(Number(key));
    this.putIndex(index);
    return start;
  }

  /** The index stands in front of each row too. */
  indexAt(start: number): number {
    return (this.cells[start - 2]! << 16) | this.cells[start - 1]!;
  }

  private putIndex(index: number): void {
    this.cells[this.length++] = index >>> 16;
    this.cells[this.length++] = index;
  }

  private put(weight: number): void {
    this.cells[this.length++] = weight ^ this.flip;
  }

  /** The bits of a float sort as it does, once the sign is flipped, or for a negative one every bit. */
  private addNumber(value: number): void {
    this.put(Sort.Number);
    this.float.setFloat64(0, value || 0);
    for (let at = 0; at < 8; at += 2)
      this.put(this.float.getUint16(at) ^ (value < 0 ? MAX_WEIGHT : at === 0 ? 0x8000 : 0));
  }

  private addText(text: string): void {
    this.put(Sort.Text);
    const { cells, weights, flip } = this;
    const length = Math.min(text.length, MAX_CHARACTERS);
    let cell = this.length;
    for (let at = 0; at < length;) {
      const code = text.charCodeAt(at);
      if (!isDigit(code)) {
        if (weights[code] !== 0) cells[cell++] = weights[code]! ^ flip;
        at++;
        continue;
      }
      let end = at + 1;
      while (end < length && isDigit(text.charCodeAt(end))) end++;
      while (at < end && text.charCodeAt(at) === ZERO) at++;
      cells[cell++] = (weights[ZERO]! + Math.min(end - at, MAX_DIGITS)) ^ flip;
      while (at < end) cells[cell++] = text.charCodeAt(at++) ^ flip;
    }
    this.length = cell;
    this.put(END);
  }
}

/** This many weights fit exactly in one number, a *word*. */
const WORD_WEIGHTS = 3;

/** Reads the word at one column of some rows. The rows lie far apart, and this way each is fetched once a word. */
function readWords(
  cells: Uint16Array,
  starts: Uint32Array,
  words: Float64Array,
  from: number,
  to: number,
  column: number,
): void {
  for (let at = from; at < to; at++) {
    const cell = starts[at]! + column;
    words[at] = (cells[cell]! * 0x10000 + cells[cell + 1]!) * 0x10000 + cells[cell + 2]!;
  }
}

/** Sorts rows, given by where they start, with the three-way radix quicksort of Bentley and Sedgewick. */
class RowSort {
  private readonly words: Float64Array;
  /** The ranges that are left, each with the column up to which its rows are equal. The first range is on top. */
  private readonly ranges: number[];

  constructor(
    private readonly cells: Uint16Array,
    private readonly starts: Uint32Array,
  ) {
    this.words = new Float64Array(starts.length);
    this.ranges = [0, starts.length, 0];
    readWords(cells, starts, this.words, 0, starts.length, 0);
  }

  *steps(): Steps<void> {
    while (this.ranges.length > 0) {
      yield this.ranges.at(-3)! / this.starts.length;
      for (let work = 0; work < 16 * STEP_KEYS && this.ranges.length > 0;) work += this.partition();
    }
  }

  /** Splits the first range by a word, and gives its length. */
  private partition(): number {
    const { starts, words, ranges } = this;
    const column = ranges.pop()!;
    const to = ranges.pop()!;
    const from = ranges.pop()!;
    const pivot = words[from + Math.floor(Math.random() * (to - from))]!;
    let lessEnd = from;
    let greaterStart = to;
    for (let at = from; at < greaterStart;) {
      const word = words[at]!;
      if (word === pivot) {
        at++;
        continue;
      }
      const start = starts[at]!;
      const other = word < pivot ? lessEnd++ : --greaterStart;
      words[at] = words[other]!;
      starts[at] = starts[other]!;
      words[other] = word;
      starts[other] = start;
      if (word < pivot) at++;
    }
    if (to - greaterStart > 1) ranges.push(greaterStart, to, column);
    if (greaterStart - lessEnd > 1) {
      readWords(this.cells, starts, words, lessEnd, greaterStart, column + WORD_WEIGHTS);
      ranges.push(lessEnd, greaterStart, column + WORD_WEIGHTS);
    }
    if (lessEnd - from > 1) ranges.push(from, lessEnd, column);
    return to - from;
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
  // At worst every other character starts a run of digits. The part that is not written takes no memory.
  const rows = new Rows(
    Math.ceil(1.5 * characters) + ROW_OVERHEAD * keys.length,
    weights,
    descending ? MAX_WEIGHT : 0,
  );
  const order = new Uint32Array(keys.length);
  for (let index = 0; index < keys.length; index++) {
    order[index] = rows.add(keys[index], index);
    if (index % STEP_KEYS === 0) yield 0.1 + (0.2 * index) / keys.length;
  }
  yield* asPart(0.3, 1, new RowSort(rows.cells, order).steps());
  for (let place = 0; place < order.length; place++) order[place] = rows.indexAt(order[place]!);
  return order;
}
