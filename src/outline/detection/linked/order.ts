// Finds the field that sorts siblings among linked rows.
import { suggestsOrder } from '../names.js';
import { fraction } from '../nodes.js';
import type { RowSample } from './row-sample.js';

/** With a name that says nothing, this many lists of siblings must be numbered. */
const MIN_NUMBERED_LISTS = 3;

/** The numbers that a field holds in each list of two or more siblings; `NaN` for a row that has none. */
function numbersBySiblings(sample: RowSample, parent: string, name: string): number[][] {
  const parents = sample.linksIn(parent);
  const lists = new Map<string | undefined, number[]>();
  for (const [row, [text]] of sample.linksIn(name).entries()) {
    const [link] = parents[row]!;
    if (!lists.has(link)) lists.set(link, []);
    lists.get(link)!.push(text ? Number(text) : NaN);
  }
  return [...lists.values()].filter((list) => list.length > 1);
}

function countsFromStart(numbers: readonly number[]): boolean {
  const sorted = numbers.toSorted((a, b) => a - b);
  return [0, 1].some((start) => sorted.every((number, rank) => number === start + rank));
}

/**
 * The first of `names` that sorts siblings: one with a usual name whose numbers differ among them, or else
 * one that numbers every list of siblings from 0 or 1.
 */
export function findOrder(sample: RowSample, parent: string, names: readonly string[]): string | undefined {
  const differs = (list: readonly number[]): boolean => !list.some(Number.isNaN) && new Set(list).size > 1;
  const usual = names
    .filter(suggestsOrder)
    .find((name) => fraction(numbersBySiblings(sample, parent, name), differs) >= 0.5);
  if (usual !== undefined || !sample.isWhole) return usual;
  return names.find((name) => {
    const lists = numbersBySiblings(sample, parent, name);
    return lists.length >= MIN_NUMBERED_LISTS && lists.every(countsFromStart);
  });
}
