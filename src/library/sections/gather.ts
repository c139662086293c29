import type { Position, Tree } from '../../tree/tree.js';
import { Walk } from '../../tree/walk.js';

/** Gives a node's own field of exactly this name, or `undefined` if it has none. */
type FieldReader<Node, Value> = (node: Node, field: string) => Value | undefined;

/** One value that was found. */
interface Gathered<Node, Value> {
  readonly position: Position<Node>;
  /** The name as this node spells it, which may be the singular or plural of the one asked for. */
  readonly field: string;
  readonly value: Value;
}

/**
 * Finds a field on `top` or, if it has none, on its nearest descendants that have it, in depth-first order.
 * Nothing below a node that has the field is visited. `forms` are the field's possible names, in the order to
 * try them, as `nameForms` gives them. A `maxDepth` of 0 looks at `top` alone.
 */
export function* gatherForms<Node, Value>(
  tree: Tree<Node>,
  top: Position<Node>,
  forms: readonly string[],
  read: FieldReader<Node, Value>,
  maxDepth = Infinity,
): Generator<Gathered<Node, Value>, void> {
  let holder: Position<Node> | undefined;
  const walk = new Walk(tree, top, {
    maxDepth,
    seek: (parent, from) => (parent === holder ? Infinity : from),
  });
  for (let position = walk.step(); position; position = walk.step()) {
    for (const field of forms) {
      const value = read(position.node, field);
      if (value === undefined) continue;
      holder = position;
      yield { position, field, value };
      break;
    }
  }
}
