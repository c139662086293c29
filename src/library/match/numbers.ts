import { callable, createMatcher, fixed } from './matcher.js';
import { checkArgument, checkOptions, MUST_BE, optionArguments, type Requirement } from './options.js';
import { inBounds, type Bounds } from './spec.js';
import type { FixedMatcher, Matcher, Refinable } from './types.js';

/** The range of a number. */
export interface NumberOptions<Value> extends Bounds<Value> {
  /** The one value that matches. A bigint and a number of the same size are equal. */
  readonly exactly?: Value;
  readonly approx?: number;
  /** How far from `approx` a value may be. A hundredth of `approx` if left out. */
  readonly delta?: number;
}

const isAnyNumber = (value: unknown): value is number => typeof value === 'number' && !Number.isNaN(value);
const isNumberOrBigInt = (value: unknown): boolean => isAnyNumber(value) || typeof value === 'bigint';

const BOUND: Requirement = ['a number', isNumberOrBigInt];
const FINITE: Requirement = ['a finite number', Number.isFinite];
const OPTIONS = {
  gt: BOUND,
  ge: BOUND,
  lt: BOUND,
  le: BOUND,
  exactly: BOUND,
  approx: FINITE,
  delta: MUST_BE.tolerance,
};

function numberMatcher(
  kind: string,
  isOfType: (value: unknown) => boolean,
  options: NumberOptions<number | bigint>,
  args: readonly unknown[] = [],
): Matcher<number> {
  const { gt, ge, lt, le, exactly, approx, delta } = options;
  const bounds: Bounds<number | bigint>[] = [{ gt, ge, lt, le }];
  if (exactly !== undefined) bounds.push({ ge: exactly, le: exactly });
  if (approx !== undefined) {
    const stated = delta ?? Math.abs(approx) / 100;
    // Room for rounding, without which 0.8 would be more than 0.1 from 0.7.
    const reach = stated + Math.min(stated / 1e6, (Math.abs(approx) + stated) * Number.EPSILON);
    bounds.push({ ge: approx - reach, le: approx + reach });
  } else if (delta !== undefined) throw new TypeError(`${kind}: delta needs approx`);
  return createMatcher({
    kind,
    args,
    spec: { type: 'number', integer: isOfType === Number.isInteger, bounds },
    check: (actual) => isOfType(actual) && bounds.every((bound) => inBounds(bound, actual as number)),
  });
}

function numberFamily<Value>(
  kind: string,
  isOfType: (value: unknown) => boolean,
): Refinable<Value, NumberOptions<Value>> {
  return callable((options: NumberOptions<number | bigint> = {}) => {
    checkOptions(kind, options, OPTIONS);
    return numberMatcher(kind, isOfType, options, optionArguments(options));
  });
}

/** Matches a bigint, or a number other than `NaN`. */
export const isNumeric = numberFamily<number | bigint>('isNumeric', isNumberOrBigInt);

/** Matches a number other than `NaN`. */
export const isNumber = numberFamily<number>('isNumber', isAnyNumber);

/** Matches a whole number. */
export const isInt = numberFamily<number>('isInt', Number.isInteger);

/** Matches a finite number, whole ones too: JavaScript cannot tell `2.0` from `2`. */
export const isFloat = numberFamily<number>('isFloat', Number.isFinite);

/** Matches a number above zero. */
export const isPositive = fixed(() => numberMatcher('isPositive', isAnyNumber, { gt: 0 }));

/** Matches a number below zero. */
export const isNegative = fixed(() => numberMatcher('isNegative', isAnyNumber, { lt: 0 }));

/** Matches zero or a number above it. */
export const isNonNegative = fixed(() => numberMatcher('isNonNegative', isAnyNumber, { ge: 0 }));

/** Matches zero or a number below it. */
export const isNonPositive = fixed(() => numberMatcher('isNonPositive', isAnyNumber, { le: 0 }));

/** Matches a number at most `delta` from `approx`. The default is a hundredth of `approx`. */
export function isApprox(approx: number, options: { readonly delta?: number } = {}): Matcher<number> {
  checkArgument('isApprox', 'the value', approx, FINITE);
  checkOptions('isApprox', options, { delta: MUST_BE.tolerance });
  return numberMatcher('isApprox', isAnyNumber, { ...options, approx }, [
    approx,
    ...optionArguments(options),
  ]);
}

function specialNumber(kind: string, values: readonly number[]): FixedMatcher<number> {
  const check = (actual: unknown): boolean => values.includes(actual as number);
  return fixed(() => createMatcher({ kind, spec: { type: 'either', parts: values }, check }));
}

/** Matches `Infinity` and `-Infinity`. */
export const isFloatInf = specialNumber('isFloatInf', [Infinity, -Infinity]);

/** Matches `NaN`. */
export const isFloatNan = specialNumber('isFloatNan', [NaN]);
