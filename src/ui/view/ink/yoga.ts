// Stands in for the yoga-layout package, whose top-level await cannot go into a CommonJS bundle.
import { loadYoga } from 'yoga-layout/load';

const yoga = {};
export default yoga;

/** Must have ended before Ink draws. */
export async function loadLayoutEngine(): Promise<void> {
  Object.assign(yoga, await loadYoga());
}
