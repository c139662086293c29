import type { Steps } from './protocol.js';

/** The member that each expected item was given, or the first item for which none was left. */
export type Assignment = { readonly memberOf: readonly number[] } | { readonly unmatched: number };

/**
 * Gives each of `items` a member of its own that it matches, whenever that can be done. An item that
 * finds its members taken moves their holders on to others, by a breadth-first augmenting path.
 * No pair is compared more than twice.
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

  function* displace(start: number): Steps<boolean> {
    const wantedBy = new Map<number, number>();
    const queue = [start];
    for (const item of queue) {
      for (const member of (fitting[item] ??= yield* membersFitting(item))) {
        if (wantedBy.has(member)) continue;
        wantedBy.set(member, item);
        if (holderOf[member] !== -1) {
          queue.push(holderOf[member]!);
          continue;
        }
        for (let free: number | undefined = member; free !== undefined;) {
          const taker: number = wantedBy.get(free)!;
          holderOf[free] = taker;
          [memberOf[taker], free] = [free, memberOf[taker]];
        }
        return true;
      }
    }
    return false;
  }

  for (let item = 0; item < items.length; item++) {
    if (!(yield* takeFree(item)) && !(yield* displace(item))) return { unmatched: item };
  }
  return { memberOf };
}
