// Finds a literal search text in the bytes of the stored labels.
import { BytePattern, findPatterns, PATTERN_BYTES } from '../../document/byte-search.js';
import { literalPattern } from '../search.js';
import { type LabelBlock, MAX_BLOCK_ITEMS, SEPARATOR } from './block.js';

export interface LiteralBytes {
  /** Every match starts with these bytes, unless it holds one of the `oddSpellings`. */
  readonly pattern: BytePattern;
  /** Whether all bytes that fit the pattern are a match. */
  readonly isExact: boolean;
  /** The other cases of the text's letters that have another length in UTF-8, as `ſ` is one of `s`. */
  readonly oddSpellings: readonly BytePattern[];
}

/** The half-open ranges of code points that hold every character which has another case. */
const CASED_RANGES = [
  [0x41, 0x590],
  [0x10a0, 0x1400],
  [0x1c80, 0x2200],
  [0x24b6, 0x24ea],
  [0x2c00, 0x2d30],
  [0xa640, 0xac00],
  [0xfb05, 0xfb07],
  [0xff21, 0xff5b],
  [0x10400, 0x10600],
  [0x10c80, 0x10d90],
  [0x118a0, 0x118e0],
  [0x16e40, 0x16ee0],
  [0x1e900, 0x1e944],
] as const;

let casedCharacters: string | undefined;

/** The characters of a composed text that match this one when case is ignored. It is one of them. */
export function casesOf(char: string): string[] {
  if (char < '\x80')
    return [...new Set([char, char.toLowerCase(), char.toUpperCase(), ...(/s/i.test(char) ? 'ſ' : '')])];
  casedCharacters ??= CASED_RANGES.map(([start, end]) =>
    String.fromCodePoint(...Array.from({ length: end - start }, (_, offset) => start + offset)),
  ).join('');
  const others = casedCharacters.match(new RegExp(char, 'giu')) ?? [];
  return [...new Set([char, ...others.filter((other) => other === other.normalize())])];
}

/** The text must not be empty. */
export function literalBytes(text: string): LiteralBytes {
  const { ignoreCase } = literalPattern(text);
  const [bytes, masks, odd]: [number[], number[], Set<string>] = [[], [], new Set()];
  let isExact = !text.includes(SEPARATOR) && !/\p{Cs}/u.test(text);
  for (const char of text.normalize()) {
    const own = Buffer.from(char);
    if (bytes.length + own.length > PATTERN_BYTES) {
      isExact = false;
      break;
    }
    const mask = new Uint8Array(own.length);
    let cases = 0;
    for (const other of ignoreCase ? casesOf(char) : [char]) {
      const spelling = Buffer.from(other);
      if (spelling.length !== own.length) {
        odd.add(other);
        continue;
      }
      cases++;
      spelling.forEach((byte, at) => (mask[at]! |= byte ^ own[at]!));
    }
    // Each bit of the mask doubles the number of characters that fit.
    const bits = [...mask]
      .map((byte) => byte.toString(2))
      .join('')
      .replaceAll('0', '').length;
    isExact &&= 2 ** bits === cases;
    bytes.push(...own);
    masks.push(...mask);
  }
  return {
    pattern: new BytePattern(bytes, masks),
    isExact,
    oddSpellings: [...odd].map((char) => BytePattern.exactly(char)),
  };
}

const NO_RANKS = new Uint16Array(0);
const found = new Uint16Array(MAX_BLOCK_ITEMS);

function holdsAny({ bytes, isAscii }: LabelBlock, patterns: readonly BytePattern[]): boolean {
  let holds = false;
  if (patterns.some(({ fitsAscii }) => fitsAscii || !isAscii))
    findPatterns(patterns, bytes, 0, bytes.length, () => (holds = true));
  return holds;
}

/** The ranks of the labels whose bytes fit the pattern, or `undefined` if the bytes may not show every match. */
export function ranksFitting(
  block: LabelBlock,
  { pattern, oddSpellings }: LiteralBytes,
): Uint16Array | undefined {
  const { bytes, ends, isAscii, unstored } = block;
  if (unstored.length > 0 || holdsAny(block, oddSpellings)) return undefined;
  if (isAscii && !pattern.fitsAscii) return NO_RANKS;
  let count = 0;
  let rank = -1;
  let end = -1;
  findPatterns([pattern], bytes, 0, bytes.length, (offset) => {
    if (offset <= end) return;
    while (end < offset) end = ends[++rank]!;
    found[count++] = rank;
  });
  return count === 0 ? NO_RANKS : found.slice(0, count);
}
