import { mismatchWithVeto, type Veto } from '../match/compare.js';
import { checkArgument, checkOptions, lengthSpan, MUST_BE, suggest } from '../match/options.js';
import type { Key } from '../match/protocol.js';
import { show, showPath } from '../match/show.js';
import { isOptional } from '../match/structure.js';
import type { Infer } from '../match/types.js';
import { patternVeto } from './backtracking.js';
import { insertField, mergeFields } from './copy.js';
import { FactoryError } from './error.js';
import { withSeededFaker, type FakerLike } from './faker.js';
import { ItemGenerator, STEPS_PER_WORK, WORK_LIMIT, type GeneratorSettings } from './generator.js';
import { checkFactoryOptions, SEED, type FactoryOptions } from './options.js';
import { planOutline } from './outline.js';
import {
  describesObject,
  fieldsOf,
  longestList,
  namesNearUnknownField,
  flattenShapes,
  usesKind,
} from './parts.js';
import { requireHandler, saveAll, saveAllAsync, saveOne } from './persistence.js';
import { globalProviders, joinProviders, kindKey, type Provider, type ProviderMap } from './providers.js';
import { randomFrom, seededSource, type Random } from './random.js';
import { canGenerate, dryRun } from './dry-run.js';
import type { Factory, OutlineOptions } from './types.js';
import { plainWord } from './words.js';

type Fields = Record<string, unknown>;
type Options = FactoryOptions<Fields, FakerLike>;

/** The final check of an item runs a regular expression on longer text without first counting its steps. */
const LONGEST_GUARDED_TEXT = 10_000;

/** The random numbers and the count of items built. A derived factory shares them unless it gets a seed. */
interface RandomStream {
  readonly seed: number | undefined;
  readonly random: Random;
  built: number;
}

function openStream({ random, seed = Math.floor(Math.random() * 2 ** 32) }: Options): RandomStream {
  return { seed: random ? undefined : seed, random: randomFrom(random ?? seededSource(seed)), built: 0 };
}

/** The implementation of the `Factory` interface, which has the types and describes the methods. */
export class ShapeFactory {
  private readonly providers: ProviderMap;
  private readonly options: Options;
  private readonly fields: ReadonlyMap<string, unknown[]>;
  private readonly slowPatternVeto: Veto;
  private stream: RandomStream;

  /** `workLimit` is how much work one item may take before the factory gives up on it. */
  constructor(
    readonly shape: object,
    options: Options,
    private readonly workLimit: number,
    parent?: ShapeFactory,
  ) {
    // The final check also sees the caller's own text, so one pattern may take a whole item's worth of steps.
    this.slowPatternVeto = patternVeto((length) =>
      length > LONGEST_GUARDED_TEXT ? Infinity : workLimit * STEPS_PER_WORK,
    );
    const inherited = parent?.options ?? {};
    this.options = {
      ...inherited,
      ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
      context: { ...inherited.context, ...options.context },
      defaults: mergeFields(inherited.defaults ?? {}, options.defaults ?? {}),
    };
    this.stream =
      parent && options.seed === undefined && !options.random ? parent.stream : openStream(options);
    this.fields = fieldsOf(flattenShapes([shape]));
    this.providers = parent ? joinProviders(parent.providers) : joinProviders();
    for (const [kind, provider] of Object.entries(options.providers ?? {}))
      this.addProvider(kind, provider as Provider);
    for (const [field, provider] of Object.entries(options.fields ?? {}))
      this.addFieldProvider(field, provider as Provider);
  }

  get seed(): number | undefined {
    return this.stream.seed;
  }

  build(overrides?: Fields): Fields {
    return this.batch(1, overrides)[0]!;
  }

  batch(count: number, overrides: Fields = {}): Fields[] {
    checkArgument('batch', 'the count', count, MUST_BE.count);
    const given = this.prepare(overrides);
    return Array.from({ length: count }, () => this.generate(given, 0));
  }

  outline(options: OutlineOptions<Fields, string>): Fields {
    const { anything, count, name, fields } = MUST_BE;
    checkOptions('outline', options, {
      size: anything,
      depth: count,
      childrenField: name,
      overrides: fields,
    });
    const { size, depth, childrenField = 'children', overrides = {} } = options;
    checkArgument('outline', 'size', size, ['a whole number from 1', () => count[1](size) && size > 0]);
    // Each item is built and checked as a leaf, and gets its children afterwards.
    const childrenShapes = this.fields.get(childrenField);
    const noChildren = childrenShapes?.every(isOptional) ? undefined : [];
    const given = this.prepare(childrenShapes ? { ...overrides, [childrenField]: noChildren } : overrides);
    const plan = planOutline(this.stream.random, size, longestList(childrenShapes ?? []), depth);
    const order = [...this.fields.keys()];
    const laterFields = childrenShapes ? order.slice(order.indexOf(childrenField) + 1) : [];
    const items = plan.map((planned) => this.generate(given, planned.depth));
    for (const [index, { parent, isLeaf }] of plan.entries()) {
      const item = items[index]!;
      if (!isLeaf) insertField(item, childrenField, [], laterFields);
      if (parent >= 0) (items[parent]![childrenField] as Fields[]).push(item);
    }
    // One comparison for all, so that a shape which holds itself visits each item once.
    const lists = items.map((item) => item[childrenField]);
    for (const shape of childrenShapes ?? []) {
      this.check(
        lists.map(() => shape),
        lists,
        ([, ...path]) => [childrenField, ...path],
      );
    }
    return items[0]!;
  }

  create(overrides?: Fields): Fields {
    return saveOne(requireHandler('create', 'persistence', this.options.persistence), this.build(overrides));
  }

  createBatch(count: number, overrides?: Fields): Fields[] {
    const handler = requireHandler('createBatch', 'persistence', this.options.persistence);
    return saveAll(handler, this.batch(count, overrides));
  }

  async createAsync(overrides?: Fields): Promise<Fields> {
    const handler = requireHandler('createAsync', 'asyncPersistence', this.options.asyncPersistence);
    const item = this.build(overrides);
    return (await handler.save(item)) ?? item;
  }

  async createBatchAsync(count: number, overrides?: Fields): Promise<Fields[]> {
    const handler = requireHandler('createBatchAsync', 'asyncPersistence', this.options.asyncPersistence);
    return saveAllAsync(handler, this.batch(count, overrides));
  }

  reseed(seed: number): this {
    checkArgument('reseed', 'the seed', seed, SEED);
    this.stream = openStream({ seed });
    return this;
  }

  addProvider(target: string | object, provider: Provider): this {
    checkArgument('addProvider', 'the provider', provider, MUST_BE.function);
    if (typeof target === 'string' && this.fields.has(target) && !usesKind(this.shape, target)) {
      throw new TypeError(`addProvider: ${show(target)} is a field; use addFieldProvider for it`);
    }
    this.providers.kinds.set(kindKey(target), provider);
    return this;
  }

  addFieldProvider(field: string, provider: Provider): this {
    checkArgument('addFieldProvider', 'the field', field, MUST_BE.name);
    checkArgument('addFieldProvider', 'the provider', provider, MUST_BE.function);
    const names = namesNearUnknownField(this.shape, field);
    if (names)
      throw new TypeError(
        `addFieldProvider: the shape has no field ${show(field)}; ${suggest(field, names)}`,
      );
    this.providers.fields.set(field, provider);
    return this;
  }

  providerMap(): ProviderMap {
    return joinProviders(globalProviders(), this.providers);
  }

  isSupported(shape?: unknown): boolean {
    if (shape === undefined) return canGenerate(this.shape, this.providers, this.defaults);
    return canGenerate(shape, { kinds: this.providers.kinds, fields: new Map() });
  }

  derive(options: Options): ShapeFactory {
    checkFactoryOptions('derive', options);
    return new ShapeFactory(this.shape, options, this.workLimit, this);
  }

  extend(fields: Fields, options: Options = {}): ShapeFactory {
    checkArgument('extend', "the factory's shape", this.shape, MUST_BE.fields);
    checkArgument('extend', 'the fields', fields, MUST_BE.fields);
    checkFactoryOptions('extend', options);
    return new ShapeFactory({ ...this.shape, ...fields }, options, this.workLimit, this);
  }

  withContext(context: Fields): ShapeFactory {
    return this.derive({ context });
  }

  private get settings(): Pick<
    GeneratorSettings,
    'providers' | 'optionals' | 'collectionLength' | 'workLimit'
  > {
    const { optionals = 'sometimes', collectionLength = [0, 5] } = this.options;
    return {
      providers: this.providers,
      optionals,
      collectionLength: lengthSpan(collectionLength),
      workLimit: this.workLimit,
    };
  }

  private get defaults(): Fields {
    return this.options.useDefaults === false ? {} : this.options.defaults!;
  }

  /** Merges the defaults and overrides, and throws if the fields that they leave open cannot be generated. */
  private prepare(overrides: Fields): Fields {
    checkArgument('build', 'the overrides', overrides, MUST_BE.fields);
    const given = mergeFields(this.defaults, overrides);
    dryRun(this.shape, given, this.settings);
    return given;
  }

  private generate(given: Fields, depth: number): Fields {
    const { faker, context = {} } = this.options;
    const { random } = this.stream;
    const generator = new ItemGenerator({
      ...this.settings,
      random,
      word: () => faker?.lorem?.word() ?? plainWord(random),
      input: { faker, context, depth, index: this.stream.built },
    });
    const build = (): Fields => generator.make([this.shape], { path: [], item: {}, given }) as Fields;
    const item = faker ? withSeededFaker(faker, random.int(0, 2 ** 32 - 1), build) : build();
    this.stream.built++;
    // Each item is checked right away, because an `isNow` value could be too old by the end of a large batch.
    this.check(this.shape, item);
    return item;
  }

  private check(shape: unknown, built: unknown, withinItem = (path: Key[]): Key[] => path): void {
    const fault = this.options.check !== false && mismatchWithVeto(shape, built, this.slowPatternVeto);
    if (!fault) return;
    const path = withinItem(fault.path);
    throw new FactoryError(
      `What was built does not match its shape${path.length > 0 ? ` at ${showPath(path)}` : ''}: ${fault.message}. ` +
        'Mend the override, default or provider, or pass check: false.',
      path,
    );
  }
}

/** A factory of items that match `shape`: an object of matchers and values, or a matcher of objects. */
export function createFactory<
  const Shape extends object,
  Faker extends FakerLike | undefined = undefined,
  Context extends object = Fields,
>(
  shape: Shape,
  options?: FactoryOptions<NoInfer<Infer<Shape>>, Faker, Context>,
): Factory<Infer<Shape>, Faker, Context>;
export function createFactory(shape: object, options: object = {}): object {
  checkArgument('createFactory', 'the shape', shape, [
    'an object of matchers, or a matcher of objects',
    () => describesObject([shape]),
  ]);
  checkFactoryOptions('createFactory', options);
  return new ShapeFactory(shape, options, WORK_LIMIT);
}
