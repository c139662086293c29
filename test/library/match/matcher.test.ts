import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import {
  anyThing,
  conforms,
  defineMatcher,
  functionCheck,
  isBool,
  isDict,
  isFalseLike,
  isInt,
  isJson,
  isMatcher,
  isNegative,
  isNow,
  isOneOf,
  isPartialDict,
  isPositive,
  isStr,
  isTrueLike,
  mismatch,
  optional,
} from 'draversal/match';
import { testVerdicts } from './verdicts.js';

describe('combining', () => {
  testVerdicts([
    [isPositive.and(isInt), [1, 70], [0, -3, 1.5, '1']],
    [isStr.or(isInt), ['seven', 7], [7.5, null]],
    [isNegative.not(), [0, 4, 'text'], [-4]],
    [isStr.or(null), ['a', null], [undefined]],
    [isInt.and(isOneOf(3, 4).not()).or({ n: isInt }), [2, { n: 3 }], [3, { n: 'x' }]],
  ]);

  test('and stops at the first part that fails', () => {
    const seen = [];
    isStr.and(functionCheck((value) => seen.push(value))).matches(1);
    expect(seen).toEqual([]);
  });
});

describe('basic matchers', () => {
  testVerdicts([
    [anyThing, [0, 'a', [1], { a: 1 }, null, undefined], []],
    [isOneOf('todo', 'done'), ['todo', 'done'], ['Done', undefined]],
    [isOneOf('on', 1, true, [isInt]), ['on', 1, true, [9]], ['1', 0, ['9']]],
    [isBool, [true, false], [0, 'true']],
    [isTrueLike, [true, 1, 'false', [], {}], [false, 0, '', null, undefined, NaN]],
    [isFalseLike, [false, 0, '', null, undefined, NaN], [true, 'false', '0', []]],
    [isFalseLike({ allowStrings: true }), ['', '0', '0.0', 'FALSE', 'None', 'null', 0], ['no way', '1', []]],
    [isFalseLike({ allowEmpty: true }), [[], {}, new Set(), new Map(), ''], [[0], { a: 0 }, new Date(0)]],
  ]);

  test('isOneOf tells its values, and needs one', () => {
    expect(isOneOf('low', 'high').expectedValues).toEqual(['low', 'high']);
    expect(() => isOneOf()).toThrow('isOneOf: give at least one value');
  });

  test('a key may be absent for optional, but not for anyThing', () => {
    expect(conforms({ note: anyThing }, {})).toBe(false);
    const verdicts = [{}, { note: undefined }, { note: 'a' }, { note: 1 }, { note: null }].map((value) =>
      conforms({ note: optional(isStr) }, value),
    );
    expect(verdicts).toEqual([true, true, true, false, false]);
  });
});

test('an optional field stays optional through and and or', () => {
  const shape = { hours: optional(isInt).and(isPositive).or(null) };
  const values = [{}, { hours: undefined }, { hours: 2 }, { hours: null }, { hours: -2 }];
  expect(values.map((value) => conforms(shape, value))).toEqual([true, true, true, true, false]);
  expect(shape.hours.description).toBe('optional(isInt.and(isPositive).or(null))');
});

describe('nesting', () => {
  const ticket = {
    id: isPositive,
    title: isStr({ minLength: 3 }),
    settings: isJson({ colour: isStr, pinned: isBool }),
    opened: isNow({ delta: 600 }),
    watchers: [{ mail: isStr({ regex: /.+@.+\..+/ }) }],
  };
  const good = () => ({
    id: 4,
    title: 'Paint',
    settings: '{"colour":"teal","pinned":false}',
    opened: new Date(),
    watchers: [{ mail: 'desk@site.example' }],
  });

  test('matchers work inside plain objects and arrays', () => {
    expect(conforms(ticket, good())).toBe(true);
  });

  test('an explanation has the path through objects, arrays and matchers', () => {
    expect(isDict(ticket).explain({ ...good(), watchers: [{ mail: 'desk' }] })).toEqual({
      path: ['watchers', 0, 'mail'],
      message: 'expected isStr({ regex: /.+@.+\\..+/ }), got "desk"',
    });
    expect(mismatch(ticket, { ...good(), settings: '{"colour":1}' }).path).toEqual(['settings', 'colour']);
    expect(isPositive.and(isInt).explain(1.5)).toEqual({ path: [], message: 'expected isInt, got 1.5' });
    expect(isInt.explain(1)).toBeUndefined();
  });

  test('of several choices, the only one that got inside the value explains it', () => {
    const owner = isDict({ id: isInt }).or(null).or(isStr);
    expect(mismatch({ owner }, { owner: { id: 'x' } })).toEqual({
      path: ['owner', 'id'],
      message: 'expected isInt, got "x"',
    });
    expect(isDict({ n: 1 }).or({ n: 2 }).or(null).or({ n: 3 }).explain({ n: 4 })).toEqual({
      path: [],
      message: 'expected isDict({ n: 1 }).or({ n: 2 }).or(null).or({ n: 3 }), got { n: 4 }',
    });
  });

  test('what matched only by assuming a failed branch is not kept', () => {
    const outer = { inner: {}, n: 1 };
    outer.inner.outer = outer;
    const value = { inner: {}, n: 2 };
    value.inner.outer = value;
    expect(conforms(isOneOf(outer, isPartialDict({ inner: outer.inner })), value)).toBe(false);
  });
});

describe('the last value', () => {
  test('is the last one that matched', () => {
    const count = isInt();
    expect(count.value).toBeUndefined();
    count.matches(3);
    count.matches('four');
    expect(count.value).toBe(3);
  });

  test('is caught from within a shape, by bare matchers too', () => {
    const id = isStr();
    conforms({ rows: [{ id, n: isPositive, m: isInt }] }, { rows: [{ id: 'k9', n: 2.5, m: 6 }] });
    expect([id.value, isPositive.value, isInt.value]).toEqual(['k9', 2.5, 6]);
  });
});

test.each(
  [
    [isStr, 'isStr'],
    [isInt({ ge: 1, lt: undefined }), 'isInt({ ge: 1 })'],
    [isPositive.and(isInt).or(null).not(), 'isPositive.and(isInt).or(null).not()'],
    [isPartialDict({ 'a b': [isBool, 'x'] }), 'isPartialDict({ "a b": [isBool, "x"] })'],
    [isOneOf(...Array.from({ length: 99 }, (_, n) => n)), 'isOneOf(0, 1, 2, 3, 4, 5, 6, 7, …)'],
  ].map(([matcher, text]) => ({ matcher, text })),
)('describes $text', ({ matcher, text }) => {
  expect([matcher.description, String(matcher), inspect(matcher)]).toEqual([text, text, text]);
});

test('an error is shown with its message', () => {
  expect(isInt.explain(new RangeError('too far')).message).toBe('expected isInt, got RangeError("too far")');
});

test('isMatcher knows objects and functions that are matchers', () => {
  expect([isStr, isPositive, isStr()].map(isMatcher)).toEqual([true, true, true]);
  expect([isOneOf, { matches() {} }, null, 'isStr'].map(isMatcher)).toEqual([false, false, false, false]);
});

test('matches needs no this', () => {
  expect([1, 'a', 2.5].filter(isInt.matches)).toEqual([1]);
});

describe('your own matchers', () => {
  const isMultipleOf = (step) =>
    defineMatcher('isMultipleOf', (value) => typeof value === 'number' && value % step === 0, {
      args: [step],
      explain: (value) => `${value} leaves ${value % step}`,
    });

  testVerdicts([
    [isMultipleOf(5), [0, 15], [7, '5']],
    [isMultipleOf(5).and(isPositive), [5], [-5]],
    [functionCheck((text) => text.startsWith('ab')), ['abc'], ['b', null, 3]],
  ]);

  test('have a description and an explanation', () => {
    expect(isMultipleOf(5).description).toBe('isMultipleOf(5)');
    expect(mismatch([isMultipleOf(5)], [7])).toEqual({ path: [0], message: '7 leaves 2' });
    expect(defineMatcher('isNothing', () => false).explain(1).message).toBe('expected isNothing, got 1');
  });

  test('do not hide errors or take a promise for a yes', () => {
    expect(() => functionCheck((n) => 'a'.repeat(n)).matches(-1)).toThrow(RangeError);
    expect(() => functionCheck(async () => false).matches(1)).toThrow('returned a promise');
    expect(() => defineMatcher('isOdd')).toThrow('defineMatcher: the test must be a function');
  });
});
