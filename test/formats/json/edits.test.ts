import { describe, expect, it } from 'vitest';
import { textOf } from '../../../src/document/rope.js';
import { finished } from '../../../src/document/steps.js';
import { checkText } from '../../../src/formats/json/check.js';
import { JsonClip, parseValue } from '../../../src/formats/json/editing/clip.js';
import { JSON_FORMAT, parseDocument } from '../../../src/formats/json/format.js';

const edited = (text, edit) => textOf(edit(parseDocument(text)).text);

describe('a new member', () => {
  it.each([
    ['minified', '[{"a":1}]', '[{"a":1},{"n":[1,2]}]'],
    ['spaced', '[{"a": 1}]', '[{"a": 1}, {"n": [1, 2]}]'],
    ['padded', '[\n  { "a": 1 }\n]', '[\n  { "a": 1 },\n  { "n": [1, 2] }\n]'],
    [
      'tabs and CRLF',
      '[\r\n\t{\r\n\t\t"a": 1\r\n\t}\r\n]',
      '[\r\n\t{\r\n\t\t"a": 1\r\n\t},\r\n\t{\r\n\t\t"n": [\r\n\t\t\t1,\r\n\t\t\t2\r\n\t\t]\r\n\t}\r\n]',
    ],
    ['one-line lists', '[\n {\n  "a": [0],\n },\n]', '[\n {\n  "a": [0],\n },\n {\n  "n": [1, 2],\n },\n]'],
    ['cuddled', '[{\n  "a": [0]\n}]', '[{\n  "a": [0]\n}, {\n  "n": [1, 2]\n}]'],
    ['leading commas', '[ 0\n, {"a": 1} // a\n]', '[ 0\n, {"a": 1} // a\n, {"n": [1, 2]}\n]'],
    ['a comment', '[\n  {"a": 1} // a\n]', '[\n  {"a": 1}, // a\n  {"n": [1, 2]}\n]'],
    ['nothing', '[]\n', '[\n  {\n    "n": [\n      1,\n      2\n    ]\n  }\n]\n'],
    ['JSON Lines', '{}\r\n{}\r\n', '{}\r\n{}\r\n{"n": [1, 2]}\r\n'],
    ['a last comment', '{"a":1}\n{"a":2} // a', '{"a":1}\n{"a":2} // a\n{"n":[1,2]}'],
  ])('follows its neighbours: %s', (_, before, after) => {
    const append = (document) => document.insert([], document.root.count, parseValue('{"n" :[1 ,2]}'));
    expect(edited(before, append)).toBe(after);
  });

  it('opens below its key where other lists do', () => {
    const before = '{\n  "c":\n  [\n    {\n      "a": 1\n    }\n  ]\n}';
    const add = (document) => document.insert([0, 0], 1, parseValue('[{}]'), 'c');
    expect(edited(before, add)).toContain('"a": 1,\n      "c":\n      [\n        {}\n      ]\n    }');
  });

  it('takes one line in a JSON Lines file of one line', () => {
    const document = finished(JSON_FORMAT.parser(Buffer.from('{}\n'), true).finish());
    expect(textOf(document.insert([0], 0, parseValue('[1]'), 'a').text)).toBe('{"a": [1]}\n');
  });
});

describe('removal', () => {
  it.each([
    ['[1,2,3]', 2, '[1,2]'],
    ['[1,2,3]', 0, '[2,3]'],
    ['[\n  1\n]', 0, '[]'],
    ['[ // head\n  1]', 0, '[ // head\n]'],
    ['[\n  // one\n  1, // uno\n  // two\n  2\n]', 0, '[\n  // two\n  2\n]'],
    ['[\n  1, // one\n  2 // two\n  // foot\n]', 1, '[\n  1 // one\n  // foot\n]'],
    ['[ 1 // one\n, 2\n]', 1, '[ 1 // one\n]'],
    ['{"10":1.10,"2":9223372036854775807,"2":0}', 2, '{"10":1.10,"2":9223372036854775807}'],
    ['1 {}{}', 1, '1\n{}'],
  ])('from %j of member %i', (before, index, after) => {
    expect(edited(before, (document) => document.remove([index]))).toBe(after);
  });

  it('never leaves an empty file', () => {
    expect(() => parseDocument('1 2').remove([0]).remove([0])).toThrow('last document');
  });
});

describe('a move', () => {
  const move = (from, to, index) => (document) =>
    document.remove(from).insert(to, index, document.clip(from));

  it('re-indents the value and takes its comments along', () => {
    const before = '[\n  [\n    0\n  ],\n  // above\n  {\n    "a": "\\n  x"\n\n  } // beside\n]';
    const after = '[\n  [\n    // above\n    {\n      "a": "\\n  x"\n\n    }, // beside\n    0\n  ]\n]';
    expect(edited(before, move([1], [0], 0))).toBe(after);
  });

  it('re-indents what was moved inside what is moved', () => {
    const before = '[\n [\n  0\n ],\n [\n  1\n ],\n [\n  2\n ]\n]';
    const nest = (document) => move([1], [0], 1)(move([2], [1], 1)(document));
    expect(edited(before, nest)).toBe(JSON.stringify([[0, [1, [2]]]], null, 1));
  });

  it('re-indents text that is longer than one chunk', () => {
    const long = Array.from({ length: 300_000 }, (_, index) => index % 100);
    expect(
      edited(JSON.stringify([[0], long], null, 3), move([1], [0], 1)) ===
        JSON.stringify([[0, long]], null, 3),
    ).toBe(true);
  });

  it('breaks a one-line list only while a comment needs it', () => {
    const before = '[\n  [1, 2],\n  // above\n  3 // beside\n]';
    const inside = edited(before, move([1], [0], 1));
    expect(inside).toBe('[\n  [1,\n    // above\n    3, // beside\n    2]\n]');
    expect(edited(inside, move([0, 1], [], 1))).toBe(before);
  });

  it('keeps a comment that stood behind a key that is dropped', () => {
    expect(edited('[{"a": /* why */ 1}]', move([0, 0], [], 1))).toBe('[{}, /* why */ 1]');
  });

  it('leaves blank lines and commas in place when members trade places', () => {
    const swap = (document) => finished(document.reorder([], 0, [1, 0]));
    expect(edited('[\n  1, // one\n\n  // two\n  2\n]', swap)).toBe('[\n  // two\n  2,\n\n  1 // one\n]');
    expect(edited(edited('[1, // one\n  2]', swap), swap)).toBe('[1, // one\n  2]');
  });
});

describe('replacement', () => {
  it('keeps the key and the comments', () => {
    const replace = (document) => document.replace([0], parseValue('1.10'));
    expect(edited('{"\\u0061" /* a */ : [] /* b */}', replace)).toBe('{"\\u0061" /* a */ : 1.10 /* b */}');
  });

  it('parts a number from the next document', () => {
    expect(edited('{}{}', (document) => document.replace([0], parseValue('1')))).toBe('1\n{}');
  });

  it('gives text from an editor the line breaks of the file', () => {
    const replace = (document) => document.replace([0], JsonClip.ofTyped(parseValue('[\n 1,  2\n]')));
    expect(edited('[\r\n\t0\r\n]', replace)).toBe('[\r\n\t[\r\n\t 1,  2\r\n\t]\r\n]');
    expect(edited('0\n[0,0]\n', replace)).toBe('[1,2]\n[0,0]\n');
  });

  it('refuses the whole of several documents', () => {
    expect(() => parseDocument('1 2').replace([], parseValue('3'))).toThrow('not one value');
  });

  it('changes only the key in a rename', () => {
    expect(edited('{"a" : 1,"a":2}', (document) => document.rename([0], 'b"'))).toBe('{"b\\"" : 1,"a":2}');
  });
});

describe('clips and typed values', () => {
  it('gives a copy at the left margin, with an id of its own', () => {
    const clip = parseDocument('[\n  [\n    1.0\n  ]\n]').clip([0]);
    expect(textOf(clip.duplicate().text)).toBe('[\n  1.0\n]');
    expect(clip.duplicate().member.parts.value.id).not.toBe(clip.member.parts.value.id);
  });

  it.each([
    ['1 2', 'only one value'],
    ['', 'no JSON value'],
    ['[a]', 'line 1, column 2'],
  ])('refuses %j', (text, reason) => expect(() => parseValue(text)).toThrow(reason));
});

describe('checkDocument', () => {
  it('passes edits between long runs of documents that touch', () => {
    const document = parseDocument('{}'.repeat(100_000)).insert([], 50_000, parseValue('[]'));
    expect(() => finished(document.check())).not.toThrow();
  });

  it('finds a missing comma next to a long run', () => {
    const document = parseDocument(`[${'1,'.repeat(99_999)}1]`).insert([], 0, parseValue('2'));
    const list = document.root;
    const text = list.replace(0, list.memberAt(0).with({ comma: false, beforeComma: ' ' }));
    expect(() => finished(checkText(text))).toThrow('expected ","');
  });

  it('finds a missing comma among more moved members than it copies', () => {
    const order = Array.from({ length: 600 }, (_, index) => 599 - index);
    const document = parseDocument(JSON.stringify(order.map(() => ({ text: 'x'.repeat(10_000) }))));
    const list = finished(document.reorder([], 0, order)).root;
    expect(() => finished(checkText(list))).not.toThrow();
    const text = list.replace(590, list.memberAt(590).with({ comma: false }));
    expect(() => finished(checkText(text))).toThrow('expected ","');
  });
});

it('indents a typed value whose comment moves it to a line of its own', () => {
  const typed = JsonClip.ofTyped(parseValue('// above\n{"b": 2} // after'));
  expect(edited('[{"a": 1}]', (document) => document.replace([0], typed))).toBe(
    '[\n  // above\n  {"b": 2} // after\n]',
  );
});
