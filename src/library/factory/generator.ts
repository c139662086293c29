import { vettedMismatch, type Mismatch, type Veto } from '../match/compare.js';
import { definitionOf } from '../match/matcher.js';
import { isMatcher, isObject } from '../match/protocol.js';
import { showPath } from '../match/show.js';
import type { Span, SpecOf } from '../match/spec.js';
import { patternVeto } from './backtracking.js';
import { cannotGenerate, FactoryError, fieldName } from './error.js';
import type { Job, Optionals, Place } from './job.js';
import { makerFor } from './makers.js';
import { describesObject, required, unfold, usesPattern, type Part } from './parts.js';
import {
  globalProviders,
  providersFor,
  type Provider,
  type ProviderInput,
  type ProviderMap,
} from './providers.js';
import type { Random } from './random.js';

/** Values tried against a shape before giving up, and how many of them are the usual ones. */
const ATTEMPTS = 500;
const USUAL_ATTEMPTS = 10;
/** Calls of a provider that was registered for a wider shape, before the next one is asked. */
const PROVIDER_ATTEMPTS = 20;
/** The usual `workLimit`. */
export const WORK_LIMIT = 2_000_000;
const WORK_OF_FAILURE = 100;
/** The steps of search that a pattern may take for each character, and how many of them count as one of work. */
const PATTERN_STEPS = 100;
export const STEPS_PER_WORK = 2;
/** A shape inside itself is made as small as it can be from this level on, and refused at the next limit. */
const SHRINK_LEVEL = 2;
const NESTING_LIMIT = 10;
const DEPTH_LIMIT = 200;

/** All that the making of one item depends on. */
export interface Surroundings {
  readonly random: Random;
  readonly word: () => string;
  readonly optionals: Optionals;
  readonly collectionLength: Span;
  readonly providers: ProviderMap;
  /** Roughly how many values and characters may be made for one item, discarded ones included. */
  readonly workLimit: number;
  /** What providers are told. Without it this is a rehearsal, which trusts providers and never calls them. */
  readonly input?: Pick<ProviderInput, 'faker' | 'context' | 'index' | 'depth'>;
}

type Made = { value: unknown } | undefined;

/** Makes one item. Matchers that narrow each other are merged, and what cannot be merged is tried and checked. */
export class ItemGenerator {
  private work = 0;
  private trusted = 0;
  /** How often each shape encloses the value being made. */
  private readonly nesting = new Map<unknown, number>();
  private shrinking = false;

  constructor(private readonly surroundings: Surroundings) {}

  /** A value that matches all of `shapes`, or a `FactoryError`. A provider's value may still be wrong. */
  make(shapes: readonly unknown[], place: Place): unknown {
    const wanted = required(shapes);
    this.spend(1, wanted, place);
    const unfolded = unfold(wanted);
    // Overrides have to end up in the value, and a provider knows nothing of them.
    const provided = place.given ? undefined : this.fromKindProvider(unfolded, wanted, place);
    if (provided) return provided.value;
    const parts = unfolded.filter(({ spec }) => spec?.type !== 'all');
    const choice = parts.find(({ spec }) => spec?.type === 'either');
    if (!choice) return this.within(parts, wanted, place);

    const rest = parts.filter((part) => part !== choice).map(({ shape }) => shape);
    const branches = this.inOrderOfTrial(this.choicesOf(choice.spec as SpecOf<'either'>), place);
    return this.firstOf(branches.length, (index) => {
      const value = this.make([...rest, branches[index]], place);
      // Whoever matches the value will try the earlier choices on it first.
      const slow = this.slowMatch(choice.shape, value, place);
      if (slow) throw cannotGenerate(wanted, place.path, slow);
      return value;
    });
  }

  /** The choices of a whole chain of `or`, so that each is as likely. A link with a provider is one choice. */
  private choicesOf({ parts }: SpecOf<'either'>): unknown[] {
    const maps = [this.surroundings.providers, globalProviders()];
    const choices: unknown[] = [];
    const pending = [...parts];
    for (const shape of pending) {
      const { kind, spec } = definitionOf(shape) ?? {};
      const isLink = kind === 'or' && spec?.type === 'either' && !maps.some(({ kinds }) => kinds.has(shape));
      if (isLink) pending.push(...spec.parts);
      else choices.push(shape);
    }
    return choices;
  }

  private inOrderOfTrial(choices: readonly unknown[], place: Place): unknown[] {
    const { random, optionals } = this.surroundings;
    const start = random.int(0, choices.length - 1);
    const rank = (choice: unknown): number => {
      if (place.given) return describesObject([choice]) ? 0 : 1;
      if (this.shrinking) return isObject(choice) || isMatcher(choice) ? 1 : 0;
      if (optionals === 'sometimes' || (choice !== null && choice !== undefined)) return 0;
      return optionals === 'always' ? 1 : -1;
    };
    return [...choices.slice(start), ...choices.slice(0, start)].sort((a, b) => rank(a) - rank(b));
  }

  /** Keeps count of shapes that hold themselves, so that they end. */
  private within(parts: readonly Part[], shapes: readonly unknown[], place: Place): unknown {
    const holder = parts.find(({ spec }) => spec?.type === 'object' || spec?.type === 'list')?.shape;
    if (place.path.length > DEPTH_LIMIT) throw cannotGenerate(shapes, place.path, 'it is nested too deeply');
    if (!holder) return this.byTrial(parts, shapes, place);
    const level = this.nesting.get(holder) ?? 0;
    if (level > NESTING_LIMIT && !place.given)
      throw cannotGenerate(shapes, place.path, 'the shape holds itself without end');
    const { shrinking } = this;
    this.shrinking ||= level >= SHRINK_LEVEL;
    this.nesting.set(holder, level + 1);
    try {
      return this.byTrial(parts, shapes, place);
    } finally {
      this.nesting.set(holder, level);
      this.shrinking = shrinking;
    }
  }

  private byTrial(parts: readonly Part[], shapes: readonly unknown[], place: Place): unknown {
    const maker = makerFor(parts);
    if (!maker) throw cannotGenerate(shapes, place.path, 'nothing provides values that fit');
    // Each member of a lone object or list has been checked already, and checking again would be quadratic.
    const type = parts.length === 1 ? parts[0]!.spec?.type : undefined;
    const sure = type === 'object' || type === 'list';
    // A fixed value would come out the same again.
    const attempts = parts.some(({ spec, shape }) => !spec && !isObject(shape)) ? 1 : ATTEMPTS;
    const demands = parts.map(({ shape }) => shape);
    for (let attempt = 1; ; attempt++) {
      const trusted = this.trusted;
      const value = maker(this.job(parts, shapes, place, attempt > USUAL_ATTEMPTS));
      if (sure || this.trusted > trusted) return value;
      const fault = this.faultOf(demands, value, place);
      if (!fault) return value;
      this.spend(WORK_OF_FAILURE, shapes, place);
      if (attempt >= attempts) {
        const where = fault.path.length > 0 ? `${showPath(fault.path)}: ` : '';
        throw cannotGenerate(shapes, place.path, `no value that was tried fits (${where}${fault.message})`);
      }
    }
  }

  private veto(shapes: readonly unknown[], place: Place): Veto {
    return patternVeto(
      (length) => Math.min(this.surroundings.workLimit * STEPS_PER_WORK, PATTERN_STEPS * (length + 50)),
      (steps) => this.spend(steps / STEPS_PER_WORK, shapes, place),
    );
  }

  /** The first fault of `value` under `shapes`. A pattern that would take too long on it is one. */
  private faultOf(shapes: readonly unknown[], value: unknown, place: Place): Mismatch | undefined {
    let fault: Mismatch | undefined;
    for (const shape of shapes) fault ??= vettedMismatch(shape, value, this.veto(shapes, place));
    return fault;
  }

  /** Why matching `value` would take too long, if it would. Other faults are not its concern. */
  private slowMatch(shape: unknown, value: unknown, place: Place): string | undefined {
    if (!usesPattern(shape)) return undefined;
    const veto = this.veto([shape], place);
    let reason: string | undefined;
    vettedMismatch(shape, value, (expected, actual) => (reason = veto(expected, actual)));
    return reason;
  }

  private job(parts: readonly Part[], shapes: readonly unknown[], place: Place, wide: boolean): Job {
    const { random, word, optionals, collectionLength } = this.surroundings;
    return {
      parts,
      place,
      random,
      wide,
      word,
      optionals: this.shrinking ? 'never' : optionals,
      collectionLength: this.shrinking ? [0, 0] : collectionLength,
      make: (inner, at) => this.make(inner, at),
      provide: (inner, at, chosen) => this.fromFieldProvider(inner, at, chosen),
      firstOf: (count, way) => this.firstOf(count, way),
      spend: (work) => this.spend(work, shapes, place),
      fail: (reason) => {
        throw cannotGenerate(shapes, place.path, reason);
      },
    };
  }

  private firstOf<Value>(count: number, way: (index: number) => Value): Value {
    for (let index = 0; ; index++) {
      try {
        return way(index);
      } catch (error) {
        this.work += WORK_OF_FAILURE;
        if (!(error instanceof FactoryError) || index + 1 >= count || this.work > this.surroundings.workLimit)
          throw error;
      }
    }
  }

  private spend(work: number, shapes: readonly unknown[], { path }: Place): void {
    this.work += work;
    if (this.work > this.surroundings.workLimit)
      throw cannotGenerate(shapes, path, 'the item is too large or too hard to fit');
  }

  private fromFieldProvider(shapes: readonly unknown[], place: Place, chosen: boolean): Made {
    const name = fieldName(place.path);
    const own = this.surroundings.providers.fields.get(name);
    if (own) return this.ask(own, [], place);
    // Another factory's field of the same name may be of another type.
    const shared = chosen ? globalProviders().fields.get(name) : undefined;
    return shared && this.ask(shared, shapes, place);
  }

  private fromKindProvider(parts: readonly Part[], shapes: readonly unknown[], place: Place): Made {
    for (const map of [this.surroundings.providers, globalProviders()]) {
      for (const { shape } of parts) {
        for (const { provider, exact } of providersFor(shape, map)) {
          const final = exact && shapes.length === 1 && shapes[0] === shape;
          const made = this.ask(provider, final ? [] : shapes, place, definitionOf(shape)?.args);
          if (made) return made;
        }
      }
    }
    return undefined;
  }

  /** The provider's first value that matches all of `shapes`. */
  private ask(
    provider: Provider,
    shapes: readonly unknown[],
    place: Place,
    args: readonly unknown[] = [],
  ): Made {
    const { input, random } = this.surroundings;
    if (!input) {
      this.trusted++;
      return { value: undefined };
    }
    for (let attempt = 0; attempt < PROVIDER_ATTEMPTS; attempt++) {
      const value = provider({ ...input, random, args, path: place.path, item: place.item });
      if (!this.faultOf(shapes, value, place)) return { value };
    }
    return undefined;
  }
}
