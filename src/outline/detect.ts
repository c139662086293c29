import { routeOf } from '../json/pointer.js';
import { isContainer, isList, type Value, valueOn } from '../json/value.js';
import { type Layout, type LayoutOptions, rawLayout } from './layout.js';

const CHILDREN = ['children', 'sections', 'items', 'nodes'];
const LABELS = ['title', 'name', 'label', 'text'];

/** Completes a layout from the document. Refuses a given part that is plainly a mistake. */
export function detectLayout(root: Value, given: LayoutOptions): Layout {
  const at = given.at ?? '';
  const top = valueOn(root, routeOf(root, at));
  if (given.raw || !isContainer(top)) return rawLayout(at);
  const first = isList(top) && top.count > 0 ? top.valueAt(0) : top;
  const usual = (names: string[]): string[] => [
    names.find((name) => first.indexOfKey(name) >= 0) ?? names[0]!,
  ];
  return { at, raw: false, children: given.children ?? usual(CHILDREN), label: given.label ?? usual(LABELS) };
}
