// Chooses among the shapes in which keys name the items.
import type { Layout, LayoutOptions } from '../../layout.js';
import { detectNested, type NestedOutline } from '../lists.js';
import { pointerTo } from '../nodes.js';
import type { Sample } from '../sample.js';
import { findKeyTree } from './key-tree.js';
import { findNamedMaps } from './named-maps.js';
import type { KeyedShape } from './shape.js';
import { findSyntaxTree } from './syntax-tree.js';
import { findWrapperList } from './wrappers.js';

const FINDERS = [findNamedMaps, findSyntaxTree, findWrapperList, findKeyTree];

function layoutOf(shape: KeyedShape, given: LayoutOptions): Layout {
  const fields = given.fields ?? shape.fields ?? [];
  return {
    children: given.children ?? shape.children ?? [],
    label: given.label ?? shape.label ?? [],
    at: pointerTo(shape.root),
    raw: false,
    keyed: true,
    ...(fields.length > 0 && { fields }),
  };
}

function overlap(given: readonly string[] | undefined, found: readonly string[] = []): boolean {
  return !given?.length || given.some((name) => found.includes(name));
}

/** A layout with keys as names, if that makes a better outline than the `nested` one. */
export function detectKeyed(
  sample: Sample,
  given: LayoutOptions,
  nested?: NestedOutline,
): Layout | undefined {
  for (const find of FINDERS) {
    const shape = find(sample, nested);
    if (!shape || (given.at !== undefined && shape.root !== sample[0])) continue;
    if (overlap(given.children, shape.children) && overlap(given.label, shape.label))
      return layoutOf(shape, given);
  }
  return undefined;
}

/** Completes a layout of which `--keyed` or `--fields` is given. */
export function completeKeyed(sample: Sample, given: LayoutOptions): Layout {
  // What would be found with no options comes first, so that giving it back leads to the same layout.
  const nested = detectNested(sample, { at: given.at });
  return (
    detectKeyed(sample, given, nested) ?? detectKeyed(sample, given) ?? layoutOf({ root: sample[0] }, given)
  );
}
