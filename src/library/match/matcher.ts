import { conforms, mismatch } from './compare.js';
import { isMatcher, RULE, type Fault, type Rule, type Steps } from './protocol.js';
import { show, showMembers, wrongValue } from './show.js';
import type { Spec } from './spec.js';
import type { FixedMatcher, Matcher } from './types.js';
import { registerWithVitest } from './vitest.js';

/** What `createMatcher` needs to make a matcher. */
export interface Definition {
  readonly kind: string;
  /** The arguments that the description shows. Without any, the matcher stands for its whole kind. */
  readonly args?: readonly unknown[];
  /** The class, enum or function that the matcher is about. Matchers with the same one share providers. */
  readonly subject?: unknown;
  readonly spec: Spec;
  readonly optional?: boolean;
  /**
   * Tests a value. It returns `true` for a match, and for a mismatch either a fault or `false`, which stands
   * for the usual "expected this, got that". To compare parts of the value, it returns `Steps`.
   */
  readonly check: (actual: unknown) => boolean | Fault | Steps<boolean | Fault | undefined>;
  /** Writes the description, for a matcher that should not be shown as `kind(args)`. */
  readonly describe?: (levels: number) => string;
}

type Junction = 'and' | 'or';

interface DefinedRule extends Rule {
  readonly definition: Definition;
}

/** The definition behind a matcher, or `undefined` for any other value. */
export function definitionOf(shape: unknown): Definition | undefined {
  return isMatcher(shape) ? (shape[RULE] as DefinedRule).definition : undefined;
}

// Gives matchers a prototype of their own, so that nothing takes them for plain data.
class ShapeMatcher {}

/** A new matcher. The caller must make sure that `check` accepts only values of the type `Value`. */
export function createMatcher<Value>(definition: Definition): Matcher<Value> {
  return addMatcherMembers(new ShapeMatcher(), definition) as Matcher<Value>;
}

/**
 * Turns a function that makes matchers into one that is also a matcher itself, the one that it makes from no
 * arguments. That is how both `isStr` and `isStr({ minLength: 1 })` work.
 */
export function callable<Callable extends Matcher>(make: (...args: never[]) => Matcher): Callable {
  registerWithVitest();
  const bare = make();
  const call = Object.assign((...args: never[]) => make(...args), bare);
  return addMatcherMembers(call, definitionOf(bare)!) as Callable;
}

/** A matcher that has no options. Like the others it works bare, and called gives one with a `value` of its own. */
export function fixed<Value>(make: () => Matcher<Value>): FixedMatcher<Value> {
  return callable((...args: unknown[]) => {
    const matcher = make();
    if (args.length === 0) return matcher;
    throw new TypeError(`${matcher.kind} takes no arguments; to test a value, call ${matcher.kind}.matches`);
  });
}

/** A placeholder that `checkEither` returns. It becomes the usual fault, with `ambiguous` set. */
const AMBIGUOUS: Fault = { reason: () => '', ambiguous: true };

/**
 * Succeeds if `actual` matches any of `parts`. Otherwise, if exactly one part failed somewhere inside the
 * value and not at its top, that is probably the part that was meant, so its more exact fault is returned.
 */
export function* checkEither(parts: readonly unknown[], actual: unknown): Steps<boolean | Fault> {
  const inner: Fault[] = [];
  for (const part of parts) {
    const fault = yield [part, actual];
    if (!fault) return true;
    if (fault.route || fault.ambiguous) inner.push(fault);
  }
  if (inner.length === 0) return false;
  return inner.length === 1 && inner[0]!.route ? inner[0]! : AMBIGUOUS;
}

/** The matcher behind `optional`. */
export function optionalOf(shape: unknown): Matcher {
  const matcher = createMatcher({
    kind: 'optional',
    args: [shape],
    spec: { type: 'all', parts: [shape] },
    optional: true,
    *check(actual) {
      return actual === undefined || (yield [shape, actual]);
    },
  });
  return Object.assign(matcher, { optional: true });
}

// Closures hold the state, not private fields, because test runners clone matchers to print a diff.
function addMatcherMembers(target: object, definition: Definition): object {
  const { kind, args = [] } = definition;
  let last: unknown;
  const toFault = (result: boolean | Fault | undefined, actual: unknown): Fault | undefined => {
    if (result === AMBIGUOUS) return { ...AMBIGUOUS, ...wrongValue(target, actual) };
    return result === false ? wrongValue(target, actual) : result === true ? undefined : result;
  };
  function* thenToFault(steps: Steps<boolean | Fault | undefined>, actual: unknown): Steps {
    return toFault(yield* steps, actual);
  }
  const rule: DefinedRule = {
    definition,
    optional: definition.optional ?? false,
    check(actual) {
      const result = definition.check(actual);
      return typeof result === 'object' && 'next' in result
        ? thenToFault(result, actual)
        : toFault(result, actual);
    },
    record: (actual) => void (last = actual),
    describe:
      definition.describe ??
      ((levels) => (args.length === 0 ? kind : `${kind}(${showMembers(args, levels - 1)})`)),
  };
  const matches = (actual: unknown): boolean => conforms(target, actual);
  const describe = (): string => show(target);
  const joined = (method: Junction) => (other: unknown) =>
    rule.optional ? optionalOf(join(method, args[0], other)) : join(method, target, other);
  return Object.defineProperties(target, {
    [RULE]: { value: rule },
    kind: { value: kind, enumerable: true },
    description: { get: describe },
    value: { get: () => last },
    matches: { value: matches },
    explain: { value: (actual: unknown) => mismatch(target, actual) },
    and: { value: joined('and') },
    or: { value: joined('or') },
    not: { value: () => negation(target) },
    toString: { value: describe },
    [Symbol.for('nodejs.util.inspect.custom')]: { value: describe },
    // What the test runners look for.
    $$typeof: { value: Symbol.for('jest.asymmetricMatcher') },
    asymmetricMatch: { value: matches },
    toAsymmetricMatcher: { value: describe },
  });
}

/** Describes `a.and(b).and(c)` from its start, and with no recursion along the chain. */
function describeChain(method: Junction, first: unknown, second: unknown): (levels: number) => string {
  return (levels) => {
    const links = [second];
    let head = first;
    for (let link = definitionOf(head); link?.kind === method && link.args; link = definitionOf(head)) {
      head = link.args[0];
      links.push(link.args[1]);
    }
    const calls = links.slice(-8).map((link) => `.${method}(${show(link, levels - 1)})`);
    const start = show(head, definitionOf(head)?.describe ? levels - 1 : levels);
    return start + calls.reverse().join('') + (links.length > calls.length ? '…' : '');
  };
}

function* checkBoth([first, second]: readonly unknown[], actual: unknown): Steps {
  return (yield [first, actual]) ?? (yield [second, actual]);
}

function join(method: Junction, first: unknown, second: unknown): Matcher {
  const parts = [first, second];
  return createMatcher({
    kind: method,
    args: parts,
    spec: { type: method === 'and' ? 'all' : 'either', parts },
    describe: describeChain(method, first, second),
    check: (actual) => (method === 'and' ? checkBoth : checkEither)(parts, actual),
  });
}

function negation(inner: unknown): Matcher {
  return createMatcher({
    kind: 'not',
    args: [inner],
    spec: { type: 'not' },
    describe: (levels) => `${show(inner, levels - 1)}.not()`,
    *check(actual) {
      return (yield [inner, actual]) !== undefined;
    },
  });
}
