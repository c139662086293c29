// Fuzzy matching with fzf's syntax and its weights, so that a ranking is the one that its users expect.
// The libraries that do this take seconds for a million labels, as they make objects for each one.

export const NO_MATCH = -1;

/** What a matched character earns, and what the first and each further skipped one cost. */
const [MATCH, GAP_START, GAP_EXTENSION] = [16, 3, 1];

/** Bonuses for a character, by where it stands. They count twice for the first one of a term. */
const [AFTER_SPACE, AFTER_DELIMITER, WORD_START, HUMP, IN_A_ROW] = [10, 9, 8, 7, 4];

/** The kinds of characters. Those from `LOWER` on make words, and so does one more kind: letters that have no case. */
const [SPACE, DELIMITER, SYMBOL, LOWER, UPPER, DIGIT] = [1, 2, 3, 4, 5, 6];

const PATTERNS_OF_KINDS = [/\s/, /[/,:;|]/, /[^\p{L}\p{N}]/u, /\p{Ll}/u, /\p{Lu}/u, /\p{N}/u, /./];

/** Letters that people type without their stroke, and that Unicode does not take apart. */
const [STROKED, UNSTROKED] = ['øØłŁđĐħĦı', 'oOlLdDhHi'];

/** A table over UTF-16 code units that is filled as they are met. An entry of 0 is not known yet. */
class UnitTable {
  private readonly entries = new Uint16Array(0x10000);

  constructor(private readonly compute: (character: string) => number) {}

  at(text: string, index: number): number {
    const unit = text.charCodeAt(index);
    return this.entries[unit] || (this.entries[unit] = this.compute(text[index]!));
  }
}

const KINDS = new UnitTable((character) => PATTERNS_OF_KINDS.findIndex((kind) => kind.test(character)) + 1);

function withoutAccent(character: string): string {
  return (
    UNSTROKED[STROKED.indexOf(character)] ?? /^[a-z]/i.exec(character.normalize('NFD'))?.[0] ?? character
  );
}

const foldings = new Map<string, UnitTable>();

/** Maps the characters that count as the same to one code unit. */
function folding(ignoresCase: boolean, ignoresAccents: boolean): UnitTable {
  const name = `${ignoresCase} ${ignoresAccents}`;
  const fold = (character: string): number => {
    const plain = ignoresAccents ? withoutAccent(character) : character;
    return (ignoresCase ? plain.toLowerCase() : plain).charCodeAt(0);
  };
  if (!foldings.has(name)) foldings.set(name, new UnitTable(fold));
  return foldings.get(name)!;
}

/** The bonus for a match at `index`, in a label that starts at `start`. */
function bonusAt(text: string, start: number, index: number): number {
  const kind = KINDS.at(text, index);
  const before = index === start ? SPACE : KINDS.at(text, index - 1);
  if (kind === SPACE || before === SPACE) return AFTER_SPACE;
  if (before === DELIMITER) return AFTER_DELIMITER;
  if (before === SYMBOL || kind < LOWER) return WORD_START;
  return (before === LOWER && kind === UPPER) || (before !== DIGIT && kind === DIGIT) ? HUMP : 0;
}

/**
 * Working memory for aligning a term with a label: a row for each character of the term, and a column for each
 * of the label. A cell has the best score up to there, and how many characters in a row have matched there.
 */
let scores = new Int32Array(0);
let streaks = new Uint16Array(0);

/** One word of a query. Its methods look at the part of `text` from `start` to `end`, so labels need no strings of their own. */
export class Term {
  /** Whether it rules out what it matches. */
  readonly excludes: boolean;
  readonly isEmpty: boolean;
  private readonly isExact: boolean;
  private readonly atStart: boolean;
  private readonly atEnd: boolean;
  private readonly folding: UnitTable;
  private readonly units: Uint16Array;
  /** For each character, the earliest index at which it can match in the latest label. */
  private readonly earliest: Int32Array;

  constructor(word: string) {
    const [, not, lead, escaped, tail] = /^(!?)(['^]?)(.*?)((?<=[^!'^])\$)?$/s.exec(word)!;
    const text = escaped!.replaceAll('\\ ', ' ');
    [this.excludes, this.atStart, this.atEnd] = [not === '!', lead === '^', tail === '$'];
    this.isExact = this.excludes || lead !== '' || this.atEnd;
    this.isEmpty = text === '';
    const hasAccent = [...text].some((character) => withoutAccent(character) !== character);
    this.folding = folding(text === text.toLowerCase(), !hasAccent);
    this.units = Uint16Array.from({ length: text.length }, (_, index) => this.folding.at(text, index));
    this.earliest = new Int32Array(text.length);
  }

  /** What a label earns that has the whole term at the start of a word. */
  get fullScore(): number {
    return (MATCH + AFTER_SPACE) * this.units.length + AFTER_SPACE;
  }

  /** Higher is better, or `NO_MATCH`. The indexes of the matched characters are added to `matched`. */
  score(text: string, start: number, end: number, matched?: Set<number>): number {
    const { units, folding, earliest } = this;
    let found = 0;
    for (let at = start, wanted = units[0]; at < end; at++) {
      if (folding.at(text, at) !== wanted || !this.isWholeAt(text, at, found)) continue;
      earliest[found++] = at;
      if (found === units.length) break;
      wanted = units[found];
    }
    if (found < units.length) return NO_MATCH;
    return this.isExact
      ? this.scoreExactly(text, start, end, matched)
      : this.align(text, start, end, matched);
  }

  /** A character such as an emoji is two code units, and must not be put together from the halves of two others. */
  private isWholeAt(text: string, at: number, index: number): boolean {
    const { units } = this;
    if ((units[index]! & 0xf800) !== 0xd800) return true;
    const toOtherHalf = units[index]! < 0xdc00 ? 1 : -1;
    return text.charCodeAt(at + toOtherHalf) === units[index + toOtherHalf];
  }

  private scoreExactly(text: string, start: number, end: number, matched?: Set<number>): number {
    const { units, folding } = this;
    let [from, to] = [start, end];
    // White space around a label cannot be seen, so an anchor passes over it.
    while (this.atStart && KINDS.at(text, from) === SPACE && folding.at(text, from) !== units[0]) from++;
    while (this.atEnd && KINDS.at(text, to - 1) === SPACE && folding.at(text, to - 1) !== units.at(-1)) to--;
    const last = this.atStart ? from : to - units.length;
    let [best, bestAt] = [NO_MATCH, 0];
    for (let at = this.atEnd ? to - units.length : from; at <= last; at++) {
      let length = 0;
      while (length < units.length && folding.at(text, at + length) === units[length]) length++;
      if (length < units.length) continue;
      let opening = bonusAt(text, start, at);
      let score = MATCH * length + 2 * opening;
      for (let offset = 1; offset < length; offset++) {
        const bonus = bonusAt(text, start, at + offset);
        if (bonus >= WORD_START) opening = Math.max(opening, bonus);
        score += Math.max(bonus, opening, IN_A_ROW);
      }
      if (score > best) [best, bestAt] = [score, at];
    }
    if (matched && best !== NO_MATCH) units.forEach((_, offset) => matched.add(bestAt + offset));
    return best;
  }

  /** Finds the best way to spread the term over a label that is known to hold its characters in order. */
  private align(text: string, start: number, end: number, matched?: Set<number>): number {
    const { units, folding, earliest } = this;
    const lastRow = units.length - 1;
    while (folding.at(text, end - 1) !== units[lastRow]) end--;
    const width = end - start;
    if (scores.length < width * units.length) {
      scores = new Int32Array(width * units.length);
      streaks = new Uint16Array(scores.length);
    }
    let best = NO_MATCH;
    let bestAt = 0;
    for (let row = 0; row <= lastRow; row++) {
      let score = 0;
      let gapCost = GAP_START;
      for (let at = earliest[row]!, cell = row * width + at - start; at < end; at++, cell++) {
        const skipping = score - gapCost;
        let taking = 0;
        let streak = 0;
        if (folding.at(text, at) === units[row] && this.isWholeAt(text, at, row)) {
          const bonus = bonusAt(text, start, at);
          streak = row === 0 ? 1 : streaks[cell - width - 1]! + 1;
          // Characters in a row share the bonus of the first, unless a better word starts among them.
          const opening = streak > 1 ? bonusAt(text, start, at - streak + 1) : bonus;
          if (bonus >= WORD_START && bonus > opening) streak = 1;
          const earned = streak > 1 ? Math.max(bonus, opening, IN_A_ROW) : bonus;
          taking = MATCH + earned + (row === 0 ? bonus : scores[cell - width - 1]!);
        }
        // As in fzf, each match of the first character starts afresh.
        const takes = streak > 0 && (row === 0 || taking >= skipping);
        scores[cell] = score = takes ? taking : Math.max(skipping, 0);
        streaks[cell] = takes ? streak : 0;
        gapCost = takes ? GAP_START : GAP_EXTENSION;
        if (row === lastRow && score > best) [best, bestAt] = [score, at];
      }
    }
    for (let row = lastRow, at = bestAt; matched && row >= 0; row--, at--) {
      while (streaks[row * width + at - start] === 0) at--;
      matched.add(at);
    }
    return best;
  }
}

/** The words of a query. A backslash keeps a space within a word. */
export function termsOf(query: string): Term[] {
  const words = query.normalize().match(/(?:\\ |\S)+/g) ?? [];
  return words.map((word) => new Term(word)).filter((term) => !term.isEmpty);
}
