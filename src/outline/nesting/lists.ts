import { contentValue, type Document } from '../../document/document.js';
import {
  isContainer,
  type ItemReader,
  type Kind,
  type Route,
  type Value,
  valueOn,
} from '../../document/value.js';
import { pathOf } from '../../tree/paths.js';
import { rootPosition } from '../../tree/tree.js';
import { findLists } from '../field.js';
import { type ChildList, type Item, type ItemPosition, NO_LISTS, ownMembers } from '../item.js';
import type { Layout } from '../layout.js';
import { isListRoot } from '../list-root.js';
import { type Arrival, type Mark, neighbourAt, type Place } from '../outline.js';
import { withNewList } from './child-lists.js';
import { ContainedOutline, type Frame, locate, type Opening } from './contained.js';

interface ListFrame extends Frame {
  readonly rootKind: Kind;
  /** Decided once, so that no edit inside the root changes what it is. */
  readonly rootIsList: boolean;
}

function isPlainLayout({ raw, also = [], label, children }: Layout): boolean {
  const names = [...label, ...children];
  return !raw && also.length === 0 && new Set(names).size === names.length && !names.join().includes('.');
}

/** Items that hold their children in fields of their own: one list, or with `also`, several. Also the raw view. */
export class ListOutline extends ContainedOutline {
  readonly root: ItemPosition;
  private isPlain: boolean | undefined;

  private constructor(
    document: Document,
    override readonly frame: ListFrame,
  ) {
    super(document, frame);
    const value = valueOn(document.root, frame.rootRoute);
    const isList = value.kind === frame.rootKind ? frame.rootIsList : isListRoot(value, frame.layout);
    this.root = rootPosition(this.itemOf(value, undefined, isList ? 'list' : undefined));
  }

  static open(document: Document, layout: Layout, name: string, rootRoute: Route): ListOutline {
    const root = valueOn(document.root, rootRoute);
    const rootIsList = isListRoot(root, layout);
    return new ListOutline(document, {
      layout,
      name,
      rootRoute,
      rootKind: root.kind,
      rootIsList,
      madeLists: new Map(),
    });
  }

  withDocument(document: Document): ListOutline {
    return new ListOutline(document, this.frame);
  }

  /** A reader knows one list in each item, under a plain key. It knows no groups. */
  override itemReader({ node }: ItemPosition, from: number): ItemReader | undefined {
    const list = node.lists[0]!.value;
    const mayHoldGroups = node.role === 'list' && list.kind === 'object';
    if (mayHoldGroups || !list.itemReader || !(this.isPlain ??= isPlainLayout(this.layout))) return undefined;
    return list.itemReader(from, this.layout);
  }

  /** The items of the first list have no mark, and the others have their list's name. */
  markOf(position: ItemPosition): Mark | undefined {
    const name = this.layout.also && this.listNameOf(position);
    return name !== undefined && this.layout.also!.includes(name) ? { text: name } : undefined;
  }

  protected itemIn(parent: Item, list: Value, member: number): Item {
    const value = list.valueAt(member);
    const key = list.keyAt(member);
    const isGroup = this.layout.raw
      ? isContainer(value)
      : parent.role === 'list' && key !== undefined && value.kind === 'array';
    return this.itemOf(value, key, isGroup ? 'group' : undefined);
  }

  protected listNameOf({ parent, index }: ItemPosition): string | undefined {
    if (parent?.node.role !== 'item') return undefined;
    return this.nameOf(parent.node.lists[locate(parent.node, index).list]!);
  }

  protected openList(parent: ItemPosition, place: Place, item?: Arrival): Opening {
    if (parent.node.role === 'list' || parent.node.role === 'group') return { outline: this, list: 0 };
    const name = this.listFor(parent, place, item);
    const indexIn = ({ lists }: Item): number => lists.findIndex((list) => this.nameOf(list) === name);
    if (indexIn(parent.node) >= 0) return { outline: this, list: indexIn(parent.node) };
    const names = this.layout.also?.includes(name) ? [name] : this.layout.children;
    const outline = this.withDocument(withNewList(this, parent, names, this.frame.madeLists));
    return { outline, list: indexIn(outline.at(pathOf(parent)).node) };
  }

  /** The first list goes by the first of its names, whichever of them an item uses. */
  private nameOf({ keys }: ChildList): string {
    const { children, also } = this.layout;
    return also?.find((name) => name === keys.join('.')) ?? children[0]!;
  }

  /** Chooses the list for an item: the one that it came from, or for a new item, that of its neighbour. */
  private listFor(parent: ItemPosition, place: Place, item: Arrival | undefined): string {
    const { children, also } = this.layout;
    if (!also) return children[0]!;
    const names = [children[0]!, ...also];
    if (typeof item?.list === 'string' && names.includes(item.list)) return item.list;
    // An item from a list root belongs to no list yet. One with lists of its own is of the first sort.
    if (item && item.list !== null) {
      return this.itemOf(contentValue(item.content), undefined).lists.length > 0 ? names[0]! : names.at(-1)!;
    }
    const count = this.childCount(parent.node);
    const list = parent.node.lists[count > 0 ? locate(parent.node, neighbourAt(place, count)).list : 0];
    return list ? this.nameOf(list) : (this.listNameOf(parent) ?? names[0]!);
  }

  private itemOf(value: Value, key: string | undefined, holder?: 'list' | 'group'): Item {
    if (holder) return { value, key, role: holder, lists: ownMembers(value) };
    if (value.kind !== 'object') return { value, key, role: 'value', lists: NO_LISTS };
    return { value, key, role: 'item', lists: findLists(value, this.layout) };
  }
}
