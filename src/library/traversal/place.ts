import { pathOf } from '../../tree/paths.js';
import type { Position } from '../../tree/tree.js';
import type { Place } from './types.js';

/** A position as a callback sees it. The path costs the item's depth, so it is made only when it is read. */
export class LazyPlace<Item> implements Place<Item> {
  readonly item: Item;
  readonly parent: Item | undefined;
  readonly depth: number;
  readonly index: number;
  readonly #position: Position<Item>;

  constructor(position: Position<Item>) {
    this.item = position.node;
    this.parent = position.parent?.node;
    this.depth = position.depth;
    this.index = position.index;
    this.#position = position;
  }

  get path(): number[] {
    return pathOf(this.#position);
  }
}
