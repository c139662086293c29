import { callable, createMatcher } from './matcher.js';
import { checkArgument, checkOptions, MUST_BE, optionArguments, type Requirement } from './options.js';
import { isPlainObject, type Fault, type Steps } from './protocol.js';
import { show } from './show.js';
import { checkFields, faultAt } from './structure.js';
import type { Infer, Matcher } from './types.js';

type Fields = Record<string, unknown>;

/** How `isDict` compares keys. */
export interface DictSettings<Ignored extends string = string> {
  /** The value may have more keys. */
  readonly partial?: boolean;
  /** Keys must come in the same order. JavaScript always puts integer-like keys first. */
  readonly strict?: boolean;
  /** Keys to leave out on both sides. */
  readonly ignore?: readonly Ignored[];
  /** A field that is `null` or `undefined` may be there or not. */
  readonly ignoreNull?: boolean;
}

/** A matcher of plain objects, which shows its settings and can be copied with others. */
export interface DictMatcher<Shape> extends Matcher<Infer<Shape>> {
  readonly expectedValues: Shape;
  readonly partial: boolean;
  readonly strict: boolean;
  readonly ignore: readonly string[];
  readonly ignoreNull: boolean;
  /** A new matcher with these settings in place of this one's. */
  settings<const Ignored extends string = never>(
    settings: DictSettings<Ignored>,
  ): DictMatcher<Without<Shape, Ignored>>;
}

type Without<Shape, Ignored extends string> = [Ignored] extends [never] ? Shape : Omit<Shape, Ignored>;

type MakeDict = <const Shape extends object, const Ignored extends string = never>(
  expected: Shape,
  settings?: DictSettings<Ignored>,
) => DictMatcher<Without<Shape, Ignored>>;

const SETTINGS: Readonly<Record<string, Requirement>> = {
  partial: MUST_BE.flag,
  strict: MUST_BE.flag,
  ignore: [
    'an array of keys',
    (value) => Array.isArray(value) && value.every((key) => typeof key === 'string'),
  ],
  ignoreNull: MUST_BE.flag,
};

const isNull = (value: unknown): boolean => value === null || value === undefined;

function orderFault(expected: Fields, actual: Fields): Fault | undefined {
  const wanted = Object.keys(expected).filter((key) => Object.hasOwn(actual, key));
  const found = Object.keys(actual).filter((key) => Object.hasOwn(expected, key));
  const index = wanted.findIndex((key, place) => key !== found[place]);
  if (index < 0) return undefined;
  return faultAt(found[index]!, () => `out of order, expected ${show(wanted[index])} before it`);
}

function dictMatcher(kind: string, preset: DictSettings, expected?: Fields, own: DictSettings = {}): Matcher {
  if (expected !== undefined) checkArgument(kind, 'the shape', expected, MUST_BE.fields);
  checkOptions(kind, own, SETTINGS);
  const { partial = false, strict = false, ignore = [], ignoreNull = false } = { ...preset, ...own };
  const kept = (all: Fields): [string, unknown][] =>
    Object.entries(all).filter(([key]) => !ignore.includes(key));
  const fields = Object.fromEntries(
    kept(expected ?? {}).filter(([, value]) => !(ignoreNull && isNull(value))),
  );
  const open = partial || expected === undefined;

  function* withoutIgnored(actual: Fields): Steps<Fields> {
    const entries: [string, unknown][] = [];
    for (const [key, value] of kept(actual)) {
      // A null stays where the shape asks for one, as `isStr.or(null)` does.
      const dropped =
        ignoreNull && isNull(value) && (!Object.hasOwn(fields, key) || (yield [fields[key], value]));
      if (!dropped) entries.push([key, value]);
    }
    return Object.fromEntries(entries);
  }

  const matcher = createMatcher({
    kind,
    args: expected ? [expected, ...optionArguments(own)] : [],
    spec: { type: 'object', fields, open },
    *check(actual) {
      if (!isPlainObject(actual)) return false;
      const compared = ignoreNull || ignore.length > 0 ? yield* withoutIgnored(actual) : actual;
      return (
        (yield* checkFields(fields, compared, open)) ?? (strict ? orderFault(fields, compared) : undefined)
      );
    },
  });
  const settings = (changes: DictSettings): Matcher => {
    checkOptions(`${kind}.settings`, changes, SETTINGS);
    return dictMatcher(kind, preset, expected, { ...own, ...changes });
  };
  return Object.assign(matcher, {
    expectedValues: expected ?? {},
    partial,
    strict,
    ignore,
    ignoreNull,
    settings,
  });
}

function dictFamily(kind: string, preset: DictSettings): MakeDict {
  return ((expected?: Fields, settings?: DictSettings) =>
    dictMatcher(kind, preset, expected, settings)) as MakeDict;
}

/** Matches a plain object with just the given fields. Bare, it matches any plain object. */
export const isDict: DictMatcher<Fields> & (() => DictMatcher<Fields>) & MakeDict = callable(
  dictFamily('isDict', {}),
);

/** `isDict` with `partial`: other keys may be there too. Objects nested in it stay exact. */
export const isPartialDict = dictFamily('isPartialDict', { partial: true });

/** `isDict` with `ignoreNull`: fields that are `null` or `undefined` are left out. */
export const isIgnoreDict = dictFamily('isIgnoreDict', { ignoreNull: true });

/** `isDict` with `strict`: keys must come in the given order. */
export const isStrictDict = dictFamily('isStrictDict', { strict: true });
