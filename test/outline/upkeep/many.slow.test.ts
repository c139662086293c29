import { describe, expect, it } from 'vitest';
import { finished } from '../../../src/document/steps.js';
import { JSON_FORMAT, JSON_LINES } from '../../../src/formats/json/format.js';
import { clipOf, duplicateOf } from '../../../src/outline/edits/items.js';
import {
  indentItems,
  moveItemsUnder,
  outdentItems,
  shiftItems,
} from '../../../src/outline/edits/many-moves.js';
import { continuePaste, startPaste } from '../../../src/outline/edits/many-pastes.js';
import { removeItems } from '../../../src/outline/edits/many.js';
import { outlineWithLayout } from '../../../src/outline/open.js';
import type { Change } from '../../../src/outline/outline.js';
import { WAYS } from '../nesting/ways.js';
import { saved } from '../outlines.js';
import { brokenRules, withRuledFields } from './ruled.js';

const item = (label, children = []) => ({ label, children });
const many = (prefix, count) =>
  Array.from({ length: count }, (_, index) => item(prefix + index, [item(`${prefix}${index}.0`)]));

describe.each(Object.entries(WAYS).filter(([name]) => name !== 'wrappers'))('%s', (_, way) => {
  const open = (text) =>
    outlineWithLayout(
      finished((way.isLines ? JSON_LINES : JSON_FORMAT).parser(Buffer.from(text)).finish()),
      'file',
      way.layout,
    );

  // Linked rows take another way once there are more than a few items.
  it.each([3, 20])('keeps every rule true in edits of %i items', (count) => {
    const outline = open(
      way.write(withRuledFields(item('top', [item('A', many('a', 42)), item('B', many('b', 2))]))),
    );
    const paths = Array.from({ length: count }, (_, rank) => [0, 2 * rank + 1]);
    const copies = paths.map((path) => duplicateOf(clipOf(outline, outline.at(path))));
    const edits = {
      remove: removeItems(outline, paths),
      indent: indentItems(outline, paths),
      outdent: outdentItems(outline, paths),
      shift: shiftItems(outline, paths, 1),
      move: moveItemsUnder(outline, paths, [1, 0]),
      paste: continuePaste(startPaste(outline, [1], { beside: 0, offset: 1 }), copies),
    };
    for (const [name, steps] of Object.entries(edits)) {
      const change = finished<Omit<Change, 'path'>>(steps);
      expect([name, brokenRules(open(saved(change)))]).toEqual([name, []]);
      expect(change.notes.join()).toContain('"index"');
    }
  });
});
