// Keeps a position field true in the children of one parent.
import { childPosition } from '../../tree/tree.js';
import { findField } from '../field.js';
import type { ItemPosition } from '../item.js';
import type { Outline } from '../outline.js';
import { countsUp, rises } from './position-rule.js';
import type { PositionRule } from './rules.js';
import { grouped, hasFields, listIdOf, numberIn } from './sample.js';

/** So many siblings on each side of a change show whether a long list follows the rule. */
const MARGIN = 100;

/** The children of a parent in one version. */
export interface Family {
  readonly outline: Outline;
  readonly parent: ItemPosition;
}

/** What an edit did to the children of one parent. */
export interface Rearrangement {
  readonly before: Family;
  readonly after: Family;
  /** Only the children in the range `[from, to)` have other indexes than before. */
  readonly from: number;
  readonly to: number;
  /** The indexes of the children that came from elsewhere. */
  readonly newcomers: ReadonlySet<number>;
}

interface Numbered {
  readonly item: ItemPosition;
  readonly number: number | undefined;
}

/** The children around a change that have a number or are to get one, by the lists that they count in. */
function numberedIn(
  { outline, parent }: Family,
  rule: PositionRule,
  { from, to }: Rearrangement,
  getsField?: (item: ItemPosition) => boolean,
): Map<number, Numbered[]> {
  const found: Numbered[] = [];
  const end = Math.min(outline.childCount(parent.node), to + MARGIN);
  for (let index = Math.max(0, from - MARGIN); index < end; index++) {
    const item = childPosition(outline, parent, index);
    const number = hasFields(item.node) ? numberIn(findField(item.node.value, rule.name)?.value) : undefined;
    if (number !== undefined || getsField?.(item)) found.push({ item, number });
  }
  return grouped(found, ({ item }) => (rule.isPerList ? listIdOf(outline, item) : 0));
}

/**
 * Rising numbers for a list. The children that stayed share out the numbers that they had. Newcomers get numbers
 * in between, and where there is no room, as few later ones as possible are raised.
 */
function risingNumbers(
  list: readonly Numbered[],
  newcomers: ReadonlySet<number>,
  rule: PositionRule,
): number[] {
  const isNewcomer = ({ item }: Numbered): boolean => newcomers.has(item.index);
  const kept = list.flatMap((each) => (isNewcomer(each) ? [] : each.number!)).sort((a, b) => b - a);
  const numbers: number[] = [];
  for (let at = 0; at < list.length;) {
    const [low, high] = [numbers.at(-1), kept.at(-1)];
    let end = at;
    while (end < list.length && isNewcomer(list[end]!)) end++;
    if (end === at) {
      numbers.push(low === undefined || low < high! ? high! : Math.floor(low) + 1);
      kept.pop();
      at++;
      continue;
    }
    const own = list.slice(at, end).map(({ number }) => number ?? NaN);
    const start = low ?? (high === undefined ? rule.first - rule.step : Math.min(0, Math.ceil(high) - 1));
    const room = high === undefined ? rule.step : Math.floor((high - start) / (own.length + 1));
    const fits = rises([low ?? -Number.MAX_VALUE, ...own, high ?? Infinity]);
    own.forEach((number, rank) => numbers.push(fits ? number : start + Math.max(1, room) * (rank + 1)));
    at = end;
  }
  return numbers;
}

/**
 * Gives the children whose numbers must change, and says whether a list was left alone since it did not follow
 * the rule. Children without the field are not counted, unless they are to get it.
 */
export function renumbered(
  rule: PositionRule,
  change: Rearrangement,
  getsField: (item: ItemPosition) => boolean,
): { numbers: [ItemPosition, number][]; isUntidy: boolean } {
  const earlier = numberedIn(change.before, rule, change);
  const numbers: [ItemPosition, number][] = [];
  let isUntidy = false;
  for (const [list, now] of numberedIn(change.after, rule, change, getsField)) {
    const old = (earlier.get(list) ?? []).map(({ number }) => number!);
    const first = change.from > MARGIN ? (old[0] ?? rule.first) : rule.first;
    if (!(rule.hasGaps ? rises(old) : countsUp(old, first))) {
      isUntidy ||= now.length !== old.length || now.some(({ number }, at) => number !== old[at]);
      continue;
    }
    const wanted = rule.hasGaps ? risingNumbers(now, change.newcomers, rule) : now.map((_, at) => first + at);
    now.forEach(({ item, number }, at) => {
      if (wanted[at] !== number) numbers.push([item, wanted[at]!]);
    });
  }
  return { numbers, isUntidy };
}
