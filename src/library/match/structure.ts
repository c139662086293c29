import { counted } from '../../text/printable.js';
import { assign } from './assign.js';
import {
  type Fault,
  isDateObject,
  isMatcher,
  isObject,
  isPlainObject,
  type Key,
  RULE,
  type Steps,
  tagOf,
} from './protocol.js';
import { show, wrongValue } from './show.js';

type Fields = Readonly<Record<string, unknown>>;

/**
 * Compares `actual` with an expected value that is not a matcher. For a container it returns the `Steps` that
 * compare the members.
 */
export function checkValue(expected: unknown, actual: unknown): Steps | Fault | undefined {
  if (expected === actual || Object.is(expected, actual)) return undefined;
  if (!isObject(expected)) return wrongValue(expected, actual);
  const verdict = (same: boolean): Fault | undefined => (same ? undefined : wrongValue(expected, actual));
  if (isForeignMatcher(expected)) return verdict(expected.asymmetricMatch(actual));
  if (isPlainObject(expected)) return isPlainObject(actual) ? checkFields(expected, actual) : verdict(false);
  const tag = tagOf(expected);
  if (!isObject(actual) || tag !== tagOf(actual)) return verdict(false);

  if (Array.isArray(expected) || (ArrayBuffer.isView(expected) && 'length' in expected)) {
    return checkItems(expected as ArrayLike<unknown>, actual as ArrayLike<unknown>);
  }
  if (isDateObject(expected)) return verdict(Object.is(expected.getTime(), (actual as Date).getTime()));
  if (tag === 'RegExp' || tag === 'URL' || tag === 'Error') {
    return verdict((expected as Error).toString() === (actual as Error).toString());
  }
  if (tag === 'Map') return checkMap(expected as Map<unknown, unknown>, actual as Map<unknown, unknown>);
  if (tag === 'Set') return checkSet(expected as Set<unknown>, actual as Set<unknown>);
  // Other built-in classes keep their state in internal slots, so equal keys would not show that they are
  // equal.
  const sameClass = tag === 'Object' && Object.getPrototypeOf(expected) === Object.getPrototypeOf(actual);
  return sameClass ? checkFields(expected as Fields, actual as Fields) : verdict(false);
}

/** Whether `value` is one of a test runner's own matchers, such as `expect.any(String)`. */
export function isForeignMatcher(value: object): value is { asymmetricMatch(actual: unknown): boolean } {
  return 'asymmetricMatch' in value && typeof value.asymmetricMatch === 'function';
}

/** Whether an object may lack the key that holds `expected`. */
export function isOptional(expected: unknown): boolean {
  return isMatcher(expected) && expected[RULE].optional;
}

/** A fault that lies directly below `key`. */
export function faultAt(key: Key, reason: () => string): Fault {
  return { reason, route: { key, rest: undefined } };
}

/** The fault of a key that should hold `expected` and is absent. */
export function missing(key: Key, expected: unknown): Fault {
  return faultAt(key, () => `missing, expected ${show(expected)}`);
}

/** Compares own enumerable keys. With `partial`, `actual` may have more of them. */
export function* checkFields(expected: Fields, actual: Fields, partial = false): Steps {
  for (const key of Object.keys(expected)) {
    if (Object.hasOwn(actual, key)) {
      const fault = yield [expected[key], actual[key], key];
      if (fault) return fault;
    } else if (!isOptional(expected[key])) return missing(key, expected[key]);
  }
  const extra = partial ? undefined : Object.keys(actual).find((key) => !Object.hasOwn(expected, key));
  return extra === undefined ? undefined : faultAt(extra, () => `unexpected, got ${show(actual[extra], 2)}`);
}

/** Compares each of `expected` with the member of `actual` at the same index. */
export function* checkLeading(expected: ArrayLike<unknown>, actual: ArrayLike<unknown>): Steps {
  for (let index = 0; index < expected.length; index++) {
    if (index >= actual.length) return missing(index, expected[index]);
    const fault = yield [expected[index], actual[index], index];
    if (fault) return fault;
  }
  return undefined;
}

/** Checks that each of `expected` matches a different member of `actual`, in any order. */
export function* checkUnordered(expected: readonly unknown[], actual: readonly unknown[]): Steps {
  const result = yield* assign(expected, actual);
  if ('unmatched' in result)
    return { reason: () => `no item is left for ${show(expected[result.unmatched])}` };
  // The search tried other members too; each matcher should remember the one it ended up with.
  for (const [index, item] of expected.entries()) {
    if (isMatcher(item)) item[RULE].record(actual[result.memberOf[index]!]);
  }
  return undefined;
}

function wrongCount(expected: number, actual: number): Fault {
  return { reason: () => `expected ${counted(expected, 'item')}, got ${actual}` };
}

function checkItems(expected: ArrayLike<unknown>, actual: ArrayLike<unknown>): Steps | Fault {
  if (expected.length !== actual.length) return wrongCount(expected.length, actual.length);
  return checkLeading(expected, actual);
}

function* checkMap(expected: Map<unknown, unknown>, actual: Map<unknown, unknown>): Steps {
  if (expected.size !== actual.size) return wrongCount(expected.size, actual.size);
  for (const [key, value] of expected) {
    const step = typeof key === 'string' || typeof key === 'number' ? key : show(key);
    const fault = actual.has(key) ? yield [value, actual.get(key), step] : missing(step, value);
    if (fault) return fault;
  }
  return undefined;
}

function checkSet(expected: Set<unknown>, actual: Set<unknown>): Steps | Fault {
  if (expected.size !== actual.size) return wrongCount(expected.size, actual.size);
  // A primitive can only pair with itself, which spares most sets the search.
  const unpaired = (own: Set<unknown>, other: Set<unknown>): unknown[] =>
    [...own].filter((member) => isObject(member) || isMatcher(member) || !other.has(member));
  return checkUnordered(unpaired(expected, actual), unpaired(actual, expected));
}
