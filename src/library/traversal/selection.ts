// What `where`, `find` and `filter` take, turned into a test of positions.
import { conforms, isMatcher } from '../match/compare.js';
import { isThenable } from '../match/protocol.js';
import { checkArgument } from '../query/arguments.js';
import { compileQuery } from '../query/clause.js';
import { DictSearchQuery } from '../query/dict-search-query.js';
import { doubtsAbout } from '../query/doubts.js';
import { ArgumentError } from '../query/errors.js';
import { isRecord, type Fields } from '../query/fields.js';
import { notationOf } from '../query/notation.js';
import { compileRecordTest } from '../query/scan.js';
import type { Position } from '../../tree/tree.js';
import { findAll } from '../../tree/walk.js';
import { shallowCopy } from './copy.js';
import type { ObjectTree } from './object-tree.js';
import { LazyPlace } from './place.js';
import type { Predicate } from './types.js';

type Test<Item> = (position: Position<Item>) => boolean;

function conditionTest<Item>(tree: ObjectTree<Item>, conditions: Fields): Test<Item> {
  const holds = compileRecordTest(compileQuery(conditions), notationOf(), tree.childrenField);
  return ({ node }) => isRecord(node) && holds(node);
}

function predicateTest<Item>(predicate: Predicate<Item>): Test<Item> {
  return (position) => {
    const answer = predicate(position.node, new LazyPlace(position));
    if (isThenable(answer)) throw new ArgumentError('a predicate must answer at once, not with a promise');
    return Boolean(answer);
  };
}

/** `root` is that of the whole outline, which is consulted about conditions that look like mistakes. */
export function compileSelection<Item>(
  tree: ObjectTree<Item>,
  root: Position<Item>,
  selection: unknown,
): Test<Item> {
  if (isMatcher(selection)) return ({ node }) => conforms(selection, shallowCopy(node, tree.childrenField));
  if (typeof selection === 'function') return predicateTest(selection as Predicate<Item>);
  if (selection instanceof DictSearchQuery) {
    throw new ArgumentError('a DictSearchQuery goes to search; here, give its conditions as a plain object');
  }
  checkArgument('conditions', selection, [isRecord, 'an object, a function or a matcher']);
  const test = conditionTest(tree, selection as Fields);
  for (const { evidence, error } of doubtsAbout(selection as Fields)) {
    if (findAll(tree, root, conditionTest(tree, evidence)).next().done) throw error;
  }
  return test;
}
