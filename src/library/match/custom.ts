import { createMatcher, type Definition } from './matcher.js';
import { checkArgument, checkOptions, MUST_BE } from './options.js';
import { isObject, isThenable } from './protocol.js';
import { show } from './show.js';
import type { Matcher } from './types.js';

type Test<Value> = ((value: unknown) => value is Value) | ((value: unknown) => boolean);

interface DefineOptions {
  /** Shown in the description, for a matcher that a function of yours makes from arguments. */
  readonly args?: readonly unknown[];
  /** The message for a value that failed the test. */
  readonly explain?: (value: unknown) => string;
}

/** A matcher of your own kind. Its type is the one that `test` guards. What `test` throws is passed on. */
export function defineMatcher<Value = unknown>(
  kind: string,
  test: Test<Value>,
  options: DefineOptions = {},
): Matcher<Value> {
  checkArgument('defineMatcher', 'the kind', kind, MUST_BE.name);
  checkArgument('defineMatcher', 'the test', test, MUST_BE.function);
  checkOptions('defineMatcher', options, { args: ['an array', Array.isArray], explain: MUST_BE.function });
  const { args, explain } = options;
  return createMatcher({
    kind,
    args,
    spec: { type: 'opaque' },
    check: (actual) => passes(kind, test, actual) || (explain ? { reason: () => explain(actual) } : false),
  });
}

/**
 * Matches the values for which `test` gives a true result. A `TypeError` from `test` is a mismatch, so
 * it may assume the type that it wants; any other error is passed on.
 */
export function functionCheck<Value>(test: (value: unknown) => value is Value): Matcher<Value>;
export function functionCheck(test: (value: never) => unknown): Matcher;
export function functionCheck(test: (value: never) => unknown): Matcher {
  checkArgument('functionCheck', 'the test', test, MUST_BE.function);
  const check: Definition['check'] = (actual) => {
    try {
      return passes('functionCheck', test, actual);
    } catch (error) {
      if (!isObject(error) || (error as Error).name !== 'TypeError') throw error;
      return { reason: () => `${show(test)} threw on ${show(actual, 2)}: ${(error as Error).message}` };
    }
  };
  return createMatcher({
    kind: 'functionCheck',
    args: [test],
    subject: test,
    spec: { type: 'opaque' },
    check,
  });
}

function passes(kind: string, test: (value: never) => unknown, actual: unknown): boolean {
  const result = test(actual as never);
  // A promise is a true value, so an async test would pass everything.
  if (isThenable(result)) {
    throw new Error(`${kind}: the test returned a promise, but matching is synchronous`);
  }
  return Boolean(result);
}
