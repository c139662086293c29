import { textOf } from '../../src/document/rope.js';
import { parseDocument } from '../../src/formats/json/format.js';
import { resolveAddress } from '../../src/outline/address.js';
import { labelOf } from '../../src/outline/label.js';
import { rawLayout } from '../../src/outline/layout.js';
import { outlineWithLayout } from '../../src/outline/open.js';
import { Walk } from '../../src/tree/walk.js';

export const RAW = rawLayout();

/** Children are in `c` and labels in `t`, unless `layout` says otherwise. */
export function open(text, layout = {}) {
  return outlineWithLayout(parseDocument(text), 'file', {
    children: ['c'],
    label: ['t'],
    at: '',
    raw: false,
    ...layout,
  });
}

export const item = resolveAddress;

/** The text of an outline, or of the one in a change. */
export const saved = (result) => textOf((result.outline ?? result).document.text);

/** Every label in document order, with a dot for each level. */
export const rows = (outline) =>
  [...new Walk(outline, outline.root)].map((at) => '.'.repeat(at.depth) + labelOf(outline, at));
