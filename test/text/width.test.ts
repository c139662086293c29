import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, it } from 'vitest';
import {
  clipped,
  clippedAtStart,
  fitting,
  graphemeAfter,
  graphemeBefore,
  graphemes,
  padded,
  widthOf,
} from '../../src/text/width.js';
import { rounds } from '../rounds.js';

const FAMILY = '👨‍👩‍👧';
// prettier-ignore
const PIECES = [
  'a', ' ', '1', 'é', 'e\u0301', 'я', 'λ', '│', '…', '→', '©', '漢', 'パ', 'ハ\u309a', 'ｶ', 'ｶﾞ', 'Ａ', '한', '\u1112\u1161\u11ab',
  '😀', '👍🏽', FAMILY, '🇫🇮', '❤', '❤\ufe0f', '↔\ufe0f', '1\ufe0f\u20e3', '𝒜', '𠀀', 'ก', 'น้', 'क', 'कि', 'م', '\u200b',
];
const texts = (maxLength: number) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength, size: 'max' }).map((pieces) => pieces.join(''));
const segmented = (text: string) => Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
const RUNS = { seed: 20, numRuns: rounds(300) };

describe('widthOf', () => {
  it.each([
    ['', 0],
    ['plain', 5],
    ['食パン', 6],
    ['e\u0301', 1],
    [FAMILY, 2],
    ['🇫🇮', 2],
    ['❤', 1],
    ['❤\ufe0f', 2],
    ['\u200b', 0],
  ])('of %j is %i', (text, width) => expect(widthOf(text)).toBe(width));

  it('agrees with string-width on mixed text', () => {
    fc.assert(
      fc.property(texts(30), (text) => void expect(widthOf(text)).toBe(stringWidth(text))),
      RUNS,
    );
  });
});

describe('graphemes', () => {
  it('are those of Intl.Segmenter, also in text longer than its window', () => {
    fc.assert(
      fc.property(texts(400), (text) => void expect([...graphemes(text)]).toEqual(segmented(text))),
      { ...RUNS, numRuns: rounds(100) },
    );
    for (const unit of [FAMILY, '🇫🇮', '😀', 'कि']) {
      expect([...graphemes(`a${unit.repeat(300)}`)]).toEqual(['a', ...Array(300).fill(unit)]);
    }
  });

  it('are stepped over whole, both ways', () => {
    fc.assert(
      fc.property(texts(20), (text) => {
        let start = 0;
        for (const { length } of segmented(text)) {
          expect([graphemeAfter(text, start), graphemeBefore(text, start + length)]).toEqual([
            start + length,
            start,
          ]);
          start += length;
        }
        expect([graphemeBefore(text, 0), graphemeAfter(text, start)]).toEqual([0, start]);
      }),
      RUNS,
    );
  });
});

describe('clipping', () => {
  it.each([
    ['abcdef', 6, 'abcdef', 'abcdef'],
    ['abcdef', 4, 'abc…', '…def'],
    ['漢字仮名', 4, '漢…', '…名'],
    [`${FAMILY}ab${FAMILY}`, 3, `${FAMILY}…`, `…${FAMILY}`],
    ['ab', 1, '…', '…'],
    ['ab', 0, '', ''],
    ['ab', -3, '', ''],
  ])('%j to %i columns gives %j, or from the start %j', (text, columns, start, end) => {
    expect([clipped(text, columns), clippedAtStart(text, columns)]).toEqual([start, end]);
  });

  it('keeps all the whole graphemes that fit, and no more', () => {
    fc.assert(
      fc.property(texts(30), fc.nat(40), (text, columns) => {
        const all = segmented(text);
        const starts = all.map((_, index) => all.slice(0, index + 1).join(''));
        expect(fitting(text, columns)).toBe(starts.findLast((start) => stringWidth(start) <= columns) ?? '');
        expect(stringWidth(clipped(text, columns))).toBeLessThanOrEqual(columns);
        expect(stringWidth(clippedAtStart(text, columns))).toBeLessThanOrEqual(columns);
      }),
      RUNS,
    );
  });

  it('pads by columns', () => expect([padded('漢', 4), padded('abc', 2)]).toEqual(['漢  ', 'abc']));
});
