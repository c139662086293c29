import { expect } from 'vitest';
import { parseDocument } from '../../../src/formats/json/format.js';
import { detectLayout } from '../../../src/outline/detection/detect.js';
import { labelOf } from '../../../src/outline/label.js';
import {
  fieldListText,
  layoutArguments,
  parseFieldList,
  parseLayoutArguments,
} from '../../../src/outline/layout.js';
import { detectOutline } from '../../../src/outline/open.js';
import { childPosition } from '../../../src/tree/tree.js';

/** A string is the file's text; anything else is its data. */
export function documentOf(data) {
  return parseDocument(typeof data === 'string' ? data : JSON.stringify(data));
}

function drawn(outline, position) {
  const children = Array.from({ length: outline.childCount(position.node) }, (_, index) =>
    drawn(outline, childPosition(outline, position, index)),
  );
  return labelOf(outline, position) + (children.length > 0 ? `(${children.join(', ')})` : '');
}

export function layoutOf(data, given = {}) {
  return detectLayout(documentOf(data), given);
}

/**
 * The layout as `at | children | label`, and the outline as `root(child, child)`.
 * Also checks that any parts of the layout, given back as options, lead to the same one.
 */
export function opened(data, given = {}) {
  const outline = detectOutline(documentOf(data), 'file', given);
  const { at, children, label, raw } = outline.layout;
  if (raw) return ['raw'];
  const [childrenText, labelText] = [children, label].map(fieldListText);
  const parts = Object.entries({
    at,
    children: parseFieldList(childrenText),
    label: parseFieldList(labelText),
  });
  for (let subset = 1; subset < 8; subset++) {
    const options = { ...given, ...Object.fromEntries(parts.filter((_, bit) => subset & (1 << bit))) };
    expect(layoutOf(data, options), JSON.stringify(options)).toEqual(outline.layout);
  }
  return [`${at} | ${childrenText} | ${labelText}`.trim(), drawn(outline, outline.root)];
}

/**
 * The layout as the line of its options, and the outline as `root(child, child)`. Also checks that those
 * options, given back, lead to the same layout.
 */
export function openedWith(data, line = '') {
  const outline = detectOutline(
    documentOf(data),
    'file',
    parseLayoutArguments(line.split(' ').filter(Boolean)),
  );
  const words = layoutArguments(outline.layout);
  expect(layoutOf(data, parseLayoutArguments(words))).toEqual(outline.layout);
  const options = words.join(' ').replace(/ --at $/, '');
  return outline.layout.raw ? [options] : [options, drawn(outline, outline.root)];
}
