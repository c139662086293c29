// Judges whether one field of some rows refers to another. Small numbers match ids by chance, so the less
// a field's name says, the more is asked of its values.
import { isList } from '../../../document/value.js';
import { OWN_PLACE, TOP_MARKS } from '../../nesting/linked/read-links.js';
import { spread } from '../maps.js';
import { type Hint, suggestsId } from '../names.js';
import { best, fraction, tally } from '../nodes.js';
import type { RowSample } from './row-sample.js';

/** A field that may hold the id of its row's parent, or a list of its children's ids. */
export interface LinkField {
  readonly name: string;
  readonly holds: 'parent' | 'children';
  readonly hint: Hint;
  readonly holdsText?: boolean;
}

/** What came of following a field's links. */
export interface Evidence {
  /** How many links lead to another row. */
  readonly followed: number;
  /** The part of the distinct links that do, from 0 to 1. */
  readonly share: number;
  /** Whether they make a tree with no cycle, and give no row two parents. */
  readonly isSound: boolean;
}

/** The part of the links that must lead to a row, for each strength of hint. */
const MIN_SHARE: Record<Hint, number> = { plain: 0.3, weak: 0.75, none: 0.9 };
/** With no hint, this many rows must have a parent, and so must half of all rows. */
const MIN_UNHINTED_LINKS = 3;
/** With no hint, small numbers must name this many different parents. */
const MIN_NUMBERED_PARENTS = 8;
/** Rows of which none has a parent may still have this many links that lead nowhere. */
const MAX_STRAY_LINKS = 2;
/** In a long list, this many links to rows that were not read are searched for. */
const SEARCHED_LINKS = 2;

/** The tree that the links make of the rows that were read. */
interface Trial {
  readonly parentOf: Map<number, number>;
  readonly found: Set<string>;
  readonly missing: Set<string>;
  /** How many times a row was listed as a child again, or named itself. */
  conflicts: number;
}

function followLinks(sample: RowSample, id: string, { name, holds }: LinkField): Trial {
  const trial: Trial = { parentOf: new Map(), found: new Set(), missing: new Set(), conflicts: 0 };
  for (const [row, links] of sample.linksIn(name).entries()) {
    for (const link of links) {
      const other = sample.rowWith(id, link);
      if (other === undefined) {
        if (holds === 'children' || !TOP_MARKS.includes(link)) trial.missing.add(link);
        continue;
      }
      const [child, parent] = holds === 'parent' ? [row, other] : [other, row];
      if (child === parent || trial.parentOf.has(child)) trial.conflicts++;
      else {
        trial.parentOf.set(child, parent);
        trial.found.add(link);
      }
    }
  }
  return trial;
}

function hasCycle(parentOf: ReadonlyMap<number, number>): boolean {
  const reachedFrom = new Map<number, number>();
  for (const start of parentOf.keys()) {
    let row: number | undefined = start;
    for (; row !== undefined && !reachedFrom.has(row); row = parentOf.get(row)) reachedFrom.set(row, start);
    if (row !== undefined && reachedFrom.get(row) === start) return true;
  }
  return false;
}

/** Whether some links could hardly match by chance: most are texts, or numbers far above the count of rows. */
function areUnmistakable({ list }: RowSample, links: ReadonlySet<string>): boolean {
  return fraction([...links], (link) => /^\d+$/.test(link) && Number(link) <= list.count * 10) < 0.5;
}

/** Whether links make a tree that chance would not: it takes in most rows, and it branches. */
function isUnlikelyByChance(sample: RowSample, field: LinkField, { parentOf, found }: Trial): boolean {
  const parents = new Set(parentOf.values());
  if (parentOf.size < Math.max(MIN_UNHINTED_LINKS, sample.rows.length / 2)) return false;
  // A chain is a sequence, as `previous` and `next` make.
  if (parents.size === parentOf.size) return false;
  if (areUnmistakable(sample, found)) return true;
  // Counts and categories are small numbers too. Those start at 0, or point forwards as well as back.
  return (
    parents.size >= MIN_NUMBERED_PARENTS &&
    [...parentOf].every(([child, parent]) => parent < child) &&
    (field.holds === 'children' || !sample.linksIn(field.name).some(([link]) => link === '0'))
  );
}

/**
 * Whether links that lead to none of the rows that were read are sound. Each search may cost a pass over the
 * text, so a few links stand for all: those that have the commonest length, of which one must be found.
 */
function leadToLaterRows(sample: RowSample, id: string, links: readonly string[]): boolean {
  const [length] = best(tally(links.map((link) => `${link.length}`)), ([, count]) => count) ?? [];
  const typical = links.filter((link) => `${link.length}` === length);
  return spread(typical.length, SEARCHED_LINKS).some((index) => sample.hasLaterRowWith(id, typical[index]!));
}

/** The evidence that `field` refers to the field `id`, or `undefined` if it is too little. */
export function evidenceFor(sample: RowSample, id: string, field: LinkField): Evidence | undefined {
  const { hint, holds, name } = field;
  const isByIndex = id === OWN_PLACE && isList(sample.list);
  // Any small number is some row's index, and digits in a string are some other code.
  if (isByIndex && (hint !== 'plain' || field.holdsText)) return undefined;
  const trial = followLinks(sample, id, field);
  const { parentOf, found, missing, conflicts } = trial;
  const followed = parentOf.size;
  const share = found.size / Math.max(1, found.size + missing.size);
  const evidence = { followed, share, isSound: conflicts === 0 && !hasCycle(parentOf) };
  if (!evidence.isSound && (hint !== 'plain' || conflicts > followed + 1)) return undefined;
  // Where rows are numbered from 1, a 0 for the top would make the first row its own parent.
  if (!evidence.isSound && isByIndex && holds === 'parent') return undefined;
  if (hint === 'none')
    return share >= MIN_SHARE.none && isUnlikelyByChance(sample, field, trial) ? evidence : undefined;

  if (
    !sample.isWhole &&
    share < MIN_SHARE.none &&
    suggestsId(id) &&
    leadToLaterRows(sample, id, [...missing])
  )
    return { ...evidence, followed: followed + 1, share: 1 };
  // Texts do not match by chance, so with any hint a few of them are enough.
  if (share >= (areUnmistakable(sample, found) ? MIN_SHARE.plain : MIN_SHARE[hint])) return evidence;
  // Rows that are all at the top are linked all the same, so that a first child gets a link.
  const isAtTop = ([link]: readonly string[]): boolean => link === undefined || TOP_MARKS.includes(link);
  const tops = sample.linksIn(name).filter(isAtTop).length;
  const areAllAtTop = tops > 0 && missing.size <= Math.min(tops, MAX_STRAY_LINKS);
  return hint === 'plain' && holds === 'parent' && suggestsId(id) && areAllAtTop ? evidence : undefined;
}
