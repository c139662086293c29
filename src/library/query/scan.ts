import type { Position } from '../../tree/tree.js';
import { Walk } from '../../tree/walk.js';
import type { Clause } from './clause.js';
import { FieldTree, type Field } from './field-tree.js';
import type { Fields } from './fields.js';
import { flatten } from './flatten.js';
import type { Notation } from './notation.js';
import type { WildcardState } from './wildcard.js';

/**
 * Matches one clause against the fields of a walk. It remembers how far the pattern has matched at each
 * depth, so that a field costs only the part that it adds to its parent's key.
 */
class ClauseTracker {
  hasMatched = false;
  /** Whether the key at each depth is the start of the pattern, taken literally. */
  private readonly isPrefix = [true];
  private readonly states: (WildcardState | undefined)[];

  constructor(readonly clause: Clause) {
    this.states = [clause.wildcard?.start];
  }

  /** Whether the clause matches this field. Every visited field must come here, parents first. */
  enter({ node: field, depth }: Position<Field>, flat: () => Fields): boolean {
    const { pattern, wildcard, regex, test } = this.clause;
    const { key, suffix, value } = field;
    const isPrefix = this.isPrefix[depth - 1]! && pattern.startsWith(suffix, key.length - suffix.length);
    const above = this.states[depth - 1];
    const state = above && wildcard!.advance(above, suffix);
    this.isPrefix[depth] = isPrefix;
    this.states[depth] = state;

    let matches: boolean;
    if (isPrefix && key.length === pattern.length) matches = test(value, key, flat);
    else if (!this.patternAppliesTo(field)) matches = false;
    else if (!regex) matches = state?.accepts === true && test(value, key, flat);
    // A regex reads the whole key, which is long in deep data, so the value is tested first. The user's own
    // code must only be called for matching keys, so there the order is reversed.
    else if (this.clause.runsUserCode) matches = regex(key) && test(value, key, flat);
    else matches = test(value, key, flat) && regex(key);
    this.hasMatched ||= matches;
    return matches;
  }

  /** Whether anything inside this field could match. */
  looksInto({ node, depth }: Position<Field>): boolean {
    if (this.isPrefix[depth] && node.key.length < this.clause.pattern.length) return true;
    if (node.role !== 'branch' && !this.clause.matchesElements) return false;
    return this.clause.regex !== undefined || this.states[depth] !== undefined;
  }

  private patternAppliesTo({ role }: Field): boolean {
    if (role === 'branch') return this.clause.matchesBranches;
    return role === 'element' ? this.clause.matchesElements : role === 'leaf';
  }
}

/**
 * Runs clauses over nested data, and says whether all of them hold. `visit` is given each field that
 * is looked at, in document order, and whether any clause matched it. No flat key is spelled out
 * except for a regex or a function.
 */
export function scan(
  clauses: readonly Clause[],
  tree: FieldTree,
  visit?: (position: Position<Field>, isMatch: boolean) => void,
): boolean {
  const trackers = clauses.map((clause) => new ClauseTracker(clause));
  let flattened: Fields | undefined;
  const flat = (): Fields => (flattened ??= flatten(tree));
  const walk = new Walk(tree, tree.top, {
    seek: (parent, from) =>
      from > 0 || trackers.some((tracker) => tracker.looksInto(parent)) ? from : Infinity,
  });
  walk.step();
  for (let at = walk.step(); at; at = walk.step()) {
    let isMatch = false;
    for (const tracker of trackers) isMatch = tracker.enter(at, flat) || isMatch;
    visit?.(at, isMatch);
  }
  return trackers.every(({ clause, hasMatched }) => hasMatched !== clause.wantsNone);
}

/**
 * Makes a test of whether an object meets all the clauses, leaving out its field `skipped`. Setting up a
 * `scan` takes longer than most conditions, so a clause that just names a top-level field reads it directly.
 */
export function compileRecordTest(
  clauses: readonly Clause[],
  notation: Notation,
  skipped: string,
): (record: Fields) => boolean {
  const isDirect = ({ pattern, wildcard, regex }: Clause): boolean =>
    !wildcard && !regex && !pattern.includes(notation.separator) && !pattern.includes(notation.beforeIndex);
  const direct = clauses.filter(isDirect);
  const others = clauses.filter((clause) => !isDirect(clause));
  return (record) => {
    let flattened: Fields | undefined;
    const fields = (): FieldTree => new FieldTree(record, notation, skipped);
    const flat = (): Fields => (flattened ??= flatten(fields()));
    for (const { pattern, test, wantsNone } of direct) {
      const isThere = Object.prototype.propertyIsEnumerable.call(record, pattern);
      if ((isThere && test(record[pattern], pattern, flat)) === wantsNone) return false;
    }
    return others.length === 0 || scan(others, fields());
  };
}
