// Knows which ids the items have, so that a new one can be given.
import { findField } from '../field.js';
import type { ItemPosition } from '../item.js';
import { IdMaker, isUuid } from '../nesting/fresh-id.js';
import { wholeNumberIn } from '../nesting/linked/id-table.js';
import { linkText } from '../nesting/linked/read-links.js';
import type { Outline } from '../outline.js';
import type { IdRule } from './rules.js';

/** The ids of an outline with more items than this are read once, and then remembered. */
const MANY_ITEMS = 5000;

/** Items of some version whose ids a reading of the present version may not see. */
type Sighting = () => Iterable<ItemPosition>;

/** Ids in use. Of whole numbers only the largest is kept, since the next one is all that is given. */
class IdSet {
  largest = -1;
  private readonly texts = new Set<string>();

  add(id: string): void {
    const number = wholeNumberIn(id);
    if (number < 0) this.texts.add(id);
    else this.largest = Math.max(this.largest, number);
  }

  has(id: string): boolean {
    const number = wholeNumberIn(id);
    return number < 0 ? this.texts.has(id) : number <= this.largest;
  }
}

/** Serves all versions of one outline. */
export class IdRegister {
  private readonly sightings: Sighting[] = [];
  private readonly remembered = new Map<string, { table: IdSet; sightingsRead: number }>();

  /** Keeps the ids of items that were removed from being given out, since they may be pasted again. */
  reserve(sighting: Sighting): void {
    this.sightings.push(sighting);
  }

  /** Tells of items that came or were edited. That matters only once the ids are remembered. */
  notice(sighting: Sighting): void {
    if (this.remembered.size > 0) this.sightings.push(sighting);
  }

  makerFor(outline: Outline, { name, examples }: IdRule): IdMaker {
    const table = examples.every(isUuid) ? new IdSet() : this.tableOf(outline, name);
    return new IdMaker({ examples, largest: table.largest, has: (id) => table.has(id) });
  }

  private tableOf(outline: Outline, name: string): IdSet {
    const known = this.remembered.get(name);
    const table = known?.table ?? new IdSet();
    const unread = this.sightings.slice(known?.sightingsRead).map((sighting) => sighting());
    let count = 0;
    for (const items of known ? unread : [outline.walk(outline.root), ...unread]) {
      for (const { node } of items) {
        const id = linkText(findField(node.value, name)?.value);
        if (id !== undefined) table.add(id);
        count++;
      }
    }
    if (known || count > MANY_ITEMS)
      this.remembered.set(name, { table, sightingsRead: this.sightings.length });
    return table;
  }
}

const registers = new WeakMap<object, IdRegister>();

export function idRegisterOf({ frame }: Outline): IdRegister {
  if (!registers.has(frame)) registers.set(frame, new IdRegister());
  return registers.get(frame)!;
}
