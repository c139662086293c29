import { pointerOf } from '../document/pointer.js';
import type { ItemPosition } from '../outline/item.js';
import type { Outline } from '../outline/outline.js';

export type Naming = (position: ItemPosition) => string;

/**
 * Makes a function that names a position by extending its parent's name. It caches the names of the latest
 * position's ancestors, so during a walk each name costs one step, however deep the item is.
 */
function cachedNaming(rootName: string, extend: (above: string, child: ItemPosition) => string): Naming {
  const known: { position: ItemPosition; name: string }[] = [];
  return (position) => {
    const unknown: ItemPosition[] = [];
    for (let at: ItemPosition | undefined = position; at && known[at.depth]?.position !== at; at = at.parent)
      unknown.push(at);
    for (const at of unknown.reverse())
      known[at.depth] = { position: at, name: at.parent ? extend(known[at.depth - 1]!.name, at) : rootName };
    return known[position.depth]!.name;
  };
}

/** Returns a function that gives a position's index path, such as `1.0`, cheaply during a walk. */
export function addresses(): Naming {
  return cachedNaming('.', (above, { depth, index }) => (depth === 1 ? `${index}` : `${above}.${index}`));
}

/** Returns a function that gives a position's JSON Pointer, cheaply during a walk. */
export function pointers(outline: Outline): Naming {
  const rootPointer = outline.pointerTo(outline.root);
  return cachedNaming(rootPointer, (above, child) => {
    const { from, route } = outline.stepTo(child);
    return (from.parent ? above : rootPointer) + pointerOf(from.node.value, route);
  });
}
