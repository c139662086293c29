import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Input, key } from '../../../src/editor/input.js';
import { KeyDecoder } from '../../../src/ui/terminal/key-decoder.js';

const keys = (names: string) => names.split(' ').filter(Boolean).map(key);

const decode = (sent: string) => new KeyDecoder().decode(Buffer.from(sent));
const bytes = (latin1: string) => Buffer.from(latin1, 'latin1');
const BAD = { kind: 'bad-bytes' };

const CASES: [sent: string, inputs: Input[]][] = [
  ['jjé😀', keys('j j é 😀')],
  ['\r\t\x7f\b\x03\x1a', keys('enter tab backspace backspace ctrl-c ctrl-z')],
  ['\x1b[A\x1b[B\x1b[C\x1b[D', keys('up down right left')],
  ['\x1bOA\x1bOH\x1bOP\x1bOM', keys('up home f1 enter')],
  ['\x1b[1~\x1b[4~\x1b[H\x1b[F\x1b[3~\x1b[5~\x1b[6~', keys('home end home end delete pageup pagedown')],
  ['\x1b[Z', keys('shift-tab')],
  ['\x1b[1;3A\x1b[1;3B\x1b[1;9B', keys('alt-up alt-down alt-down')],
  ['\x1b[1;5D\x1b[1;2A\x1b[1;7C', keys('ctrl-left up ctrl-alt-right')],
  ['\x1b[1;5P', keys('ctrl-f1')],
  ['\x1bb\x1b\x7f\x1b😀', keys('alt-b alt-backspace alt-😀')],
  ['\x1b\x1b[A\x1b\x1bOD', keys('alt-up alt-left').map((each) => ({ ...each, isAmbiguous: true }))],
  ['\x1b\x1b[5~\x1b\x1b[15~', [{ ...key('alt-pageup'), isAmbiguous: true }]],
  ['\x1b\t\x1bOd\x1b[7$j\x1b[3^', keys('shift-tab ctrl-left home j ctrl-delete')],
  ['\x1b[1;\x03\x1b\x03', keys('ctrl-c ctrl-c')],
  ['\x1b[15~\x1b[I\x1b[[B\x1b[?62;1$y\x1b[?62;4c\x1b[32;10;10M', []],
  ['\x1b[<0;12;5M\x1b[<0;12;5m', [{ kind: 'click', column: 11, row: 4 }]],
  ['\x1b[<16;300;1M', [{ kind: 'click', column: 299, row: 0 }]],
  ['\x1b[<64;1;2M', [{ kind: 'wheel', direction: -1, column: 0, row: 1 }]],
  ['\x1b[<65;1;2M', [{ kind: 'wheel', direction: 1, column: 0, row: 1 }]],
  ['\x1b[<2;1;1M\x1b[<66;1;1M', []],
  ['\x1b[M $%', [{ kind: 'click', column: 3, row: 4 }]],
  ['\x1b[200~q\r\x1b[A\x03\x1b[201~j', [{ kind: 'paste', text: 'q\r\x1b[A\x03' }, key('j')]],
  ['\x1b[200~\x1b[201~', [{ kind: 'paste', text: '' }]],
];

it.each(CASES)('decodes %j', (sent, inputs) => {
  const decoder = new KeyDecoder();
  expect([decoder.decode(Buffer.from(sent)), decoder.timeoutMs]).toEqual([inputs, undefined]);
});

it('gives the same inputs however the text is cut into reads', () => {
  const cases = fc.array(fc.constantFrom(...CASES), { maxLength: 8 });
  fc.assert(
    fc.property(cases, fc.infiniteStream(fc.integer({ min: 1, max: 9 })), (chosen, lengths) => {
      const unsent = [...Buffer.from(chosen.map(([sent]) => sent).join(''))];
      const decoder = new KeyDecoder();
      const inputs: Input[] = [];
      while (unsent.length > 0)
        inputs.push(...decoder.decode(Buffer.from(unsent.splice(0, lengths.next().value))));
      expect(inputs).toEqual(chosen.flatMap(([, wanted]) => wanted));
    }),
    { seed: 22, numRuns: 500 },
  );
});

it('takes CRLF for one Enter', () => expect(decode('\r\n\n')).toEqual(keys('enter enter')));

it.each([
  '\x1b]11;rgb:1e1e/1d1d/2e2e\x07',
  '\x1b]10;rgb:dd/dd/dd\x1b\\',
  '\x1bP1$r2 q\x1b\\',
  '\x1bP>|XTerm(390)\x1b\\',
])("drops a terminal's reply to another program: %j", (reply) =>
  expect(decode(`${reply}j`)).toEqual(keys('j')),
);

it('reads the old mouse encoding past column 95', () => {
  expect(new KeyDecoder().decode(bytes('\x1b[M \xe9%'))).toEqual([{ kind: 'click', column: 200, row: 4 }]);
});

it.each(['\xe9', '\xff', '\x80', '\xed\xa0\x80', '\xf0\x9f', '\x1b[200~caf\xe9\x1b[201~'])(
  'refuses %j, which is not UTF-8',
  (sent) => expect(new KeyDecoder().decode(bytes(`${sent}j`))).toEqual([BAD, key('j')]),
);

describe('after a pause', () => {
  it.each([
    ['\x1b', keys('escape'), []],
    ['\x1b\x1b', keys('escape escape'), []],
    ['\x1b[', [], []],
    ['\x1bO', [], []],
    ['\xe9', [], [BAD]],
    ['\x1b[200~lost end\x03', [], keys('ctrl-c')],
  ])('%j gives %j at once and %j later, and keys work again', (sent, soon, later) => {
    const decoder = new KeyDecoder();
    expect([decoder.decode(bytes(sent)), decoder.timeoutMs]).toEqual([[], 30]);
    expect([decoder.timeOut(), decoder.timeOut(), decoder.timeoutMs]).toEqual([soon, later, undefined]);
    expect(decoder.decode(bytes('A'))).toEqual(keys('A'));
  });

  it.each([
    ['\x1b[<0;1', ';1M', [{ kind: 'click', column: 0, row: 0 }]],
    ['\x1b[200~a', 'dd\x1b[201~', [{ kind: 'paste', text: 'add' }]],
    ['\x1b[200~a', '\x03', keys('ctrl-c')],
  ])('of any length, %j goes on with %j', (start, rest, inputs) => {
    const decoder = new KeyDecoder();
    expect([decoder.decode(bytes(start)), decoder.timeOut(), decoder.timeOut()].flat()).toEqual([]);
    expect(decoder.decode(bytes(rest))).toEqual(inputs);
  });
});
