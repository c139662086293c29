import { tagOf } from '../library/match/protocol.js';
import { ANYTHING, checkArgument, checkOptions, type Expectation, FLAG } from '../library/query/arguments.js';
import { QueryError } from '../library/query/errors.js';
import { findLabel } from '../outline/field.js';
import type { ItemPosition } from '../outline/item.js';
import { labelOf } from '../outline/label.js';
import type { Outline } from '../outline/outline.js';
import { compileSearch } from '../outline/search.js';
import { TEXTS } from './arguments.js';
import { refusingWith } from './refusals.js';
import type { Address, SearchOptions } from './types.js';

const SOUGHT: Expectation = [
  (value) => typeof value === 'string' || tagOf(value) === 'RegExp',
  'a string, a RegExp or an object of options',
];

/** Whether this is a root that only holds the top items, and so has the file's name for a label. */
export function isMereHolder(outline: Outline, position: ItemPosition): boolean {
  if (position.parent || findLabel(position.node.value, outline.layout.label)) return false;
  return labelOf(outline, position) === outline.name;
}

/** The hits of the command's search, in order. `find` gives the item at an address. */
export function search(
  outline: Outline,
  sought: unknown,
  options: SearchOptions | undefined,
  find: (item: Address) => ItemPosition,
): ItemPosition[] {
  checkArgument('what is searched for', sought, SOUGHT);
  checkOptions(options, { allFields: FLAG, where: TEXTS, within: ANYTHING });
  const { allFields, where = [], within = '.' } = options ?? {};
  const wanted = typeof sought === 'string' ? { text: sought } : { expression: sought as RegExp };
  const query = refusingWith(QueryError, () =>
    compileSearch({ ...wanted, allFields, where: [where].flat() }),
  );
  const hits = [];
  for (const at of query.walk(outline, find(within)))
    if (query.isHit(outline, at) && !isMereHolder(outline, at)) hits.push(at);
  return hits;
}
