/**
 * How many random cases to try on a property. `npm test` tries the first tenth of `full`, and any other run
 * all of them. `FUZZ_RUNS=20000` sets the number, for a long search.
 */
export function rounds(full: number) {
  return Number(process.env.FUZZ_RUNS ?? (process.env.SUITE === 'quick' ? Math.ceil(full / 10) : full));
}
