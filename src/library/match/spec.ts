/** A range of numbers. Both ends are included, and an end with no limit is infinite. */
export type Span = readonly [low: number, high: number];

/** Bounds on a number or a time: greater than, at least, less than, at most. */
export interface Bounds<Value> {
  readonly gt?: Value;
  readonly ge?: Value;
  readonly lt?: Value;
  readonly le?: Value;
}

/** The parts of a URL that `isUrl` can be told to check, each a value or a matcher. */
export interface UrlParts {
  /** Without the colon. */
  readonly scheme?: unknown;
  readonly host?: unknown;
  /** A number; the scheme's usual port if the URL names none. */
  readonly port?: unknown;
  readonly path?: unknown;
  /** Without the `?`. */
  readonly query?: unknown;
  /** Without the `#`. */
  readonly fragment?: unknown;
}

/**
 * What a matcher asks for, as data from which a factory can make a value. A spec may allow more than
 * its matcher does, because the factory checks what it makes.
 */
export type Spec =
  | { readonly type: 'any' }
  | { readonly type: 'not' }
  /** Only a test function knows what fits. */
  | { readonly type: 'opaque' }
  | { readonly type: 'all'; readonly parts: readonly unknown[] }
  | { readonly type: 'either'; readonly parts: readonly unknown[] }
  | {
      readonly type: 'number';
      readonly integer: boolean;
      readonly bounds: readonly Bounds<number | bigint>[];
    }
  | {
      readonly type: 'text';
      readonly as: 'string' | 'bytes' | undefined;
      readonly length: Span;
      readonly case: 'lower' | 'upper' | undefined;
      readonly regex: RegExp | undefined;
    }
  | {
      readonly type: 'time';
      /** In milliseconds since 1970. */
      readonly window: () => Span;
      /** Whether the window moves with a clock. */
      readonly moving: boolean;
      readonly write: (time: number) => unknown;
    }
  | { readonly type: 'object'; readonly fields: Readonly<Record<string, unknown>>; readonly open: boolean }
  | {
      readonly type: 'list';
      readonly items: readonly unknown[];
      readonly ordered: boolean;
      readonly positions: readonly (readonly [index: number, expected: unknown])[];
      /** Shapes that every member has. */
      readonly each: readonly unknown[];
      readonly length: Span;
    }
  | { readonly type: 'length'; readonly length: Span }
  | { readonly type: 'contains'; readonly members: readonly unknown[] }
  | { readonly type: 'json'; readonly inner: unknown }
  | { readonly type: 'uuid'; readonly version: number | undefined; readonly hyphens: boolean }
  | { readonly type: 'hash'; readonly digits: number }
  | { readonly type: 'ip'; readonly version: 4 | 6 | undefined; readonly prefix: number | undefined }
  | { readonly type: 'url'; readonly parts: UrlParts };

/** The specs of one type. */
export type SpecOf<Type extends Spec['type']> = Extract<Spec, { type: Type }>;

/** No limit on a length. */
export const ANY_LENGTH: Span = [0, Infinity];

/** Whether `value` lies in the span. */
export function inSpan([low, high]: Span, value: number): boolean {
  return value >= low && value <= high;
}

/** Whether `value` meets every bound that is set. */
export function inBounds({ gt, ge, lt, le }: Bounds<number | bigint>, value: number | bigint): boolean {
  return (
    (gt === undefined || value > gt) &&
    (ge === undefined || value >= ge) &&
    (lt === undefined || value < lt) &&
    (le === undefined || value <= le)
  );
}

/** The range that all of `spans` share. If they share nothing, its low end is above its high end. */
export function overlap(spans: readonly Span[]): Span {
  return [Math.max(...spans.map(([low]) => low)), Math.min(...spans.map(([, high]) => high))];
}
