import type { Clip, Content, Document, Sought } from '../document/document.js';
import { pointerOf } from '../document/pointer.js';
import type { Steps } from '../document/steps.js';
import type { ItemReader, Route, Value } from '../document/value.js';
import { follow } from '../tree/paths.js';
import type { Path, Tree } from '../tree/tree.js';
import { Walk } from '../tree/walk.js';
import type { Item, ItemPosition } from './item.js';
import type { Layout } from './layout.js';

/** The outline after an edit, and the path of the item that the edit was about. */
export interface Change {
  readonly outline: Outline;
  readonly path: Path;
  /** What the edit changed besides, or left stale, in sentences for the user. */
  readonly notes?: readonly string[];
}

/**
 * Where a child goes: to exactly this index; last; or next to a child that is there. An item that belongs
 * to another list than that neighbour goes to the nearest place in its own.
 */
export type Place = number | 'last' | { readonly beside: number; readonly offset: 0 | 1 };

/** An item on its way into an outline: a new one, or one that was cut or copied with its subtree. */
export interface Arrival {
  readonly content: Content;
  /** Its key, should it go among children that have keys. */
  readonly key?: string | undefined;
  /** Where items have several lists: the name of the one that it came from, or `null` for a new item. */
  readonly list?: string | null | undefined;
  /** Where rows are linked: its id, and the rows below it in the order of a walk. Its own depth is 0. */
  readonly rows?: { readonly id: string | undefined; readonly below: readonly RowClip[] } | undefined;
  /** Whether it is a copy of an item that may still be there. */
  readonly isCopy?: boolean;
}

export interface RowClip {
  readonly content: Clip;
  readonly id: string | undefined;
  readonly depth: number;
}

/** An item that was cut or copied. */
export interface ItemClip extends Arrival {
  readonly content: Clip;
  /** The depth that it had. */
  readonly depth?: number;
}

/** Some items, and the place where they go in this order. A neighbour that the place names does not move. */
export interface Move {
  readonly items: readonly ItemPosition[];
  readonly parent: ItemPosition;
  readonly place: Exclude<Place, number>;
}

/**
 * Edits of many items at once. They are for the cases in which one edit can cost as much as reading the
 * whole outline, so that making them one by one would take quadratic time. Call them through `edits/many.ts`
 * and its neighbours. One that gives `undefined` has left the case to the single edits.
 */
export interface BulkEdits {
  /** None of the items lies below another. */
  remove(items: readonly ItemPosition[]): Steps<Change | undefined>;
  /** No item goes into the subtree of one that changes its parent. */
  move(moves: readonly Move[]): Steps<Change | undefined>;
  /** The clips end up one after another, and the path that comes back is the first one's. */
  insert(parent: ItemPosition, place: Place, clips: readonly ItemClip[]): Steps<Change | undefined>;
  /** Runs edits of fields on an outline in which no item moves until all are done. */
  editFields(edits: (outline: Outline) => Steps<Outline>): Steps<Outline>;
}

/** A word that is shown after a label: the list that the item is in, or what is wrong with its links. */
export interface Mark {
  readonly text: string;
  /** The whole explanation, if the mark is about a fault. */
  readonly fault?: string;
}

/** The children of an item, from one index on. */
export interface Siblings {
  readonly parent: ItemPosition;
  readonly from: number;
}

/** Children in another version of the same outline. */
export interface EarlierSiblings extends Siblings {
  readonly outline: Outline;
}

/**
 * One version of a document, seen through a layout. Items are made when they are asked for.
 *
 * The abstract methods are all that differs between the ways in which files nest their items; the folder
 * `nesting` has a subclass for each way. Those that edit do the bare change. Call them through the functions
 * of the folder `edits`, which check the request first and keep other fields true.
 */
export abstract class Outline implements Tree<Item> {
  abstract readonly root: ItemPosition;

  readonly layout: Layout;
  /** The file's name, which labels a root that has no label of its own. */
  readonly name: string;

  constructor(
    readonly document: Document,
    /** One object for all versions that edits make of an outline, so it can key what is known of them all. */
    readonly frame: { readonly layout: Layout; readonly name: string },
  ) {
    this.layout = frame.layout;
    this.name = frame.name;
  }

  abstract childCount(item: Item): number;
  abstract childAt(item: Item, index: number): Item;

  /** The way to an item's value from the root of the document. */
  abstract routeTo(position: ItemPosition): number[];

  /** The item in whose value this item's value lies, and the way from there. It costs the same at any depth. */
  abstract stepTo(position: ItemPosition): { readonly from: ItemPosition; readonly route: Route };

  /** The deepest item whose value holds the value on `route`, and how much of the route leads to it. */
  abstract itemAround(route: Route): { position: ItemPosition; used: number } | undefined;

  /** A walk of a subtree. It may pass over the items whose text cannot hold the thing `sought`. */
  abstract walk(top: ItemPosition, sought?: Sought): Walk<Item>;

  /**
   * Whether `count` children here are known to be the same as those in another version, with all below them.
   * Both parents have that many. It costs what has changed, and not what lies below the children.
   */
  abstract hasSameChildren(here: Siblings, count: number, earlier: EarlierSiblings): boolean;

  /** A fast way through child `from`, some that follow it and all below them, where layout and format have one. */
  itemReader?(parent: ItemPosition, from: number): ItemReader | undefined;

  abstract markOf(position: ItemPosition): Mark | undefined;

  /**
   * The object whose keys would name a child at this place, or `undefined` if the child would have no key.
   * Refuses if the parent cannot have children.
   */
  abstract keysAt(parent: ItemPosition, place: Place): Value | undefined;

  /** The same outline over a version in which no item has come, gone or moved. */
  abstract withDocument(document: Document): Outline;

  /** The outline over a version in which one item's value or key was edited, which may have moved items. */
  abstract withItemEdited(position: ItemPosition, document: Document): Outline;

  abstract clip(position: ItemPosition): ItemClip;

  /** An exact index is within range, and where `keysAt` gives an object, the key is free in it. */
  abstract insert(parent: ItemPosition, place: Place, item: Arrival): Change;

  /** Removes an item below the root, with its subtree. The path that comes back is its parent's. */
  abstract remove(position: ItemPosition): Change;

  /** Moves an item to another parent outside its subtree. `key` is needed where `keysAt` gives an object. */
  abstract move(position: ItemPosition, parent: ItemPosition, place: Place, key: string | undefined): Change;

  /** Moves an item to another index among its siblings. */
  abstract moveAmongSiblings(position: ItemPosition, place: number | 'last'): Change;

  /** Sorts children: `order` lists their indexes in the new order. Each stays in its own list. */
  abstract reorder(parent: ItemPosition, order: readonly number[]): Steps<Change>;

  abstract bulkEdits(): BulkEdits;

  /** The item at a path that is known to exist. */
  at(path: Path): ItemPosition {
    return follow(this, this.root, path)!;
  }

  /** The same item in this version, after edits of fields that were made since `earlier`. */
  positionAfterEdit(earlier: Outline, position: ItemPosition): ItemPosition {
    return this.itemAround(earlier.routeTo(position))?.position ?? this.root;
  }

  pointerTo(position: ItemPosition): string {
    return pointerOf(this.document.root, this.routeTo(position));
  }
}

/** The index that a place stands for among `count` children. */
export function indexAt(place: Place, count: number): number {
  if (place === 'last') return count;
  return typeof place === 'number' ? place : place.beside + place.offset;
}

/** The index of the child that a new one at this place takes after. There must be at least one. */
export function neighbourAt(place: Place, count: number): number {
  return typeof place === 'object' ? place.beside : Math.max(0, indexAt(place, count) - 1);
}
