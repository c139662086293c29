import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { newNumber } from '../../../src/document/new-values.js';
import { finished } from '../../../src/document/steps.js';
import { JSON_FORMAT, JSON_LINES } from '../../../src/formats/json/format.js';
import { setField } from '../../../src/outline/edits/fields.js';
import { clipOf, duplicateOf } from '../../../src/outline/edits/items.js';
import {
  indentItems,
  moveItemsUnder,
  outdentItems,
  shiftItems,
} from '../../../src/outline/edits/many-moves.js';
import { continuePaste, startPaste } from '../../../src/outline/edits/many-pastes.js';
import { editItems, FEW_ITEMS, removeItems } from '../../../src/outline/edits/many.js';
import { labelOf } from '../../../src/outline/label.js';
import { outlineWithLayout } from '../../../src/outline/open.js';
import { pathOf } from '../../../src/tree/paths.js';
import { childPosition } from '../../../src/tree/tree.js';
import { rounds } from '../../rounds.js';
import { type Model, WAYS } from '../nesting/ways.js';
import { saved } from '../outlines.js';

const range = (count) => Array.from({ length: count }, (_, index) => index);
const grown = (label, ...counts): Model => ({
  label,
  children: range(counts[0] ?? 0).map((index) => grown(`${label}${index}`, ...counts.slice(1))),
});
const sketchOf = ({ children }: Model) =>
  children.map((child) => `${child.label}(${sketchOf(child)})`).join('');

function sketch(outline, position = outline.root) {
  return range(outline.childCount(position.node))
    .map((index) => childPosition(outline, position, index))
    .map(
      (child) => `${labelOf(outline, child)}${outline.markOf(child)?.fault ?? ''}(${sketch(outline, child)})`,
    )
    .join('');
}

const entriesOf = (model, path = [], above = []) => [
  { model, path, above, parent: above.at(-1) },
  ...model.children.flatMap((child, index) => entriesOf(child, [...path, index], [...above, model])),
];

const takeOut = ({ model, parent }) => parent.children.splice(parent.children.indexOf(model), 1)[0];

function trade({ model, parent: { children } }, step) {
  const index = children.indexOf(model);
  [children[index], children[index + step]] = [children[index + step], model];
}

/** For each edit: which items can take it, what it does to the model, and how it is asked of the outline. */
const EDITS = {
  remove: {
    model: (tops) => tops.forEach(takeOut),
    edit: (outline, paths) => removeItems(outline, paths),
  },
  indent: {
    takes: ({ path }) => path.at(-1) > 0,
    model: (tops) =>
      tops.forEach((top) =>
        top.parent.children[top.parent.children.indexOf(top.model) - 1].children.push(takeOut(top)),
      ),
    edit: indentItems,
  },
  outdent: {
    takes: ({ path }) => path.length > 1,
    model: (tops) =>
      tops.toReversed().forEach((top) => {
        const { children } = top.above.at(-2);
        children.splice(children.indexOf(top.parent) + 1, 0, takeOut(top));
      }),
    edit: outdentItems,
  },
  up: {
    takes: ({ path }) => path.at(-1) > 0,
    model: (tops) => tops.forEach((top) => trade(top, -1)),
    edit: (outline, paths) => shiftItems(outline, paths, -1),
  },
  down: {
    takes: ({ model, parent }) => parent.children.at(-1) !== model,
    model: (tops) => tops.toReversed().forEach((top) => trade(top, 1)),
    edit: (outline, paths) => shiftItems(outline, paths, 1),
  },
  under: {
    takes: ({ model }, target) => model !== target.model && !target.above.includes(model),
    model: (tops, target) => tops.map(takeOut).forEach((model) => target.model.children.push(model)),
    edit: (outline, paths, target) => moveItemsUnder(outline, paths, target.path),
  },
  copy: {
    takes: ({ parent }, target) => parent !== target.model,
    model: (tops, target) =>
      target.model.children.unshift(...tops.map(({ model }) => structuredClone(model))),
    edit: (outline, _, target, tops) =>
      continuePaste(
        startPaste(outline, target.path, 0),
        tops.map(({ path }) => duplicateOf(clipOf(outline, outline.at(path)))),
      ),
  },
};

describe.each(Object.entries(WAYS))('%s', (_, { layout, write, isLines }) => {
  const open = (text) =>
    outlineWithLayout(
      finished((isLines ? JSON_LINES : JSON_FORMAT).parser(Buffer.from(text)).finish()),
      'file',
      layout,
    );

  it.each(Object.entries(EDITS))('%s agrees with a naive model, for few items and for many', (_, kind) => {
    const { takes = () => true, model, edit } = kind;
    const dice = fc.array(fc.integer({ min: 0, max: 99 }), { minLength: 100, maxLength: 100 });
    const counts = [];
    const property = fc.property(fc.noBias(dice), fc.nat(), (draws, number) => {
      const top = grown('n', 4, 5, 3);
      const before = open(write(top));
      const all = entriesOf(top);
      const target = all[number % all.length];
      // Every other case is small, and so is edited one by one.
      const chances = counts.length % 2 ? [0, 10, 10, 10] : [0, 5, 20, 70];
      const chosen = all.filter(
        (entry, rank) =>
          draws[rank] < chances[entry.path.length] && entry.path.join() !== '0' && takes(entry, target),
      );
      const tops = chosen.filter(({ above }) => !chosen.some((other) => above.includes(other.model)));
      fc.pre(tops.length > 0);
      counts.push(tops.length);
      const paths = chosen.map(({ path }) => path);
      const change = finished(edit(before, paths, target, tops));
      model(tops, target);
      expect(sketch(change.outline)).toBe(sketchOf(top));
      expect(sketch(open(saved(change)))).toBe(sketchOf(top));
      if (!change.find) return;
      const pathsNow = new Map(entriesOf(top).map((entry) => [entry.model, entry.path]));
      expect(all.map(({ path }) => pathOf(change.find(before.at(path))))).toEqual(
        all.map((entry) => pathsNow.get(entry.model)),
      );
    });
    fc.assert(property, { seed: 15, numRuns: rounds(20) });
    expect(Math.min(...counts)).toBeLessThanOrEqual(FEW_ITEMS);
    expect(Math.max(...counts)).toBeGreaterThan(FEW_ITEMS);
  });
});

it('sets the link of many rows, and shows them under their new parent', () => {
  const { layout, write } = WAYS.parents;
  const outline = outlineWithLayout(
    finished(JSON_FORMAT.parser(Buffer.from(write(grown('n', 30)))).finish()),
    'file',
    layout,
  );
  const paths = range(29).map((index) => [index + 1]);
  const after = finished(
    editItems(outline, paths, (now, item) => setField(now, item, { field: 'parent', value: newNumber('1') })),
  );
  expect(sketch(after)).toBe(`n0(${paths.map(([index]) => `n${index}()`).join('')})`);
});
