import type { Steps } from './protocol.js';

/** The member that each expected item was given, or the first item for which none was left. */
export type Assignment = { readonly memberOf: readonly number[] } | { readonly unmatched: number };

/**
 * Pairs each of the expected `items` with a different one of the actual `members` that it matches, whenever
 * that is possible. This is bipartite matching: when all the members that an item matches are taken, a
 * breadth-first search for an augmenting path moves earlier items to other members. No pair is compared more
 * than twice.
 */
export function* assign(items: readonly unknown[], members: readonly unknown[]): Steps<Assignment> {
  const memberOf: number[] = [];
  const holderOf = new Array<number>(members.length).fill(-1);
  const fitting: number[][] = [];
  let firstFree = 0;

  function* takeFree(item: number): Steps<boolean> {
    while (firstFree < members.length && holderOf[firstFree] !== -1) firstFree++;
    for (let member = firstFree; member < members.length; member++) {
      if (holderOf[member] !== -1 || (yield [items[item], members[member]])) continue;
      holderOf[member] = item;
      memberOf[item] = member;
      return true;
    }
    return false;
  }

  function* membersFitting(item: number): Steps<number[]> {
    const found: number[] = [];
    for (const [member, value] of members.entries()) if (!(yield [items[item], value])) found.push(member);
    return found;
  }

  function* takeByReassigning(start: number): Steps<boolean> {
    const reachedFrom = new Map<number, number>();
    const queue = [start];
    for (const item of queue) {
      for (const member of (fitting[item] ??= yield* membersFitting(item))) {
        if (reachedFrom.has(member)) continue;
        reachedFrom.set(member, item);
        if (holderOf[member] !== -1) {
          queue.push(holderOf[member]!);
          continue;
        }
        for (let free: number | undefined = member; free !== undefined;) {
          const taker: number = reachedFrom.get(free)!;
          holderOf[free] = taker;
          [memberOf[taker], free] = [free, memberOf[taker]];
        }
        return true;
      }
    }
    return false;
  }

  for (let item = 0; item < items.length; item++) {
    if (!(yield* takeFree(item)) && !(yield* takeByReassigning(item))) return { unmatched: item };
  }
  return { memberOf };
}
