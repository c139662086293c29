import { follow } from '../../tree/paths.js';
import { childPosition } from '../../tree/tree.js';
import type { ItemPosition } from '../item.js';
import type { Outline } from '../outline.js';
import { bytesHeldBy } from './block.js';
import { BlockBuilder } from './build.js';
import { LabelPart } from './part.js';

/** Smaller blocks cost more to pass over, and larger ones more to read again after an edit. */
const ITEMS_PER_BLOCK = 2048;

/** The index may take this much memory, or this share of the file's size if that is more. */
const LEAST_BUDGET = 64 << 20;
const SHARE_OF_FILE = 0.2;

const indexes = new WeakMap<object, LabelIndex>();

/** The index that all versions of this outline share. */
export function labelIndexOf({ frame, document }: Outline): LabelIndex {
  const budget = Math.max(LEAST_BUDGET, document.original.length * SHARE_OF_FILE);
  if (!indexes.has(frame)) indexes.set(frame, new LabelIndex(budget));
  return indexes.get(frame)!;
}

/**
 * All labels of an outline in the order of a walk, packed into blocks. Nothing tells it of edits: a block is
 * used for any version in which its items are still the same, and the others are read anew when they are met.
 */
export class LabelIndex {
  /** `whole` once it has held every label of some version, and `too large` if they exceed the budget. */
  status: 'partial' | 'whole' | 'too large' = 'partial';
  /** Each block at the place where it was last seen, by the id of its first item. */
  private known = new Map<number, LabelPart>();
  private latest: { readonly outline: Outline; readonly parts: readonly LabelPart[] } | undefined;

  constructor(
    private readonly budgetBytes: number,
    private readonly itemsPerBlock = ITEMS_PER_BLOCK,
  ) {}

  /** Whether going through this version's labels would keep nothing new. */
  isSettledFor(outline: Outline): boolean {
    return this.latest?.outline === outline || this.status === 'too large';
  }

  /**
   * The labels of all items below `top`, in order. While it reads labels that the index lacks, it gives
   * `undefined` now and then, to offer a pause. The caller may stop at any time, and what was read is kept.
   */
  *partsBelow(outline: Outline, top = outline.root): Generator<LabelPart | undefined, void> {
    if (!top.parent && this.latest?.outline === outline) return yield* this.latest.parts;
    const met = new Map<number, LabelPart>();
    const parts: LabelPart[] = [];
    let bytes = 0;
    let builder: BlockBuilder | undefined;
    for (let parent = top, from = 0; parent !== top || from < outline.childCount(top.node);) {
      if (from === outline.childCount(parent.node)) {
        from = parent.index + 1;
        parent = parent.parent!;
        continue;
      }
      const { id } = childPosition(outline, parent, from).node.value;
      const earlier = this.known.get(id);
      const block =
        earlier && isStillTrue(earlier, outline, parent, from)
          ? earlier.block
          : yield* (builder ??= new BlockBuilder(outline, this.itemsPerBlock)).build(parent, from);
      const part = new LabelPart(block, outline, parent, from);
      bytes += bytesHeldBy(block);
      if (bytes > this.budgetBytes) this.giveUp();
      if (this.status !== 'too large') {
        this.known.set(id, part);
        met.set(id, part);
        parts.push(part);
      }
      yield part;
      const next = block.next.with(0, block.next[0]! + from);
      from = next.pop()!;
      parent = follow(outline, parent, next)!;
    }
    if (top.parent || this.status === 'too large') return;
    [this.status, this.known, this.latest] = ['whole', met, { outline, parts }];
  }

  private giveUp(): void {
    [this.status, this.latest] = ['too large', undefined];
    this.known.clear();
  }
}

/** Whether a block that was made elsewhere or earlier holds the labels from child `from` of `parent` on. */
function isStillTrue(earlier: LabelPart, outline: Outline, parent: ItemPosition, from: number): boolean {
  const { block } = earlier;
  // What kind of item a value is depends on its parent's kind, and some labels show the item's index.
  if (parent.node.role !== earlier.parent.node.role) return false;
  if (from !== earlier.from && block.showsIndexes) return false;
  const fits = from + block.width <= outline.childCount(parent.node);
  return fits && outline.hasSameChildren({ parent, from }, block.width, earlier);
}
