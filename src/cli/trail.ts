import { pointerOf } from '../json/pointer.js';
import type { ItemPosition, Outline } from '../outline/outline.js';

export type Naming = (position: ItemPosition) => string;

/**
 * Names each position by extending the name of its parent. The last line of ancestors is remembered, so
 * over a walk a name costs one step however deep the item is.
 */
function naming(rootName: string, extend: (above: string, child: ItemPosition) => string): Naming {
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

/** `addressOf`, for the many positions of a walk. */
export function addresses(): Naming {
  return naming('.', (above, { depth, index }) => (depth === 1 ? `${index}` : `${above}.${index}`));
}

/** `Outline.pointerTo`, for the many positions of a walk. */
export function pointers(outline: Outline): Naming {
  return naming(outline.pointerTo(outline.root), (above, { parent, index }) => {
    const { value, children } = parent!.node;
    return above + pointerOf(value, [...children!.route, index]);
  });
}
