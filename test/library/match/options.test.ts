import { createFactory } from 'draversal/factory';
import * as match from 'draversal/match';
import { expect, test } from 'vitest';

const { isDate, isInt, isNumeric, isPositive, isUUID } = match;
const VALUES = [0, 1, -1.5, NaN, Infinity, true, '', 'a', null, [], {}];

test.each(Object.entries(match).filter(([, value]) => match.isMatcher(value)))(
  '%s works bare and called',
  (_, bare) => {
    expect(VALUES.map(bare().matches)).toEqual(VALUES.map(bare.matches));
    expect(bare().description).toBe(bare.description);
  },
);

test('a matcher without options is not mistaken for a predicate', () => {
  expect(() => isPositive(-1)).toThrow(
    'isPositive takes no arguments; to test a value, call isPositive.matches',
  );
});

test('exactly', () => {
  expect([3, 4, '3'].map(isInt({ exactly: 3 }).matches)).toEqual([true, false, false]);
  expect([0, 0n, 1].map(isNumeric({ exactly: 0 }).matches)).toEqual([true, true, false]);
});

test('a UUID without hyphens', () => {
  const long = 'edf9f29e-45c7-431c-99db-28ea44df9785';
  const texts = [long, long.replaceAll('-', ''), long.replace('-', '')];
  expect(texts.map(isUUID.matches)).toEqual([true, false, false]);
  expect(texts.map(isUUID({ hyphens: false, version: 4 }).matches)).toEqual([false, true, false]);
  expect(texts.map(isUUID({ hyphens: 'optional' }).matches)).toEqual([true, true, false]);
  expect(isUUID({ hyphens: false, version: 1 }).matches(texts[1])).toBe(false);
});

test('%y is a year from 1969 to 2068', () => {
  const on = (approx) => isDate({ format: '%d/%m/%y', approx });
  expect([on('1969-01-02').matches('02/01/69'), on('2068-01-02').matches('02/01/68')]).toEqual([true, true]);
  expect(on('1968-01-02').matches('02/01/68')).toBe(false);
  expect(['2031 31', '2031 32'].map(isDate({ format: '%Y %y' }).matches)).toEqual([true, false]);
});

test('a factory makes values for these options', () => {
  const shape = {
    n: isInt({ exactly: 7 }),
    id: isUUID({ hyphens: false }),
    day: isDate({ format: '%y%m%d', approx: '2031-03-09' }),
  };
  expect(createFactory(shape).build()).toEqual({
    n: 7,
    id: expect.stringMatching(/^[0-9a-f]{32}$/),
    day: '310309',
  });
});
