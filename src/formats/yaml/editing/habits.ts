// Finds out how the text near a place is written, so that new text can follow it.
import { isBlockCollection, isMapping, Style } from '../node.js';
import { memberAt } from './collection.js';
import type { Nesting } from './loose.js';
import { type Placed, placedInside, type Site } from './site.js';
import { hasContent } from './trivia.js';

/** How many members are looked at under each ancestor, and how many of them in one collection. */
const MEMBERS_READ = 150;
const SIBLINGS_READ = 12;
const ANCESTORS_READ = 12;

const USUAL_STEP = 2;

/** How a member's block collection stands under it. */
function nestingOf({ member, site }: Placed): Nesting {
  const step = member.value.column + member.valueShiftedBy - site.margin;
  return { step, isCompact: memberAt(member.value, 0).parts.isInline };
}

/** Up to `SIBLINGS_READ` of `count` indexes, the nearest to `index` first. */
function indexesAround(index: number, count: number): number[] {
  const indexes: number[] = [];
  for (let step = 0; step <= 2 * SIBLINGS_READ && indexes.length < SIBLINGS_READ; step++) {
    const each = index + (step % 2 === 0 ? step / 2 : -(step + 1) / 2);
    if (each >= 0 && each < count) indexes.push(each);
  }
  return indexes;
}

/** The way down to a collection: for each collection on it, the member that holds it and the index that is taken. */
export type Descent = readonly { readonly owner: Placed; readonly index: number }[];

export class Habits {
  private readonly known = new Map<string, Nesting | undefined>();

  constructor(private readonly descent: Descent) {}

  /** How a block collection of this style should stand in a site. `model` is a member to copy, if it fits. */
  nesting(style: Style, site: Site, model: Placed | undefined): Nesting {
    if (site.style === Style.Stream) return { step: 0, isCompact: false };
    const fits = (placed: Placed, wanted = style): boolean =>
      placed.site.style === site.style &&
      (site.style === Style.BlockSequence
        ? // An anchor, a tag or a comment after a dash forces the collection onto the next line.
          isBlockCollection(placed.member.value.style) && !hasContent(placed.member.parts.between)
        : placed.member.value.style === wanted && !nestingOf(placed).isCompact);
    if (model && fits(model)) return nestingOf(model);
    const near = (wanted: Style): Nesting | undefined => {
      const name = `${site.style} ${wanted}`;
      if (!this.known.has(name))
        this.known.set(
          name,
          this.nearest((placed) => fits(placed, wanted)),
        );
      return this.known.get(name);
    };
    const found = near(style) ?? near(isMapping(style) ? Style.BlockSequence : Style.BlockMapping);
    // A dash may stand in the column of its key, but a key may not.
    const isUsable = found && (found.step > 0 || !isMapping(style));
    return isUsable ? found : { step: USUAL_STEP, isCompact: true };
  }

  /** The member with this key in a mapping beside the innermost one, if it is not empty. */
  peerWithKey(key: string): Placed | undefined {
    const { owner, index } = this.descent.at(-2) ?? {};
    for (const each of owner ? indexesAround(index!, owner.member.value.count) : []) {
      const peer = owner!.member.value.valueAt(each);
      const found = each === index ? -1 : peer.indexOfKey(key);
      if (found < 0 || (peer.valueAt(found).count === 0 && peer.valueAt(found).kind !== 'string')) continue;
      return placedInside(placedInside(owner!, each), found);
    }
    return undefined;
  }

  /** Searches outward from the place, and under each ancestor breadth first. */
  private nearest(fits: (placed: Placed) => boolean): Nesting | undefined {
    for (const start of this.descent.slice(-ANCESTORS_READ).reverse()) {
      const queue = [start];
      for (let read = 0, next = queue.shift(); next && read < MEMBERS_READ; next = queue.shift()) {
        const { value } = next.owner.member;
        for (const index of indexesAround(next.index, value.count)) {
          if (!isBlockCollection(value.valueAt(index).style)) continue;
          const placed = placedInside(next.owner, index);
          if (fits(placed)) return nestingOf(placed);
          queue.push({ owner: placed, index: 0 });
          read++;
        }
      }
    }
    return undefined;
  }
}
