import type { Position, Tree } from '../../tree/tree.js';
import { Walk } from '../../tree/walk.js';
import { nameForms } from './inflection.js';

/** Gives a node's own field of exactly this name, or `undefined` if it has none. */
export type FieldReader<Node, Value> = (node: Node, field: string) => Value | undefined;

/** One value that `gather` found. */
export interface Gathered<Node, Value> {
  readonly position: Position<Node>;
  /** The name as this node spells it, which may be the singular or plural of the one asked for. */
  readonly field: string;
  readonly value: Value;
}

/**
 * The field `name` of `top`; or, if it has none, of its nearest descendants that do, in depth-first
 * order. Nothing below a node that has the field is visited. A node that lacks the very name may
 * have its singular or plural. `maxDepth: 0` looks at `top` alone.
 */
export function* gather<Node, Value>(
  tree: Tree<Node>,
  top: Position<Node>,
  name: string,
  read: FieldReader<Node, Value>,
  options: { readonly maxDepth?: number } = {},
): Generator<Gathered<Node, Value>, void> {
  yield* gatherForms(tree, top, nameForms(name), read, options.maxDepth);
}

/** `gather`, for a caller that starts from many tops and has worked out the name's forms once. */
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
