import type { Document, Sought } from '../document/document.js';
import { pointerOf, routeOf } from '../document/pointer.js';
import { isContainer, type Kind, type Route, type Value, valueOn } from '../document/value.js';
import { follow, lineage } from '../tree/paths.js';
import { type Path, type Position, rootPosition, type Tree } from '../tree/tree.js';
import { Walk } from '../tree/walk.js';
import { detectLayout } from './detection/detect.js';
import { type Field, findChildren } from './field.js';
import type { Layout, LayoutOptions } from './layout.js';
import { isListRoot } from './list-root.js';

/** A value seen as a node of the outline. It belongs to one version of the document. */
export interface Item {
  readonly value: Value;
  /** Its key, if its parent keeps children in an object. */
  readonly key: string | undefined;
  /**
   * `item` has fields, and `value` has none. The others hold their members as children: `list` is a
   * list root, and `group` an array directly under a keyed list root, or any container in the raw view.
   */
  readonly role: 'item' | 'value' | 'list' | 'group';
  /** The array or object of its children, if it has one. */
  readonly children: Field | undefined;
}

export type ItemPosition = Position<Item>;

/** What an outline's versions have in common. */
interface Frame {
  readonly layout: Layout;
  readonly name: string;
  readonly rootRoute: Route;
  readonly rootKind: Kind;
  /** Decided once, so that no edit inside the root changes what it is. */
  readonly rootIsList: boolean;
  readonly madeLists: Map<number, MadeList>;
}

/** How a children field was made: so many nested keys got a value, the outermost perhaps in place of `null`. */
export interface MadeList {
  readonly keysMade: number;
  readonly overNull: boolean;
}

/** One version of a document, seen through a layout. Items are made when asked for. */
export class Outline implements Tree<Item> {
  readonly root: ItemPosition;

  private constructor(
    readonly document: Document,
    private readonly frame: Frame,
  ) {
    const value = valueOn(document.root, frame.rootRoute);
    const isList = value.kind === frame.rootKind ? frame.rootIsList : isListRoot(value, frame.layout);
    this.root = rootPosition(this.itemOf(value, undefined, isList ? 'list' : undefined));
  }

  /** Detects the parts of the layout that are not given. `name` labels a list root. */
  static open(document: Document, name: string, options: LayoutOptions = {}): Outline {
    return Outline.withLayout(document, name, detectLayout(document, options));
  }

  static withLayout(document: Document, name: string, layout: Layout): Outline {
    const rootRoute = routeOf(document.root, layout.at);
    const root = valueOn(document.root, rootRoute);
    const rootIsList = isListRoot(root, layout);
    return new Outline(document, {
      layout,
      name,
      rootRoute,
      rootKind: root.kind,
      rootIsList,
      madeLists: new Map(),
    });
  }

  /** The same view of a version that was edited at or below the root. */
  withDocument(document: Document): Outline {
    return new Outline(document, this.frame);
  }

  get layout(): Layout {
    return this.frame.layout;
  }

  get name(): string {
    return this.frame.name;
  }

  /** The children fields that edits made, by the id of their list, so that they go again once empty. */
  get madeLists(): Map<number, MadeList> {
    return this.frame.madeLists;
  }

  childCount(item: Item): number {
    return item.children ? item.children.value.count : 0;
  }

  childAt(item: Item, index: number): Item {
    const list = item.children!.value;
    const value = list.valueAt(index);
    const key = list.keyAt(index);
    const isGroup = this.layout.raw
      ? isContainer(value)
      : item.role === 'list' && key !== undefined && value.kind === 'array';
    return this.itemOf(value, key, isGroup ? 'group' : undefined);
  }

  /** The item at a path that is known to exist. */
  at(path: Path): ItemPosition {
    return follow(this, this.root, path)!;
  }

  /** The way to an item's value from the root of the document. */
  routeTo(position: ItemPosition): number[] {
    const route = [...this.frame.rootRoute];
    for (const { parent, index } of lineage(position))
      if (parent) route.push(...parent.node.children!.route, index);
    return route;
  }

  /** A walk of a subtree. It may pass over the items whose text cannot hold the thing `sought`. */
  walk(top: ItemPosition, sought?: Sought): Walk<Item> {
    const probe = sought && this.document.probe(sought);
    return new Walk(this, top, { seek: probe && (({ node }, from) => probe(node.children!.value, from)) });
  }

  pointerTo(position: ItemPosition): string {
    return pointerOf(this.document.root, this.routeTo(position));
  }

  private itemOf(value: Value, key: string | undefined, holder: 'list' | 'group' | undefined): Item {
    if (holder) return { value, key, role: holder, children: { keys: [], route: [], value } };
    if (value.kind !== 'object') return { value, key, role: 'value', children: undefined };
    return { value, key, role: 'item', children: findChildren(value, this.frame.layout.children) };
  }
}
