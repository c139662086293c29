import { mismatchWithVeto, type Veto } from '../match/compare.js';
import { definitionOf } from '../match/matcher.js';
import { isMatcher, isObject } from '../match/protocol.js';
import { showPath } from '../match/show.js';
import type { Span, SpecOf } from '../match/spec.js';
import type { Mismatch } from '../match/types.js';
import { patternVeto } from './backtracking.js';
import { cannotGenerate, FactoryError, fieldName } from './error.js';
import type { Job, Optionals, Place } from './job.js';
import { makerFor } from './makers.js';
import { describesObject, withoutOptional, flattenShapes, usesPattern, type Part } from './parts.js';
import {
  globalProviders,
  providersFor,
  type Provider,
  type ProviderInput,
  type ProviderMap,
} from './providers.js';
import type { Random } from './random.js';

/** How many values are tried for a shape before giving up, and after how many `Job.varied` is set. */
const ATTEMPTS = 500;
const USUAL_ATTEMPTS = 10;
/** How often a provider is called for a value that fits, before the next provider is tried. */
const PROVIDER_ATTEMPTS = 20;
/** The `workLimit` of every factory that users make. */
export const WORK_LIMIT = 2_000_000;
/** The work that is counted for each failed attempt. */
const WORK_OF_FAILURE = 100;
/** How many backtracking steps a regular expression may take for each character of the text. */
const PATTERN_STEPS = 100;
/** How many backtracking steps count as one unit of work. */
export const STEPS_PER_WORK = 2;
/** A recursive shape is made as small as possible once it is nested in itself this many times. */
const SHRINK_LEVEL = 2;
/** A recursive shape that is still nested deeper than this is refused as endless. */
const NESTING_LIMIT = 10;
/** The deepest nesting of any value in an item. */
const DEPTH_LIMIT = 200;

/** Everything that the making of one item depends on. */
export interface GeneratorSettings {
  readonly random: Random;
  readonly word: () => string;
  readonly optionals: Optionals;
  readonly collectionLength: Span;
  readonly providers: ProviderMap;
  /** Roughly how many values and characters may be made for one item, discarded ones included. */
  readonly workLimit: number;
  /**
   * What providers are called with. It is absent in a dry run, which assumes that they work and skips them.
   */
  readonly input?: Pick<ProviderInput, 'faker' | 'context' | 'index' | 'depth'>;
}

type Made = { value: unknown } | undefined;

/**
 * Makes one item. Where several matchers apply to a value, their specs are combined as far as possible, such
 * as by intersecting ranges. For the rest, values are made and checked until one fits.
 */
export class ItemGenerator {
  private work = 0;
  /** How many provider calls a dry run has skipped. A value that lacks their results cannot be checked. */
  private skippedProviders = 0;
  /** How often each shape encloses the value being made. */
  private readonly nesting = new Map<unknown, number>();
  /** Whether optional fields and list members are being left out, to end a recursive shape. */
  private shrinking = false;

  constructor(private readonly settings: GeneratorSettings) {}

  /** A value that matches all of `shapes`, or a `FactoryError`. A provider's value may still be wrong. */
  make(shapes: readonly unknown[], place: Place): unknown {
    const wanted = withoutOptional(shapes);
    this.spend(1, wanted, place);
    const flattened = flattenShapes(wanted);
    // Overrides have to end up in the value, and a provider knows nothing of them.
    const provided = place.given ? undefined : this.fromKindProvider(flattened, wanted, place);
    if (provided) return provided.value;
    const parts = flattened.filter(({ spec }) => spec?.type !== 'all');
    const choice = parts.find(({ spec }) => spec?.type === 'either');
    if (!choice) return this.makeCountingNesting(parts, wanted, place);

    const rest = parts.filter((part) => part !== choice).map(({ shape }) => shape);
    const branches = this.inOrderOfTrial(this.choicesOf(choice.spec as SpecOf<'either'>), place);
    return this.firstThatWorks(branches.length, (index) => {
      const value = this.make([...rest, branches[index]], place);
      // Matching the value later will try the `or`'s earlier choices on it first, so those must not be too
      // slow.
      const slow = this.whyTooSlow(choice.shape, value, place);
      if (slow) throw cannotGenerate(wanted, place.path, slow);
      return value;
    });
  }

  /**
   * The choices of a whole chain such as `a.or(b).or(c)`, so that each is equally likely. An inner `or` that
   * has its own provider counts as one choice.
   */
  private choicesOf({ parts }: SpecOf<'either'>): unknown[] {
    const maps = [this.settings.providers, globalProviders()];
    const choices: unknown[] = [];
    const pending = [...parts];
    for (const shape of pending) {
      const { kind, spec } = definitionOf(shape) ?? {};
      const isInnerOr =
        kind === 'or' && spec?.type === 'either' && !maps.some(({ kinds }) => kinds.has(shape));
      if (isInnerOr) pending.push(...spec.parts);
      else choices.push(shape);
    }
    return choices;
  }

  /**
   * The choices of an `or` in the order to try them: from a random one on, but with those first that suit the
   * overrides, the end of a recursive shape or the `optionals` setting.
   */
  private inOrderOfTrial(choices: readonly unknown[], place: Place): unknown[] {
    const { random, optionals } = this.settings;
    const start = random.int(0, choices.length - 1);
    const rank = (choice: unknown): number => {
      if (place.given) return describesObject([choice]) ? 0 : 1;
      if (this.shrinking) return isObject(choice) || isMatcher(choice) ? 1 : 0;
      if (optionals === 'sometimes' || (choice !== null && choice !== undefined)) return 0;
      return optionals === 'always' ? 1 : -1;
    };
    return [...choices.slice(start), ...choices.slice(0, start)].sort((a, b) => rank(a) - rank(b));
  }

  /** Makes a value while counting how deep its shape is nested in itself, so that a recursive shape ends. */
  private makeCountingNesting(parts: readonly Part[], shapes: readonly unknown[], place: Place): unknown {
    const container = parts.find(({ spec }) => spec?.type === 'object' || spec?.type === 'list')?.shape;
    if (place.path.length > DEPTH_LIMIT) throw cannotGenerate(shapes, place.path, 'it is nested too deeply');
    if (!container) return this.makeByTrial(parts, shapes, place);
    const level = this.nesting.get(container) ?? 0;
    if (level > NESTING_LIMIT && !place.given)
      throw cannotGenerate(shapes, place.path, 'the shape holds itself without end');
    const { shrinking } = this;
    this.shrinking ||= level >= SHRINK_LEVEL;
    this.nesting.set(container, level + 1);
    try {
      return this.makeByTrial(parts, shapes, place);
    } finally {
      this.nesting.set(container, level);
      this.shrinking = shrinking;
    }
  }

  /**
   * Makes values until one matches all of `parts`. `shapes` are what the error message shows if none does.
   */
  private makeByTrial(parts: readonly Part[], shapes: readonly unknown[], place: Place): unknown {
    const maker = makerFor(parts);
    if (!maker) throw cannotGenerate(shapes, place.path, 'nothing provides values that fit');
    // If the only part is an object or list, its members are checked as they are made. Checking the whole
    // again at every level would take quadratic time.
    const type = parts.length === 1 ? parts[0]!.spec?.type : undefined;
    const needsNoCheck = type === 'object' || type === 'list';
    // A fixed value would come out the same again.
    const attempts = parts.some(({ spec, shape }) => !spec && !isObject(shape)) ? 1 : ATTEMPTS;
    const partShapes = parts.map(({ shape }) => shape);
    for (let attempt = 1; ; attempt++) {
      const skippedBefore = this.skippedProviders;
      const value = maker(this.job(parts, shapes, place, attempt > USUAL_ATTEMPTS));
      if (needsNoCheck || this.skippedProviders > skippedBefore) return value;
      const fault = this.faultOf(partShapes, value, place);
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
      (length) => Math.min(this.settings.workLimit * STEPS_PER_WORK, PATTERN_STEPS * (length + 50)),
      (steps) => this.spend(steps / STEPS_PER_WORK, shapes, place),
    );
  }

  /**
   * The first mismatch of `value` with `shapes`. A regular expression that would take too long counts as one.
   */
  private faultOf(shapes: readonly unknown[], value: unknown, place: Place): Mismatch | undefined {
    let fault: Mismatch | undefined;
    for (const shape of shapes) fault ??= mismatchWithVeto(shape, value, this.veto(shapes, place));
    return fault;
  }

  /** The reason why matching `value` would take too long, or `undefined`. Other mismatches are ignored. */
  private whyTooSlow(shape: unknown, value: unknown, place: Place): string | undefined {
    if (!usesPattern(shape)) return undefined;
    const veto = this.veto([shape], place);
    let reason: string | undefined;
    mismatchWithVeto(shape, value, (expected, actual) => (reason = veto(expected, actual)));
    return reason;
  }

  private job(parts: readonly Part[], shapes: readonly unknown[], place: Place, varied: boolean): Job {
    const { random, word, optionals, collectionLength } = this.settings;
    return {
      parts,
      place,
      random,
      varied,
      word,
      optionals: this.shrinking ? 'never' : optionals,
      collectionLength: this.shrinking ? [0, 0] : collectionLength,
      make: (inner, at) => this.make(inner, at),
      provide: (inner, at, chosen) => this.fromFieldProvider(inner, at, chosen),
      firstThatWorks: (count, attempt) => this.firstThatWorks(count, attempt),
      spend: (work) => this.spend(work, shapes, place),
      fail: (reason) => {
        throw cannotGenerate(shapes, place.path, reason);
      },
    };
  }

  private firstThatWorks<Value>(count: number, attempt: (index: number) => Value): Value {
    for (let index = 0; ; index++) {
      try {
        return attempt(index);
      } catch (error) {
        this.work += WORK_OF_FAILURE;
        if (!(error instanceof FactoryError) || index + 1 >= count || this.work > this.settings.workLimit)
          throw error;
      }
    }
  }

  private spend(work: number, shapes: readonly unknown[], { path }: Place): void {
    this.work += work;
    if (this.work > this.settings.workLimit)
      throw cannotGenerate(shapes, path, 'the item is too large or too hard to fit');
  }

  private fromFieldProvider(shapes: readonly unknown[], place: Place, chosen: boolean): Made {
    const name = fieldName(place.path);
    const own = this.settings.providers.fields.get(name);
    if (own) return this.callProvider(own, [], place);
    // A global provider may be meant for a field of this name with another type, so its value is checked.
    const shared = chosen ? globalProviders().fields.get(name) : undefined;
    return shared && this.callProvider(shared, shapes, place);
  }

  private fromKindProvider(parts: readonly Part[], shapes: readonly unknown[], place: Place): Made {
    for (const map of [this.settings.providers, globalProviders()]) {
      for (const { shape } of parts) {
        for (const { provider, exact } of providersFor(shape, map)) {
          const final = exact && shapes.length === 1 && shapes[0] === shape;
          const made = this.callProvider(provider, final ? [] : shapes, place, definitionOf(shape)?.args);
          if (made) return made;
        }
      }
    }
    return undefined;
  }

  /** The provider's first value that matches all of `shapes`. */
  private callProvider(
    provider: Provider,
    shapes: readonly unknown[],
    place: Place,
    args: readonly unknown[] = [],
  ): Made {
    const { input, random } = this.settings;
    if (!input) {
      this.skippedProviders++;
      return { value: undefined };
    }
    for (let attempt = 0; attempt < PROVIDER_ATTEMPTS; attempt++) {
      const value = provider({ ...input, random, args, path: place.path, item: place.item });
      if (!this.faultOf(shapes, value, place)) return { value };
    }
    return undefined;
  }
}
