import {
  CALLBACK,
  checkArgument,
  checkOptions,
  FLAG,
  RECORD,
  TEXT,
  type Expectation,
} from '../query/arguments.js';
import { DictSearchQuery } from '../query/dict-search-query.js';
import { PathError } from '../query/errors.js';
import { isList, isRecord, readField, withoutField } from '../query/fields.js';
import { preview } from '../query/preview.js';
import type { Path, Position } from '../../tree/tree.js';
import { findAll, measure } from '../../tree/walk.js';
import { copyItem } from './copy.js';
import { filterTree, mapTree } from './derive.js';
import { checkChild, deleteField, revision, setFields, spliceChildren } from './edits.js';
import { summaryOf } from './labels.js';
import { isSiblingOnly, Navigator } from './navigator.js';
import { itemAndPath, toPath } from './object-tree.js';
import { LazyPlace } from './place.js';
import { drawBoxes, indentedRows, joinRows, rowLabel } from './render.js';
import { moveItem, removeItems, sortChildren } from './restructure.js';
import { findByLabel, findByLabels, findByQuery } from './search.js';
import { compileSelection } from './selection.js';
import { locate, targetsIn } from './targets.js';
import type {
  BareItem,
  ChildrenName,
  FieldName,
  FieldValue,
  ItemAndPath,
  Mapped,
  Place,
  Selection,
  SiblingOptions,
  Target,
  TraversalOptions,
} from './types.js';

const HERE = 'the current item';
const SEARCHED: Expectation = [
  (value) => typeof value === 'string' || value instanceof RegExp,
  'a string, a RegExp or a DictSearchQuery',
];
const LABEL: Expectation = [
  (value) => typeof value === 'string' || typeof value === 'number',
  'a string or a number',
];

/**
 * A cursor over nested objects that keep their children in one field. It reads and edits the objects
 * in place. `get`, `delete` and the `…Child` edits count from the current item; all other paths count
 * from the root. A method that throws has changed neither the data nor the cursor.
 */
export class DictTraversal<Item extends object = Record<string, unknown>> extends Navigator<Item> {
  /** The field that holds an item's children. */
  readonly childrenField: string;
  /** The field that names an item, if one was given. */
  readonly labelField: string | undefined;

  /** Starts at the root, in constant time. It does not check the items: `validateData` does. */
  constructor(data: Item, options: NoInfer<TraversalOptions<Item>>) {
    checkArgument('data', data, RECORD);
    checkOptions(options, { childrenField: TEXT, labelField: TEXT });
    checkArgument('childrenField', options?.childrenField, TEXT);
    super(data, options.childrenField);
    this.childrenField = options.childrenField;
    this.labelField = options.labelField;
  }

  /**
   * A child by index, a descendant by path, or a field of the current item by name. Negative indexes
   * count from the end. `fallback` stands in for what is absent or `null`.
   */
  get(indexOrPath: number | Path): Item | undefined;
  get<Fallback>(indexOrPath: number | Path, fallback: Fallback): Item | Fallback;
  get<Name extends FieldName<Item>>(key: Name): FieldValue<Item, Name> | undefined;
  get<Name extends FieldName<Item>, Fallback>(
    key: Name,
    fallback: Fallback,
  ): NonNullable<FieldValue<Item, Name>> | Fallback;
  get(target: number | Path | string, fallback?: unknown): unknown {
    const { at } = this.cursor;
    const value =
      typeof target === 'string' ? readField(at.node, target) : this.tree.find(at, toPath(target))?.node;
    return fallback === undefined ? value : (value ?? fallback);
  }

  /** Some of the current item's children, with bounds as in `Array.prototype.slice`. */
  slice(start?: number, end?: number): Item[] {
    return this.tree.childrenOf(this.current).slice(...this.#range(start, end));
  }

  /** The current item's children in a new array. `siblingOnly` gives copies without their own children. */
  children(options?: { readonly siblingOnly?: false }): Item[];
  children(options?: SiblingOptions): BareItem<Item>[];
  children(options?: SiblingOptions): unknown[] {
    const children = this.slice();
    return isSiblingOnly(options)
      ? children.map((child) => withoutField(child, this.childrenField))
      : children;
  }

  /** How many items lie below the current one, or with `siblingOnly` how many children it has. */
  countChildren(options?: SiblingOptions): number {
    const { at } = this.cursor;
    return isSiblingOnly(options) ? this.tree.childCount(at.node) : measure(this.tree, at).descendants;
  }

  /** How many levels lie below the current item; 0 for a leaf. */
  maxDepth(): number {
    return measure(this.tree, this.cursor.at).depth;
  }

  /** Adds `item` itself as the last child of the current item, or of its descendant at `path`. */
  addChild(item: Item | BareItem<Item>, path: number | Path = []): this {
    return this.#edit((at) =>
      this.#put(this.tree.findOrThrow(at, toPath(path), HERE).node, Infinity, 0, item),
    );
  }

  /** Puts `item` before the child at an index or path. A last index beyond either end means that end. */
  insertChild(indexOrPath: number | Path, item: Item | BareItem<Item>): this {
    const path = toChildPath(indexOrPath);
    return this.#edit((at) =>
      this.#put(this.tree.findOrThrow(at, path.slice(0, -1), HERE).node, path.at(-1)!, 0, item),
    );
  }

  /** Puts `item` in place of the child at an index or path, and of all below that child. */
  replaceChild(indexOrPath: number | Path, item: Item | BareItem<Item>): this {
    return this.#edit((at) => {
      const { parent, index } = this.tree.findOrThrow(at, toChildPath(indexOrPath), HERE);
      this.#put(parent!.node, index, 1, item);
    });
  }

  /** Sets several fields of the current item, or one. */
  modify(fields: Partial<Item>): this;
  modify<Name extends FieldName<Item>>(key: Name, value: FieldValue<Item, Name>): this;
  modify(keyOrFields: string | Partial<Item>, value?: unknown): this {
    const fields = typeof keyOrFields === 'string' ? { [keyOrFields]: value } : keyOrFields;
    checkArgument('what is modified', fields, [isRecord, 'a field name or an object of fields']);
    return this.#edit((at) => setFields(this.tree, at.node, fields));
  }

  /** Removes a child by index, a descendant by path, or a field by name. Throws `PathError` if it is absent. */
  delete(target: number | Path | FieldName<Item>): this {
    return this.#edit((at) => {
      if (typeof target !== 'string') {
        const { parent, index } = this.tree.findOrThrow(at, toChildPath(target), HERE);
        spliceChildren(this.tree, parent!.node, index, 1);
      } else if (isRecord(at.node) && Object.hasOwn(at.node, target)) deleteField(this.tree, at.node, target);
      else throw new PathError(`${HERE} has no field ${preview(target)}`);
    });
  }

  /** Removes the children that `slice` would give. */
  deleteSlice(start?: number, end?: number): this {
    const [from, to] = this.#range(start, end);
    return from < to ? this.#edit((at) => spliceChildren(this.tree, at.node, from, to - from)) : this;
  }

  /**
   * Moves an item with its subtree to `index` among the children of `toParent`, by default last. Both are found
   * before anything changes, and the index is the one that the item ends up at.
   */
  move(from: Target<Item>, toParent: Target<Item>, index = -1): this {
    const [item, parent] = locate(this.tree, this.cursor.root, [from, toParent]);
    this.cursor.followMove(item!, () => moveItem(this.tree, item!, parent!, index));
    return this;
  }

  /** Removes an item, or many at once. All are found before anything changes, so their order does not matter. */
  remove(hitsOrPaths: Target<Item> | Iterable<Target<Item>>): this {
    removeItems(this.tree, locate(this.tree, this.cursor.root, targetsIn(hitsOrPaths)));
    return this;
  }

  /** Sorts the children of every item in place, or those of `parent` alone. Equal ones keep their order. */
  sort(compare: (a: Item, b: Item) => number, parent?: Target<Item>): this {
    checkArgument('compare', compare, CALLBACK);
    const { tree, cursor } = this;
    const hasSeveral = ({ node }: Position<Item>): boolean => tree.childCount(node) > 1;
    const parents =
      parent === undefined
        ? findAll(tree, cursor.root, hasSeveral)
        : locate(tree, cursor.root, [parent]).filter(hasSeveral);
    sortChildren(tree, parents, compare);
    return this;
  }

  /**
   * Hits in document order. Text, in any case, or a RegExp is looked for in the labels below the
   * current item. A query runs on the flattened current item, and each item that owns a match is a hit.
   */
  search(query: string | RegExp | DictSearchQuery, labelField?: FieldName<Item>): ItemAndPath<Item>[] {
    const { at } = this.cursor;
    if (query instanceof DictSearchQuery) return findByQuery(this.tree, at, query).map(itemAndPath);
    checkArgument('query', query, SEARCHED);
    return findByLabel(this.tree, at, query, this.#labelField(labelField)).map(itemAndPath);
  }

  /** The items reached from the current one through children with exactly these labels, one a level. */
  findPaths(
    labelField: FieldName<Item>,
    labels: string | number | readonly (string | number)[],
  ): ItemAndPath<Item>[] {
    const steps = (isList(labels) ? labels : [labels]) as (string | number)[];
    for (const label of steps) checkArgument('a label', label, LABEL);
    return findByLabels(this.tree, this.cursor.at, steps, this.#labelField(labelField)).map(itemAndPath);
  }

  /** The current item and those below it that pass a predicate, or whose own fields meet every condition. */
  where<Kind extends Item>(predicate: (item: Item, place: Place<Item>) => item is Kind): ItemAndPath<Kind>[];
  where(selection: Selection<Item>): ItemAndPath<Item>[];
  where(selection: unknown): ItemAndPath<Item>[] {
    return Array.from(findAll(this.tree, this.cursor.at, this.#testOf(selection)), itemAndPath);
  }

  /** The first hit of `where`, or `undefined`. It looks no further. */
  find<Kind extends Item>(
    predicate: (item: Item, place: Place<Item>) => item is Kind,
  ): ItemAndPath<Kind> | undefined;
  find(selection: Selection<Item>): ItemAndPath<Item> | undefined;
  find(selection: unknown): ItemAndPath<Item> | undefined {
    const [first] = findAll(this.tree, this.cursor.at, this.#testOf(selection));
    return first && itemAndPath(first);
  }

  /** A new traversal of shallow copies: the root, the items that are selected as in `where`, and their ancestors. */
  filter(selection: Selection<Item>): DictTraversal<Item> {
    return this.#over(filterTree(this.tree, this.cursor.root, this.#testOf(selection)));
  }

  /**
   * A new traversal of the same shape. Each item is a shallow copy of what `fn` returns for the old one, and is
   * given its children. The options name the new items' fields, where they differ.
   */
  map<Result extends object, Children extends string = ChildrenName<Item>>(
    fn: (item: Item, place: Place<Item>) => Result,
    options?: { readonly childrenField?: Children; readonly labelField?: string },
  ): DictTraversal<Mapped<Result, NoInfer<Children>>>;
  map(
    fn: (item: Item, place: Place<Item>) => object,
    options?: { readonly childrenField?: string; readonly labelField?: string },
  ): unknown {
    checkArgument('fn', fn, CALLBACK);
    checkOptions(options, { childrenField: TEXT, labelField: TEXT });
    const { childrenField = this.childrenField, labelField = this.labelField } = options ?? {};
    const data = mapTree(this.tree, this.cursor.root, (at) => fn(at.node, new LazyPlace(at)), childrenField);
    return new DictTraversal(data, { childrenField, labelField });
  }

  /**
   * Calls `fn` with a traversal whose root is the current item, in this one's direction. It works on
   * a deep copy; with `merge`, on the items themselves, so each edit lands at once. This traversal's
   * cursor is put back afterwards, also if `fn` throws.
   */
  newRoot<Result>(
    fn: (traversal: DictTraversal<Item>) => Result,
    options?: { readonly merge?: boolean },
  ): Result {
    checkArgument('fn', fn, CALLBACK);
    checkOptions(options, { merge: FLAG });
    const [start, startRevision] = [this.cursor.at, revision()];
    const data = options?.merge ? start.node : copyItem(start.node, this.childrenField);
    const inner = this.#over(data);
    inner.isInverted = this.isInverted;
    try {
      return fn(inner);
    } finally {
      if (revision() === startRevision) this.cursor.moveTo(start);
      else this.cursor.restore(start);
    }
  }

  /** The box tree of the current item, or with `fromRoot` of all. A `*` marks the current item. */
  visualize(options?: { readonly labelField?: FieldName<Item>; readonly fromRoot?: boolean }): string {
    checkOptions(options, { labelField: TEXT, fromRoot: FLAG });
    const { at, root } = this.cursor;
    return drawBoxes(this.tree, options?.fromRoot ? root : at, at, options?.labelField ?? this.labelField);
  }

  /** The current item and those below it as indented text. It prints nothing itself. */
  prettyPrint(options?: { readonly labelField?: FieldName<Item> }): string {
    checkOptions(options, { labelField: TEXT });
    const labelField = options?.labelField ?? this.labelField;
    return joinRows(indentedRows(this.tree, this.cursor.at, (item) => rowLabel(this.tree, item, labelField)));
  }

  /** The current item's fields, less its children, on one line of bounded length. */
  override toString(): string {
    return summaryOf(this.current, this.childrenField);
  }

  /** The data, so that `JSON.stringify` of a traversal gives the whole outline. */
  toJSON(): Item {
    return this.data;
  }

  /** What `console.log` shows in Node: the path and the current item. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `DictTraversal at ${preview(this.path)} ${this.toString()}`;
  }

  /** A traversal of other data with the same fields. */
  #over(data: Item): DictTraversal<Item> {
    const { childrenField, labelField } = this;
    return new DictTraversal(data, { childrenField, labelField } as TraversalOptions<Item>);
  }

  #testOf(selection: unknown): (position: Position<Item>) => boolean {
    return compileSelection(this.tree, this.cursor.root, selection);
  }

  #edit(edit: (at: Position<Item>) => void): this {
    this.cursor.editBelow(edit);
    return this;
  }

  #put(parent: Item, index: number, replaced: number, item: Item | BareItem<Item>): void {
    checkChild(this.tree, parent, item as Item);
    spliceChildren(this.tree, parent, index, replaced, item as Item);
  }

  /** The bounds of a slice as indexes within the children of the current item. */
  #range(start = 0, end?: number): [from: number, to: number] {
    const count = this.tree.childCount(this.current);
    const within = (bound: number): number => {
      if (!Number.isInteger(bound) && bound !== Infinity && bound !== -Infinity) {
        throw new PathError(`the bounds of a slice must be integers, not ${preview(bound)}`);
      }
      return bound < 0 ? Math.max(count + bound, 0) : Math.min(bound, count);
    };
    return [within(start), within(end === undefined ? count : end)];
  }

  #labelField(given: string | undefined): string {
    const labelField = given ?? this.labelField;
    checkArgument('labelField, given here or to the constructor,', labelField, TEXT);
    return labelField!;
  }
}

function toChildPath(indexOrPath: unknown): Path {
  const path = toPath(indexOrPath);
  if (path.length === 0) throw new PathError(`the path [] is ${HERE} itself, not one below it`);
  return path;
}
