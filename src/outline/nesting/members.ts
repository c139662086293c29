// Rearranges the members of one container, for every way of nesting.
import type { Document } from '../../document/document.js';
import type { Steps } from '../../document/steps.js';
import type { Route } from '../../document/value.js';

/** Up to this far, members trade places, so that the white space between them stays where it is. */
const NEAR = 64;

/** Cuts a member out and puts it in again, so that it ends up at index `to`. */
export function withMemberMoved(document: Document, route: Route, from: number, to: number): Document {
  const clip = document.clip([...route, from]);
  return document.remove([...route, from]).insert(route, to, clip, clip.key);
}

/** The numbers from `from` to `to` in the order that they have once `from` has moved to `to`. */
export function orderAfterMove(from: number, to: number): number[] {
  const first = Math.min(from, to);
  const order = Array.from({ length: Math.abs(to - from) + 1 }, (_, offset) => first + offset);
  order.splice(to - first, 0, ...order.splice(from - first, 1));
  return order;
}

export function isNear(from: number, to: number): boolean {
  return Math.abs(to - from) <= NEAR;
}

/**
 * Puts these members, in this order, into the places that they now take between them. The members that lie
 * in between stay where they are.
 */
export function* withMembersInOrder(
  document: Document,
  route: Route,
  members: readonly number[],
): Steps<Document> {
  let first = Infinity;
  let last = -1;
  let isInOrder = true;
  for (let rank = 0; rank < members.length; rank++) {
    isInOrder &&= members[rank]! > last;
    first = Math.min(first, members[rank]!);
    last = Math.max(last, members[rank]!);
  }
  if (isInOrder) return document;
  const length = last - first + 1;
  if (length === members.length) return yield* document.reorder(route, first, members);
  const places = Uint32Array.from(members).sort();
  if (length <= members.length * NEAR) {
    const order = Array.from({ length }, (_, offset) => first + offset);
    places.forEach((place, rank) => (order[place - first] = members[rank]!));
    return yield* document.reorder(route, first, order);
  }
  // The members are few and far apart, so it costs less to exchange them one by one.
  let next = document;
  for (const [rank, place] of places.entries()) {
    if (place === members[rank]) continue;
    const clip = document.clip([...route, members[rank]!]);
    next = next.remove([...route, place]).insert(route, place, clip, clip.key);
    yield rank / members.length;
  }
  return next;
}
