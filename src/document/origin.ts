// Tells which members two versions of a container have in common, without reading them.
import type { MemberOrigin, Value } from './value.js';

/** Where a member comes from. A container that cannot tell is the source of its own members. */
export function originOf(container: Value, index: number): MemberOrigin {
  if (container.originAt) return container.originAt(index);
  return { source: container.isUnedited ? container.id : container, index, count: container.count - index };
}

/**
 * How many members in a row, from `index` of one container and `otherIndex` of another, are known to have the
 * same keys and values at every depth. It is 0 if the first two may differ, and may be less than the truth.
 */
export function sameMembers(container: Value, index: number, other: Value, otherIndex: number): number {
  if (container === other && index === otherIndex) return container.count - index;
  const own = originOf(container, index);
  const others = originOf(other, otherIndex);
  return own.source === others.source && own.index === others.index ? Math.min(own.count, others.count) : 0;
}
