import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { preview } from '../../../src/document/one-line.js';
import { pointerOf, routeOf } from '../../../src/document/pointer.js';
import { chunksOf, isRope, textOf } from '../../../src/document/rope.js';
import { fieldOf, scalarText } from '../../../src/document/value.js';
import { parseValue } from '../../../src/formats/json/editing/clip.js';
import { format } from '../../../src/formats/json/editing/print.js';
import { ONE_LINE, PRETTY } from '../../../src/formats/json/editing/style.js';
import { parseDocument } from '../../../src/formats/json/format.js';
import { Source } from '../../../src/formats/json/reading/source.js';
import { runs } from './texts.js';

const root = (text) => parseDocument(text).root;

describe('keys', () => {
  it('are whole when they are very long, each time that they are read', () => {
    const keys = ['é\n'.repeat(50_000), 'b'.repeat(70_000), 'c'];
    const object = root(JSON.stringify(Object.fromEntries(keys.map((key) => [key, 0]))));
    expect([0, 1, 2, 0, 1, 2].map((index) => object.keyAt(index))).toEqual([...keys, ...keys]);
  });

  it.each([0, 1000])('are found however spelled, the last one counting, among %i others', (others) => {
    const filler = Array.from({ length: others }, (_, index) => `"k${index}":0,`).join('');
    const document = parseDocument(`{"a":1,${filler}"ab":2,"\\u0061":3,"é":4,"\\u00e8":5,"":6,"a\\"":7}`);
    const read = (version, keys) =>
      keys
        .map((key) => fieldOf(version.root, key))
        .map((value) => value && scalarText(value))
        .join();
    expect(read(document, ['a', 'ab', 'é', 'è', '', 'a"', 'abc', 'e'])).toBe('3,2,4,5,6,7,,');
    expect(read(document.remove([others + 2]), ['a', 'ab'])).toBe('1,2');
    expect(read(document.rename([others + 1], 'new'), ['ab', 'new'])).toBe(',2');
  });
});

describe('scalarText', () => {
  it('cuts a string between characters, wherever the limit falls', () => {
    const value = parseValue('"a\\\\u\\n\\u00e9é🔑\\ud83d\\udd11\\\\\\"z"');
    const starts = [...scalarText(value)].map((_, length, chars) => chars.slice(0, length).join(''));
    const cuts = Array.from({ length: value.end - 2 }, (_, maxBytes) => scalarText(value, maxBytes));
    expect([...new Set(cuts)]).toEqual(starts);
  });
});

it('refuses to decode more than a string can hold', () => {
  const source = new Source(Buffer.allocUnsafe(2 ** 29), new Int32Array(), {});
  expect(() => source.text(0, 2 ** 29)).toThrow('over 512 MiB');
});

describe('format', () => {
  it('lays out as JSON.stringify does', () => {
    const property = fc.property(fc.jsonValue({ maxDepth: 3 }), (value) => {
      expect(format(root(JSON.stringify(value)), PRETTY)).toBe(JSON.stringify(value, null, 2));
    });
    fc.assert(property, runs(200));
  });

  it('keeps spellings, drops comments, and makes an array of documents', () => {
    expect(format(root('// a\n{"\\u0061":1.10,} /* b */ 1E+2 // c'), ONE_LINE)).toBe(
      '[{"\\u0061": 1.10}, 1E+2]',
    );
  });

  it('previews the start of a value', () => {
    expect(preview(root('{"a":[1,\n2]}'), 80)).toBe('{"a": [1, 2]}');
    expect(preview(root('["abc🔑"]'), 6)).toBe('["abc…');
  });
});

describe('JSON Pointers', () => {
  const top = root('{"a/b":[0,{"~1":1}],"title":null,"":2}');

  it.each(['', '/', '/a~1b/1/~01'])('lead to a route and back: %j', (pointer) => {
    expect(pointerOf(top, routeOf(top, pointer))).toBe(pointer);
  });

  it.each([
    ['a', 'must start with "/"'],
    ['/titel', 'did you mean "title"?'],
    ['/title/x', '"/title" is null'],
    ['/a~1b/2', 'indexes 0 to 1'],
    ['/a~1b/01', 'indexes 0 to 1'],
  ])('refuse %j', (pointer, reason) => expect(() => routeOf(top, pointer)).toThrow(reason));
});

describe('chunksOf', () => {
  it('tells where each range and rope lies in the output', () => {
    const { text } = parseDocument('[\n  "é",\n  [1]\n]').insert([], 1, parseValue('{"a":[2]}'));
    const places = [];
    const bytes = Buffer.concat([...chunksOf(text, { placed: (...place) => places.push(place) })]);
    expect(new Set(places.map(([piece]) => isRope(piece))).size).toBe(2);
    for (const [piece, start, end] of places) expect(bytes.toString('utf8', start, end)).toBe(textOf(piece));
  });
});
