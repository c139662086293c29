/** The first place where a value differs from what was expected. */
export interface Mismatch {
  /** Keys and indexes from the top of the value down; empty for the value itself. */
  path: (string | number)[];
  /** What is wrong there, without the path, such as `expected isInt, got "3"`. */
  message: string;
}

/** Says what a value should look like. Its methods need no `this`, so they can be passed around. */
export interface Matcher<Value = unknown> {
  /** The name of the function that made it, such as `isStr`. Factories find providers by it. */
  readonly kind: string;
  /** The matcher as it would be written in code, shortened if it is large. */
  readonly description: string;
  /** The last value that matched, also from within a larger shape; `undefined` until one has. */
  readonly value: Value | undefined;
  // The first form keeps a failed `isPositive.matches(n)` from narrowing a number to `never`.
  matches(value: Value): boolean;
  /** Whether `value` matches. */
  matches(value: unknown): value is Value;
  /** Where and why `value` does not match, or `undefined` if it does. */
  explain(value: unknown): Mismatch | undefined;
  /** Matches what both match. `other` is tried only on values that this one matched. */
  and<const Shape>(other: Shape): Matcher<Value & Infer<Shape>>;
  /** Matches what either matches. */
  or<const Shape>(other: Shape): Matcher<Value | Infer<Shape>>;
  /** Matches what this one does not. */
  not(): Matcher;
  /** How `toEqual` in vitest and Jest calls a matcher. */
  asymmetricMatch(value: unknown): boolean;
  /** The description. */
  toString(): string;
}

/** A matcher whose key an object may lack. */
export type OptionalMatcher<Value = unknown> = {
  readonly optional: true;
  /** Still optional: `other` holds for a value that is there. */
  and<const Shape>(other: Shape): OptionalMatcher<Value & Infer<Shape>>;
  /** Still optional. */
  or<const Shape>(other: Shape): OptionalMatcher<Value | Infer<Shape>>;
} & Matcher<Value | undefined>;

/** A matcher that works bare, and can be called with options to give a narrower one. */
export type Refinable<Value, Options> = Matcher<Value> & ((options?: Options) => Matcher<Value>);

/** A matcher that has no options. It works bare, and called. */
export type FixedMatcher<Value = unknown> = Matcher<Value> & (() => Matcher<Value>);

/** The type of the values that match a shape: a matcher, a value, or objects and arrays of these. */
export type Infer<Shape> = Shape extends {
  readonly kind: string;
  matches(value: unknown): value is infer Value;
}
  ? Value
  : Shape extends Atom
    ? Shape
    : Shape extends readonly unknown[]
      ? { -readonly [Index in keyof Shape]: Infer<Shape[Index]> }
      : Shape extends object
        ? InferFields<Shape>
        : Shape;

type Atom =
  | Date
  | RegExp
  | ArrayBufferView
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ((...args: never[]) => unknown);

type MarkedOptional = { readonly optional: true; readonly kind: string; asymmetricMatch: unknown };

type InferFields<Shape> = Flat<
  {
    -readonly [Key in keyof Shape as Shape[Key] extends MarkedOptional ? never : Key]: Infer<Shape[Key]>;
  } & {
    -readonly [Key in keyof Shape as Shape[Key] extends MarkedOptional ? Key : never]?: Infer<Shape[Key]>;
  }
>;

/** An intersection of object types as one object type, which is how an editor should show it. */
export type Flat<Fields> = { [Key in keyof Fields]: Fields[Key] } & {};
