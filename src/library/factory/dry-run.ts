import { FactoryError } from './error.js';
import { ItemGenerator, WORK_LIMIT, type GeneratorSettings } from './generator.js';
import type { Place } from './job.js';
import { joinProviders, type ProviderMap } from './providers.js';
import { randomFrom, seededSource } from './random.js';
import { plainWord } from './words.js';

/**
 * Makes one throwaway item with every optional part filled in, and so throws if any part of the shape cannot
 * be generated. Without this, such a shape would fail under some seeds only. It calls no provider and uses
 * none of a factory's random numbers.
 */
export function dryRun(
  shape: unknown,
  given: Place['given'],
  settings: Pick<GeneratorSettings, 'providers' | 'optionals' | 'collectionLength' | 'workLimit'>,
): void {
  const random = randomFrom(seededSource(0));
  const members = Math.min(1, settings.collectionLength[1]);
  new ItemGenerator({
    random,
    word: () => plainWord(random),
    providers: settings.providers,
    workLimit: settings.workLimit,
    optionals: settings.optionals === 'never' ? 'never' : 'always',
    collectionLength: [members, members],
  }).make([shape], { path: [], item: {}, given });
}

/** Whether every part of a shape can be generated with `providers` and those for all factories. */
export function canGenerate(shape: unknown, providers: ProviderMap, given?: Place['given']): boolean {
  try {
    dryRun(shape, given, {
      providers,
      optionals: 'always',
      collectionLength: [1, 1],
      workLimit: WORK_LIMIT,
    });
    return true;
  } catch (error) {
    if (error instanceof FactoryError) return false;
    throw error;
  }
}

/** Whether any factory can generate a matcher or shape, with the providers added for all of them. */
export function isSupported(shape: unknown): boolean {
  return canGenerate(shape, joinProviders());
}
