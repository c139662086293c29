import type { Steps } from '../../document/steps.js';
import type { Value } from '../../document/value.js';
import { findField, findLabel } from '../field.js';
import type { ItemPosition } from '../item.js';
import { linkText } from '../nesting/linked/read-links.js';
import { freshNote, type Note, staleNote, untidyNote, updatedNote } from '../notes.js';
import type { Outline } from '../outline.js';
import { askPeers, childrenNear } from '../peers.js';
import { referencesIn } from './copy-links.js';
import { FieldWriter, valueLike } from './field-writer.js';
import { idRegisterOf } from './ids.js';
import { type Rearrangement, renumbered } from './renumber.js';
import type { DepthRule, KeptField, ParentRule, Rules } from './rules.js';
import { hasFields, listIdOf, numberIn } from './sample.js';
import type { Dependence } from './stale.js';

/** How an item came to its parent. */
export type Origin =
  /** Whatever a new item holds is the user's choice, and stays. */
  | { readonly kind: 'new' }
  /** `depth` is the one that it had. `rowIds` are the ids that linked rows had, in the order of a walk. */
  | {
      readonly kind: 'moved' | 'copied';
      readonly depth: number | undefined;
      readonly rowIds?: readonly (string | undefined)[] | undefined;
    };

/** An item that came to a parent, with its subtree. */
export interface Newcomer {
  readonly top: ItemPosition;
  readonly origin: Origin;
}

interface Subtree extends Newcomer {
  /** In the order of a walk. Those below the top are left out if no rule concerns them. */
  readonly items: readonly ItemPosition[];
}

function valueIn({ node }: ItemPosition, name: string): Value | undefined {
  return hasFields(node) ? findField(node.value, name)?.value : undefined;
}

/** Applies the rules after one change of structure. Its positions belong to the outline after that change. */
export class Keeper {
  private readonly writer: FieldWriter;
  private readonly reported = new Map<Note, Set<string>>();
  /** For each id field, the ids that this edit gave, by the id of the item's value. */
  private readonly givenIds = new Map<string, Map<number, string>>();

  /** The ids of the values of the items that are new. */
  private readonly newItems = new Set<number>();

  constructor(
    private readonly rules: Rules,
    private readonly outline: Outline,
  ) {
    this.writer = new FieldWriter(outline);
  }

  /** Sets the ids, parent ids and depths in the subtrees that arrived. Call it before `rearrange`. */
  settle(newcomers: readonly Newcomer[]): void {
    const { rules, outline } = this;
    const subtrees = newcomers.map(({ top, origin }): Subtree => {
      const isDeep =
        origin.kind === 'new' ||
        (origin.kind === 'copied' && (rules.ids.length > 0 || origin.rowIds !== undefined)) ||
        (rules.depths.length > 0 && origin.depth !== top.depth);
      return { top, origin, items: isDeep ? [...outline.walk(top)] : [top] };
    });
    for (const { origin, items } of subtrees) {
      if (origin.kind === 'new') for (const { node } of items) this.newItems.add(node.value.id);
    }
    this.giveIds(subtrees.filter(({ origin }) => origin.kind !== 'moved'));
    for (const { top, origin, items } of subtrees) {
      const shift = origin.kind === 'new' || origin.depth === undefined ? NaN : top.depth - origin.depth;
      for (const item of items.filter(({ node }) => hasFields(node))) {
        for (const rule of rules.parents) this.setParent(item, rule, item === top);
        for (const rule of rules.depths) this.setDepth(item, rule, item === top, shift);
      }
      this.nameStale('ancestors', origin.kind === 'new' ? [] : [top], (name) => {
        const [own, above] = [top, top.parent!].map((item) => linkText(valueIn(item, name)));
        return above === undefined || !own?.startsWith(above);
      });
    }
  }

  /** Renumbers the children of one parent, and names the fields that depended on their places. */
  rearrange(change: Rearrangement): void {
    const { outline, parent } = change.after;
    for (const rule of this.rules.positions) {
      // The nesting has numbered the field that sorts linked rows, but may have left gaps in it.
      const isOrder = rule.name === outline.layout.order;
      if (isOrder && rule.hasGaps) continue;
      const { numbers, isUntidy } = renumbered(rule, change, (item) => this.isToSet(item, rule, false));
      for (const [item, number] of numbers) {
        if (isOrder || this.isToSet(item, rule, true)) this.update(item, rule, `${number}`);
      }
      if (isUntidy && !isOrder) this.report(untidyNote, rule.name);
    }
    const [was, is] = [change.before, change.after].map((each) => each.outline.childCount(each.parent.node));
    this.nameStale('place', [parent, ...childrenNear(outline, parent, change.from, 2)]);
    if (was !== is) this.nameStale('child count', [parent]);
    if ((was === 0) !== (is === 0)) this.nameStale('being a leaf', [parent]);
  }

  /** The outline with all fields written. */
  written(): Steps<Outline> {
    return this.writer.written();
  }

  /** The notes of the bare change, followed by those that name the fields. */
  notesAfter(earlier: readonly string[]): string[] {
    const notes = [staleNote, freshNote, updatedNote, untidyNote].flatMap((note) =>
      this.reported.has(note) ? note([...this.reported.get(note)!]) : [],
    );
    // The nesting may have named a field that is named here again, among others.
    const repeats = [...this.reported].flatMap(([note, names]) => Array.from(names, (name) => note([name])));
    return [...earlier.filter((note) => !repeats.includes(note)), ...notes];
  }

  private giveIds(subtrees: readonly Subtree[]): void {
    const { outline } = this;
    const { layout } = outline;
    const all = subtrees.flatMap(({ items }) => items);
    const newIds = new Map<string, string>();
    const gifts: [ItemPosition, KeptField, string][] = [];
    for (const rule of this.rules.ids) {
      const takers = all.filter(
        (item) =>
          hasFields(item.node) && this.isToSet(item, rule, linkText(valueIn(item, rule.name)) !== undefined),
      );
      if (takers.length === 0) continue;
      const maker = idRegisterOf(outline).makerFor(outline, rule);
      const given = new Map<number, string>();
      for (const item of takers) {
        const old = linkText(valueIn(item, rule.name));
        const isLabel = findLabel(item.node.value, layout.label)?.keys.join('.') === rule.name;
        const id = maker.next(isLabel ? old : undefined);
        if (old !== undefined) newIds.set(old, id);
        given.set(item.node.value.id, id);
        gifts.push([item, rule, id]);
      }
      this.givenIds.set(rule.name, given);
    }
    for (const { origin, items } of subtrees) {
      for (const [rank, old] of (origin.kind === 'new' ? [] : (origin.rowIds ?? [])).entries()) {
        const item = items[rank];
        const id = item && (linkText(valueIn(item, layout.id!)) ?? item.node.key);
        if (old !== undefined && id !== undefined) newIds.set(old, id);
      }
    }
    if (newIds.size > 0) this.followIds(all, newIds);
    for (const [item, rule, id] of gifts)
      if (this.writer.setText(item, rule, id)) this.report(freshNote, rule.name);
  }

  private followIds(all: readonly ItemPosition[], newIds: ReadonlyMap<string, string>): void {
    const { id, parent, children, label } = this.outline.layout;
    const kept = [...this.rules.ids, ...this.rules.parents].map(({ name }) => name);
    const others = new Set([id, parent, ...children, ...label, ...kept]);
    for (const item of all.filter(({ node }) => hasFields(node))) {
      for (const { name, route, value, newId } of referencesIn(item, newIds)) {
        if (others.has(name)) continue;
        this.writer.replace(item, name, route, valueLike(value, newId));
        this.report(updatedNote, name);
      }
    }
  }

  private setParent(item: ItemPosition, rule: ParentRule, isTop: boolean): void {
    const parent = item.parent!;
    const own = valueIn(item, rule.name);
    const oldId = linkText(valueIn(parent, rule.source));
    const id = this.givenIds.get(rule.source)?.get(parent.node.value.id) ?? oldId;
    // An item from the top level may lack the field only because it had no parent to name.
    const isDue = isTop
      ? own !== undefined || (!rule.atTop && this.fitsAmongPeers(item, rule))
      : own !== undefined && linkText(own) === oldId;
    if (!this.isToSet(item, rule, isDue)) return;
    if (id !== undefined) this.update(item, rule, id);
    else if (parent.parent && hasFields(parent.node)) this.nameIfHeld(item, rule.name);
    else if (this.writer.set(item, rule, rule.atTop)) this.report(updatedNote, rule.name);
  }

  /** Below the top of a subtree, a depth that was wrong before the `shift` is left alone. */
  private setDepth(item: ItemPosition, rule: DepthRule, isTop: boolean, shift: number): void {
    const old = numberIn(valueIn(item, rule.name));
    const wanted = item.depth + rule.offset;
    const isDue = old !== undefined && shift !== 0 && (isTop || old + shift === wanted);
    if (this.isToSet(item, rule, isDue)) this.update(item, rule, `${wanted}`);
  }

  /** A new item gets the fields that it lacks and its peers have. For any other item, `otherwise` decides. */
  private isToSet(item: ItemPosition, field: KeptField, otherwise: boolean): boolean {
    if (!this.newItems.has(item.node.value.id)) return otherwise;
    return valueIn(item, field.name) === undefined && this.fitsAmongPeers(item, field);
  }

  /** Whether an item at this place should have a field. Its siblings tell, or else its cousins or the whole file. */
  private fitsAmongPeers(item: ItemPosition, { name, isUsual }: KeptField): boolean {
    const { outline } = this;
    if (!hasFields(item.node)) return false;
    if (this.newItems.has(item.parent!.node.value.id)) return isUsual;
    const list = listIdOf(outline, item);
    const siblings = [...childrenNear(outline, item.parent!, item.index, 6)].filter(
      (other) => other.index !== item.index && hasFields(other.node) && listIdOf(outline, other) === list,
    );
    const holders = siblings.filter((other) => valueIn(other, name));
    if (siblings.length > 0) return holders.length * 2 >= siblings.length;
    return (
      isUsual ||
      askPeers(outline, item.parent!, item.index, ({ value }) => findField(value, name)) !== undefined
    );
  }

  private update(item: ItemPosition, field: KeptField, text: string): void {
    if (this.writer.setText(item, field, text)) this.report(updatedNote, field.name);
  }

  private nameStale(
    cause: Dependence,
    items: readonly ItemPosition[],
    isStale?: (name: string) => boolean,
  ): void {
    for (const [name, dependence] of this.rules.stale) {
      if (dependence === cause && (isStale?.(name) ?? true))
        for (const item of items) this.nameIfHeld(item, name);
    }
  }

  private nameIfHeld(item: ItemPosition, name: string): void {
    if (valueIn(item, name)) this.report(staleNote, name);
  }

  private report(note: Note, name: string): void {
    this.reported.set(note, (this.reported.get(note) ?? new Set<string>()).add(name));
  }
}
