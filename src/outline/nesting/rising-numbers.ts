/**
 * Gives a newcomer at `index` a number between those of its neighbours, and raises as few later ones as it
 * takes for all to keep rising. It yields the indexes that change, with their new numbers.
 *
 * `numberAt` reads a list of `count` that includes the newcomer. `first` is what a list starts with.
 */
export function* numbersAfterInsert(
  numberAt: (index: number) => number | undefined,
  count: number,
  index: number,
  first: number,
): Generator<[index: number, number: number], void> {
  const at = (place: number): number | undefined =>
    place >= 0 && place < count ? numberAt(place) : undefined;
  const [before, own, after] = [at(index - 1), at(index), at(index + 1)];
  if (own !== undefined && (before !== undefined || after !== undefined)) {
    if (
      (before ?? -Infinity) < own &&
      own < (after ?? Infinity) &&
      (after !== undefined || own - before! === 1)
    )
      return;
  }
  let number: number;
  if (before === undefined) number = after === undefined ? first : after > 1 ? Math.floor(after / 2) : after;
  else if (after === undefined) number = before + Math.max(1, before - (at(index - 2) ?? before));
  else number = after - before >= 2 ? Math.floor((before + after) / 2) : before + 1;
  if (number !== own) yield [index, number];
  for (let later = index + 1; (at(later) ?? Infinity) <= number; later++) yield [later, ++number];
}
