export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.length / 2;
  return (sorted[Math.ceil(middle) - 1] + sorted[Math.floor(middle)]) / 2;
}

/**
 * Runs the trials in turn, `rounds` times over, so that a slow spell of the machine hits them all alike.
 * A trial gives a number or an object of numbers, and the result has their medians in the same places.
 */
export async function medians(rounds, trials) {
  const names = Object.keys(trials);
  const results = [];
  for (let round = 0; round < rounds; round++) {
    const result = {};
    for (const name of names) result[name] = await trials[name]();
    results.push(result);
  }
  return medianOfEach(results);
}

function medianOfEach(values) {
  if (typeof values[0] === 'number') return median(values);
  const keys = Object.keys(values[0]);
  return Object.fromEntries(keys.map((key) => [key, medianOfEach(values.map((value) => value[key]))]));
}
