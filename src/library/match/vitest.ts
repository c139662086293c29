import { conforms } from './compare.js';
import { isMatcher } from './protocol.js';

interface Expect {
  addEqualityTesters?(testers: unknown[]): void;
}

let isRegistered = false;

function compareWithFunctionMatcher(a: unknown, b: unknown): boolean | undefined {
  if (isMatcher(a) && isMatcher(b)) return undefined;
  if (typeof b === 'function' && isMatcher(b)) return conforms(b, a);
  return typeof a === 'function' && isMatcher(a) ? conforms(a, b) : undefined;
}

/**
 * Vitest takes only objects for asymmetric matchers, so it would compare a bare `isStr`, which is a
 * function, by identity, and `not.toEqual` would always pass. Under vitest this adds an equality tester
 * for such matchers, once. Anywhere else it does nothing.
 */
export function registerWithVitest(): void {
  if (isRegistered) return;
  isRegistered = true;
  const expect = (globalThis as Record<symbol, Expect | undefined>)[Symbol.for('expect-global')];
  expect?.addEqualityTesters?.([compareWithFunctionMatcher]);
}
