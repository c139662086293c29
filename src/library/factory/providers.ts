import { definitionOf } from '../match/matcher.js';
import { checkArgument, MUST_BE } from '../match/options.js';
import { isMatcher, isPlainObject } from '../match/protocol.js';
import type { Random } from './random.js';

type Fields = Record<string, unknown>;

/** What a provider is called with. */
export interface ProviderInput<Item = Fields, Faker = unknown, Context = Fields> {
  readonly random: Random;
  /** The factory's `faker` option, freshly seeded for this item. */
  readonly faker: Faker;
  /** The factory's `context` option. */
  readonly context: Context;
  /** The object that the value is for: its overrides and defaults, and the fields before this one. */
  readonly item: Partial<Item>;
  /** Keys and indexes from the item down to the value. */
  readonly path: readonly (string | number)[];
  /** The arguments of the matcher that the provider was found by; empty for a field's provider. */
  readonly args: readonly unknown[];
  /** How many items were built before this one since seeding. */
  readonly index: number;
  /** The item's level in an outline; 0 for a root or a single item. */
  readonly depth: number;
}

/** Makes a value in place of the factory. */
export type Provider<Value = unknown, Item = Fields, Faker = unknown, Context = Fields> = (
  input: ProviderInput<Item, Faker, Context>,
) => Value;

/** Providers by what they are for. */
export interface ProviderMap {
  /** By the name of a kind; by the class, enum or function of a matcher; or by one matcher or shape. */
  readonly kinds: Map<unknown, Provider>;
  /** By field name, with dots for nested fields. */
  readonly fields: Map<string, Provider>;
}

/** A map with the providers of all of `maps`, where later ones win. */
export function joinProviders(...maps: readonly ProviderMap[]): ProviderMap {
  return {
    kinds: new Map(maps.flatMap(({ kinds }) => [...kinds])),
    fields: new Map(maps.flatMap(({ fields }) => [...fields])),
  };
}

/** The key in `kinds` for what `addProvider` was given. */
export function kindKey(target: unknown): unknown {
  checkArgument('addProvider', 'the target', target, [
    'a matcher, a shape or the name of a kind',
    (value) => MUST_BE.name[1](value) || isMatcher(value) || isPlainObject(value) || Array.isArray(value),
  ]);
  const definition = definitionOf(target);
  if (!definition) return target;
  return definition.subject ?? (definition.args?.length ? target : definition.kind);
}

/**
 * The providers for a shape, the most specific first. `exact` says that a provider was registered for just
 * this shape. One that was registered for `isInt`, say, is not exact for `isInt({ gt: 5 })`.
 */
export function providersFor(
  shape: unknown,
  { kinds }: ProviderMap,
): { provider: Provider; exact: boolean }[] {
  if (kinds.size === 0 || (typeof shape !== 'object' && !isMatcher(shape))) return [];
  const { subject, kind, args = [] } = definitionOf(shape) ?? {};
  const keys = [
    [shape, true],
    [subject, args.length === 1],
    [kind, args.length === 0],
  ] as const;
  return keys.flatMap(([key, exact]) => (kinds.has(key) ? [{ provider: kinds.get(key)!, exact }] : []));
}

// Every registration is kept, so that they can be removed in any order.
let registrations: readonly ProviderMap[] = [];
let joinedRegistrations = joinProviders();

/** The providers for all factories. */
export function globalProviders(): ProviderMap {
  return joinedRegistrations;
}

function register(map: ProviderMap): () => void {
  const update = (maps: readonly ProviderMap[]): void => {
    registrations = maps;
    joinedRegistrations = joinProviders(...maps);
  };
  update([...registrations, map]);
  return () => update(registrations.filter((other) => other !== map));
}

/**
 * Adds a provider to all factories, present and future, and gives a function that removes it. A bare
 * matcher or a name stands for a whole kind; `isEnum`, `isInstance` and `functionCheck` for all with the
 * same argument; any other matcher or shape for itself alone.
 */
export function addProvider(target: string | object, provider: Provider): () => void {
  checkArgument('addProvider', 'the provider', provider, MUST_BE.function);
  return register({ kinds: new Map([[kindKey(target), provider]]), fields: new Map() });
}

/** Adds a provider for a field, such as `owner.name`, to all factories, and gives a function that removes it. */
export function addFieldProvider(field: string, provider: Provider): () => void {
  checkArgument('addFieldProvider', 'the field', field, MUST_BE.name);
  checkArgument('addFieldProvider', 'the provider', provider, MUST_BE.function);
  return register({ kinds: new Map(), fields: new Map([[field, provider]]) });
}
