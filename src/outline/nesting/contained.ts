import type { Document, Sought } from '../../document/document.js';
import { sameMembers } from '../../document/origin.js';
import { asPart, finished, type Steps } from '../../document/steps.js';
import type { Route, Value } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { firstWhere } from '../../tree/binary-search.js';
import { isWithin, lineage, pathAfterRemoval, pathOf } from '../../tree/paths.js';
import { childPosition } from '../../tree/tree.js';
import { Walk } from '../../tree/walk.js';
import { type ChildList, type Item, type ItemPosition, sizeOf } from '../item.js';
import type { Layout } from '../layout.js';
import type { MadeField } from '../new-field.js';
import {
  type Arrival,
  type BulkEdits,
  type Change,
  type EarlierSiblings,
  indexAt,
  type ItemClip,
  Outline,
  type Place,
  type Siblings,
} from '../outline.js';
import { requireKey, withoutEmptiedList } from './child-lists.js';
import { MemberEdits } from './member-edits.js';
import { isNear, orderAfterMove, withMemberMoved, withMembersInOrder } from './members.js';

/** What all versions of an outline have in common. */
export interface Frame {
  readonly layout: Layout;
  readonly name: string;
  readonly rootRoute: Route;
  /** The children fields that edits made, by the id of their list, so that they go again once empty. */
  readonly madeLists: Map<number, MadeField>;
}

/** The list that a child goes into, in an outline in which the parent has that list. */
export interface Opening {
  readonly outline: ContainedOutline;
  /** An index into the parent's `lists`. */
  readonly list: number;
}

/** How many children lie in the lists before this one. */
export function childrenBefore({ lists }: Item, list: number): number {
  let count = 0;
  for (let earlier = 0; earlier < list; earlier++) count += sizeOf(lists[earlier]!);
  return count;
}

/** Which of an item's lists holds a child, and which member of that list's container the child is. */
export function locate({ lists }: Item, index: number): { list: number; member: number } {
  let list = 0;
  for (; list < lists.length - 1 && index >= sizeOf(lists[list]!); list++) index -= sizeOf(lists[list]!);
  return { list, member: lists[list]!.members?.[index] ?? index };
}

/** How many of a list's children are members before this one. */
function rankOf({ members }: ChildList, member: number): number {
  return members ? firstWhere(members.length, (rank) => members[rank]! >= member) : member;
}

/** The container and the member that a child is, and how many children from it on are members in a row there. */
function membersInRow(item: Item, index: number): { value: Value; member: number; count: number } {
  const { list, member } = locate(item, index);
  const { value, members } = item.lists[list]!;
  if (!members) return { value, member, count: value.count - member };
  const rank = index - childrenBefore(item, list);
  return {
    value,
    member,
    count: firstWhere(members.length - rank, (step) => members[rank + step] !== member + step),
  };
}

/** An outline whose children lie within their parent's value. Subclasses say where. */
export abstract class ContainedOutline extends Outline {
  constructor(
    document: Document,
    override readonly frame: Frame,
  ) {
    super(document, frame);
  }

  abstract override withDocument(document: Document): ContainedOutline;

  /** Member `member` of one of `parent`'s lists, as an item. */
  protected abstract itemIn(parent: Item, list: Value, member: number): Item;

  /** Chooses the list for an item at this place, and makes it if need be. Refuses a parent that can have none. */
  protected abstract openList(parent: ItemPosition, place: Place, item?: Arrival): Opening;

  /** The name by which `Arrival` knows the list of an item. */
  protected abstract listNameOf(position: ItemPosition): string | undefined;

  childCount({ lists }: Item): number {
    let count = 0;
    for (let list = 0; list < lists.length; list++) count += sizeOf(lists[list]!);
    return count;
  }

  childAt(item: Item, index: number): Item {
    const { list, member } = locate(item, index);
    return this.itemIn(item, item.lists[list]!.value, member);
  }

  stepTo({ parent, index }: ItemPosition): { from: ItemPosition; route: Route } {
    const { list, member } = locate(parent!.node, index);
    return { from: parent!, route: [...parent!.node.lists[list]!.route, member] };
  }

  routeTo(position: ItemPosition): number[] {
    const route = [...this.frame.rootRoute];
    for (const step of lineage(position)) if (step.parent) route.push(...this.stepTo(step).route);
    return route;
  }

  itemAround(route: Route): { position: ItemPosition; used: number } | undefined {
    if (!isWithin(route, this.frame.rootRoute)) return undefined;
    let position = this.root;
    for (let used = this.frame.rootRoute.length; ;) {
      const { node } = position;
      const list = node.lists.findIndex((each) => {
        const member = route[used + each.route.length];
        if (member === undefined || each.route.some((index, step) => route[used + step] !== index))
          return false;
        return each.members ? each.members[rankOf(each, member)] === member : member < each.value.count;
      });
      if (list < 0) return { position, used };
      used += node.lists[list]!.route.length + 1;
      position = childPosition(
        this,
        position,
        childrenBefore(node, list) + rankOf(node.lists[list]!, route[used - 1]!),
      );
    }
  }

  walk(top: ItemPosition, sought?: Sought): Walk<Item> {
    const probe = sought && this.document.probe(sought);
    if (!probe) return new Walk(this, top);
    const seek = ({ node }: ItemPosition, from: number): number => {
      let before = 0;
      for (const list of node.lists) {
        const [size, start] = [sizeOf(list), Math.max(0, from - before)];
        const rank = start < size ? rankOf(list, probe(list.value, list.members?.[start] ?? start)) : size;
        if (rank < size) return before + rank;
        before += size;
      }
      return before;
    };
    return new Walk(this, top, { seek });
  }

  hasSameChildren({ parent, from }: Siblings, count: number, earlier: EarlierSiblings): boolean {
    for (let done = 0; done < count;) {
      const own = membersInRow(parent.node, from + done);
      const old = membersInRow(earlier.parent.node, earlier.from + done);
      const same = Math.min(own.count, old.count, sameMembers(own.value, own.member, old.value, old.member));
      if (same === 0) return false;
      done += same;
    }
    return true;
  }

  keysAt(parent: ItemPosition, place: Place): Value | undefined {
    const { outline, list } = this.openList(parent, place);
    const { value } = outline.at(pathOf(parent)).node.lists[list]!;
    return value.kind === 'object' ? value : undefined;
  }

  withItemEdited(_: ItemPosition, document: Document): Outline {
    return this.withDocument(document);
  }

  clip(position: ItemPosition): ItemClip {
    const content = this.document.clip(this.routeTo(position));
    return { content, key: content.key, list: this.listNameOf(position) };
  }

  insert(position: ItemPosition, place: Place, item: Arrival): Change {
    if (item.rows?.below.length) throw new Refusal('linked rows can be pasted only among linked rows');
    const { outline, list } = this.openList(position, place, item);
    const path = pathOf(position);
    const parent = outline.at(path);
    const { route, value, members } = parent.node.lists[list]!;
    const listRoute = [...outline.routeTo(parent), ...route];
    const last = place === 'last' ? outline.document.lastIndexFor?.(listRoute, item.content) : undefined;
    const index = outline.indexInList(parent, list, last ?? place, 0);
    const rank = index - childrenBefore(parent.node, list);
    const member = members ? (members[rank] ?? (members.at(-1) ?? value.count - 1) + 1) : rank;
    if (value.kind === 'object') requireKey(outline, parent, value, item.key);
    const document = outline.document.insert(listRoute, member, item.content, item.key);
    return { outline: outline.withDocument(document), path: [...path, index] };
  }

  remove(position: ItemPosition): Change {
    const path = pathOf(position.parent!);
    const without = this.withDocument(this.document.remove(this.routeTo(position)));
    return {
      outline: without.withDocument(withoutEmptiedList(without, without.at(path), this.frame.madeLists)),
      path,
    };
  }

  move(position: ItemPosition, parent: ItemPosition, place: Place, key: string | undefined): Change {
    const { outline } = this.remove(position);
    const from = pathOf(position);
    return outline.insert(outline.at(pathAfterRemoval(pathOf(parent), from)), place, {
      ...this.clip(position),
      key,
    });
  }

  moveAmongSiblings(position: ItemPosition, place: number | 'last'): Change {
    const parent = position.parent!;
    const { list, member } = locate(parent.node, position.index);
    const index = this.indexInList(parent, list, place, 1);
    const { route, members } = parent.node.lists[list]!;
    const listRoute = [...this.routeTo(parent), ...route];
    const [from, to] = [position.index, index].map((each) => each - childrenBefore(parent.node, list)) as [
      number,
      number,
    ];
    const memberAt = (rank: number): number => members?.[rank] ?? rank;
    const document = isNear(from, to)
      ? finished(withMembersInOrder(this.document, listRoute, orderAfterMove(from, to).map(memberAt)))
      : withMemberMoved(this.document, listRoute, member, memberAt(to));
    return { outline: from === to ? this : this.withDocument(document), path: [...pathOf(parent), index] };
  }

  *reorder(parent: ItemPosition, order: readonly number[]): Steps<Change> {
    let { document } = this;
    const { lists } = parent.node;
    for (const [list, { route, members }] of lists.entries()) {
      const first = childrenBefore(parent.node, list);
      const end = first + sizeOf(lists[list]!);
      const isWhole = lists.length === 1 && !members;
      const own = isWhole
        ? order
        : order
            .filter((index) => index >= first && index < end)
            .map((index) => members?.[index - first] ?? index - first);
      const steps = withMembersInOrder(document, [...this.routeTo(parent), ...route], own);
      document = yield* asPart(first / order.length, end / order.length, steps);
    }
    return { outline: document === this.document ? this : this.withDocument(document), path: pathOf(parent) };
  }

  bulkEdits(): BulkEdits {
    return new MemberEdits(this, {
      hasListFor: (parent, place) => this.openList(parent, place).outline === this,
      wasMade: ({ id }) => this.frame.madeLists.has(id),
    });
  }

  /** The index that a place gives a child of this list. `present` is 1 if that child is in the list already. */
  private indexInList(parent: ItemPosition, list: number, place: Place, present: 0 | 1): number {
    const first = childrenBefore(parent.node, list);
    const last = first + sizeOf(parent.node.lists[list]!) - present;
    const index = Math.max(first, Math.min(indexAt(place, last), last));
    if (typeof place !== 'number' || place === index) return index;
    const name = parent.node.lists[list]!.keys.join('.');
    const range = first === last ? `${first}` : `${first} to ${last}`;
    throw new Refusal(
      `this item belongs ${name ? `in ${quoted(name)}` : 'among the members of its parent'}, and index ${place} ` +
        `lies among items of another sort; it can go to ${range}`,
    );
  }
}
