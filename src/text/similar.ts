import editDistance from 'damerau-levenshtein';

/**
 * The candidate that `word` is most likely a misspelling of, if any is close. Case is ignored, and swapping
 * two neighbouring letters counts as one edit.
 */
export function mostSimilar(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  // Allows one edit in a short word and two in a long one, but never as many as the word has letters.
  let limit = Math.min(word.length <= 4 ? 2 : 3, word.length);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= limit || candidate.length > 200) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase()).steps;
    if (distance < limit) [best, limit] = [candidate, distance];
  }
  return best;
}
