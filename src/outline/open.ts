import type { Document } from '../document/document.js';
import { routeOf } from '../document/pointer.js';
import { detectLayout } from './detection/detect.js';
import type { Layout, LayoutOptions } from './layout.js';
import { KeyedOutline } from './nesting/keyed.js';
import { LinkedOutline } from './nesting/linked/linked.js';
import { ListOutline } from './nesting/lists.js';
import { Outline } from './outline.js';

/** A document seen through a whole layout. `name` is that of its file. */
export function outlineWithLayout(document: Document, name: string, layout: Layout): Outline {
  const rootRoute = routeOf(document.root, layout.at);
  if (layout.id !== undefined) return LinkedOutline.open(document, layout, name, rootRoute);
  if (layout.keyed) return KeyedOutline.open(document, layout, name, rootRoute);
  return ListOutline.open(document, layout, name, rootRoute);
}

/** A document seen as an outline. The parts of the layout that are not given are detected. */
export function detectOutline(document: Document, name: string, given: LayoutOptions = {}): Outline {
  const layout = detectLayout(document, given);
  return outlineWithLayout(document, name, given.upkeep === false ? { ...layout, upkeep: false } : layout);
}
