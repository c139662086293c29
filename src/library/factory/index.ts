export { FactoryError } from './error.js';
export { createFactory } from './factory.js';
export type { AsyncPersistence, FactoryOptions, Overrides, Persistence } from './options.js';
export type { Outline } from './outline.js';
export {
  addFieldProvider,
  addProvider,
  type Provider,
  type ProviderInput,
  type ProviderMap,
} from './providers.js';
export type { Random } from './random.js';
export { isSupported } from './dry-run.js';
export type { Factory } from './types.js';
