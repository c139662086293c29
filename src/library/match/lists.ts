import { counted } from '../../text/printable.js';
import { callable, createMatcher } from './matcher.js';
import {
  checkOptions,
  checkArgument,
  lengthSpan,
  MUST_BE,
  optionArguments,
  type Requirement,
  type Length,
} from './options.js';
import { isPlainObject, type Fault, type Steps } from './protocol.js';
import { show } from './show.js';
import { membersOf, sizeOf } from './size.js';
import { ANY_LENGTH, inSpan, type Span, type SpecOf } from './spec.js';
import { checkLeading, checkUnordered, missing } from './structure.js';
import type { Infer, Matcher } from './types.js';

/** What `isList` asks besides its items. */
export interface ListOptions {
  /** What lies at some indexes. Negative ones count from the end. */
  readonly positions?: Readonly<Record<number, unknown>>;
  /** With `false`, each item needs a member of its own anywhere in the list. */
  readonly checkOrder?: boolean;
  /** With a length, the list may hold more than the items given. */
  readonly length?: Length;
}

type Items = readonly unknown[];
type Only<Options> = Options & { readonly [Name in Exclude<keyof ListOptions, keyof Options>]?: undefined };

type ListFamily = Matcher<unknown[]> & {
  <const Shape extends Items>(items: Shape, options?: Only<{ checkOrder?: true }>): Matcher<Infer<Shape>>;
  <const Shape extends Items>(
    items: Shape,
    options: Only<{ checkOrder: false }>,
  ): Matcher<Infer<Shape[number]>[]>;
  (items: Items | undefined, options: ListOptions): Matcher<unknown[]>;
  (options?: ListOptions): Matcher<unknown[]>;
};

const OPTIONS: Readonly<Record<string, Requirement>> = {
  positions: [
    'an object whose keys are indexes',
    (value) => isPlainObject(value) && Object.keys(value).every((key) => /^(?:0|-?[1-9]\d*)$/.test(key)),
  ],
  checkOrder: MUST_BE.flag,
  length: MUST_BE.length,
};

function lengthFault([min, max]: Span, actual: number): Fault {
  const wanted = max === Infinity ? `at least ${counted(min, 'item')}` : counted(max, 'item');
  const from = min < max && max < Infinity ? `${min} to ` : '';
  return { reason: () => `expected ${from}${wanted}, got ${actual}` };
}

function* checkList(spec: SpecOf<'list'>, actual: unknown): Steps<false | Fault | undefined> {
  if (!Array.isArray(actual)) return false;
  if (!inSpan(spec.length, actual.length)) return lengthFault(spec.length, actual.length);
  for (const [position, expected] of spec.positions) {
    const index = position < 0 ? actual.length + position : position;
    const fault =
      index >= 0 && index < actual.length
        ? yield [expected, actual[index], index]
        : missing(position, expected);
    if (fault) return fault;
  }
  for (const expected of spec.each) {
    for (let index = 0; index < actual.length; index++) {
      const fault = yield [expected, actual[index], index];
      if (fault) return fault;
    }
  }
  return yield* (spec.ordered ? checkLeading : checkUnordered)(spec.items, actual);
}

/** A list spec that allows any list, with `changes` applied to it. */
export function listSpec(changes: Partial<SpecOf<'list'>>): SpecOf<'list'> {
  return { type: 'list', items: [], ordered: true, positions: [], each: [], length: ANY_LENGTH, ...changes };
}

/** Matches an array of just the given items, unless the options say otherwise. Bare, it matches any array. */
export const isList: ListFamily = callable((first?: Items | ListOptions, second?: ListOptions) => {
  const onlyOptions = isPlainObject(first) && second === undefined;
  const items = onlyOptions ? undefined : (first as Items | undefined);
  const options: ListOptions = onlyOptions ? first : (second ?? {});
  if (items !== undefined) checkArgument('isList', 'the items', items, ['an array', Array.isArray]);
  checkOptions('isList', options, OPTIONS);
  const positions = Object.entries(options.positions ?? {}).map(
    ([key, shape]) => [Number(key), shape] as const,
  );
  const exact = items && (items.length > 0 || positions.length === 0);
  const spec = listSpec({
    items: items ?? [],
    ordered: options.checkOrder ?? true,
    positions,
    length: lengthSpan(options.length ?? (exact ? items.length : ANY_LENGTH)),
  });
  const args = [...(items ? [items] : []), ...optionArguments(options)];
  return createMatcher({ kind: 'isList', args, spec, check: (actual) => checkList(spec, actual) });
});

/** Matches an array whose every member matches `shape`. */
export function isListOf<const Shape>(
  shape: Shape,
  options: { readonly length?: Length } = {},
): Matcher<Infer<Shape>[]> {
  checkOptions('isListOf', options, { length: MUST_BE.length });
  const spec = listSpec({ each: [shape], length: lengthSpan(options.length ?? ANY_LENGTH) });
  const args = [shape, ...optionArguments(options)];
  return createMatcher({ kind: 'isListOf', args, spec, check: (actual) => checkList(spec, actual) });
}

/** Matches a string or a collection of exactly `min` members, or of `min` to `max`, which may be `Infinity`. */
export function hasLen(min: number, max?: number): Matcher {
  checkArgument('hasLen', 'the length', min, MUST_BE.count);
  if (max !== undefined) checkArgument('hasLen', 'the maximum', max, MUST_BE.limit);
  const length = [min, max ?? min] as const;
  return createMatcher({
    kind: 'hasLen',
    args: max === undefined ? [min] : length,
    spec: { type: 'length', length },
    check: (actual) => inSpan(length, sizeOf(actual) ?? -1),
  });
}

/**
 * Matches what holds all of `wanted`: as substrings of a string, as members of an array or set, or as
 * keys of an object or map. One member may serve for several of them.
 */
export function contains(...wanted: readonly unknown[]): Matcher {
  if (wanted.length === 0) throw new TypeError('contains: give at least one value');
  function* holds(members: Items, expected: unknown): Steps<boolean> {
    for (const member of members) if (!(yield [expected, member])) return true;
    return false;
  }
  return createMatcher({
    kind: 'contains',
    args: wanted,
    spec: { type: 'contains', members: wanted },
    *check(actual) {
      const members = membersOf(actual);
      for (const expected of wanted) {
        const found = members
          ? yield* holds(members, expected)
          : typeof actual === 'string' && typeof expected === 'string' && actual.includes(expected);
        if (!found) return { reason: () => `expected ${show(actual, 2)} to contain ${show(expected)}` };
      }
      return true;
    },
  });
}
