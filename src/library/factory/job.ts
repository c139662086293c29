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

/**
 * One attempt to make one value. It is what the generator passes to a maker, the function that makes values
 * of one type, such as `makeNumber`.
 */
export interface Job {
  readonly parts: readonly Part[];
  readonly place: Place;
  readonly random: Random;
  /** Set once the first attempts have failed, to ask for values from a wider range. */
  readonly varied: boolean;
  readonly optionals: Optionals;
  /** How many members to give a collection whose shape leaves the choice. */
  readonly collectionLength: Span;
  word(): string;
  /** A value that matches all of `shapes`. */
  make(shapes: readonly unknown[], place: Place): unknown;
  /**
   * A field's value from its provider, or `undefined` if none fits. `chosen` is false for an optional field
   * that chance has left out. Then only the factory's own provider is asked, and not a global one.
   */
  provide(shapes: readonly unknown[], place: Place, chosen: boolean): { value: unknown } | undefined;
  /** Calls `attempt` with 0, 1 and so on, up to `count` times, until it does not throw a `FactoryError`. */
  firstThatWorks<Value>(count: number, attempt: (index: number) => Value): Value;
  /**
   * Adds to the work done for the item, and throws if that passes the limit. Call it before doing the work.
   */
  spend(work: number): void;
  /** Gives up on the value. */
  fail(reason: string): never;
}

/**
 * The range to choose a value from: the overlap of `allowed` and `usual`. If they do not overlap, it is the
 * end of `allowed` that is nearest to `usual`, and no wider than `usual`.
 */
export function preferredSpan(allowed: Span, usual: Span): Span {
  const [low, high] = overlap([allowed, usual]);
  if (low <= high) return [low, high];
  const width = usual[1] - usual[0];
  return overlap([allowed, allowed[0] > usual[1] ? [low, low + width] : [high - width, high]]);
}

/** The place of a member or field. */
export function placeBelow({ path, item }: Place, key: Key): Place {
  return { path: [...path, key], item };
}
