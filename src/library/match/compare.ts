import { isMatcher, isObject, RULE, type Fault, type Key, type Pair, type Steps } from './protocol.js';
import { checkValue } from './structure.js';
import type { Infer } from './types.js';

export { isMatcher };

/** The first place where a value differs from what was expected. */
export interface Mismatch {
  /** Keys and indexes from the top of the value down; empty for the value itself. */
  path: (string | number)[];
  /** What is wrong there, without the path, such as `expected isInt, got "3"`. */
  message: string;
}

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

/** Looks at each comparison before it is made, and gives a reason if it must not be. */
export type Veto = (expected: unknown, actual: unknown) => string | undefined;

/** As `mismatch`, but a veto is the fault of the whole comparison, even under `not` or `or`. */
export function vettedMismatch(expected: unknown, actual: unknown, veto: Veto): Mismatch | undefined {
  return toMismatch(findFault(expected, actual, veto));
}

function toMismatch(fault: Fault | undefined): Mismatch | undefined {
  if (!fault) return undefined;
  const path: Key[] = [];
  for (let route = fault.route; route; route = route.rest) path.push(route.key);
  return { path, message: fault.reason() };
}

/** Pairs that matched or are still being compared. Meeting one again counts as a match, which ends cycles. */
class Assumptions {
  private readonly actualsOf = new Map<unknown, Set<unknown>>();
  private readonly trail: Pair[] = [];

  get count(): number {
    return this.trail.length;
  }

  /** False if the pair was there already. */
  add(pair: Pair): boolean {
    const [expected, actual] = pair;
    let actuals = this.actualsOf.get(expected);
    if (actuals?.has(actual)) return false;
    if (!actuals) this.actualsOf.set(expected, (actuals = new Set()));
    actuals.add(actual);
    this.trail.push(pair);
    return true;
  }

  /** Forgets a pair that failed, and all that matched on the strength of it. */
  rollBack(count: number): void {
    for (const [expected, actual] of this.trail.splice(count)) this.actualsOf.get(expected)!.delete(actual);
  }
}

function open([expected, actual]: Pair): Steps | Fault | undefined {
  return isMatcher(expected) ? expected[RULE].check(actual) : checkValue(expected, actual);
}

function close([expected, actual, key]: Pair, fault: Fault | undefined): Fault | undefined {
  if (!fault && isMatcher(expected)) expected[RULE].record(actual);
  return fault && key !== undefined ? { reason: fault.reason, route: { key, rest: fault.route } } : fault;
}

function findFault(expected: unknown, actual: unknown, veto?: Veto): Fault | undefined {
  const stack: { pair: Pair; steps: Steps; assumedBefore: number }[] = [];
  let assumptions: Assumptions | undefined;
  let next: Pair | undefined = [expected, actual];
  let fault: Fault | undefined;
  for (;;) {
    if (next) {
      const reason = veto?.(next[0], next[1]);
      if (reason !== undefined) {
        fault = close(next, { reason: () => reason });
        return stack.reduceRight((inner, { pair }) => close(pair, inner), fault);
      }
      const opened = open(next);
      const assumedBefore = assumptions?.count ?? 0;
      if (!opened || 'reason' in opened) fault = close(next, opened);
      else if (stack.length > 0 && isObject(next[1]) && !(assumptions ??= new Assumptions()).add(next)) {
        fault = close(next, undefined);
      } else stack.push({ pair: next, steps: opened, assumedBefore });
    }
    const frame = stack.at(-1);
    if (!frame) return fault;
    const step: IteratorResult<Pair, Fault | undefined> = frame.steps.next(fault);
    next = step.done ? undefined : step.value;
    if (step.done) {
      stack.pop();
      if (step.value) assumptions?.rollBack(frame.assumedBefore);
      fault = close(frame.pair, step.value);
    }
  }
}
