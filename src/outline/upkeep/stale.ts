// Finds the fields that follow the structure by a rule that edits do not keep.
import { isLastSibling } from '../../tree/steps.js';
import type { Outline } from '../outline.js';
import { type Column, distinctCount, most, numberAt, type SampledItem, textAt } from './sample.js';

/**
 * What a field depends on: the items above its item, the place of its item among all others, the number of
 * its item's children, or only whether there are any.
 */
export type Dependence = 'ancestors' | 'place' | 'child count' | 'being a leaf';

/** How many number fields are tried in pairs. */
const MAX_PAIRED = 16;

/** A path such as `/docs/intro` under `/docs`. One such as `2.1` under `2` also holds the position. */
function pathDependence(column: Column): Dependence | undefined {
  const nested = column.holders.filter(({ parent }) => textAt(parent, column));
  const ownPart = (item: SampledItem): string | undefined => {
    const [own, above] = [textAt(item, column)!, textAt(item.parent, column)!];
    const isText = item.cells.get(column.name)!.value.kind === 'string';
    return isText && own.length > above.length && own.startsWith(above) ? own.slice(above.length) : undefined;
  };
  if (nested.length < 2 || !most(nested, (item) => ownPart(item) !== undefined)) return undefined;
  const endsInPosition = (from: number): boolean =>
    most(
      nested,
      (item) => Number(/^\D?(\d+)\D?$/.exec(ownPart(item) ?? '')?.[1]) === item.position.index + from,
    );
  return endsInPosition(0) || endsInPosition(1) ? 'place' : 'ancestors';
}

function childrenDependence(column: Column): Dependence | undefined {
  const { holders } = column;
  const parents = holders.filter(({ childCount }) => childCount > 0);
  const counts = holders.every((item) => numberAt(item, column) === item.childCount);
  if (counts && parents.length > 1 && distinctCount(holders, ({ childCount }) => childCount) > 1)
    return 'child count';
  if (!/\b(leaf|children|child)$/.test(column.words) || parents.length === 0) return undefined;
  const isTrueOfLeaves = column.words.endsWith('leaf');
  const tells = (item: SampledItem): boolean =>
    textAt(item, column) === String((item.childCount === 0) === isTrueOfLeaves);
  return holders.every(tells) ? 'being a leaf' : undefined;
}

/** Whether a field holds the id of the sibling before or after. */
function namesNeighbour(outline: Outline, column: Column, id: Column): boolean {
  if (!/\b(next|prev|previous|after|before|left|right)\b/.test(column.words)) return false;
  const siblingOf = (item: SampledItem, offset: number): SampledItem | undefined =>
    id.holders.find(
      ({ parent, position }) => parent === item.parent && position.index === item.position.index + offset,
    );
  return [-1, 1].some((offset) => {
    const inner = column.holders.filter(
      ({ parent, position }) =>
        parent && (offset < 0 ? position.index > 0 : !isLastSibling(outline, position)),
    );
    return (
      inner.length > 1 && most(inner, (item) => textAt(item, column) === textAt(siblingOf(item, offset), id))
    );
  });
}

/** Whether two fields give each item a range that lies within its parent's, after that of the sibling before. */
function areNestedRanges(start: Column, end: Column): boolean {
  const nested = start.families.filter(([first]) => first!.parent!.cells.has(start.name));
  const fits = (family: readonly SampledItem[]): boolean => {
    const { parent } = family[0]!;
    const own = family.flatMap((item) => [numberAt(item, start), numberAt(item, end)]);
    const bounds = [numberAt(parent, start), ...own, numberAt(parent, end)];
    const haveLength = family.every((item) => numberAt(item, start) < numberAt(item, end));
    return haveLength && bounds.every((bound, rank) => bound >= (bounds[rank - 1] ?? bound));
  };
  // Small counts can nest by chance in a chain of only children, but hardly among siblings.
  return most(nested, fits) && nested.some((family) => family.length > 1 && fits(family));
}

/** `columns` are the fields for which no rule was found that edits keep. */
export function staleFields(
  outline: Outline,
  columns: readonly Column[],
  ids: readonly Column[],
): Map<string, Dependence> {
  const found = new Map<string, Dependence>();
  for (const column of columns) {
    const isChained = ids.some((id) => namesNeighbour(outline, column, id));
    const dependence = isChained ? 'place' : (pathDependence(column) ?? childrenDependence(column));
    if (dependence) found.set(column.name, dependence);
  }
  const numeric = columns
    .filter((column) => column.holders.length > 2 && numberAt(column.holders[0], column) >= 0)
    .slice(0, MAX_PAIRED);
  for (const start of numeric) {
    const end = numeric.find((other) => other !== start && areNestedRanges(start, other));
    if (end) found.set(start.name, 'place').set(end.name, 'place');
  }
  return found;
}
