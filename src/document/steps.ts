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

/** The indexes below `count`, sorted stably. It is a merge sort, since the built-in one cannot be paused. */
export function* sortedIndexes(count: number, compare: (a: number, b: number) => number): Steps<number[]> {
  let order = Array.from({ length: count }, (_, index) => index);
  let merged = [...order];
  const passes = Math.ceil(Math.log2(count));
  for (let pass = 0; pass < passes; pass++) {
    const width = 2 ** pass;
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(count, start + width);
      const end = Math.min(count, middle + width);
      for (let place = start, left = start, right = middle; place < end; place++) {
        const takesLeft = right === end || (left < middle && compare(order[left]!, order[right]!) <= 0);
        merged[place] = order[takesLeft ? left++ : right++]!;
        if ((place + 1) % STEP_MEMBERS === 0) yield (pass + place / count) / passes;
      }
    }
    [order, merged] = [merged, order];
  }
  return order;
}
