import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  conforms,
  contains,
  hasLen,
  isBool,
  isDict,
  isFloat,
  isIgnoreDict,
  isInt,
  isList,
  isListOf,
  isOneOf,
  isPartialDict,
  isPositive,
  isStr,
  isStrictDict,
  optional,
} from 'draversal/match';
import { rounds } from '../../rounds.js';
import { testVerdicts } from './verdicts.js';

describe('objects', () => {
  const base = { room: 'attic' };
  testVerdicts([
    [isDict, [{}, { a: 1 }, Object.create(null)], [[], null, new Map(), new Date(0)]],
    [isDict(), [{ any: 'thing' }], ['{}']],
    [isDict({}), [{}], [{ a: 1 }]],
    [
      isDict({ ...base, boxes: isPositive }),
      [{ boxes: 2, room: 'attic' }],
      [base, { ...base, boxes: 2, more: 1 }],
    ],
    [isDict(base, { partial: true }), [{ ...base, boxes: 1 }], [{}, { room: 'hall' }]],
    [isDict(base).settings({ ignore: ['seen'] }), [base, { ...base, seen: 1 }], [{ ...base, boxes: 1 }]],
    [isDict({ a: 1, b: 2 }, { ignore: ['b'] }), [{ a: 1 }, { a: 1, b: 9 }], [{ b: 2 }]],
    [
      isDict({ a: 1, b: 2 }).settings({ strict: true }).settings({ partial: true }),
      [{ a: 1, x: 0, b: 2 }],
      [{ b: 2, x: 0, a: 1 }],
    ],
    [
      isPartialDict({ shelf: isPartialDict({ top: isStr }) }),
      [{ shelf: { top: 'jam', low: 1 }, n: 1 }],
      [{ shelf: {} }],
    ],
    [
      isPartialDict({ shelf: { top: isStr } }),
      [{ shelf: { top: 'jam' }, n: 1 }],
      [{ shelf: { top: 'jam', low: 1 } }],
    ],
    [
      isIgnoreDict({ room: isStr, gone: null }),
      [{ ...base, lamp: null, rug: undefined }],
      [{ room: null }, { ...base, lamp: 0 }],
    ],
    [isIgnoreDict({ a: isStr.or(null), b: optional(isInt) }), [{ a: null, b: null }], [{ b: 1 }]],
    [isIgnoreDict(base).settings({ ignore: ['seen'] }), [{ ...base, seen: 1, lamp: null }], [{ seen: 1 }]],
    [
      isStrictDict({ a: 1, b: optional(isInt), c: isStr }),
      [{ a: 1, c: '' }, JSON.parse('{"a":1,"b":2,"c":""}')],
      [
        { c: '', a: 1 },
        { a: 1, c: '', d: 1 },
      ],
    ],
    [isStrictDict({ in: isStrictDict({ x: 1, y: 2 }) }), [{ in: { x: 1, y: 2 } }], [{ in: { y: 2, x: 1 } }]],
    [isStrictDict({ in: { x: 1, y: 2 } }), [{ in: { y: 2, x: 1 } }], [{ in: {} }]],
    [isIgnoreDict(JSON.parse('{"__proto__":1}')), [JSON.parse('{"__proto__":1}')], [{}]],
  ]);

  test('settings gives a new matcher, and each shows its own', () => {
    const exact = isDict(base);
    const loose = exact.settings({ partial: true, ignore: ['seen'] });
    const shown = ({ expectedValues, partial, strict, ignore }) => [expectedValues, partial, strict, ignore];
    expect(shown(exact)).toEqual([base, false, false, []]);
    expect(shown(loose)).toEqual([base, true, false, ['seen']]);
    expect([isStrictDict(base).strict, isIgnoreDict(base).ignoreNull, isDict.partial]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('a key out of order is named', () => {
    expect(isStrictDict({ a: 1, b: 2 }).explain({ b: 2, a: 1 })).toEqual({
      path: ['b'],
      message: 'out of order, expected "a" before it',
    });
  });
});

describe('lists', () => {
  const row = isList([isPositive, isPositive]);
  testVerdicts([
    [isList, [[], [1, 'a']], ['ab', new Set(), { length: 0 }, new Uint8Array(0)]],
    [isList([]), [[]], [[1]]],
    [
      isList(['ok', isInt, isDict, isBool, null]),
      [['ok', 1, {}, true, null]],
      [
        ['ok', 1, {}, true],
        [1, 'ok', {}, true, null],
      ],
    ],
    [isList([{ n: isFloat }, { n: isFloat }], { length: 2 }), [[{ n: 1 }, { n: 0.5 }]], [[{ n: 1 }, {}]]],
    [
      isList([row, row]),
      [
        [
          [1, 2],
          [3, 4],
        ],
      ],
      [
        [
          [1, 2],
          [3, -4],
        ],
      ],
    ],
    [isList({ length: 2 }), [[1, 'a']], [[1], [1, 2, 3]]],
    [
      isList([1, 2], { length: [0, 3] }),
      [
        [1, 2],
        [1, 2, 9],
      ],
      [[1], [9, 1, 2], [1, 2, 3, 4]],
    ],
    [isList([1], { length: [2] }), [[1, 0, 0, 0]], [[1]]],
    [
      isList({ positions: { 0: isStr, 2: contains('!') } }),
      [['a', 0, 'b!', 0]],
      [
        ['a', 0],
        ['a', 0, 'b'],
      ],
    ],
    [isList([], { positions: { [-1]: 'end' } }), [['end'], [1, 'end']], [[], ['end', 1]]],
    [
      isList({ positions: { 1: { id: isInt({ ge: 0, le: 9 }) } }, length: 2 }),
      [[0, { id: 9 }]],
      [[0, { id: 9 }, 0]],
    ],
    [
      isList([1, 1, 2], { checkOrder: false }),
      [[2, 1, 1]],
      [
        [2, 2, 1],
        [1, 2],
        [1, 1, 2, 3],
      ],
    ],
    [
      isList([isPositive, 1], { checkOrder: false }),
      [
        [1, 2],
        [2, 1],
        [1, 1],
      ],
      [
        [2, 2],
        [1, -1],
      ],
    ],
    [
      isList([contains('.md'), contains('.png')], { checkOrder: false, length: [2] }),
      [['a.png', 7, 'b.md']],
      [['a.md.png', 7]],
    ],
    [isListOf(isInt), [[], [1, 2]], [[1, 'a'], new Array(1), 1]],
    [isListOf({ n: isInt }, { length: [1, 2] }), [[{ n: 1 }]], [[], [{ n: 1 }, { n: 1 }, { n: 1 }]]],
  ]);

  test('an unordered list matches exactly when some order of it does', () => {
    const someOrder = ([first, ...items], members) =>
      !first ||
      members.some((member, at) => first.includes(member) && someOrder(items, members.toSpliced(at, 1)));
    const choices = fc.array(fc.array(fc.nat(5), { minLength: 1, maxLength: 3 }), { maxLength: 6 });
    const verdicts = new Set();
    const property = fc.property(
      choices,
      fc.array(fc.nat(5), { minLength: 4, maxLength: 7 }),
      (items, members) => {
        const matcher = isList(
          items.map((values) => isOneOf(...values)),
          { checkOrder: false, length: [0] },
        );
        expect(matcher.matches(members)).toBe(someOrder(items, members));
        verdicts.add(someOrder(items, members));
      },
    );
    fc.assert(property, { seed: 3, numRuns: rounds(2000) });
    expect(verdicts.size).toBe(2);
  });

  test('an assignment that has to move every item is found', () => {
    const members = Array.from({ length: 300 }, (_, n) => n);
    const items = members.map((n) => (n < 299 ? isOneOf(n, n + 1) : 0));
    expect(isList(items, { checkOrder: false }).matches(members)).toBe(true);
    expect(items[0].value).toBe(1);
  });

  test('a set finds an assignment too', () => {
    expect(conforms(new Set([isPositive, 1]), new Set([1, 2]))).toBe(true);
  });

  test('explanations', () => {
    expect(isListOf(isInt).explain([1, 'x'])).toEqual({ path: [1], message: 'expected isInt, got "x"' });
    expect(isList({ length: [1, 3] }).explain([]).message).toBe('expected 1 to 3 items, got 0');
    expect(isList({ length: [1] }).explain([]).message).toBe('expected at least 1 item, got 0');
    expect(isList([1, 1], { checkOrder: false }).explain([1, 2]).message).toBe('no item is left for 1');
    expect(contains('a', 'z').explain('abc').message).toBe('expected "abc" to contain "z"');
  });
});

describe('length and containment', () => {
  testVerdicts([
    [
      hasLen(2),
      [
        [1, 2],
        'ab',
        { a: 1, b: 2 },
        new Set([1, 2]),
        new Map([
          [1, 1],
          [2, 2],
        ]),
        new Uint8Array(2),
      ],
      ['a', 2, null],
    ],
    [hasLen(0), [[], '', {}], [0, undefined]],
    [hasLen(1, 3), ['a', 'abc'], ['', 'abcd']],
    [hasLen(2, Infinity), ['a'.repeat(99)], ['a']],
    [contains(2, 3), [[3, 1, 2], new Set([2, 3]), new Uint8Array([2, 3])], [[2], '23', 2]],
    [
      contains('oak', 'elm'),
      [
        'elm and oak',
        { oak: 1, elm: 0 },
        new Map([
          ['oak', 1],
          ['elm', 1],
        ]),
      ],
      ['oak', { a: 'oak', b: 'elm' }],
    ],
    [contains({ id: isPositive }), [[{ id: -1 }, { id: 1 }]], [[{ id: -1 }]]],
    [contains('toString'), [['toString']], [{}]],
  ]);
});

test.each([
  ['isDict: the shape must be a plain object', () => isDict([1])],
  ['isDict.settings: unknown option "parital"', () => isDict({}).settings({ parital: true })],
  ['isDict: ignore must be an array of keys', () => isDict({}, { ignore: 'a' })],
  ['isList: the items must be an array, got 1', () => isList(1, 2, 3)],
  ['isList: positions must be an object whose keys are indexes', () => isList({ positions: { first: 1 } })],
  ['isListOf: length must be', () => isListOf(1, { length: [-1, 2] })],
  ['hasLen: the length must be', () => hasLen(1.5)],
  ['contains: give at least one value', () => contains()],
])('refuses: %s', (message, make) => expect(make).toThrow(message));
