// Stands in for the yoga-layout package, whose top-level await cannot go into a CommonJS bundle.
import { loadYoga } from 'yoga-layout/load';

const yoga = {};
export default yoga;

let loading: ReturnType<typeof loadYoga> | undefined;

/** Wait for this before Ink draws. The engine is loaded once, since nodes of two engines do not mix. */
export async function loadLayoutEngine(): Promise<void> {
  Object.assign(yoga, await (loading ??= loadYoga()));
}
