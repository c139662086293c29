import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { finished } from '../../../src/document/steps.js';
import { JSON_FORMAT, JSON_LINES } from '../../../src/formats/json/format.js';
import { resolveAddress } from '../../../src/outline/address.js';
import {
  addLabelled,
  clipOf,
  duplicateOf,
  moveItem,
  pasteItem,
  removeItem,
} from '../../../src/outline/edits/items.js';
import { renameItem } from '../../../src/outline/edits/relabel.js';
import { sortChildren } from '../../../src/outline/edits/sort.js';
import { labelOf } from '../../../src/outline/label.js';
import { outlineWithLayout } from '../../../src/outline/open.js';
import { compileSearch } from '../../../src/outline/search.js';
import { isWithin, pathAfterRemoval, pathOf } from '../../../src/tree/paths.js';
import { childPosition } from '../../../src/tree/tree.js';
import { rounds } from '../../rounds.js';
import { saved } from '../outlines.js';
import { brokenRules, uidsIn, withRuledFields } from '../upkeep/ruled.js';
import { type Model, WAYS } from './ways.js';

const leaf = (label, isFile = false) => ({ label, isFile, children: [] });
const branch = (label, ...children) => ({ label, isFile: false, children });
const start = () =>
  branch(
    'top',
    branch('m', branch('x', leaf('q', true)), leaf('c', true), leaf('b', true)),
    leaf('k'),
    branch('d', leaf('z'), leaf('y', true)),
  );

const sketchOf = ({ children }: Model) =>
  children.map((child) => `${child.label}(${sketchOf(child)})`).join('');

function sketch(outline, position = outline.root) {
  return Array.from({ length: outline.childCount(position.node) }, (_, index) => {
    const child = childPosition(outline, position, index);
    return `${labelOf(outline, child)}${outline.markOf(child)?.fault ?? ''}(${sketch(outline, child)})`;
  }).join('');
}

const entriesOf = (model, path = [], parent = undefined) => [
  { model, path, parent },
  ...model.children.flatMap((child, index) => entriesOf(child, [...path, index], model)),
];

const step = fc.record({
  kind: fc.constantFrom('add', 'remove', 'move', 'move', 'move', 'cut', 'copy', 'sort', 'rename'),
  item: fc.nat(),
  target: fc.nat(),
  index: fc.nat(),
  reopens: fc.boolean(),
});

describe.each(Object.entries(WAYS))('%s', (name, { layout, write, isLines }) => {
  const hasSorts = name === 'several lists';
  const open = (text) =>
    outlineWithLayout(
      finished((isLines ? JSON_LINES : JSON_FORMAT).parser(Buffer.from(text)).finish()),
      'file',
      layout,
    );

  /** Puts a child into the model, among those of its own sort, and gives its index. */
  function place(parent, child, number) {
    const folders = hasSorts
      ? parent.children.filter(({ isFile }) => !isFile).length
      : parent.children.length;
    const [first, last] = hasSorts && child.isFile ? [folders, parent.children.length] : [0, folders];
    const index = first + (number % (last - first + 1));
    parent.children.splice(index, 0, child);
    return index;
  }

  /** Makes one edit in both the model and the outline, unless it is one that cannot be made. */
  function apply(outline, top, { kind, item, target, index }, label) {
    const all = entriesOf(top);
    const from = all[1 + (item % (all.length - 1))];
    const parents = all.filter(({ model }) => !(hasSorts && model.isFile));
    const to = parents[target % parents.length];
    const [position, parent] = [outline.at(from.path), outline.at(to.path)];
    const takeOut = () => from.parent.children.splice(from.path.at(-1), 1);
    if (kind === 'rename') return { outline: renameItem(outline, position, (from.model.label = label)) };
    if (kind === 'add') {
      const beside = index % Math.max(1, to.model.children.length);
      const neighbour = to.model.children[beside];
      // With no neighbour to go by, a list of wrappers gets a plain string.
      if (!neighbour && name === 'wrappers') return undefined;
      to.model.children.splice(beside + 1, 0, leaf(label, neighbour?.isFile));
      return addLabelled(outline, parent, neighbour ? { beside, offset: 1 } : 0, label);
    }
    if (kind === 'sort') {
      if (to.model.children.length === 0) return undefined;
      to.model.children.sort(
        (a, b) =>
          (hasSorts && a.isFile - b.isFile) || a.label.localeCompare(b.label, 'en', { numeric: true }),
      );
      return finished(sortChildren(outline, parent));
    }
    if (kind === 'remove')
      return from.parent === top && top.children.length === 1
        ? undefined
        : takeOut() && removeItem(outline, position);
    const hasTwin = to.model.children.some(
      (child) => child.label === from.model.label && (kind === 'copy' || child !== from.model),
    );
    if (hasTwin && name === 'keys') return undefined;
    const clip = clipOf(outline, position);
    if (kind === 'copy')
      return pasteItem(
        outline,
        parent,
        place(to.model, structuredClone(from.model), index),
        duplicateOf(clip),
      );
    if (isWithin(to.path, from.path)) return undefined;
    takeOut();
    const at = place(to.model, from.model, index);
    if (kind === 'move') return moveItem(outline, position, parent, at);
    const rest = removeItem(outline, position).outline;
    return pasteItem(rest, rest.at(pathAfterRemoval(to.path, from.path)), at, clip);
  }

  it('agrees with a naive model under random edits, and leaves earlier versions as they were', () => {
    const property = fc.property(fc.array(step, { minLength: 4, maxLength: 12 }), (steps) => {
      const top = start();
      let outline = open(write(top));
      const versions = [[outline, write(top), sketchOf(top)]];
      for (const [turn, each] of steps.entries()) {
        const change = apply(outline, top, each, `n${turn}`);
        if (!change) continue;
        const reopened = open(saved(change));
        expect(sketch(change.outline)).toBe(sketchOf(top));
        expect(sketch(reopened)).toBe(sketchOf(top));
        if (each.kind === 'add') expect(labelOf(reopened, reopened.at(change.path))).toBe(`n${turn}`);
        versions.push([change.outline, saved(change), sketchOf(top)]);
        outline = each.reopens ? reopened : change.outline;
      }
      for (const [version, text, tree] of versions)
        expect([saved(version), sketch(version)]).toEqual([text, tree]);
    });
    fc.assert(property, { seed: 12, numRuns: rounds(60) });
  });

  it.skipIf(name === 'wrappers')(
    'keeps ids, parent ids, depths and positions true under random edits',
    () => {
      const property = fc.property(fc.array(step, { minLength: 4, maxLength: 12 }), (steps) => {
        const top = withRuledFields(start());
        let outline = open(write(top));
        for (const [turn, each] of steps.entries()) {
          const change = apply(outline, top, each, `n${turn}`);
          if (!change) continue;
          const reopened = open(saved(change));
          expect(sketch(reopened)).toBe(sketchOf(top));
          expect(brokenRules(reopened)).toEqual([]);
          if (['move', 'cut', 'sort'].includes(each.kind)) expect(uidsIn(reopened)).toEqual(uidsIn(outline));
          outline = change.outline;
        }
      });
      fc.assert(property, { seed: 13, numRuns: rounds(60) });
    },
  );

  it('gives the original bytes when an item is added and removed, wherever that is', () => {
    const outline = open(write(start()));
    for (const { path, model } of entriesOf(start()).filter((each) => each.model.children.length > 0)) {
      const added = addLabelled(outline, outline.at(path), model.children.length, 'new');
      const reopened = open(saved(added));
      expect(saved(removeItem(reopened, reopened.at(added.path)))).toBe(saved(outline));
    }
  });

  it('finds every item again by its pointer, and by a search', () => {
    const outline = open(write(start()));
    for (const { path, model } of entriesOf(start()).slice(1)) {
      expect(pathOf(resolveAddress(outline, outline.pointerTo(outline.at(path))))).toEqual(path);
      const search = compileSearch({ text: model.label });
      expect([...search.walk(outline)].filter((at) => search.isHit(outline, at)).map(pathOf)).toEqual([path]);
    }
  });
});
