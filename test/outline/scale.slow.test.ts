// Sizes at which recursion would overflow the stack, and quadratic work would not end.
import { describe, expect, it } from 'vitest';
import { finished } from '../../src/document/steps.js';
import { MAX_DEPTH } from '../../src/document/bytes.js';
import { chunksOf } from '../../src/document/rope.js';
import { JSON_NOTATION } from '../../src/formats/json/typed-text.js';
import { parseAssignment, setField } from '../../src/outline/edits/fields.js';
import { addLabelled, moveItem, removeItem } from '../../src/outline/edits/items.js';
import { labelOf, shortLabel } from '../../src/outline/label.js';
import { compileSearch } from '../../src/outline/search.js';
import { item, open, RAW, rows, saved } from './outlines.js';

const nested = (depth, inside = '') => '['.repeat(depth) + inside + ']'.repeat(depth);
const zeros = (count) => Array(count).fill(0);

function hitCount(outline, text) {
  const search = compileSearch({ text, allFields: true });
  return [...search.walk(outline)].filter((at) => search.isHit(outline, at)).length;
}

describe('at the nesting limit', () => {
  it('edits, searches, addresses and writes the deepest value', () => {
    const before = open(nested(MAX_DEPTH), RAW);
    const { outline } = addLabelled(before, item(before, '/0'.repeat(MAX_DEPTH - 1)), 0, 'deep');
    finished(outline.document.check());
    expect(saved(outline)).toBe(nested(MAX_DEPTH, '"deep"'));
    expect(hitCount(outline, 'deep')).toBe(1);
  });

  it.each([
    ['one document', `[${nested(MAX_DEPTH - 1)},[],[[]]]`, MAX_DEPTH - 2],
    ['several', `${nested(MAX_DEPTH)} [] [[]]`, MAX_DEPTH - 1],
  ])('moves a value that just fits, and refuses a deeper one, in %s', (_, text, depth) => {
    const outline = open(text, RAW);
    const moveDown = (index) => moveItem(outline, outline.at([index]), outline.at(zeros(depth)));
    expect(open(saved(moveDown(1)), RAW).document.version.depthBound).toBe(MAX_DEPTH);
    expect(() => moveDown(2)).toThrow('limit of 20,000 levels');
  });

  it('does not indent a very deep new value', () => {
    const outline = open('{\n  "t": "r"\n}');
    const set = (depth) =>
      setField(outline, outline.root, parseAssignment(`x:=${nested(depth)}`, JSON_NOTATION));
    expect(saved(set(MAX_DEPTH - 1))).toBe(`{\n  "t": "r",\n  "x": ${nested(MAX_DEPTH - 1)}\n}`);
    expect(() => set(MAX_DEPTH)).toThrow('limit of 20,000 levels');
  });
});

it.each([
  ['an array', '[', (index) => `"n${index}"`, ']'],
  ['a map', '{', (index) => `"n${index}":""`, '}'],
])('edits a million siblings in %s without copying them', (_, opener, member, closer) => {
  const text = `{"t":"r","c":${opener}${Array.from({ length: 1e6 }, (_, index) => member(index)).join()}${closer}}`;
  let outline = open(text);
  for (let turn = 0; turn < 100; turn++)
    outline = addLabelled(outline, outline.root, turn * 9973, `new${turn}`).outline;
  expect([...chunksOf(outline.document.text)].length).toBeLessThan(1000);
  expect(hitCount(outline, 'n999999')).toBe(1);
  for (let turn = 99; turn >= 0; turn--) outline = removeItem(outline, outline.at([turn * 9973])).outline;
  expect(saved(outline) === text).toBe(true);
});

it('keeps up with 20,000 edits in a row', () => {
  let outline = open('["first"]');
  const labels = ['first'];
  for (let turn = 0; turn < 20_000; turn++) {
    const index = (turn * 7919) % labels.length;
    if (turn % 4 === 3) {
      outline = removeItem(outline, outline.at([index])).outline;
      labels.splice(index, 1);
    } else {
      outline = addLabelled(outline, outline.root, index, `n${turn}`).outline;
      labels.splice(index, 0, `n${turn}`);
    }
  }
  expect(JSON.parse(saved(outline))).toEqual(labels);
  expect(rows(outline).slice(1)).toEqual(labels.map((label) => `.${label}`));
});

it('reads only the start of a 10 MB label, and finds its end', () => {
  const long = `${'é\n'.repeat(2_500_000)}end`;
  const outline = open(JSON.stringify([{ t: long }]));
  expect(shortLabel(outline, outline.at([0]))).toBe(long.slice(0, 200));
  expect(labelOf(outline, outline.at([0])) === long).toBe(true);
  expect(hitCount(outline, 'end')).toBe(1);
});
