import { among, checkOptions, lengthSpan, MUST_BE, type Requirement } from '../match/options.js';
import { isObject, isPlainObject } from '../match/protocol.js';
import type { Span } from '../match/spec.js';
import type { Optionals } from './job.js';
import type { Provider } from './providers.js';

type Fields = Record<string, unknown>;

/** Values for some fields. A nested object may be given in part. */
export type Overrides<Item> = { readonly [Key in keyof Item]?: InPart<Item[Key]> };

type InPart<Value> = Value extends Fields ? Overrides<Value> : Value;

// This is `never` once the item's type is known. While TypeScript is still inferring that, it keeps the
// result of a provider such as `() => 'done'` from being widened to `string`.
type KeepLiterals<Item> = [Item] extends [never] ? string | number | boolean : never;

/** Stores built items. What a method gives is passed on to the caller, who gets the item if that is nothing. */
export interface Persistence<Item> {
  save(item: Item): Item | void;
  /** Without it, `save` is called for one item after another. */
  saveMany?(items: Item[]): Item[] | void;
}

/** As `Persistence`, for a store that is awaited. */
export interface AsyncPersistence<Item> {
  save(item: Item): PromiseLike<Item | void>;
  saveMany?(items: Item[]): PromiseLike<Item[] | void>;
}

/** How a factory builds. A derived factory inherits each option that it is not given. */
export interface FactoryOptions<Item = Fields, Faker = unknown, Context = Fields> {
  /** Any safe integer. Without one a seed is drawn, which `factory.seed` tells. */
  readonly seed?: number;
  /** A source like `Math.random`, in place of a seed. */
  readonly random?: () => number;
  /** A Faker instance, for providers and for the words of strings. It is seeded anew for each item. */
  readonly faker?: Faker;
  /** Passed to providers. */
  readonly context?: Context;
  /** Providers by the name of a kind, such as `isStr`. */
  readonly providers?: Readonly<Record<string, Provider<unknown, Fields, NoInfer<Faker>, NoInfer<Context>>>>;
  /** Providers by field, with dots for nested fields. */
  readonly fields?: {
    readonly [Key in keyof Item]?: Provider<
      Item[Key] | KeepLiterals<Item>,
      Item,
      NoInfer<Faker>,
      NoInfer<Context>
    >;
  } & {
    readonly [nested: `${string}.${string}`]: Provider<unknown, Fields, NoInfer<Faker>, NoInfer<Context>>;
  };
  /** The length of a collection, as far as its shape allows: exact, or `[min, max]`. `[0, 5]` if left out. */
  readonly collectionLength?: number | readonly [min: number, max: number];
  /** When optional fields, and the `null` of an `or(null)`, get a real value. `sometimes` if left out. */
  readonly optionals?: Optionals;
  /** Values that every item has unless they are overridden. */
  readonly defaults?: Overrides<Item>;
  /** With `false`, fields that have defaults are generated like the others. */
  readonly useDefaults?: boolean;
  /** With `false`, overrides, defaults and providers may give values that do not match the shape. */
  readonly check?: boolean;
  /** Used by `create` and `createBatch`. */
  readonly persistence?: Persistence<Item>;
  /** Used by `createAsync` and `createBatchAsync`. */
  readonly asyncPersistence?: AsyncPersistence<Item>;
}

const hasMethod = (value: unknown, name: string): boolean =>
  isObject(value) && typeof (value as Fields)[name] === 'function';

/** What a seed has to be. */
export const SEED: Requirement = ['a safe integer', Number.isSafeInteger];

const HANDLER: Requirement = ['an object with a save method', (value) => hasMethod(value, 'save')];
const PROVIDERS: Requirement = [
  'an object of functions',
  (value) => isPlainObject(value) && Object.values(value).every(MUST_BE.function[1]),
];

const OPTIONS: Readonly<Record<keyof FactoryOptions, Requirement>> = {
  seed: SEED,
  random: MUST_BE.function,
  faker: ['a Faker instance', (value) => hasMethod(value, 'seed')],
  context: MUST_BE.fields,
  providers: PROVIDERS,
  fields: PROVIDERS,
  collectionLength: [
    'a whole number from 0, or [min, max] in that order',
    (value) => {
      if (!MUST_BE.length[1](value)) return false;
      const [min, max]: Span = lengthSpan(value as number);
      return min <= max && max < Infinity;
    },
  ],
  optionals: among('always', 'sometimes', 'never'),
  defaults: MUST_BE.fields,
  useDefaults: MUST_BE.flag,
  check: MUST_BE.flag,
  persistence: HANDLER,
  asyncPersistence: HANDLER,
};

/** Throws a `TypeError` for an unknown or ill-typed option. */
export function checkFactoryOptions(owner: string, options: Pick<FactoryOptions, 'seed' | 'random'>): void {
  checkOptions(owner, options, OPTIONS);
  if (options.seed !== undefined && options.random)
    throw new TypeError(`${owner}: give seed or random, not both`);
}
