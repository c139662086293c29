import type { Key } from '../match/protocol.js';
import { overlap, type Span } from '../match/spec.js';
import type { Part } from './parts.js';
import type { Random } from './random.js';

/** Whether optional fields, and the `null` of an `or(null)`, are filled in. */
export type Optionals = 'always' | 'sometimes' | 'never';

/** Where in an item a value goes. */
export interface Place {
  readonly path: readonly Key[];
  /** The nearest enclosing object, as far as it is known. */
  readonly item: Record<string, unknown>;
  /** Overrides and defaults for the value's own fields. */
  readonly given?: Record<string, unknown>;
}

/** One attempt at one value: all that a maker of numbers, text or lists needs from the generator. */
export interface Job {
  readonly parts: readonly Part[];
  readonly place: Place;
  readonly random: Random;
  /** Set once the usual values have failed for a while, to ask for more varied ones. */
  readonly wide: boolean;
  readonly optionals: Optionals;
  /** How many members to give a collection whose shape leaves the choice. */
  readonly collectionLength: Span;
  word(): string;
  /** A value that matches all of `shapes`. */
  make(shapes: readonly unknown[], place: Place): unknown;
  /** A field's value from its provider, if one fits. Unless `chosen`, only the factory's own is asked. */
  provide(shapes: readonly unknown[], place: Place, chosen: boolean): { value: unknown } | undefined;
  /** The result of the first of `count` ways that does not fail. */
  firstOf<Value>(count: number, way: (index: number) => Value): Value;
  /** Counts work about to be done, and throws when the item has taken too much. */
  spend(work: number): void;
  /** Gives up on the value. */
  fail(reason: string): never;
}

/** The part of `allowed` to choose from: where it meets `usual`, or else as wide a part nearest to that. */
export function nearest(allowed: Span, usual: Span): Span {
  const [low, high] = overlap([allowed, usual]);
  if (low <= high) return [low, high];
  const width = usual[1] - usual[0];
  return overlap([allowed, allowed[0] > usual[1] ? [low, low + width] : [high - width, high]]);
}

/** The place of a member or field. */
export function below({ path, item }: Place, key: Key): Place {
  return { path: [...path, key], item };
}
