import { checkArgument, checkOptions, FLAG, ITERABLE, TEXT, type Expectation } from '../query/arguments.js';
import { ArgumentError, PathError } from '../query/errors.js';
import { isRecord, withoutField, writeField } from '../query/fields.js';
import { preview } from '../query/preview.js';
import { copyItem } from '../traversal/copy.js';
import { indexNear } from '../traversal/cursor.js';
import { checkChild, checkChildList, checkFields, setFields, spliceChildren } from '../traversal/edits.js';
import { labelOf } from '../traversal/labels.js';
import type { BareItem } from '../traversal/types.js';
import type { Structure } from './structure.js';

const INDEX: Expectation = [Number.isInteger, 'an integer'];
const KEY: Expectation = [
  (key) => typeof key === 'string' || Number.isInteger(key),
  'a string or an integer',
];

/** A section, or a plain item that may lack its children. */
type Child<Item extends object> = SectionMap<Item> | Item | BareItem<Item>;

/** A child for a method that gives it its name. */
type NamelessChild<Item extends object> = SectionMap<Item> | Partial<Item>;

/**
 * The part of `Section` that is an ordered map of its children. Nothing is copied out of the plain
 * objects, so finding a name reads through the children; of several with one name the first counts.
 */
export abstract class SectionMap<Item extends object> {
  /** The plain object that this section is a view of. */
  readonly data: Item;
  #structure: Structure<Item>;
  #parent: this | undefined;
  /** Its index in the parent when that was last looked up, from where the next search starts. */
  #index = 0;
  /** The sections that have been made for its children, by item. */
  #views: WeakMap<Item, this> | undefined;

  protected constructor(data: Item, structure: Structure<Item>) {
    this.data = data;
    this.#structure = structure;
  }

  /** A new root section that shares this one's options. */
  protected abstract viewOf(data: Item): this;

  protected get structure(): Structure<Item> {
    return this.#structure;
  }

  /** The label as text, or `undefined` if the item has none. */
  get name(): string | undefined {
    return this.#nameOf(this.data);
  }

  /** The name, or for a section without one its index among its siblings. */
  get key(): string | number {
    return this.name ?? (this.parent ? this.#index : 0);
  }

  /** The section that holds this one. One that was removed, in any way, has none. */
  get parent(): this | undefined {
    if (!this.#parent) return undefined;
    const index = indexNear(this.#parent.#items, this.data, this.#index);
    if (index < 0) return undefined;
    this.#index = index;
    return this.#parent;
  }

  /** How many children it has. */
  get size(): number {
    return this.#items.length;
  }

  /** The child of this name, or at this index, where a negative one counts from the end. */
  get(nameOrIndex: string | number): this | undefined;
  get<Fallback>(nameOrIndex: string | number, fallback: Fallback): this | Fallback;
  get(nameOrIndex: string | number, fallback?: unknown): unknown {
    const index = this.#find(nameOrIndex);
    return index < 0 ? fallback : this.#childAt(index);
  }

  /** Whether `get` would find a child. */
  has(nameOrIndex: string | number): boolean {
    return this.#find(nameOrIndex) >= 0;
  }

  /** The descendant reached by one name or index a level. Throws `PathError` where there is none. */
  at(...namesOrIndexes: (string | number)[]): this {
    return namesOrIndexes.reduce((section, key) => section.#childAt(section.#require(key)), this);
  }

  /** The children's names, with the index for a child that has none. */
  *keys(): IterableIterator<string | number> {
    for (const [index, item] of this.#items.entries()) yield this.#nameOf(item) ?? index;
  }

  /** The children. */
  *values(): IterableIterator<this> {
    for (let index = 0; index < this.size; index++) yield this.#childAt(index);
  }

  /** The children with their keys. */
  *entries(): IterableIterator<[string | number, this]> {
    for (const child of this.values()) yield [child.key, child];
  }

  /** The children, as `values` gives them. */
  [Symbol.iterator](): IterableIterator<this> {
    return this.values();
  }

  /**
   * Gives `child` this name, and puts it in place of the child that has it, or else last. Here and in
   * the other edits, a section that has a parent elsewhere stays there and a deep copy is added.
   */
  set(name: string, child: NamelessChild<Item>): this {
    checkArgument('name', name, TEXT);
    return this.#put(child, name);
  }

  /** Puts `child` at an index, under `name` if given, and removes any other of its name. A negative index means last. */
  insert(index: number, child: Child<Item>): this;
  insert(index: number, child: NamelessChild<Item>, name: string): this;
  insert(index: number, child: object, name?: string): this {
    checkArgument('index', index, INDEX);
    if (name !== undefined) checkArgument('name', name, TEXT);
    return this.#put(child, name, index < 0 ? Infinity : index);
  }

  /** The child of this name, which is first set to `child` if there is none. */
  setDefault(name: string, child: NamelessChild<Item>): this {
    return this.get(name) ?? this.set(name, child).at(name);
  }

  /** Adds every child of another section, or every item of a list. Each replaces a child of its name. */
  update(children: Iterable<Child<Item>>): this {
    checkArgument('children', children, ITERABLE);
    const tree = this.#structure;
    const additions = [...children].map((child) => ({ child, item: this.#itemFor(child) }));
    if (additions.length === 0) return this;
    checkChildList(tree, this.data);
    const present = new Set(this.#items);
    const indexOf = new Map(this.#items.map((item, index) => [this.#nameOf(item), index] as const).reverse());
    for (const { child, item } of additions) {
      if (present.has(item)) continue;
      const name = this.#nameOf(item);
      const index = (name === undefined ? undefined : indexOf.get(name)) ?? this.size;
      present.delete(this.#items[index]!);
      spliceChildren(tree, this.data, index, 1, item);
      indexOf.set(name, index);
      present.add(item);
      this.#adopt(child, item, index);
    }
    return this.#changed();
  }

  /** Removes a child and gives it, now a root. Throws `PathError` if there is none. */
  pop(nameOrIndex: string | number): this {
    const index = this.#require(nameOrIndex);
    const child = this.#childAt(index);
    spliceChildren(this.#structure, this.data, index, 1);
    child.#parent = undefined;
    this.#changed();
    return child;
  }

  /** Removes the last child, or the first, and gives it with its key. Throws `PathError` on a leaf. */
  popItem(options?: { readonly last?: boolean }): [string | number, this] {
    const index = isLast(options) ? -1 : 0;
    return [this.at(index).key, this.pop(index)];
  }

  /** Makes a child the last, or the first. Throws `PathError` if there is none. */
  moveToEnd(nameOrIndex: string | number, options?: { readonly last?: boolean }): this {
    const [from, to] = [this.#require(nameOrIndex), isLast(options) ? this.size - 1 : 0];
    if (from === to) return this;
    const item = this.#items[from]!;
    spliceChildren(this.#structure, this.data, from, 1);
    spliceChildren(this.#structure, this.data, to, 0, item);
    return this.#changed();
  }

  /** Removes every child. */
  clear(): this {
    if (this.size === 0) return this;
    spliceChildren(this.#structure, this.data, 0, this.size);
    return this.#changed();
  }

  /** A new root with the same fields and a list of its own, which holds the same child items. */
  copy(): this {
    const copy = this.withoutChildren();
    if (this.size > 0) writeField(copy.data, this.#structure.childrenField, [...this.#items]);
    return copy;
  }

  /** A new root with the same fields and no children. */
  withoutChildren(): this {
    return this.viewOf(withoutField(this.data, this.#structure.childrenField));
  }

  get #items(): readonly Item[] {
    return this.#structure.childrenOf(this.data);
  }

  #nameOf(item: Item): string | undefined {
    return labelOf(item, this.#structure.labelField);
  }

  #find(key: string | number): number {
    checkArgument('a name or index', key, KEY);
    if (typeof key === 'string') return this.#items.findIndex((item) => this.#nameOf(item) === key);
    return key >= this.size ? -1 : key + (key < 0 ? this.size : 0);
  }

  #require(key: string | number): number {
    const index = this.#find(key);
    if (index >= 0) return index;
    throw new PathError(
      `${this.name === undefined ? 'the section' : preview(this.name)} has no child ${preview(key)}`,
    );
  }

  /** The same item always gives the same section, so sections can be compared and used as keys. */
  #childAt(index: number): this {
    const item = this.#items[index]!;
    const known = this.#views?.get(item);
    const isStillChild = known !== undefined && known.#parent === this;
    return this.#attach(isStillChild ? known : this.viewOf(item), index);
  }

  #attach(child: this, index: number): this {
    if (child.#parent !== this && isRecord(child.data))
      (this.#views ??= new WeakMap()).set(child.data, child);
    child.#parent = this;
    child.#index = index;
    child.#structure = this.#structure;
    return child;
  }

  /**
   * The plain object to insert for `child`, checked for cycles. A section that has another parent is copied.
   */
  #itemFor(child: object): Item {
    const tree = this.#structure;
    let item = child as Item;
    if (child instanceof SectionMap) {
      const { childrenField, labelField } = (child as SectionMap<Item>).#structure;
      if (childrenField !== tree.childrenField || labelField !== tree.labelField) {
        throw new ArgumentError('a section with another childrenField or labelField cannot be added');
      }
      const { data, parent } = child as SectionMap<Item>;
      item = parent && parent.data !== this.data ? copyItem(data, childrenField) : data;
    }
    checkChild(tree, this.data, item);
    return item;
  }

  /**
   * If the caller passed in a root section, makes it this section's child, so that `get` returns that very
   * object. The sections below it switch to this outline's options.
   */
  #adopt(child: object, item: Item, index: number): void {
    if (!(child instanceof SectionMap) || child.data !== item || child.parent) return;
    const adopted = [this.#attach(child as this, index)];
    for (const section of adopted) {
      section.#structure = this.#structure;
      for (const below of section.#items) {
        const view = section.#views?.get(below);
        if (view && view.#parent === section) adopted.push(view);
      }
    }
  }

  /**
   * Inserts a child, after removing any child of the same name and the item's own earlier occurrence. Without
   * `wantedIndex` it takes the place of the one removed, or else goes last.
   */
  #put(child: object, newName: string | undefined, wantedIndex?: number): this {
    const tree = this.#structure;
    const item = this.#itemFor(child);
    const name = newName ?? this.#nameOf(item);
    const renaming = name === this.#nameOf(item) ? {} : { [tree.labelField]: name };
    checkFields(tree, item, renaming);
    checkChildList(tree, this.data);

    const sameName = name === undefined ? -1 : this.#find(name);
    const places = [...new Set([sameName, this.#items.indexOf(item)])].filter((index) => index >= 0);
    const [place = this.size] = places;
    const index = wantedIndex ?? place - places.filter((other) => other < place).length;
    for (const old of places.sort((a, b) => b - a)) spliceChildren(tree, this.data, old, 1);
    setFields(tree, item, renaming);
    this.#adopt(child, item, Math.min(index, this.size));
    spliceChildren(tree, this.data, index, 0, item);
    return this.#changed();
  }

  #changed(): this {
    this.#structure.notify(this);
    return this;
  }
}

function isLast(options: { readonly last?: boolean } | undefined): boolean {
  checkOptions(options, { last: FLAG });
  return options?.last ?? true;
}
