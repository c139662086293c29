import type { Node } from '../sample.js';

/** The root of a keyed outline, and the parts of its layout that are not empty. */
export interface KeyedShape {
  readonly root: Node;
  readonly children?: readonly string[];
  readonly label?: readonly string[];
  readonly fields?: readonly string[];
}
