import type { Document } from '../../document/document.js';
import { newArray } from '../../document/new-values.js';
import { preview } from '../../document/one-line.js';
import type { Steps } from '../../document/steps.js';
import { isContainer, isList, membersOf, type Route, type Value, valueOn } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { follow, lineage, pathAfterRemoval, pathOf } from '../../tree/paths.js';
import { rootPosition } from '../../tree/tree.js';
import { findLabel } from '../field.js';
import { type ChildList, type Item, type ItemPosition, NO_LISTS, ownMembers } from '../item.js';
import { shortLabel } from '../label.js';
import type { Layout } from '../layout.js';
import { type Arrival, type Change, neighbourAt, type Place } from '../outline.js';
import { requireItem, withNewList } from './child-lists.js';
import { ContainedOutline, type Frame, locate, type Opening } from './contained.js';

/** How many of an array's members show whether it holds items. */
const SAMPLE = 8;

/** The lists of an object with this many members are remembered, since finding them reads every member. */
const MANY_MEMBERS = 200;

interface KeyedFrame extends Frame {
  /**
   * What the arrays whose members were edited are, by their ids: a child, or a list that has no row itself.
   * That is otherwise told from their first members, so an edit would make rows come and go above it.
   */
  readonly editedArrays: Map<number, 'child' | 'list'>;
  /** The lists of large objects that no edit has touched, which hold for all versions of the outline. */
  readonly uneditedLists: Map<number, readonly ChildList[]>;
}

/** Items that are named by their keys. docs/outlines.md gives the rules for what is a child and what a field. */
export class KeyedOutline extends ContainedOutline {
  readonly root: ItemPosition;

  private constructor(
    document: Document,
    override readonly frame: KeyedFrame,
    private readonly knownLists = new Map<number, readonly ChildList[]>(),
  ) {
    super(document, frame);
    const value = valueOn(document.root, frame.rootRoute);
    const item = this.itemOf(value, undefined);
    const isNameless = isContainer(value) && !findLabel(value, frame.layout.label);
    this.root = rootPosition(isNameless ? { ...item, role: 'list' } : item);
  }

  static open(document: Document, layout: Layout, name: string, rootRoute: Route): KeyedOutline {
    return new KeyedOutline(document, {
      layout,
      name,
      rootRoute,
      madeLists: new Map(),
      editedArrays: new Map(),
      uneditedLists: new Map(),
    });
  }

  withDocument(document: Document): KeyedOutline {
    return new KeyedOutline(document, this.frame);
  }

  /** A large object above the item keeps its lists, as long as the way down leads through the same object in it. */
  override withItemEdited(position: ItemPosition, document: Document): KeyedOutline {
    const kept = new Map<number, readonly ChildList[]>();
    let owner = valueOn(document.root, this.frame.rootRoute);
    const knowsAnyLists = this.frame.uneditedLists.size + this.knownLists.size > 0;
    for (const child of knowsAnyLists ? lineage(position).slice(1) : []) {
      const { from, route } = this.stepTo(child);
      const [old, member] = [from.node.value, route[0]!];
      const isSame =
        owner.valueAt(member).kind === 'object' &&
        old.valueAt(member).kind === 'object' &&
        owner.keyAt(member) === old.keyAt(member);
      const lists = isSame && old.count >= MANY_MEMBERS ? this.listsOf(old) : undefined;
      if (lists)
        kept.set(
          owner.id,
          lists.map((list) => ({ ...list, value: valueOn(owner, list.route) })),
        );
      owner = valueOn(owner, route);
    }
    return new KeyedOutline(document, this.frame, kept);
  }

  markOf(): undefined {
    return undefined;
  }

  /** What is a child here depends on its own kind and on its neighbours, so the outcome is checked. */
  override insert(parent: ItemPosition, place: Place, item: Arrival): Change {
    this.keepArraysOf(parent);
    const change = super.insert(parent, place, item);
    const now = change.outline.at(pathOf(parent));
    if (change.outline.childCount(now.node) === this.childCount(parent.node) + 1) return change;
    throw new Refusal(`under ${quoted(shortLabel(this, parent))} this would be a field, not an item`);
  }

  override remove(position: ItemPosition): Change {
    // Without this child, its parent may have another label, and that tells what the array around it is.
    for (const owner of [position.parent, position.parent!.parent]) if (owner) this.keepArraysOf(owner);
    return super.remove(position);
  }

  /** An object in an array that is left with one member stands for that member, so the new parent may rise a level. */
  override move(position: ItemPosition, parent: ItemPosition, place: Place, key: string | undefined): Change {
    const { outline } = this.remove(position);
    let target = follow(outline, outline.root, pathAfterRemoval(pathOf(parent), pathOf(position)));
    if (target?.node.value.id !== parent.node.value.id)
      target = outline.itemAround(pathAfterRemoval(this.routeTo(parent), this.routeTo(position)))!.position;
    return outline.insert(target, place, { ...this.clip(position), key });
  }

  override moveAmongSiblings(position: ItemPosition, place: number | 'last'): Change {
    this.keepArraysOf(position.parent!);
    return super.moveAmongSiblings(position, place);
  }

  override reorder(parent: ItemPosition, order: readonly number[]): Steps<Change> {
    this.keepArraysOf(parent);
    return super.reorder(parent, order);
  }

  protected itemIn(_: Item, list: Value, member: number): Item {
    const value = list.valueAt(member);
    const key = list.keyAt(member);
    const wraps = key === undefined && value.kind === 'object' && value.count === 1;
    if (!wraps || findLabel(value, this.layout.label)) return this.itemOf(value, key);
    const [name, inner] = [value.keyAt(0)!, value.valueAt(0)];
    const lists = this.itemOf(inner, name).lists.map((list) => ({
      ...list,
      keys: [name, ...list.keys],
      route: [0, ...list.route],
    }));
    return { value, key: name, role: 'item', lists, isWrapper: true };
  }

  protected listNameOf(): undefined {
    return undefined;
  }

  protected openList(parent: ItemPosition, place: Place): Opening {
    const { node } = parent;
    const count = this.childCount(node);
    if (count > 0) return { outline: this, list: locate(node, neighbourAt(place, count)).list };
    const { children } = this.layout;
    const lacksNamedList =
      children.length > 0 && !node.isWrapper && node.lists.every(({ members }) => members);
    if (node.lists.length > 0 && !(lacksNamedList && node.role === 'item')) return { outline: this, list: 0 };
    requireItem(this, parent);
    const document = node.isWrapper
      ? this.withWrappedList(parent)
      : withNewList(this, parent, children, this.frame.madeLists);
    return { outline: this.withDocument(document), list: 0 };
  }

  private keepArraysOf({ node }: ItemPosition): void {
    for (const { value, keys } of node.lists) {
      const isItself = keys.length === (node.isWrapper ? 1 : 0);
      if (isList(value)) this.frame.editedArrays.set(value.id, isItself ? 'child' : 'list');
    }
  }

  /** Turns the empty value in a wrapper into a list. */
  private withWrappedList(position: ItemPosition): Document {
    const inner = position.node.value.valueAt(0);
    if (inner.kind !== 'null' && !inner.isEmptyString) {
      const holds = `${quoted(shortLabel(this, position))} holds the value ${preview(inner, 40)}`;
      throw new Refusal(`${holds}, so it cannot have children`);
    }
    const route = [...this.routeTo(position), 0];
    const document = this.document.replace(route, newArray());
    if (inner.kind === 'null')
      this.frame.madeLists.set(valueOn(document.root, route).id, { keysMade: 1, overNull: true });
    return document;
  }

  private itemOf(value: Value, key: string | undefined): Item {
    if (isList(value)) return { value, key, role: 'group', lists: ownMembers(value) };
    if (value.kind !== 'object') return { value, key, role: 'value', lists: NO_LISTS };
    return { value, key, role: 'item', lists: this.listsOf(value) };
  }

  private listsOf(object: Value): readonly ChildList[] {
    if (object.count < MANY_MEMBERS) return this.findLists(object);
    const known = object.isUnedited ? this.frame.uneditedLists : this.knownLists;
    if (!known.has(object.id)) known.set(object.id, this.findLists(object));
    return known.get(object.id)!;
  }

  /** An object's children in the file's order. Members that are children themselves make one list while they follow each other. */
  private findLists(object: Value): ChildList[] {
    const { children, label, fields = [] } = this.layout;
    const members = membersOf(object);
    // Where the layout names lists or labels, the objects are records, and a list of plain values describes one.
    const isHeading =
      children.length + label.length === 0 &&
      members.every((member) => isContainer(member) || member.kind === 'null');
    const lists: ChildList[] = [];
    let run: number[] | undefined;
    for (const [index, value] of members.entries()) {
      if (!isContainer(value)) continue;
      const key = children.length + fields.length > 0 || isList(value) ? object.keyAt(index)! : '';
      if (fields.includes(key)) continue;
      const kept = this.frame.editedArrays.get(value.id);
      const firsts = isList(value) && !kept ? membersOf(value, SAMPLE) : [];
      if (children.includes(key) || kept === 'list' || firsts.some((first) => findLabel(first, label))) {
        lists.push({ keys: [key], route: [index], value });
        run = undefined;
      } else if (kept || !isList(value) || isHeading || firsts.some((first) => first.kind === 'object')) {
        if (!run) lists.push({ keys: [], route: [], value: object, members: (run = []) });
        run.push(index);
      }
    }
    // An object with no children can still take some.
    return lists.length > 0 ? lists : [{ keys: [], route: [], value: object, members: [] }];
  }
}
