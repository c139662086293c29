import { CALLBACK, checkArgument, checkOptions, FLAG, type Expectation } from '../query/arguments.js';
import { withoutField } from '../query/fields.js';
import { lineage, pathOf } from '../../tree/paths.js';
import { firstChild, lastChild, lastDescendant, next, previous } from '../../tree/steps.js';
import type { Path, Position } from '../../tree/tree.js';
import { enterAndLeave, foldUp } from '../../tree/walk.js';
import { Cursor, indexNear } from './cursor.js';
import { itemAndPath, ObjectTree, toPath } from './object-tree.js';
import { stepRoundRing, ringNext, ringPrevious, TreeIterator } from './orders.js';
import { LazyPlace } from './place.js';
import { locate } from './targets.js';
import type { BareItem, ItemAndPath, Place, SiblingOptions, Target, Visitor } from './types.js';

const SIBLING_OPTIONS = { siblingOnly: FLAG };
const STEPS: Expectation = [
  (value) => Number.isSafeInteger(value) && (value as number) > 0,
  'a positive integer',
];

const itemOf = <Item>(position: Position<Item>): Item => position.node;

/** Checks `SiblingOptions` and gives the flag. */
export function isSiblingOnly(options: SiblingOptions | undefined): boolean {
  checkOptions(options, SIBLING_OPTIONS);
  return options?.siblingOnly ?? false;
}

/** The part of `DictTraversal` that moves, peeks and iterates. Every path here counts from the root. */
export abstract class Navigator<Item extends object> implements Iterable<Item> {
  protected readonly tree: ObjectTree<Item>;
  protected readonly cursor: Cursor<Item>;
  protected isInverted = false;

  protected constructor(data: Item, childrenField: string) {
    this.tree = new ObjectTree(childrenField);
    this.cursor = new Cursor(this.tree, data);
  }

  /** The root item: the very object that was given. */
  get data(): Item {
    return this.cursor.root.node;
  }

  /** The item under the cursor, live and with its children. */
  get current(): Item {
    return this.cursor.at.node;
  }

  /** The child indexes from the root to the current item, in a new array. */
  get path(): number[] {
    return pathOf(this.cursor.at);
  }

  /** Moves to the root. */
  root(): this {
    return this.#moveTo(this.cursor.root);
  }

  /** Moves to the root's first child, or to the root if it has none. Inverted, to the last item of all. */
  first(): this {
    return this.#moveTo(this.isInverted ? lastDescendant(this.tree, this.cursor.root) : this.#first());
  }

  /** Moves to the last item below the current one, depth first. On a leaf it stays. Inverted, to the first. */
  last(): this {
    return this.#moveTo(this.isInverted ? this.#first() : this.#lastBelow());
  }

  /** Moves one item on, depth first, and gives it. At the end it stays and gives `undefined`. */
  next(): Item | undefined {
    return this.#step(this.isInverted);
  }

  /** Moves one item back and gives it. At the root it stays and gives `undefined`. */
  prev(): Item | undefined {
    return this.#step(!this.isInverted);
  }

  /**
   * Moves one item on, and from the last to the root. `siblingOnly` steps over the current item's
   * subtree: to its next sibling, or the nearest ancestor's. From the root it goes to the first child.
   */
  moveToNextItem(options?: SiblingOptions): this {
    return this.#moveTo(this.#after(options));
  }

  /**
   * Moves one item back, and from the root to the last. `siblingOnly` goes to the previous sibling,
   * from a first child to the parent, and from the root to its last child.
   */
  moveToPrevItem(options?: SiblingOptions): this {
    return this.#moveTo(this.#before(options));
  }

  /** Moves to the item that `getLastItem` gives. */
  setLastItemAsCurrent(options?: SiblingOptions): this {
    return this.#moveTo(this.#lastBelow(options));
  }

  /** Moves to the parent. At the root it stays. */
  setParentItemAsCurrent(): this {
    return this.#moveTo(this.cursor.at.parent ?? this.cursor.root);
  }

  /** Moves to the item at `path`, or throws `PathError`. Negative indexes count from the end. */
  setPathAsCurrent(path: Path): this {
    return this.#moveTo(this.tree.findOrThrow(this.cursor.root, toPath(path), 'the root'));
  }

  /** The item that is `steps` on, going round through the root. The cursor stays. */
  peekNext(steps = 1): Item {
    return this.#peek(steps, this.isInverted);
  }

  /** The item that is `steps` back, going round through the root. The cursor stays. */
  peekPrev(steps = 1): Item {
    return this.#peek(steps, !this.isInverted);
  }

  /** The item at `path`, or `undefined`. Negative indexes count from the end. */
  getItemByPath(path: Path): Item | undefined {
    return this.tree.find(this.cursor.root, toPath(path))?.node;
  }

  /** Where `moveToNextItem` would go. */
  getNextItemAndPath(options?: SiblingOptions): ItemAndPath<Item> {
    return itemAndPath(this.#after(options));
  }

  /** Where `moveToPrevItem` would go. */
  getPreviousItemAndPath(options?: SiblingOptions): ItemAndPath<Item> {
    return itemAndPath(this.#before(options));
  }

  /** The last item below the current one, or with `siblingOnly` its last child. A leaf gives itself. */
  getLastItem(options?: SiblingOptions): Item {
    return this.#lastBelow(options).node;
  }

  /** The path of the item that `getLastItem` gives. */
  getLastPath(options?: SiblingOptions): number[] {
    return pathOf(this.#lastBelow(options));
  }

  /** `getLastItem` and `getLastPath` together. */
  getLastItemAndPath(options?: SiblingOptions): ItemAndPath<Item> {
    return itemAndPath(this.#lastBelow(options));
  }

  /** A copy of the parent without its children, or with `withChildren` the live parent. The root has none. */
  getParentItem(options: { readonly withChildren: true }): Item | undefined;
  getParentItem(options?: { readonly withChildren?: boolean }): BareItem<Item> | undefined;
  getParentItem(options?: { readonly withChildren?: boolean }): unknown {
    checkOptions(options, { withChildren: FLAG });
    const parent = this.cursor.at.parent?.node;
    return options?.withChildren ? parent : withoutField(parent, this.tree.childrenField);
  }

  /** The parent's path, which at the root is empty too. */
  getParentPath(): number[] {
    return pathOf(this.cursor.at.parent ?? this.cursor.root);
  }

  /** `getParentItem` and `getParentPath` together. */
  getParentItemAndPath(options: { readonly withChildren: true }): ItemAndPath<Item | undefined>;
  getParentItemAndPath(options?: {
    readonly withChildren?: boolean;
  }): ItemAndPath<BareItem<Item> | undefined>;
  getParentItemAndPath(options?: { readonly withChildren?: boolean }): ItemAndPath<unknown> {
    return itemAndPath<unknown>({
      ...(this.cursor.at.parent ?? this.cursor.root),
      node: this.getParentItem(options),
    });
  }

  /** The items above the current one, or above `target`, from the parent up to the root. */
  ancestors(target?: Target<Item>): Item[] {
    const at = target === undefined ? this.cursor.at : locate(this.tree, this.cursor.root, [target])[0]!;
    return lineage(at).slice(0, -1).reverse().map(itemOf);
  }

  /** Walks from the root, depth first, and calls `enter` before each item's children and `leave` after them. */
  visit(visitor: Visitor<Item>): this {
    checkOptions(visitor ?? null, { enter: CALLBACK, leave: CALLBACK });
    const calling =
      (fn: Visitor<Item>['enter']) =>
      (at: Position<Item>): 'skip' | 'stop' | undefined => {
        const answer = fn?.call(visitor, at.node, new LazyPlace(at));
        return answer === 'skip' || answer === 'stop' ? answer : undefined;
      };
    // The visitor may have removed the item or shifted it, and no sibling must be passed over for that.
    const indexAfter = ({ parent, node, index }: Position<Item>): number => {
      const now = indexNear(this.tree.childrenOf(parent!.node), node, index);
      return now < 0 ? index : now + 1;
    };
    enterAndLeave(this.tree, this.cursor.root, calling(visitor.enter), calling(visitor.leave), indexAfter);
    return this;
  }

  /** Computes from the leaves up: `fn` gets each item with the results of its children. Gives the root's. */
  fold<Result>(fn: (item: Item, results: Result[], place: Place<Item>) => Result): Result {
    checkArgument('fn', fn, CALLBACK);
    return foldUp(this.tree, this.cursor.root, (at, below: Result[]) =>
      fn(at.node, below, new LazyPlace(at)),
    );
  }

  /** Every item from the root on, depth first. The cursor stays. */
  [Symbol.iterator](): IterableIterator<Item> {
    return new TreeIterator(this.tree, this.cursor.root, this.isInverted, itemOf);
  }

  /** Every item in the opposite order, which ends on the root. The cursor stays. */
  reversed(): IterableIterator<Item> {
    return new TreeIterator(this.tree, this.cursor.root, !this.isInverted, itemOf);
  }

  /** Every item with its path, in the order of iteration. The cursor stays. */
  entries(): IterableIterator<ItemAndPath<Item>> {
    return new TreeIterator(this.tree, this.cursor.root, this.isInverted, itemAndPath);
  }

  /**
   * Calls `fn` with the direction turned round for `next` and `prev`, the peeks, `first` and `last`,
   * and iteration, until it returns; a promise is not waited for. A nested call stays inverted. Moves
   * made inside are kept, unless `fn` throws.
   */
  inverted<Result>(fn: (traversal: this) => Result): Result {
    checkArgument('fn', fn, CALLBACK);
    const [wasInverted, start] = [this.isInverted, this.cursor.at];
    this.isInverted = true;
    try {
      return fn(this);
    } catch (error) {
      this.cursor.restore(start);
      throw error;
    } finally {
      this.isInverted = wasInverted;
    }
  }

  #moveTo(position: Position<Item>): this {
    this.cursor.moveTo(position);
    return this;
  }

  #first(): Position<Item> {
    const { root } = this.cursor;
    return firstChild(this.tree, root) ?? root;
  }

  #step(isBackward: boolean): Item | undefined {
    // Only the parent is checked for direct changes. Checking more ancestors would make a walk half as slow
    // again.
    const at = this.cursor.checkedPosition(1);
    const to = isBackward ? previous(this.tree, at) : next(this.tree, at);
    if (to) this.cursor.moveTo(to);
    return to?.node;
  }

  #peek(steps: number, isBackward: boolean): Item {
    checkArgument('steps', steps, STEPS);
    const step = isBackward ? ringPrevious : ringNext;
    return stepRoundRing(this.cursor.at, steps, (at) => step(this.tree, this.cursor.root, at)).node;
  }

  #after(options?: SiblingOptions): Position<Item> {
    return ringNext(this.tree, this.cursor.root, this.cursor.at, isSiblingOnly(options));
  }

  #before(options?: SiblingOptions): Position<Item> {
    return ringPrevious(this.tree, this.cursor.root, this.cursor.at, isSiblingOnly(options));
  }

  #lastBelow(options?: SiblingOptions): Position<Item> {
    const { at } = this.cursor;
    return isSiblingOnly(options) ? (lastChild(this.tree, at) ?? at) : lastDescendant(this.tree, at);
  }
}
