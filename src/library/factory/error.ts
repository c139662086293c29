import type { Key } from '../match/protocol.js';
import { show, showPath } from '../match/show.js';

/** A shape could not be generated, or what was built does not match it. */
export class FactoryError extends Error {
  override name = 'FactoryError';

  constructor(
    message: string,
    /** Keys and indexes from the item down to the value at fault. */
    readonly path: readonly (string | number)[],
  ) {
    super(message);
  }
}

/** The name under which a field's provider is found: its keys joined by dots, without list indexes. */
export function fieldName(path: readonly Key[]): string {
  return path.filter((key) => typeof key === 'string').join('.');
}

/** The error for a value that cannot be made. Its message says how to add a provider for it. */
export function cannotGenerate(
  shapes: readonly unknown[],
  path: readonly Key[],
  reason: string,
): FactoryError {
  const place = path.length > 0 ? `field ${showPath(path)}` : 'the item';
  const wanted = shapes.map((shape) => show(shape)).join(' and ');
  return new FactoryError(
    `Cannot generate ${place} (${wanted}): ${reason}. Add a provider with ` +
      `addFieldProvider(${show(fieldName(path) || 'field')}, provider) or addProvider(matcher, provider).`,
    path,
  );
}
