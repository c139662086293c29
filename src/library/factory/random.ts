/** The factory's source of chance. A provider that draws only from it is as repeatable as the factory. */
export interface Random {
  /** From 0 up to but not including 1. */
  next(): number;
  /** A whole number from `min` to `max`, both included. */
  int(min: number, max: number): number;
  /** One of `choices`. */
  pick<Choice>(choices: readonly Choice[]): Choice;
}

/** The numbers that follow from a seed, which may be any safe integer. */
export function seededSource(seed: number): () => number {
  // Each number is the hash of a counter. The counter has only 32 bits, so the high bits of the seed are
  // mixed in as a salt; otherwise seeds that differ only there would give the same numbers.
  const hash = (input: number): number => {
    let bits = Math.imul(input ^ (input >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  };
  const salt = hash(Math.floor(seed / 2 ** 32) ^ hash(seed + 1));
  let counter = hash(seed);
  const draw = (): number => hash(hash((counter = (counter + 0x9e3779b9) >>> 0)) ^ salt);
  return () => ((draw() >>> 5) * 2 ** 26 + (draw() >>> 6)) / 2 ** 53;
}

/** A `Random` over a source of numbers like `Math.random`. */
export function randomFrom(source: () => number): Random {
  const next = (): number => {
    const value = source();
    if (value >= 0 && value < 1) return value;
    throw new RangeError(`random must give numbers from 0 up to 1, got ${value}`);
  };
  const int = (min: number, max: number): number => {
    if (!Number.isInteger(min) || !Number.isInteger(max) || min > max) {
      throw new RangeError(`random.int needs two whole numbers in order, got ${min} and ${max}`);
    }
    const share = next();
    // `min + share * (max - min)` would overflow to Infinity for the widest ranges.
    return Math.max(min, Math.min(max, Math.floor(min * (1 - share) + (max + 1) * share)));
  };
  const pick = <Choice>(choices: readonly Choice[]): Choice => {
    if (choices.length === 0) throw new RangeError('random.pick needs at least one choice');
    return choices[int(0, choices.length - 1)]!;
  };
  return { next, int, pick };
}

/** A copy of `items` in a random order. */
export function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  const result = [...items];
  for (let index = result.length - 1; index > 0; index--) {
    const other = random.int(0, index);
    [result[index], result[other]] = [result[other]!, result[index]!];
  }
  return result;
}
