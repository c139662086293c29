import { isMatcher, isObject, RULE, type Fault, type Key, type Pair, type Steps } from './protocol.js';
import { checkValue } from './structure.js';
import type { Infer, Mismatch } from './types.js';

export { isMatcher };

/**
 * Deep equality in which `expected` may hold matchers at any depth. Only own keys count, in any order;
 * `NaN` equals itself and `0` equals `-0`. Depth is not limited, and either side may have cycles.
 */
export function conforms<const Shape>(expected: Shape, actual: NoInfer<Infer<Shape>>): boolean;
// As with `matches`, only a value that is not yet known to have the shape's type is narrowed.
export function conforms<const Shape>(expected: Shape, actual: unknown): actual is Infer<Shape>;
export function conforms(expected: unknown, actual: unknown): boolean {
  return findFault(expected, actual) === undefined;
}

/** Where and why `actual` does not conform to `expected`, or `undefined` if it does. */
export function mismatch(expected: unknown, actual: unknown): Mismatch | undefined {
  return toMismatch(findFault(expected, actual));
}

/** Called before each comparison. To stop it, such as when it would take too long, it returns the reason. */
export type Veto = (expected: unknown, actual: unknown) => string | undefined;

/** Like `mismatch`, but a veto ends the whole comparison with its reason, even inside `not` or `or`. */
export function mismatchWithVeto(expected: unknown, actual: unknown, veto: Veto): Mismatch | undefined {
  return toMismatch(findFault(expected, actual, veto));
}

function toMismatch(fault: Fault | undefined): Mismatch | undefined {
  if (!fault) return undefined;
  const path: Key[] = [];
  for (let route = fault.route; route; route = route.rest) path.push(route.key);
  return { path, message: fault.reason() };
}

/**
 * The pairs of objects that have matched or are still being compared. When such a pair comes up again it is
 * assumed to match, so that a comparison of cyclic data ends.
 */
class Assumptions {
  private readonly actualsOf = new Map<unknown, Set<unknown>>();
  private readonly inOrderAdded: Pair[] = [];

  get count(): number {
    return this.inOrderAdded.length;
  }

  /** Adds a pair. Returns false if it was there already. */
  add(pair: Pair): boolean {
    const [expected, actual] = pair;
    let actuals = this.actualsOf.get(expected);
    if (actuals?.has(actual)) return false;
    if (!actuals) this.actualsOf.set(expected, (actuals = new Set()));
    actuals.add(actual);
    this.inOrderAdded.push(pair);
    return true;
  }

  /** Keeps only the first `count` pairs. When a pair fails, those added after it may have relied on it. */
  rollBack(count: number): void {
    for (const [expected, actual] of this.inOrderAdded.splice(count))
      this.actualsOf.get(expected)!.delete(actual);
  }
}

/** Returns the outcome if it is known at once, or else a generator of the comparisons that it depends on. */
function startComparison([expected, actual]: Pair): Steps | Fault | undefined {
  return isMatcher(expected) ? expected[RULE].check(actual) : checkValue(expected, actual);
}

/** Tells a matcher of the value that it matched, or adds the pair's key to the route of a fault. */
function finishComparison([expected, actual, key]: Pair, fault: Fault | undefined): Fault | undefined {
  if (!fault && isMatcher(expected)) expected[RULE].record(actual);
  return fault && key !== undefined ? { reason: fault.reason, route: { key, rest: fault.route } } : fault;
}

/**
 * Runs a comparison. Checks are generators kept on an explicit stack, so depth cannot overflow the call
 * stack.
 */
function findFault(expected: unknown, actual: unknown, veto?: Veto): Fault | undefined {
  const stack: { pair: Pair; steps: Steps; assumedBefore: number }[] = [];
  let assumptions: Assumptions | undefined;
  let next: Pair | undefined = [expected, actual];
  let fault: Fault | undefined;
  for (;;) {
    if (next) {
      const reason = veto?.(next[0], next[1]);
      if (reason !== undefined) {
        fault = finishComparison(next, { reason: () => reason });
        return stack.reduceRight((inner, { pair }) => finishComparison(pair, inner), fault);
      }
      const started = startComparison(next);
      const assumedBefore = assumptions?.count ?? 0;
      if (!started || 'reason' in started) fault = finishComparison(next, started);
      else if (stack.length > 0 && isObject(next[1]) && !(assumptions ??= new Assumptions()).add(next)) {
        fault = finishComparison(next, undefined);
      } else stack.push({ pair: next, steps: started, assumedBefore });
    }
    const frame = stack.at(-1);
    if (!frame) return fault;
    const step: IteratorResult<Pair, Fault | undefined> = frame.steps.next(fault);
    next = step.done ? undefined : step.value;
    if (step.done) {
      stack.pop();
      if (step.value) assumptions?.rollBack(frame.assumedBefore);
      fault = finishComparison(frame.pair, step.value);
    }
  }
}
