import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_DEPTH } from '../../../src/document/bytes.js';
import { textOf } from '../../../src/document/rope.js';
import { finished } from '../../../src/document/steps.js';
import { isList, scalarText } from '../../../src/document/value.js';
import { parseDocument } from '../../../src/formats/json/format.js';
import { Span } from '../../../src/formats/json/reading/span.js';
import { describeFault } from '../../../src/formats/json/scanning/diagnosis.js';
import { ScanFault } from '../../../src/formats/json/scanning/fault.js';
import { ScanState } from '../../../src/formats/json/scanning/grammar.js';
import { scan, Scanner } from '../../../src/formats/json/scanning/scanner.js';
import { Sprinter } from '../../../src/formats/json/scanning/sprinter.js';
import { container, LAYOUTS, modelOf, runs, untidyText } from './texts.js';

/** The value that `JSON.parse` would give, read through the index. */
function plain(value) {
  const members = Array.from({ length: value.count }, (_, index) => plain(value.valueAt(index)));
  if (isList(value)) return members;
  if (value.kind === 'object')
    return Object.fromEntries(members.map((each, index) => [value.keyAt(index), each]));
  if (value.kind === 'string') return scalarText(value);
  return value.kind === 'number' ? Number(scalarText(value)) : JSON.parse(scalarText(value));
}

function outcome(read) {
  try {
    const source = read();
    const text = Span.streamOf(source);
    return { model: modelOf(text), facts: source.facts, invalid: source.invalid };
  } catch (error) {
    if (!(error instanceof ScanFault)) throw error;
    return { fault: [error.kind, error.offset, error.problem] };
  }
}

/** Scans as a read does: the bytes that have not yet come are garbage. */
function scanInPieces(bytes, sizes, sprints) {
  const buffer = Buffer.alloc(bytes.length, '"\\]1');
  const scanner = new Scanner(buffer, sprints);
  for (let filled = 0, turn = 0; filled < bytes.length; turn++) {
    filled += bytes.copy(buffer, filled, filled, filled + sizes[turn % sizes.length]);
    scanner.advance(filled);
  }
  return scanner.finish();
}

const STRING = String.raw`"(?:[^"\\]|\\[^])*"`;

/** The judge: `JSON.parse` on each document, once the extensions are rewritten as strict JSON. */
function judge(text) {
  const outsideStrings = (input, pattern, replacement) =>
    input.replace(new RegExp(`(${STRING})|${pattern}`, 'g'), (_, string) => string ?? replacement);
  let strict = outsideStrings(text.replace(/^\ufeff/, ''), String.raw`//[^\r\n]*|/\*[^]*?\*/`, ' ');
  strict = outsideStrings(strict, String.raw`(?<=[^[{,\s]\s*),(?=\s*[\]}])`, ' ');
  const words = String.raw`(?<![\w.+-])(?:NaN|-?Infinity)(?![\w.+-])`;
  strict = outsideStrings(strict, words, 'null');
  const documents = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of strict.matchAll(
    new RegExp(`${STRING}|[[\\]{}]|[^ \\t\\r\\n]+?(?=[ \\t\\r\\n"[\\]{}]|$)`, 'g'),
  )) {
    depth += '[{'.includes(token) ? 1 : ']}'.includes(token) ? -1 : 0;
    const end = index + token.length;
    const runsOn = !/["\]}]$/.test(token) && /^[^ \t\r\n]/.test(strict.slice(end));
    if (depth !== 0 || runsOn) continue;
    documents.push(strict.slice(start, end));
    start = end;
  }
  if (/[^ \t\r\n]/.test(strict.slice(start))) return undefined;
  try {
    return documents.length > 0 ? documents.map((each) => JSON.parse(each)) : undefined;
  } catch {
    return undefined;
  }
}

const strictText = fc
  .tuple(fc.jsonValue({ stringUnit: 'binary', maxDepth: 3 }), fc.constantFrom(0, 1, 7, '\t'))
  .map(([value, indent]) => JSON.stringify(value, null, indent));
const laidOut = fc
  .tuple(container, fc.constantFrom(...Object.values(LAYOUTS)))
  .map(([value, write]) => write(value));
const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 5 });

const INSERTS = [
  ...'"\\,:[]{}/*-+.0159eEu \t\r\n\0\x1f\x7fé',
  '',
  '',
  '',
  '//',
  '/*',
  '*/',
  '\\u00',
  'true',
  'null',
  'NaN',
  '-Infinity',
  '\ufeff',
];
const mutation = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 1, 2, 9, 9999), fc.constantFrom(...INSERTS));
const mutated = fc
  .tuple(fc.oneof(strictText, laidOut, untidyText), fc.array(mutation, { minLength: 1, maxLength: 3 }))
  .map(([text, mutations]) => {
    const chars = [...text];
    for (const [at, removed, added] of mutations) chars.splice(at % (chars.length + 1), removed, added);
    return chars.join('');
  });

describe('the scanner', () => {
  it('reads what JSON.parse reads', () => {
    const property = fc.property(strictText, (text) => {
      const document = parseDocument(text);
      expect(JSON.stringify(plain(document.root))).toBe(JSON.stringify(JSON.parse(text)));
      expect(textOf(document.text)).toBe(text);
    });
    fc.assert(property, runs(300));
  });

  it('agrees with JSON.parse on mutated documents, whole or in pieces', () => {
    const property = fc.property(mutated, sizes, (text, pieces) => {
      const bytes = Buffer.from(text);
      const whole = outcome(() => scan(bytes));
      const expected = judge(text);
      expect(whole.fault === undefined).toBe(expected !== undefined);
      expect(outcome(() => scanInPieces(bytes, pieces))).toEqual(whole);
      // Both sides write NaN and Infinity as null.
      if (expected) expect(JSON.stringify(plain(parseDocument(text).text))).toBe(JSON.stringify(expected));
      else expect(describeFault(bytes, new ScanFault(...whole.fault))).toMatch(/^\P{Cc}+$/u);
    });
    fc.assert(property, runs(3000));
  }, 3_600_000);

  it('gives the same index wherever a long text is cut', () => {
    const member = `{"a": [1.5e+3, -Infinity, "${'x\\n'.repeat(9)}"] /* ${'c'.repeat(30)} */,${' '.repeat(41)}"b":null},// d\r\n`;
    const bytes = Buffer.from(`[${member.repeat(200)}"${'y'.repeat(9000)}",${'7'.repeat(9000)}]`);
    const whole = outcome(() => scan(bytes));
    expect(whole.model.members[0].value.members).toHaveLength(202);
    for (const size of [1, 17, 4095, 5000]) expect(outcome(() => scanInPieces(bytes, [size]))).toEqual(whole);
  });

  it.each(['\ufeff[]', '[1,]', '{"a":1,}', '[NaN,Infinity,-Infinity]', '/**/1//', '1 2', '{}{}', '"a""b"'])(
    'accepts %j',
    (text) => expect(textOf(parseDocument(text).text)).toBe(text),
  );

  it.each([
    ['', 'empty', 0],
    [' // only this', 'empty', 13],
    ['[,]', 'unexpected', 1],
    ['[1,,]', 'unexpected', 3],
    ['{"a"}', 'unexpected', 4],
    ['{"a":}', 'unexpected', 5],
    ['[1}', 'unexpected', 2],
    ['01', 'unexpected', 0],
    ['[1.]', 'unexpected', 3],
    ['1true', 'unexpected', 1],
    ['"\\x"', 'unexpected', 1],
    ['"\\u12g4"', 'unexpected', 1],
    ['"a\tb"', 'unexpected', 2],
    ['[["a', 'truncated', 2],
    ['[{}', 'truncated', 0],
    ['[tru', 'truncated', 1],
    ['1 /* a', 'truncated', 2],
  ])('rejects %j as %s at byte %i', (text, kind, offset) => {
    expect(outcome(() => scan(Buffer.from(text))).fault.slice(0, 2)).toEqual([kind, offset]);
  });

  it('takes nesting up to the limit and no further', () => {
    const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
    expect(parseDocument(nested(MAX_DEPTH)).version.depthBound).toBe(MAX_DEPTH);
    expect(() => parseDocument(nested(MAX_DEPTH + 1))).toThrow('limit of 20,000 levels');
  });
});

describe('the scan in WebAssembly', () => {
  const WINDOW_BYTES = 1 << 16;
  const bothWays = (read) => [true, false].map((sprints) => outcome(() => read(sprints)));

  it('takes strict JSON to its end by itself', () => {
    const bytes = Buffer.from('{"a\\u00e9\\n" :\t[0,-1.5E+3,true,false,null,"é"],\r\n  "b": {}}\n[]');
    const state = new ScanState(bytes.length);
    Sprinter.shared().load(bytes, 0, bytes.length);
    Sprinter.shared().run(state);
    expect(state).toMatchObject({ offset: bytes.length, slots: 5, depth: 2, hasUnicodeEscapes: true });
  });

  it('gives the index or the fault of the plain scan: whole, in pieces and line by line', () => {
    const property = fc.property(
      fc.oneof(mutated, mutated, strictText, untidyText),
      sizes,
      (text, pieces) => {
        const bytes = Buffer.from(text);
        const [fast, plainly] = bothWays((sprints) => new Scanner(bytes, sprints).finish());
        expect(fast).toEqual(plainly);
        expect(outcome(() => scanInPieces(bytes, pieces, true))).toEqual(plainly);
        const lines = bothWays((sprints) => finished(new Scanner(bytes, sprints).scanLines()));
        expect(lines[0]).toEqual(lines[1]);
      },
    );
    fc.assert(property, runs(2000));
  }, 3_600_000);

  it('treats every byte as the plain scan does, in every place', () => {
    const text = Buffer.from('{"k\\n\\u00aF": [-10.5e+1,true,false,null]}');
    for (let at = 0; at < text.length; at++) {
      const changed = (sprints) =>
        Array.from({ length: 256 }, (_, byte) =>
          outcome(() => new Scanner(Buffer.from(text).fill(byte, at, at + 1), sprints).finish()),
        );
      expect(JSON.stringify(changed(true))).toBe(JSON.stringify(changed(false)));
    }
  });

  it('reads the same wherever the end of its window falls', () => {
    const tail = '{"a\\u00e9\\\\": [-12.5e+30, true, false, null, {}], "b" : 0}, 10]';
    for (let cut = 0; cut <= tail.length; cut++) {
      const bytes = Buffer.from('['.padEnd(WINDOW_BYTES - cut) + tail);
      const [fast, plainly] = bothWays((sprints) => new Scanner(bytes, sprints).finish());
      expect(plainly.fault).toBeUndefined();
      expect(fast).toEqual(plainly);
    }
  });

  it('keeps two scans apart that take turns', () => {
    const texts = ['[1,{"a":[]}]', '{"b":[[],"c"]}'].map((each) => Buffer.from(each.repeat(50)));
    const scanners = texts.map((bytes) => new Scanner(bytes, true));
    for (let filled = 0; filled < 600; filled += 7) for (const scanner of scanners) scanner.advance(filled);
    expect(scanners.map((scanner) => outcome(() => scanner.finish()))).toEqual(
      texts.map((bytes) => outcome(() => scan(bytes))),
    );
  });
});
