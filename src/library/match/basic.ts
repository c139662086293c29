import { callable, checkEither, createMatcher, fixed, optionalOf } from './matcher.js';
import { checkOptions, MUST_BE, optionArguments } from './options.js';
import { sizeOf } from './size.js';
import type { FixedMatcher, Infer, Matcher, OptionalMatcher, Refinable } from './types.js';

/** Matches every value, `undefined` included. In an object its key must still be there. */
export const anyThing: FixedMatcher = fixed(() =>
  createMatcher({
    kind: 'anyThing',
    spec: { type: 'any' },
    check: () => true,
  }),
);

/** Matches what any one of `choices` matches. They are values or shapes. */
export function isOneOf<const Choices extends readonly unknown[]>(
  ...choices: Choices
): Matcher<Infer<Choices[number]>> & { readonly expectedValues: Choices } {
  if (choices.length === 0) throw new TypeError('isOneOf: give at least one value');
  const matcher = createMatcher<Infer<Choices[number]>>({
    kind: 'isOneOf',
    args: choices,
    spec: { type: 'either', parts: choices },
    check: (actual) => checkEither(choices, actual),
  });
  return Object.assign(matcher, { expectedValues: Object.freeze(choices) });
}

/** Marks a field that may be absent or `undefined`. It stays so through its `and` and `or`. */
export function optional<const Shape>(shape: Shape): OptionalMatcher<Infer<Shape>> {
  return optionalOf(shape) as OptionalMatcher<Infer<Shape>>;
}

/** Matches `true` and `false`. */
export const isBool: FixedMatcher<boolean> = fixed(() =>
  createMatcher({
    kind: 'isBool',
    spec: { type: 'either', parts: [true, false] },
    check: (actual) => typeof actual === 'boolean',
  }),
);

/** Matches what JavaScript takes as true, which includes `[]`, `{}` and `'false'`. */
export const isTrueLike: FixedMatcher = fixed(() =>
  createMatcher({
    kind: 'isTrueLike',
    spec: { type: 'either', parts: [true, 1, 'yes'] },
    check: Boolean,
  }),
);

/** What else `isFalseLike` takes as false. */
export interface FalseLikeOptions {
  /** Also a string that spells zero, `false`, `null` or `none`, in any case. */
  readonly allowStrings?: boolean;
  /** Also an empty array, object, map, set or byte array. */
  readonly allowEmpty?: boolean;
}

/** Matches what JavaScript takes as false. */
export const isFalseLike: Refinable<unknown, FalseLikeOptions> = callable(
  (options: FalseLikeOptions = {}) => {
    checkOptions('isFalseLike', options, { allowStrings: MUST_BE.flag, allowEmpty: MUST_BE.flag });
    const { allowStrings = false, allowEmpty = false } = options;
    return createMatcher({
      kind: 'isFalseLike',
      args: optionArguments(options),
      spec: { type: 'either', parts: [false, 0, ''] },
      check: (actual) =>
        !actual ||
        (allowStrings && typeof actual === 'string' && /^(?:0(?:\.0+)?|false|null|none)$/i.test(actual)) ||
        (allowEmpty && sizeOf(actual) === 0),
    });
  },
);
