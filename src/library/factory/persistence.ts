import { isThenable } from '../match/protocol.js';
import type { AsyncPersistence, Persistence } from './options.js';

/** The handler, or an error that names the option to set. */
export function requireHandler<Handler>(
  method: string,
  option: string,
  handler: Handler | undefined,
): Handler {
  if (handler) return handler;
  throw new TypeError(`${method}: the factory has no ${option} option; give it one with a save method`);
}

function refusePromise<Result>(result: Result): Result {
  if (isThenable(result)) {
    throw new TypeError(
      'persistence gave a promise; pass the handler as asyncPersistence and use createAsync',
    );
  }
  return result;
}

/** What the handler gives for the item, or else the item. */
export function saveOne<Item>(handler: Persistence<Item>, item: Item): Item {
  return refusePromise(handler.save(item)) ?? item;
}

/** Saves the items in one call if the handler can. */
export function saveAll<Item>(handler: Persistence<Item>, items: Item[]): Item[] {
  if (handler.saveMany) return refusePromise(handler.saveMany(items)) ?? items;
  return items.map((item) => saveOne(handler, item));
}

/** As `saveAll`. Without `saveMany` each save is awaited before the next, so the store sees a fixed order. */
export async function saveAllAsync<Item>(handler: AsyncPersistence<Item>, items: Item[]): Promise<Item[]> {
  if (handler.saveMany) return (await handler.saveMany(items)) ?? items;
  const saved: Item[] = [];
  for (const item of items) saved.push((await handler.save(item)) ?? item);
  return saved;
}
