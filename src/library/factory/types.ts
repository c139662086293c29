import type { Flat, Infer } from '../match/types.js';
import type { FakerLike } from './faker.js';
import type { FactoryOptions, Overrides } from './options.js';
import type { Outline } from './outline.js';
import type { Provider, ProviderMap } from './providers.js';

type Fields = Record<string, unknown>;

/** The form of an outline. */
export interface OutlineOptions<Item, ChildrenField extends string> {
  /** How many items there are, the root included. */
  readonly size: number;
  /** How many levels lie below the root. If left out, the nearest to 3 that the size and shape allow. */
  readonly depth?: number;
  /** `children` if left out. */
  readonly childrenField?: ChildrenField;
  /** Applied to every item. */
  readonly overrides?: Overrides<Item>;
}

type Extended<Item, Shape> = Flat<Omit<Item, keyof Shape> & Infer<Shape>>;

/** Builds items that match a shape. Each method that builds throws a `FactoryError` if it cannot. */
export interface Factory<Item, Faker = undefined, Context = Fields> {
  /** What `createFactory` was given. */
  readonly shape: object;
  /** The seed that repeats this factory's data; `undefined` with the `random` option. */
  readonly seed: number | undefined;

  /** One new item. Overrides are copied into it. */
  build(overrides?: Overrides<Item>): Item;
  /** The items that `count` calls of `build` would give. */
  batch(count: number, overrides?: Overrides<Item>): Item[];
  /** A random tree of items, of exactly the given size and depth. Items are built in document order. */
  outline<ChildrenField extends string = 'children'>(
    options: OutlineOptions<Item, ChildrenField>,
  ): Outline<Item, ChildrenField>;

  /** Builds an item and hands it to `persistence`. */
  create(overrides?: Overrides<Item>): Item;
  /** Builds all the items, then hands them to `persistence`. */
  createBatch(count: number, overrides?: Overrides<Item>): Item[];
  /** Builds an item and hands it to `asyncPersistence`. */
  createAsync(overrides?: Overrides<Item>): Promise<Item>;
  /** Builds all the items, then hands them to `asyncPersistence`. */
  createBatchAsync(count: number, overrides?: Overrides<Item>): Promise<Item[]>;

  /** Starts over, as if the factory had just been made with this seed. */
  reseed(seed: number): this;
  /** As the function `addProvider`, for this factory and those derived from it later. */
  addProvider(target: string | object, provider: Provider<unknown, Fields, Faker, Context>): this;
  /** Sets the provider of a field of the shape, with dots for a nested one. */
  addFieldProvider(field: string, provider: Provider<unknown, Fields, Faker, Context>): this;
  /** A copy of the providers in force: those for all factories, with this one's over them. */
  providerMap(): ProviderMap;
  /** Whether every part of a matcher or shape can be generated; of the factory's own, if none is given. */
  isSupported(shape?: unknown): boolean;

  /**
   * A factory with more options. Providers, defaults and context are merged with this one's. Unless it
   * gets a seed, it goes on drawing from this one's, so the two do not repeat each other.
   */
  derive<NewFaker extends FakerLike | Faker = Faker>(
    options: Omit<FactoryOptions<Item, NewFaker, Context>, 'context'> & {
      readonly context?: Partial<Context>;
    },
  ): Factory<Item, NewFaker, Context>;
  /** As `derive`, with fields added to the shape or replaced in it. */
  extend<const Shape extends object>(
    fields: Shape,
    options?: FactoryOptions<NoInfer<Extended<Item, Shape>>, Faker, Context>,
  ): Factory<Extended<Item, Shape>, Faker, Context>;
  /** Short for `derive({ context })`. */
  withContext(context: Partial<Context>): Factory<Item, Faker, Context>;
}
