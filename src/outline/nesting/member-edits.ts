// Bulk edits of items that are the members of objects. After each single edit of a large object, its keys would
// be searched again, and under `--keyed` all its members read. So these change the document by routes alone.
import type { Clip, Document } from '../../document/document.js';
import type { Steps } from '../../document/steps.js';
import { keysOf, type Route, type Value } from '../../document/value.js';
import { comparePaths, lineage, pathOf } from '../../tree/paths.js';
import { type ChildList, type ItemPosition, sizeOf } from '../item.js';
import {
  type BulkEdits,
  type Change,
  indexAt,
  type ItemClip,
  type Move,
  type Outline,
  type Place,
} from '../outline.js';

/** What the way of nesting knows of an item's lists. */
export interface ListFacts {
  /** Whether a child at this place would go into a list that is there already. */
  hasListFor(parent: ItemPosition, place: Place): boolean;
  /** Whether an edit made this list, so that it has to go again once it is empty. */
  wasMade(list: Value): boolean;
}

/** Puts clips in before the member on `route`, or with none, removes that member. */
interface Splice {
  readonly route: Route;
  readonly clips?: readonly Clip[];
}

/** They take objects that go from objects to objects, and leave any other case to the single edits. */
export class MemberEdits implements BulkEdits {
  constructor(
    private readonly outline: Outline,
    private readonly facts: ListFacts,
  ) {}

  *remove(items: readonly ItemPosition[]): Steps<Change | undefined> {
    const splices: Splice[] = [];
    for (const item of items) {
      if (!this.canTake(item)) return undefined;
      splices.push({ route: this.outline.routeTo(item) });
      yield 0;
    }
    return yield* this.spliced(splices, []);
  }

  *move(moves: readonly Move[]): Steps<Change | undefined> {
    const { outline } = this;
    const moving = new Set(moves.flatMap(({ items }) => items.map(({ node }) => node.value.id)));
    const keys = new KeyBook();
    const splices: Splice[] = [];
    for (const { items, parent, place } of moves) {
      const target = this.target(parent, place);
      if (!target || lineage(parent).some(({ node }) => moving.has(node.value.id))) return undefined;
      const clips: Clip[] = [];
      for (const item of items) {
        const stays = item.parent!.node.value.id === parent.node.value.id;
        if (!this.canTake(item) || !(stays || keys.take(target.owner, item.node.key))) return undefined;
        const route = outline.routeTo(item);
        splices.push({ route });
        clips.push(outline.document.clip(route));
        yield 0;
      }
      splices.push({ route: target.route, clips });
    }
    return yield* this.spliced(splices, []);
  }

  *insert(parent: ItemPosition, place: Place, clips: readonly ItemClip[]): Steps<Change | undefined> {
    const target = this.target(parent, place);
    const keys = new KeyBook();
    const fit = clips.every(
      ({ content, rows }) =>
        target &&
        !rows &&
        content.value.kind === 'object' &&
        this.mayName(content.key) &&
        keys.take(target.owner, content.key),
    );
    if (!target || !fit) return undefined;
    const splice = { route: target.route, clips: clips.map(({ content }) => content) };
    return yield* this.spliced([splice], [...pathOf(parent), target.index]);
  }

  editFields(edits: (outline: Outline) => Steps<Outline>): Steps<Outline> {
    return edits(this.outline);
  }

  /** Some keys make a member a field, or a list of children. */
  private mayName(key: string | undefined): boolean {
    const { keyed, children, fields = [] } = this.outline.layout;
    return key !== undefined && !(keyed && (children.includes(key) || fields.includes(key)));
  }

  private canTake({ node, parent }: ItemPosition): boolean {
    const list = soleObjectOf(parent!);
    return (
      list !== undefined &&
      node.value.kind === 'object' &&
      this.mayName(node.key) &&
      !this.facts.wasMade(list.value)
    );
  }

  /** The object that a place lies in, the route of the member that is there now, and the index of that child. */
  private target(
    parent: ItemPosition,
    place: Place,
  ): { owner: Value; route: Route; index: number } | undefined {
    const list = soleObjectOf(parent);
    if (!list || !this.facts.hasListFor(parent, place)) return undefined;
    const { value, members } = list;
    const index = Math.min(indexAt(place, sizeOf(list)), sizeOf(list));
    const member = members ? (members[index] ?? (members.at(-1) ?? value.count - 1) + 1) : index;
    return { owner: value, route: [...this.outline.routeTo(parent), ...list.route, member], index };
  }

  /** Works from the end of the document to its start, so that the routes stay true. */
  private *spliced(splices: Splice[], path: Change['path']): Steps<Change> {
    splices.sort((a, b) => comparePaths(b.route, a.route) || Number(!!a.clips) - Number(!!b.clips));
    const total = splices.reduce((sum, { clips }) => sum + (clips?.length ?? 1), 0);
    let document: Document = this.outline.document;
    let done = 0;
    for (const { route, clips } of splices) {
      if (!clips) {
        document = document.remove(route);
        yield done++ / total;
      }
      for (const [rank, clip] of clips?.entries() ?? []) {
        document = document.insert(route.slice(0, -1), route.at(-1)! + rank, clip, clip.key);
        yield done++ / total;
      }
    }
    return { outline: this.outline.withDocument(document), path };
  }
}

/** An item's list of children, if it has just one and that is an object. */
function soleObjectOf({ node: { lists } }: ItemPosition): ChildList | undefined {
  return lists.length === 1 && lists[0]!.value.kind === 'object' ? lists[0] : undefined;
}

/** The keys that objects have, or have been promised. */
class KeyBook {
  private readonly byOwner = new Map<number, Set<string>>();

  /** Says whether the key was still free. */
  take(owner: Value, key: string | undefined): boolean {
    if (!this.byOwner.has(owner.id)) this.byOwner.set(owner.id, new Set(keysOf(owner)));
    const keys = this.byOwner.get(owner.id)!;
    return key !== undefined && keys.size < keys.add(key).size;
  }
}
