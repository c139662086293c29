import { newObject } from '../document/new-values.js';
import { plainValue } from '../document/plain-value.js';
import { keysOf, type Value } from '../document/value.js';
import { checkArgument, TEXT } from '../library/query/arguments.js';
import { addressOf } from '../outline/address.js';
import { type Field, fieldOfItem, findField } from '../outline/field.js';
import { idsInTree, type Item, type ItemPosition, membersInTree } from '../outline/item.js';
import { labelOf, shortLabel } from '../outline/label.js';
import type { Outline } from '../outline/outline.js';
import { quoted } from '../text/printable.js';
import { pathOf } from '../tree/paths.js';
import { childPosition } from '../tree/tree.js';
import { AddressError, OutlineError } from './errors.js';
import { refusingWith } from './refusals.js';
import type { OutlineItem } from './types.js';
import type { Versions } from './versions.js';

const MERGE_KEY = '<<';

/** A long id that is read and written back must not be rounded. */
function exactNumber(text: string): number | bigint {
  return /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text);
}

/**
 * An item's members, less those that are its children or lists of them, so that resolving aliases need not read
 * its subtree. An item with a merge key stays whole, since only the file's own text tells that it is one.
 */
function ownFields(item: Item): Value {
  const { role, value } = item;
  if (role === 'item' && value.indexOfKey(MERGE_KEY) >= 0) return value;
  const inTree = new Set(membersInTree(item));
  const keys = role === 'item' ? keysOf(value) : [];
  return newObject(
    keys.flatMap((key, index) => (inTree.has(index) ? [] : [[key, value.valueAt(index)] as const])),
  );
}

/** Remembers where its item stood in the version in which it was last read, and looks it up in any other. */
export class Handle implements OutlineItem {
  readonly #versions: Versions;
  #outline: Outline;
  #position: ItemPosition;

  /** `position` is one of `outline`. */
  constructor(versions: Versions, position: ItemPosition, outline = versions.outline) {
    this.#versions = versions;
    this.#outline = outline;
    this.#position = position;
  }

  /** Where a handle's item is in the current one of these versions. */
  static positionIn(versions: Versions, handle: Handle): ItemPosition {
    if (handle.#versions !== versions) throw new AddressError('the handle belongs to another outline');
    return handle.#now();
  }

  get exists(): boolean {
    const { outline, tracker } = this.#versions;
    if (outline === this.#outline) return true;
    const found = tracker.find(outline, this.#position);
    if (found) [this.#outline, this.#position] = [outline, found];
    return found !== undefined;
  }

  get label(): string {
    return labelOf(this.#versions.outline, this.#now());
  }

  get fields(): Record<string, unknown> {
    const { node } = this.#now();
    return this.#plain(ownFields(node), new Set(idsInTree(node))) as Record<string, unknown>;
  }

  get address(): string {
    return addressOf(this.#now());
  }

  get path(): number[] {
    return pathOf(this.#now());
  }

  get pointer(): string {
    return this.#versions.outline.pointerTo(this.#now());
  }

  get depth(): number {
    return this.#now().depth;
  }

  get parent(): OutlineItem | undefined {
    const { parent } = this.#now();
    return parent && new Handle(this.#versions, parent);
  }

  get children(): OutlineItem[] {
    const [{ outline }, position] = [this.#versions, this.#now()];
    return Array.from(
      { length: outline.childCount(position.node) },
      (_, index) => new Handle(this.#versions, childPosition(outline, position, index)),
    );
  }

  get(field: string): unknown {
    checkArgument('field', field, TEXT);
    const { node } = this.#now();
    const merged = (): Field | undefined =>
      node.value.indexOfKey(MERGE_KEY) < 0 ? undefined : findField(this.#expanded(node.value), field);
    const found = fieldOfItem(node, field, this.#outline.layout) ?? merged();
    return found && this.#plain(found.value);
  }

  equals(other: OutlineItem | undefined): boolean {
    if (!(other instanceof Handle) || other.#versions !== this.#versions) return false;
    const { tracker } = this.#versions;
    const [mine, theirs] = [this.#position, other.#position];
    return (!mine.parent && !theirs.parent) || tracker.identify(mine) === tracker.identify(theirs);
  }

  toJSON(): unknown {
    return this.#plain(this.#now().node.value);
  }

  toString(): string {
    return this.label;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `OutlineItem ${this.exists ? this.address : '(removed)'} ${this.#lastLabel()}`;
  }

  #now(): ItemPosition {
    if (!this.exists) throw new AddressError(`${this.#lastLabel()} is no longer in the outline`);
    return this.#position;
  }

  /** The value with its aliases resolved, in a format that has them. */
  #expanded(value: Value): Value {
    return refusingWith(OutlineError, () => this.#outline.document.expanded?.(value) ?? value);
  }

  #plain(value: Value, omitted?: ReadonlySet<number>): unknown {
    return plainValue(this.#expanded(value), omitted, exactNumber);
  }

  #lastLabel(): string {
    return quoted(shortLabel(this.#outline, this.#position));
  }
}
