import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { binaryKind } from '../../../src/document/binary.js';
import { LineCounter } from '../../../src/document/line-column.js';
import { describeFault } from '../../../src/formats/json/scanning/diagnosis.js';
import { scan } from '../../../src/formats/json/scanning/scanner.js';

function diagnose(text) {
  const bytes = Buffer.from(text);
  try {
    scan(bytes);
  } catch (fault) {
    return describeFault(bytes, fault);
  }
  return 'valid';
}

describe('describeFault', () => {
  it('gives the line, the column in characters, the text and the way out', () => {
    expect(diagnose('\ufeff{\r\n  "é": \'a\'\r\n}')).toBe(
      `line 2, column 8, at "'a'": single quotes are not JSON; use double quotes`,
    );
  });

  it('says where a truncated text ends, and what is left open', () => {
    expect(diagnose('{\n  "a": [1,\n    2\n\n')).toBe(
      'line 3, column 6: the text ends too early, after "2": this array is never closed ' +
        '(it starts at line 2, column 8); if it was truncated, get a whole copy',
    );
  });

  it.each([
    ['```json\n{}\n```\n', /^line 1, column 1.*code fence/],
    ['{}\n```\n', /^line 2, column 1.*code fence/],
    ['Here it is:\n\n```json\n{}\n```\n', /code fence/],
    ["{'a': 1}", /single quotes/],
    ['{“a”: 1}', /curly quotes/],
    ['{"a": "b”,\n"c": 1}', /after .*curly quotes/],
    ['{"a”: "b"}', /curly quotes/],
    ['{\n<<<<<<< HEAD\n"a": 1\n=======\n', /^line 2, column 1.*merge-conflict/],
    ['<<<<<<< HEAD\n{}\n', /merge-conflict/],
    ['[1\n>>>>>>> main\n]', /merge-conflict/],
    ['{"a": "unfini', /truncated/],
    ['{"a": tru', /truncated/],
    ['{title: "a"}', /unquoted key/],
    ['{"a": True}', /Python/],
    ['[None]', /Python/],
    ['[undefined]', /write null/],
    ['<!DOCTYPE html>\n<html>', /HTML or XML/],
    ['<?xml version="1.0"?>\n<opml version="2.0">', /--from opml/],
    ['# Plan\n\n- one', /--from markdown or --from yaml/],
    ['# Plan\n\nSome words.', /Markdown, not JSON; give --from markdown/],
    ['<?xml version="1.0"?>', /HTML or XML/],
    ['title: Book\nsections:\n  - a\n', /YAML/],
    ['# note\n---\na: 1', /YAML/],
    ['- a\n- b\n', /YAML/],
    ['module.exports = {}', /JavaScript/],
    ['version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
    ['{"a": 1\n "b": 2}', /^line 2, column 2.*missing comma/],
    ['[{} {}]', /missing comma/],
    ['["say "hi""]', /double quote inside a string/],
    ['[1,,2]', /comma with no value/],
    ['{},\n{}', /put \[ and \] around/],
    ['{}}', /nothing to close/],
    ['{"a":\u00a01}', /invisible character/],
    ['{"a"：1}', /full-width/],
    ['[1, # one\n]', /use \/\//],
    ['[1, ...]', /ellipsis/],
    ['{"a": hello}', /text needs double quotes/],
    ['["C:\\Users"]', /write a backslash as/],
    ['["a\nb"]', /after "\["a".*past the end of its line/],
    ['[1}', /expected "," or "]"/],
    [`[${' '.repeat(2000)}\0\0`, /NUL byte/],
    ['\n', /^there is no JSON value$/],
  ])('names the cause in %j', (text, message) => expect(diagnose(text)).toMatch(message));

  it('shows little of a long line, and no control character', () => {
    expect(diagnose(`[\x1b[2J${'x'.repeat(9999)}`)).toMatch(/^line 1, column 2, at "\\u001b\[2Jx{26}…"/);
  });

  it('tells to unpack an archive', () => {
    expect(diagnose(gzipSync('{}'))).toBe(
      'this is a binary file (a gzip archive), not JSON; unpack it first',
    );
  });
});

describe('binaryKind', () => {
  it.each([
    ['PK\x03\x04', 'a zip archive'],
    ['\x89PNG\r\n', 'a PNG image'],
    ['ab\0', 'binary data'],
    ['{"caf\xe9": 1}', undefined],
    ['', undefined],
  ])('takes %j for %s', (text, kind) => expect(binaryKind(Buffer.from(text, 'latin1'))).toBe(kind));
});

describe('LineCounter', () => {
  it('agrees with splitting the text, at every character', () => {
    const text = 'a long line\twith a tab\n   é and 日本 among plain text\rlast line';
    const lines = new LineCounter(Buffer.from(text));
    for (let length = text.length; length >= 0; length--) {
      const before = text.slice(0, length).split(/[\r\n]/);
      const expected = { line: before.length, column: before.at(-1).length + 1 };
      expect(lines.locate(Buffer.byteLength(text.slice(0, length)))).toEqual(expected);
    }
  });

  it('counts each sort of line end once, in any order of asking', () => {
    const lines = new LineCounter(Buffer.from('a\r\nb\rc\n🔑d'));
    expect([11, 3, 5, 0].map((offset) => Object.values(lines.locate(offset)))).toEqual([
      [4, 2],
      [2, 1],
      [3, 1],
      [1, 1],
    ]);
  });
});
