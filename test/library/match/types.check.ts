// Compiled, not run, by test/types.slow.test.ts.
import { expectTypeOf } from 'vitest';
import {
  conforms,
  defineMatcher,
  hasLen,
  isBool,
  isDate,
  isDatetime,
  isDict,
  isEnum,
  isInstance,
  isInt,
  isJson,
  isList,
  isListOf,
  isNumeric,
  isOneOf,
  isPartialDict,
  isPositive,
  isStr,
  optional,
  type Infer,
  type Matcher,
} from '../../../src/library/match/index.js';

declare const value: unknown;
enum Level {
  Low,
  High,
}

if (isStr.matches(value)) expectTypeOf(value).toEqualTypeOf<string>();
if (isStr({ minLength: 1 }).and(hasLen(2)).matches(value)) expectTypeOf(value).toEqualTypeOf<string>();
if (isPositive.and(isInt).matches(value)) expectTypeOf(value).toEqualTypeOf<number>();
if (isStr.or(isInt).or(null).matches(value)) expectTypeOf(value).toEqualTypeOf<string | number | null>();
if (isNumeric.matches(value)) expectTypeOf(value).toEqualTypeOf<number | bigint>();
if (isOneOf('a', 2).matches(value)) expectTypeOf(value).toEqualTypeOf<'a' | 2>();
if (isDatetime.matches(value)) expectTypeOf(value).toEqualTypeOf<Date>();
if (isDate({ format: 'iso' }).matches(value)) expectTypeOf(value).toEqualTypeOf<string>();
if (isDate({ format: 'unix' }).matches(value)) expectTypeOf(value).toEqualTypeOf<number>();
if (isJson({ a: 1 }).matches(value)) expectTypeOf(value).toEqualTypeOf<string>();
if (isEnum(Level).matches(value)) expectTypeOf(value).toEqualTypeOf<Level>();
if (isInstance(URL).matches(value)) expectTypeOf(value).toEqualTypeOf<URL>();
if (isList.matches(value)) expectTypeOf(value).toEqualTypeOf<unknown[]>();
if (isList([isStr, 1]).matches(value)) expectTypeOf(value).toEqualTypeOf<[string, 1]>();
if (isList([isStr, 1], { checkOrder: false }).matches(value))
  expectTypeOf(value).toEqualTypeOf<(string | 1)[]>();
if (isList([isStr], { length: [1] }).matches(value)) expectTypeOf(value).toEqualTypeOf<unknown[]>();
if (isDict.matches(value)) expectTypeOf(value).toEqualTypeOf<Record<string, unknown>>();
if (isDict({ a: isInt, b: 1 }, { ignore: ['b'] }).matches(value))
  expectTypeOf(value).toEqualTypeOf<{ a: number }>();
if (isPartialDict({ tags: isListOf(isStr), note: optional(isStr) }).matches(value)) {
  expectTypeOf(value).toEqualTypeOf<{ tags: string[]; note?: string }>();
}

if (conforms({ at: [isInt], note: optional(isStr).or(null) }, value)) {
  expectTypeOf(value).toEqualTypeOf<{ at: [number]; note?: string | null }>();
}
expectTypeOf(optional(isInt).and(isPositive)).toExtend<Matcher<number | undefined>>();

const isEven = defineMatcher('isEven', (n): n is number => typeof n === 'number' && n % 2 === 0);
expectTypeOf(isEven).toEqualTypeOf<Matcher<number>>();
expectTypeOf(isEven.value).toEqualTypeOf<number | undefined>();
expectTypeOf<Infer<{ done: typeof isBool; at: [typeof isInt] }>>().toEqualTypeOf<{
  done: boolean;
  at: [number];
}>();
expectTypeOf([value].filter(isStr.matches)).toEqualTypeOf<string[]>();

// A number that is not positive is still a number.
declare const amount: number;
if (!isPositive.matches(amount)) expectTypeOf(amount).toEqualTypeOf<number>();
if (!conforms(isPositive, amount)) expectTypeOf(amount).toEqualTypeOf<number>();

const parsed = JSON.parse('1');
if (isStr.matches(parsed)) expectTypeOf(parsed).toEqualTypeOf<string>();

// @ts-expect-error The option is misspelled.
isStr({ minLenght: 1 });
// @ts-expect-error Bounds are numbers.
isInt({ gt: '1' });
