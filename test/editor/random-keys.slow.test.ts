import fc from 'fast-check';
import { expect, it } from 'vitest';
import { finished } from '../../src/document/steps.js';
import type { Value } from '../../src/document/value.js';
import { key } from '../../src/editor/input.js';
import type { State } from '../../src/editor/state.js';
import { geometryOf } from '../../src/editor/view/geometry.js';
import { placeAmong, selectedPaths, selectionCount } from '../../src/editor/view/selection.js';
import { rowsOnScreen } from '../../src/editor/view/viewport.js';
import { VisibleTree } from '../../src/editor/view/visible.js';
import { parseDocument } from '../../src/formats/json/format.js';
import { Table } from '../../src/outline/columns/table.js';
import { pathOf } from '../../src/tree/paths.js';
import { Walk } from '../../src/tree/walk.js';
import { type Editor, open } from './harness.js';
import { DOCUMENTS, round, typing } from './random-keys.js';

const size = fc.record({ columns: fc.integer({ min: 1, max: 120 }), rows: fc.integer({ min: 1, max: 16 }) });
const steps = fc.array(fc.oneof({ weight: 30, arbitrary: typing }, { weight: 1, arbitrary: size }), {
  minLength: 40,
  maxLength: 120,
  size: 'max',
});

/** Left to chance, most keys would go into some prompt. So every few steps, an open one is left. */
function* stepsFor<Step>(editor: Editor, all: (Step | Step[])[]) {
  for (const [count, step] of all.entries()) {
    if (count % 3 === 0 && editor.mode !== 'browse') yield key('escape');
    yield* [step].flat() as Step[];
  }
}

function hasDuplicateKey(value: Value): boolean {
  return Array.from({ length: value.count }).some((_, index) => {
    const key = value.keyAt(index);
    return (key !== undefined && value.indexOfKey(key) !== index) || hasDuplicateKey(value.valueAt(index));
  });
}

/** The selection is sorted, is on items that exist, and is as large as the status line says. */
function checkSelection(state: State) {
  if (!state.selection) return;
  const { outline } = state;
  const paths = finished(selectedPaths(state));
  expect(state.selection.outline === outline).toBe(true);
  expect(paths.length).toBeGreaterThan(0);
  expect(selectionCount(state).count).toBe(paths.length);
  const all = [...new Walk(outline, outline.root)].map(pathOf);
  expect(all.filter((path) => placeAmong(paths, path).isThere)).toEqual(paths);
}

/** The cells on the screen are those that a new table has, whatever was kept from earlier versions. */
function checkColumns(state: State) {
  if (state.columns.length === 0) return;
  const fresh = new Table(state.outline, state.columns);
  const items = rowsOnScreen(state).rows.map(({ node }) => node.item.node);
  const shown = () => items.map((item) => state.table!.rowOf(item, Infinity).cells);
  shown();
  state.table!.advance(() => false);
  expect(shown()).toEqual(items.map((item) => fresh.wholeCells(item)));
}

function checkScreen({ state, pane }: Editor) {
  const shown = rowsOnScreen(state).rows.map(({ node }) => pathOf(node.item).join());
  expect(shown).toContain(state.cursor.join());
  checkSelection(state);
  checkColumns(state);
  expect(pane.length).toBeLessThanOrEqual(geometryOf(state).fields.rows);
  // Rows that were kept from earlier keys are those that a new tree has.
  const tree = new VisibleTree(state);
  const all = [...new Walk(tree, tree.root)].map(({ node }) => pathOf(node.item).join());
  expect(all.slice(all.indexOf(shown[0])).slice(0, shown.length)).toEqual(shown);
}

it.each(Object.entries(DOCUMENTS))(
  'survives random keys on %s, and undoes them all',
  (_, text) => {
    let edits = 0;
    const property = fc.property(size, steps, (start, all) => {
      const editor = open(text, { size: start });
      for (const step of stepsFor(editor, all)) {
        const { document } = editor.state.outline;
        if ('kind' in step) editor.input(step);
        else editor.resize(step.columns, step.rows);
        if (editor.effect?.kind === 'edit-outside')
          editor.leaveEditor((json) => json.replace(/[ax4]\b/, '7'));
        checkScreen(editor);
        if (editor.state.outline.document === document) continue;
        expect(hasDuplicateKey(parseDocument(editor.text).text)).toBe(false);
        edits++;
      }
      editor.type('<escape><escape><escape>');
      while (editor.state.undo) checkScreen(editor.type('u'));
      expect(editor.text).toBe(text);
    });
    fc.assert(property, round(15));
    expect(edits).toBeGreaterThan(0);
  },
  0,
);
