import { checkEither, createMatcher } from './matcher.js';
import { checkArgument, checkOptions, MUST_BE, optionArguments, type Requirement } from './options.js';
import { isMatcher, isObject, type Fault, type Steps } from './protocol.js';
import { isOptional, missing } from './structure.js';
import type { Infer, Matcher } from './types.js';

const TEXT: Requirement = ['a string or a matcher', (value) => typeof value === 'string' || isMatcher(value)];

/** Matches an instance of the class or, unless `onlyDirectInstance` is set, of a subclass. */
export function isInstance<Instance>(
  type: abstract new (...args: never[]) => Instance,
  options: { readonly onlyDirectInstance?: boolean } = {},
): Matcher<Instance> {
  checkArgument('isInstance', 'the type', type, [
    'a class',
    (value) => typeof value === 'function' && !!value.prototype,
  ]);
  checkOptions('isInstance', options, { onlyDirectInstance: MUST_BE.flag });
  return createMatcher({
    kind: 'isInstance',
    args: [type, ...optionArguments(options)],
    subject: type,
    spec: { type: 'opaque' },
    check: (actual) =>
      actual instanceof type &&
      (!options.onlyDirectInstance || Object.getPrototypeOf(actual) === type.prototype),
  });
}

/** Matches any value that has these properties, whether own, inherited or computed by a getter. */
export function hasAttributes<const Shape extends object>(expected: Shape): Matcher<Infer<Shape>> {
  checkArgument('hasAttributes', 'the attributes', expected, MUST_BE.fields);
  const fields = expected as Record<string, unknown>;
  return createMatcher({
    kind: 'hasAttributes',
    args: [expected],
    spec: { type: 'object', fields, open: true },
    *check(actual) {
      if (actual === null || actual === undefined) return false;
      const holder = Object(actual) as Record<string, unknown>;
      for (const [key, shape] of Object.entries(fields)) {
        if (!(key in holder) && isOptional(shape)) continue;
        const fault = key in holder ? yield [shape, holder[key], key] : missing(key, shape);
        if (fault) return fault;
      }
      return true;
    },
  });
}

/** Matches a function or class of that name and, unless `allowInstances` is `false`, its instances. */
export function hasName(
  name: string | Matcher,
  options: { readonly allowInstances?: boolean } = {},
): Matcher {
  checkArgument('hasName', 'the name', name, TEXT);
  checkOptions('hasName', options, { allowInstances: MUST_BE.flag });
  const { allowInstances = true } = options;
  return createMatcher({
    kind: 'hasName',
    args: [name, ...optionArguments(options)],
    spec: { type: 'opaque' },
    check(actual) {
      const named = typeof actual !== 'function' && allowInstances ? actual?.constructor : actual;
      return typeof named === 'function' && checkEither([name], named.name);
    },
  });
}

/** Matches a value for which `String(value)` matches `text`. */
export function hasRepr(text: string | Matcher): Matcher {
  checkArgument('hasRepr', 'the text', text, TEXT);
  return createMatcher({
    kind: 'hasRepr',
    args: [text],
    spec: { type: 'opaque' },
    *check(actual): Steps<false | Fault | undefined> {
      let spelled: string;
      try {
        spelled = String(actual);
      } catch {
        // An object without a prototype has no text.
        return false;
      }
      return yield [text, spelled];
    },
  });
}

/** Matches a value of a TypeScript enum, or of an object of constants. */
export function isEnum<const Enum extends object>(members: Enum): Matcher<Enum[keyof Enum]> {
  checkArgument('isEnum', 'the enum', members, [
    'an enum or an object with members',
    (value) => isObject(value) && Object.keys(value).length > 0,
  ]);
  const table = members as Record<string, unknown>;
  // A numeric enum also maps each number back to its name, and the names are not members.
  const isReverse = (key: string, name: unknown): boolean =>
    typeof name === 'string' && typeof table[name] === 'number' && String(table[name]) === key;
  const entries = Object.entries(table).filter(([key, value]) => !isReverse(key, value));
  const values = entries.map(([, value]) => value);
  return createMatcher({
    kind: 'isEnum',
    args: [Object.fromEntries(entries)],
    subject: members,
    spec: { type: 'either', parts: values },
    check: (actual) => checkEither(values, actual),
  });
}
