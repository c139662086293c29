import { routeOf } from '../document/pointer.js';
import { counted, quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { mostSimilar } from '../text/similar.js';
import { pathOf } from '../tree/paths.js';
import { childPosition } from '../tree/tree.js';
import type { ItemPosition } from './item.js';
import { labelOf, shortLabel } from './label.js';
import { Outline } from './outline.js';

const INDEX_PATH = /^\d+(\.\d+)*$/;
const SEPARATOR = /^\s*>\s*/;
const MAX_LISTED = 10;

/** An item's index path, as commands take it: `.` or `1.0`. */
export function addressOf(position: ItemPosition): string {
  return position.depth === 0 ? '.' : pathOf(position).join('.');
}

function byPointer(outline: Outline, pointer: string): ItemPosition {
  const route = routeOf(outline.document.root, pointer);
  const found = outline.itemAround(route);
  if (found?.used === route.length) return found.position;
  const where = found
    ? `it is a part of item ${addressOf(found.position)}`
    : `it lies outside the outline at ${quoted(outline.layout.at)}`;
  throw new Refusal(`${quoted(pointer)} is not an item: ${where}; with --raw every value is one`);
}

function byIndexes(outline: Outline, address: string): ItemPosition {
  let position = outline.root;
  for (const index of address.split('.').map(Number)) {
    const count = outline.childCount(position.node);
    if (index >= count) {
      const has = count === 0 ? 'no children' : `${counted(count, 'child', 'children')}, numbered from 0`;
      throw new Refusal(`no item ${address}: ${quoted(shortLabel(outline, position))} has ${has}`);
    }
    position = childPosition(outline, position, index);
  }
  return position;
}

/** The names that an item answers to: its label, and its key where it has one. */
function namesOf(outline: Outline, position: ItemPosition, maxBytes: number): string[] {
  const label = labelOf(outline, position, maxBytes).normalize();
  return [label, label.trim(), position.node.key?.normalize() ?? label];
}

function noSuchLabel(outline: Outline, address: string, parent: ItemPosition, rest: string): Refusal {
  const wanted = rest.split(/\s*>\s*/)[0]!;
  const labels = Array.from({ length: Math.min(outline.childCount(parent.node), 2000) }, (_, index) =>
    shortLabel(outline, childPosition(outline, parent, index)),
  );
  const similar = mostSimilar(wanted, labels);
  const hint =
    similar === undefined
      ? 'give the labels from the top down, as in "A > B"'
      : `did you mean ${quoted(similar)}?`;
  return new Refusal(
    `no item ${quoted(address)}: ${quoted(shortLabel(outline, parent))} has no child ${quoted(wanted)}; ${hint}`,
  );
}

/** A label may itself hold `>`, so the address is not split: each child takes what it can from the front. */
function byLabels(outline: Outline, address: string): ItemPosition {
  const text = address.replace(SEPARATOR, '').trim().normalize();
  // Room for escapes and decomposed accents; a label longer than that cannot match.
  const maxBytes = text.length * 24 + 100;
  const pending = [{ parent: outline.root, rest: text }];
  const matches: ItemPosition[] = [];
  const take = (position: ItemPosition, rest: string): void => {
    const names = namesOf(outline, position, maxBytes).filter((name) => rest.startsWith(name));
    if (names.length === 0) return;
    const tails = names.map((name) => rest.slice(name.length));
    if (tails.includes('')) matches.push(position);
    const below = tails.filter((tail) => SEPARATOR.test(tail)).map((tail) => tail.replace(SEPARATOR, ''));
    for (const tail of new Set(below)) pending.push({ parent: position, rest: tail });
  };
  for (let next = 0, rootTried = false; next < pending.length;) {
    const { parent, rest } = pending[next++]!;
    for (let index = 0; index < outline.childCount(parent.node); index++)
      take(childPosition(outline, parent, index), rest);
    // The root's own label may lead, as it does in the breadcrumb.
    if (next === pending.length && matches.length === 0 && !rootTried) {
      rootTried = true;
      take(outline.root, text);
    }
  }
  if (matches.length === 1) return matches[0]!;
  if (matches.length === 0) {
    const furthest = pending.reduce((best, entry) => (entry.rest.length < best.rest.length ? entry : best));
    throw noSuchLabel(outline, address, furthest.parent, furthest.rest);
  }
  const listed =
    matches.slice(0, MAX_LISTED).map(addressOf).join(', ') + (matches.length > MAX_LISTED ? ', …' : '');
  throw new Refusal(
    `${quoted(address)} matches ${counted(matches.length, 'item')}: ${listed}; give one of those`,
  );
}

/** Finds an item by `.`, child indexes, JSON Pointer or labels. The refusal says why there is none. */
export function resolveAddress(outline: Outline, address: string): ItemPosition {
  if (address === '.') return outline.root;
  if (address.startsWith('/') || address === '') return byPointer(outline, address);
  return INDEX_PATH.test(address) ? byIndexes(outline, address) : byLabels(outline, address);
}

/** An empty address is what a script has after a search with no hit, so it is not taken for the root. */
export function editedItem(outline: Outline, address: string): ItemPosition {
  if (address === '') throw new Refusal('the address is empty; for the root, write "."');
  return resolveAddress(outline, address);
}
