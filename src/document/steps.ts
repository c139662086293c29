import { firstWhere } from '../tree/binary-search.js';

/** Long work that can be paused. It yields the share of it that is done, from 0 to 1. */
export type Steps<Result> = Generator<number, Result>;

/** A pause is offered after this many members. */
const STEP_MEMBERS = 256;

export function finished<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs `steps` as one stage of a larger job, and scales its progress to the range from `from` to `to`. */
export function* asPart<Result>(from: number, to: number, steps: Steps<Result>): Steps<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield from + step.value * (to - from);
  }
}

/** Like `Array.from`, in steps. */
export function* listed<Value>(length: number, make: (index: number) => Value): Steps<Value[]> {
  const values: Value[] = [];
  for (let index = 0; index < length; index++) {
    values.push(make(index));
    if (values.length % STEP_MEMBERS === 0) yield index / length;
  }
  return values;
}

/** The first index of `[from, to)` at which `isPast` holds, or `to`. The nearer that is, the fewer it tries. */
function gallop(from: number, to: number, isPast: (index: number) => boolean): number {
  let stride = 1;
  while (from + stride <= to && !isPast(from + stride - 1)) {
    from += stride;
    stride *= 2;
  }
  return from + firstWhere(Math.min(stride - 1, to - from), (step) => isPast(from + step));
}

/** The indexes below `count`, sorted stably. It is a merge sort, since the built-in one cannot be paused. */
export function* sortedIndexes(count: number, compare: (a: number, b: number) => number): Steps<Uint32Array> {
  const order = new Uint32Array(count);
  const runEnds: number[] = [];
  for (let place = 1; place <= count; place++) {
    order[place - 1] = place - 1;
    if (place === count || compare(place - 1, place) > 0) runEnds.push(place);
    if (place % STEP_MEMBERS === 0) yield place / count / 2;
  }
  return yield* asPart(0.5, 1, mergedRuns(order, runEnds, compare));
}

/**
 * Sorts indexes that lie in sorted runs, which end at the places `runEnds`. Of two that compare equal, the lower
 * comes first. `order` is overwritten.
 */
export function* mergedRuns(
  order: Uint32Array,
  runEnds: readonly number[],
  compare: (a: number, b: number) => number,
): Steps<Uint32Array> {
  const count = order.length;
  const follows = (a: number, b: number): boolean => (compare(a, b) || a - b) > 0;
  const passes = Math.ceil(Math.log2(runEnds.length));
  let merged: Uint32Array = new Uint32Array(passes > 0 ? count : 0);
  for (let pass = 0, rounds = 0; pass < passes; pass++) {
    const mergedEnds: number[] = [];
    for (let run = 0, place = 0; run < runEnds.length; run += 2) {
      const middle = runEnds[run]!;
      const end = runEnds[run + 1] ?? middle;
      // The two runs take turns. Each gives all that comes before the other's head, and so its own head is next.
      for (
        let own = place, ownEnd = middle, other = middle, otherEnd = end, known = 0;
        place < end;
        known = 1
      ) {
        const head = order[other]!;
        const stop =
          other === otherEnd ? ownEnd : gallop(own + known, ownEnd, (at) => follows(order[at]!, head));
        while (own < stop) merged[place++] = order[own++]!;
        [own, ownEnd, other, otherEnd] = [other, otherEnd, own, ownEnd];
        if (++rounds % STEP_MEMBERS === 0) yield (pass + place / count) / passes;
      }
      mergedEnds.push(end);
    }
    [order, merged, runEnds] = [merged, order, mergedEnds];
    yield (pass + 1) / passes;
  }
  return order;
}
