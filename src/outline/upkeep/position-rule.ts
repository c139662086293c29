// Finds out whether a field holds an item's position among its siblings.
import type { Outline } from '../outline.js';
import { type Column, grouped, listIdOf, most, numberAt } from './sample.js';

export interface Numbering {
  /** What a first child has. */
  readonly first: number;
  /** The usual distance between neighbours. */
  readonly step: number;
  /** Whether the numbers need only rise. If not, they count up by one from `first`. */
  readonly hasGaps: boolean;
  /** Whether each of a parent's lists is numbered by itself. */
  readonly isPerList: boolean;
}

/** Names that can hardly mean anything but a position. */
const PLAIN_NAME =
  /^((sort|display|menu|nav|sidebar|list|sibling|child|item|order) ?)?(index|idx|order|ordering|ordinal|position|pos|rank|seq|sequence|sort|sorting)( ?(key|value))?$/;

/** Names that often mean a position, but may be a measure or a serial number. */
const LIKELY_NAME = /\b(index|order|position|priority|rank|seq|sequence|sort|weight)( (no|num|number))?$/;

type Lists = readonly (readonly number[])[];

export function countsUp(numbers: readonly number[], first: number): boolean {
  return numbers.every((number, rank) => number === first + rank);
}

export function rises(numbers: readonly number[]): boolean {
  return numbers.every((number, rank) => number > (numbers[rank - 1] ?? -Infinity));
}

function commonest(numbers: readonly number[]): number | undefined {
  const groups = [...grouped(numbers, (number) => number).values()];
  return groups.sort((a, b) => b.length - a.length)[0]?.[0];
}

/** Whether lists that fit are too many to be chance, for a field whose name does not tell. */
function isBeyondChance(lists: Lists, fits: (list: readonly number[]) => boolean, least: number): boolean {
  const long = lists.filter((list) => list.length > 1);
  const fitting = long.filter(fits);
  return most(long, fits) && fitting.length >= least && lists.filter(fits).flat().length >= 5;
}

function countingStart(lists: Lists, isPlain: boolean): number | undefined {
  const long = lists.filter((list) => list.length > 1);
  return [0, 1].find((first) => {
    const fits = (list: readonly number[]): boolean => countsUp(list, first);
    if (!most(lists, fits)) return false;
    // Any list of one counts up, so those alone must not hide that the longer ones rise with gaps.
    if (!most(long, fits) && most(long, rises)) return false;
    if (!isPlain) return isBeyondChance(lists, fits, 2);
    return long.length > 0 ? long.some(fits) : lists.length > 1;
  });
}

/** Dates, pages and prices rise too, so rising numbers need a telling name, or the look of 10, 20, 30. */
function risesByRule(column: Column, lists: Lists, isPlain: boolean, step: number): boolean {
  const long = lists.filter((list) => list.length > 1);
  if (!most(long, rises)) return false;
  if (isPlain) return !isTextOffset(column);
  const startsAgain = new Set(lists.flat()).size < lists.flat().length;
  if (LIKELY_NAME.test(column.words)) return startsAgain && isBeyondChance(lists, rises, 2);
  const isRound = (list: readonly number[]): boolean =>
    list.every((each, rank) => each === step * (rank + 1));
  return step % 10 === 0 && isBeyondChance(lists, isRound, 3);
}

/** In a syntax tree, `pos` is a place in a text: no child starts before its parent. */
function isTextOffset(column: Column): boolean {
  const nested = column.holders.filter(({ parent }) => numberAt(parent, column) >= 0);
  return (
    /^pos(ition)?$/.test(column.words) &&
    nested.length > 2 &&
    nested.every((item) => numberAt(item, column) >= numberAt(item.parent, column))
  );
}

/** How most lists are numbered in this field, if they are. */
export function numberingOf(outline: Outline, column: Column): Numbering | undefined {
  if (!most(column.holders, (item) => !Number.isNaN(numberAt(item, column)))) return undefined;
  const isPlain = PLAIN_NAME.test(column.words) || column.name === outline.layout.order;
  const whole = column.families.map((family) => family.map((item) => numberAt(item, column)));
  const split = column.families
    .flatMap((family) => [...grouped(family, ({ position }) => listIdOf(outline, position)).values()])
    .map((list) => list.map((item) => numberAt(item, column)));
  const mixed = whole.filter((_, index) => {
    const ids = column.families[index]!.map(({ position }) => listIdOf(outline, position));
    return new Set(ids).size > 1;
  });
  const isPerList = !most(mixed, rises);
  const lists = isPerList ? split : whole;
  const start = countingStart(lists, isPlain);
  if (start !== undefined) return { first: start, step: 1, hasGaps: false, isPerList };
  const rising = lists.filter(rises);
  const step = commonest(rising.flatMap((list) => list.slice(1).map((each, rank) => each - list[rank]!)));
  if (step === undefined || !risesByRule(column, lists, isPlain, step)) return undefined;
  const first = commonest(rising.map((list) => list[0]!))!;
  return { first, step: Math.ceil(step), hasGaps: true, isPerList };
}
