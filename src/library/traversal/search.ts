import { compileQuery } from '../query/clause.js';
import type { DictSearchQuery } from '../query/dict-search-query.js';
import { FieldTree } from '../query/field-tree.js';
import { notationOf } from '../query/notation.js';
import { scan } from '../query/scan.js';
import { childPosition, type Position } from '../../tree/tree.js';
import { findAll, findBranches } from '../../tree/walk.js';
import { labelOf } from './labels.js';
import type { ObjectTree } from './object-tree.js';

// Every search gives its hits in document order.

/** The items below `top` whose label holds the text, in any case, or a match of the expression. */
export function findByLabel<Item>(
  tree: ObjectTree<Item>,
  top: Position<Item>,
  wanted: string | RegExp,
  labelField: string,
): Position<Item>[] {
  // With the `g` or `y` flag, an expression would start each label at the index where its last match ended.
  const pattern =
    typeof wanted === 'string'
      ? new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'iu')
      : new RegExp(wanted, wanted.flags.replace('g', ''));
  const isHit = (at: Position<Item>): boolean => {
    const label = labelOf(at.node, labelField);
    pattern.lastIndex = 0;
    return at !== top && label !== undefined && pattern.test(label);
  };
  return [...findAll(tree, top, isHit)];
}

/** The items reached from `top` through children with these labels, one a level. */
export function findByLabels<Item>(
  tree: ObjectTree<Item>,
  top: Position<Item>,
  labels: readonly (string | number)[],
  labelField: string,
): Position<Item>[] {
  if (labels.length === 0) return [];
  return findBranches(
    tree,
    top,
    labels.length,
    (item, level) => labelOf(item, labelField) === String(labels[level]),
  );
}

/** An item that a query scan passed. It owns the fields inside it, apart from those of its children. */
interface Owner<Item> {
  readonly position: Position<Item>;
  /** The depth of the item in the `FieldTree`, where every field and list element is a level. */
  readonly fieldDepth: number;
  isHit: boolean;
}

/** The items that own the keys which `query` matches in the flattened subtree. */
export function findByQuery<Item>(
  tree: ObjectTree<Item>,
  top: Position<Item>,
  query: DictSearchQuery,
): Position<Item>[] {
  // A parent's matching field may come after its children. To keep the hits in document order, all items are
  // listed as they are met, and the hits are picked out at the end.
  const met: Owner<Item>[] = [{ position: top, fieldDepth: 0, isHit: false }];
  const ownerAtDepth = [...met];
  const fields = new FieldTree(top.node, notationOf(query));
  const holds = scan(compileQuery(query.query, query), fields, ({ node, parent, depth }, isMatch) => {
    let owner = ownerAtDepth[depth - 1]!;
    const isInChildren = depth === owner.fieldDepth + 2 && parent!.node.step === tree.childrenField;
    if (isInChildren && typeof node.step === 'number') {
      owner = { position: childPosition(tree, owner.position, node.step), fieldDepth: depth, isHit: false };
      met.push(owner);
    }
    ownerAtDepth[depth] = owner;
    owner.isHit ||= isMatch;
  });
  return holds ? met.filter(({ isHit }) => isHit).map(({ position }) => position) : [];
}
