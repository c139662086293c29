/** The key of a matcher's rule. It is a registered symbol so that two copies of the package agree. */
export const RULE: unique symbol = Symbol.for('draversal.rule');

/** An object key or an array index. */
export type Key = string | number;

/** Why a comparison failed. The reason is lazy because most callers only want yes or no. */
export interface Fault {
  readonly reason: () => string;
  readonly route?: Route;
  /**
   * Set when several choices of an `or` failed somewhere inside the value, so that no one place is to blame.
   */
  readonly ambiguous?: boolean;
}

/**
 * The keys from the top of a value down to a fault. It is a linked list so that a key is cheap to prepend.
 */
export interface Route {
  readonly key: Key;
  readonly rest: Route | undefined;
}

/**
 * One comparison to make. `key` says where `actual` lies in its parent, and is added to the route of a fault.
 */
export type Pair = readonly [expected: unknown, actual: unknown, key?: Key];

/**
 * A check that depends on other comparisons. Instead of recursing, it yields each pair to compare, and the
 * `yield` evaluates to that pair's fault, or to `undefined` if it matched.
 */
export type Steps<Result = Fault | undefined> = Generator<Pair, Result, Fault | undefined>;

/** All that the comparison needs to know about a matcher. */
export interface Rule {
  /** Whether an object may lack the key that holds this matcher. */
  readonly optional: boolean;
  check(actual: unknown): Steps | Fault | undefined;
  /** Called with each value that matched, to be kept as `Matcher.value`. */
  record(actual: unknown): void;
  /** The description, with `levels` of nested values spelled out. */
  describe(levels: number): string;
}

/** Whether `value` is a matcher. Some matchers are functions too, so ask this before `typeof`. */
export function isMatcher(value: unknown): value is { readonly [RULE]: Rule } {
  return (typeof value === 'function' || isObject(value)) && RULE in value;
}

/** Whether `value` is any object but a function. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** The built-in class of `value`, such as `Date`. Unlike `instanceof`, this holds across Jest's sandboxes. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether `value` is an object literal or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value) || RULE in value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || (Object.getPrototypeOf(prototype) === null && tagOf(value) === 'Object');
}

/** Whether `value` is a `Date`, valid or not. */
export function isDateObject(value: unknown): value is Date {
  return tagOf(value) === 'Date';
}

/** Whether `value` is a `Uint8Array`, which includes Node's `Buffer`. */
export function isByteArray(value: unknown): value is Uint8Array {
  return tagOf(value) === 'Uint8Array';
}

/** Whether `value` is a promise or acts as one. */
export function isThenable(value: unknown): boolean {
  return isObject(value) && 'then' in value && typeof value.then === 'function';
}
