/** Edits that turn `a` into `b`, where swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(changed, last[j]! + 1, row[j - 1]! + 1, swapped ? older[j - 2]! + 1 : Infinity));
    }
    [older, last] = [last, row];
  }
  return last[b.length]!;
}

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function mostSimilar(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  // Something of the word must be left.
  let limit = Math.min(word.length <= 4 ? 2 : 3, word.length);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= limit || candidate.length > 200) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < limit) [best, limit] = [candidate, distance];
  }
  return best;
}
