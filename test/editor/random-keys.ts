// Random typing, weighted so that most of it does something, and the documents that it is tried on.
import fc from 'fast-check';
import { BINDINGS } from '../../src/editor/keymap.js';
import { key } from '../../src/editor/input.js';
import { rounds } from '../rounds.js';
import { inputsOf, jsonOf } from './harness.js';

/** `FUZZ_RUNS=5000 FUZZ_SEED=7` makes a long round. */
export function round(runs: number) {
  return { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: rounds(runs) };
}

const BOOK = jsonOf('R(a(a1 a2(x y)) b c(c1(z(w))) ab)');

export const DOCUMENTS: Record<string, string> = {
  pretty: BOOK,
  minified: JSON.stringify(JSON.parse(BOOK)),
  'CRLF and tabs': '\ufeff' + BOOK.replaceAll('  ', '\t').replaceAll('\n', '\r\n'),
  commented: BOOK.replaceAll('"title"', '// t\n"title"').replaceAll('},', '}, /* c */').replaceAll(']', ',]'),
  wrapped: `{"v": 1.10, "data": {"tree": ${BOOK}}, "n": 9223372036854775807}`,
  'a list root': JSON.stringify(JSON.parse(BOOK).children, null, 1),
  'a keyed list root': `{"roots": {"one": ${jsonOf('a(x y)')}, "two": ${jsonOf('b(z(w))')}}}`,
  maps: '{"name":"p","deps":{"a":{"v":"1","deps":{"b":{"v":"2"},"x":{"v":"3","deps":{"a":{"v":"4"}}}}},"b":{"v":"5"}}}',
  'string leaves': JSON.stringify({
    title: 'r',
    note: 'a long text\n'.repeat(40),
    children: [
      'a',
      { title: 'b', children: ['x', 1, null, ['y'], { title: 'c', children: null }] },
      '漢e\u0301👍🏽',
    ],
  }),
  'linked rows': JSON.stringify(
    [0, 1, 1, 3, 0, 5, 0].map((parent, index) => ({
      id: index + 1,
      parent,
      name: `a${index}`,
      ok: index > 2,
    })),
  ),
  'JSON Lines': '{"title":"a","children":[{"title":"x"}]}\n{"title":"b"}\n{"title":"c"}\n',
  settings: '{"10": 1, "2": [true, null, [], {}], "a": {"b": "x"}}',
  'a title': '{"title":"x"}',
  'an empty list': '[]',
  'a number': '42',
};

const word = fc.constantFrom(
  'a',
  'b',
  'x',
  '1',
  'title',
  'children',
  '',
  '[]',
  '{"a":[1]}',
  '(',
  'v>1',
  '漢',
);
const after = (leads: string[], end = '<enter>') =>
  fc.tuple(fc.constantFrom(...leads), word).map(([lead, text]) => inputsOf(lead + text + end));

const everyKey = [...new Set(Object.values(BINDINGS).flatMap((all) => all.flatMap(({ keys }) => keys)))];
const place = { column: fc.nat(90), row: fc.nat(12) };

export const typing = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...everyKey).map((name) => [key(name)]) },
  { weight: 6, arbitrary: fc.constantFrom(...'jjjjklGJ').map((name) => [key(name)]) },
  { weight: 6, arbitrary: fc.constantFrom(...'dypP><][uU zZRfn').map((name) => [key(name)]) },
  {
    weight: 4,
    arbitrary: fc.constantFrom('v', 'vj', 'vJ', 'm', 'mJm', '/a<enter>A', 'x', '.', '.').map(inputsOf),
  },
  { weight: 3, arbitrary: after(['@', 'M', 'M!', '@a ', 'M<down>']) },
  { weight: 2, arbitrary: fc.constantFrom('@', 'M', 'M<down><enter>', 'M<pagedown><enter>').map(inputsOf) },
  { weight: 1, arbitrary: after([':set ok:=true a=', ':set children:=', ':set title=', ':unset ']) },
  {
    weight: 1,
    arbitrary: fc
      .tuple(word, word)
      .map(([a, b]) => [{ kind: 'paste', text: `- ${a}\r  - ${b}\r- c` } as const]),
  },
  { weight: 3, arbitrary: fc.constant([key('escape')]) },
  {
    weight: 4,
    arbitrary: after([
      'a',
      'o',
      'O',
      'e',
      'r',
      'e<ctrl-u>',
      'e<tab><ctrl-u>',
      '/',
      'f',
      '/<tab>',
      '/<shift-tab>',
    ]),
  },
  {
    weight: 1,
    arbitrary: after(['ie<ctrl-u>', 'iGe<ctrl-u>', 'iak<enter><tab>', 'iGr<ctrl-u>'], '<enter><escape>'),
  },
  { weight: 1, arbitrary: after([':sort ', ':sort!', ':replace a ', ':goto ', ':levels ']) },
  {
    weight: 2,
    arbitrary: fc.oneof(
      after([':columns sum(v),max(title),count(ok),ok,', ':columns ']),
      fc.constantFrom('ic<escape>', 'iGcI', 'I', ':fold-or-parent<enter>').map(inputsOf),
    ),
  },
  { weight: 1, arbitrary: word.map((text) => [{ kind: 'paste', text } as const]) },
  { weight: 1, arbitrary: fc.tuple(fc.record({ kind: fc.constant('click'), ...place })) },
  {
    weight: 1,
    arbitrary: fc.tuple(
      fc.record({ kind: fc.constant('wheel'), direction: fc.constantFrom(1, -1), ...place }),
    ),
  },
);
