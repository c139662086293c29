// Flat rows that name their parents, as in a table, to nested items and back.
import { ANYTHING, checkArgument, checkOptions, ITERABLE, TEXT } from '../query/arguments.js';
import { ArgumentError, DraversalError } from '../query/errors.js';
import { isList, isRecord, readField, withoutField, writeField, type Fields } from '../query/fields.js';
import { preview } from '../query/preview.js';
import { pathOf } from '../../tree/paths.js';
import { rootPosition } from '../../tree/tree.js';
import { measure, Walk } from '../../tree/walk.js';
import { ObjectTree } from './object-tree.js';
import { type Key, keyOf, RowIndex } from './row-index.js';
import type { FieldName } from './types.js';

/** How rows are linked, and where the nested items keep their children. */
export interface RowOptions<Id extends string, Parent extends string, Children extends string> {
  /** The field that holds a row's id. The default is `id`. */
  readonly idField?: Id;
  /** The field that holds the id of a row's parent. The default is `parentId`. */
  readonly parentField?: Parent;
  /** The field that holds an item's array of children. The default is `children`. */
  readonly childrenField?: Children;
  /** What a root has for a parent, such as `0`. Nothing, `null` and `''` always make a root. */
  readonly noParent?: string | number | bigint | null;
}

/** A row with its children. */
export type Nested<Row, Children extends string = 'children'> = Row & {
  [Name in Children]: Nested<Row, Children>[];
};

/** An item without its children, and with its parent's id. */
type Flattened<Item, Id extends string, Parent extends string, Children extends string> = Item extends unknown
  ? Omit<Item, Children> &
      (Parent extends keyof Item
        ? unknown
        : { [Name in Parent]: (Id extends keyof Item ? Item[Id] : unknown) | null })
  : never;

/** A row that cannot be linked. The message gives its index, its id and the reason. */
export class RowError extends DraversalError {
  override name = 'RowError';

  constructor(
    /** The row's place among the rows, from 0. */
    readonly index: number,
    /** The row itself. */
    readonly row: unknown,
    message: string,
  ) {
    super(message);
  }
}

const ROW_OPTIONS = { idField: TEXT, parentField: TEXT, childrenField: TEXT, noParent: ANYTHING };
const NO_ROW = -1;

/** The options with their defaults, and what follows from them. */
class Links {
  readonly idField: string;
  readonly parentField: string;
  readonly childrenField: string;
  readonly noParent: unknown;
  private readonly noParentKey: Key | undefined;

  constructor(options: RowOptions<string, string, string> | undefined) {
    checkOptions(options, ROW_OPTIONS);
    this.idField = options?.idField ?? 'id';
    this.parentField = options?.parentField ?? 'parentId';
    this.childrenField = options?.childrenField ?? 'children';
    this.noParent = options?.noParent ?? null;
    this.noParentKey = keyOf(this.noParent);
    if (new Set([this.idField, this.parentField, this.childrenField]).size < 3) {
      throw new ArgumentError('idField, parentField and childrenField must differ');
    }
  }

  meansRoot(parentId: unknown): boolean {
    if (parentId === undefined || parentId === null || parentId === '') return true;
    return this.noParentKey !== undefined && keyOf(parentId) === this.noParentKey;
  }

  /** Adds a row's id to `seen`. If it has none, or one that is there already, the result of `fault` is thrown. */
  claimId(row: unknown, seen: RowIndex, fault: (reason: string) => Error): void {
    if (!isRecord(row)) throw fault(`must be an object, not ${preview(row)}`);
    const key = keyOf(readField(row, this.idField));
    if (key === undefined) throw fault(`needs a string or a number in ${preview(this.idField)}`);
    if (key === this.noParentKey) throw fault('has the id that noParent reserves for the parent of a root');
    const earlier = seen.add(key);
    if (earlier !== undefined) throw fault(`repeats the id of row ${earlier}`);
  }

  errorAbout(row: unknown, index: number, reason: string, where = ''): RowError {
    const id = readField(row, this.idField);
    const named = id === undefined ? '' : ` (id ${preview(id)})`;
    return new RowError(index, row, `row ${index}${named}${where} ${reason}`);
  }
}

/** A row that is its own ancestor, or `NO_ROW`. It climbs from each row until it meets one that it has seen. */
function rowOnCycle(parents: Int32Array): number {
  const firstReachedFrom = new Int32Array(parents.length).fill(NO_ROW);
  for (let start = 0; start < parents.length; start++) {
    let at = start;
    for (; at !== NO_ROW && firstReachedFrom[at] === NO_ROW; at = parents[at]!) firstReachedFrom[at] = start;
    if (at !== NO_ROW && firstReachedFrom[at] === start) return at;
  }
  return NO_ROW;
}

/**
 * Copies the rows, gives each copy its children, and returns the roots. Each list is filled in one go,
 * since pushing every row to its parent would jump about in memory, and take much longer on unsorted rows.
 */
function nest(rows: readonly Fields[], parents: Int32Array, childrenField: string): Fields[] {
  // The children of row `n` form a chain that starts at `firstChild[n + 1]`, and the roots one at 0.
  const firstChild = new Int32Array(rows.length + 1).fill(NO_ROW);
  const nextSibling = new Int32Array(rows.length);
  for (let index = rows.length - 1; index >= 0; index--) {
    nextSibling[index] = firstChild[parents[index]! + 1]!;
    firstChild[parents[index]! + 1] = index;
  }
  const items = rows.map((row) => withoutField(row, childrenField));
  const childrenOf = (parent: number): Fields[] => {
    const children = [];
    for (let at = firstChild[parent + 1]!; at !== NO_ROW; at = nextSibling[at]!) children.push(items[at]!);
    return children;
  };
  items.forEach((item, index) => writeField(item, childrenField, childrenOf(index)));
  return childrenOf(NO_ROW);
}

/**
 * Nests copies of the rows, and returns the roots. Rows may come in any order, and siblings keep theirs.
 * Throws `RowError` for a row with no id or a repeated one, whose parent is missing, or that lies on a cycle.
 */
export function fromRows<Row extends object, Children extends string = 'children'>(
  rows: Iterable<Row>,
  options?: RowOptions<NoInfer<FieldName<Row>>, NoInfer<FieldName<Row>>, Children>,
): Nested<Row, Children>[] {
  checkArgument('rows', rows, ITERABLE);
  const links = new Links(options);
  const { parentField, childrenField } = links;
  const list = (isList(rows) ? rows : [...rows]) as Fields[];
  const ids = new RowIndex(list.length);
  let index = 0;
  const fault = (reason: string): RowError => links.errorAbout(list[index], index, reason);

  for (; index < list.length; index++) {
    links.claimId(list[index], ids, fault);
    const old = readField(list[index], childrenField);
    if (old !== undefined && old !== null && !(isList(old) && old.length === 0)) {
      throw fault(
        `has a value in ${preview(childrenField)}, which would be lost; name another childrenField`,
      );
    }
  }
  const parents = new Int32Array(list.length);
  for (index = 0; index < list.length; index++) {
    const parentId = readField(list[index], parentField);
    const parent = links.meansRoot(parentId) ? NO_ROW : ids.numberOf(keyOf(parentId));
    if (parent === undefined) {
      throw fault(
        `has the parent ${preview(parentId)}, which is no row's id; if that marks a root, give it as noParent`,
      );
    }
    parents[index] = parent;
  }
  index = rowOnCycle(parents);
  if (index !== NO_ROW) throw fault('is its own ancestor, which makes a cycle');
  // Without this, a forgotten parentField would give a flat list and no error.
  if (list.length > 1 && options?.parentField === undefined && !list.some((row) => parentField in row)) {
    throw new ArgumentError(`no row has the field ${preview(parentField)}; name the link as parentField`);
  }
  return nest(list, parents, childrenField) as Nested<Row, Children>[];
}

/**
 * A row for every item, depth first: a copy without the children, and with the id of the parent that it has
 * now. Throws `RowError` for an item with no id or a repeated one.
 */
export function toRows<
  Item extends object,
  Id extends string = 'id',
  Parent extends string = 'parentId',
  Children extends string = 'children',
>(
  roots: Item | readonly Item[],
  options?: RowOptions<Id, Parent, Children>,
): Flattened<Item, Id, Parent, Children>[] {
  const links = new Links(options);
  const { idField, parentField, childrenField } = links;
  const tree = new ObjectTree<Fields>(childrenField);
  const rows: Fields[] = [];
  const top = rootPosition<Fields>({ [childrenField]: isList(roots) ? roots : [roots] });
  const ids = new RowIndex(measure(tree, top).descendants);
  const walk = new Walk(tree, top);
  walk.step();
  let at = walk.step();
  const fault = (reason: string): RowError =>
    links.errorAbout(at!.node, rows.length, reason, `, the item at ${preview(pathOf(at!))},`);

  for (; at; at = walk.step()) {
    links.claimId(at.node, ids, fault);
    const row = withoutField(at.node, tree.hasChildList(at.node) ? childrenField : undefined);
    const old = readField(row, parentField);
    const parentId = at.depth > 1 ? at.parent!.node[idField] : undefined;
    // A link that is still true keeps its spelling, so that rows come back as they were.
    const isTrue = at.depth > 1 ? keyOf(old) === keyOf(parentId) : links.meansRoot(old) && old !== undefined;
    if (!isTrue) writeField(row, parentField, parentId ?? links.noParent);
    rows.push(row);
  }
  return rows as Flattened<Item, Id, Parent, Children>[];
}
