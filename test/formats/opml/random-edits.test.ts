// Random edits of files in many styles, against a naive model. A strict XML parser reads the results.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newString } from '../../../src/document/new-values.js';
import { oneLineJson } from '../../../src/document/one-line.js';
import { finished } from '../../../src/document/steps.js';
import { setField, unsetField } from '../../../src/outline/edits/fields.js';
import {
  addLabelled,
  clipOf,
  duplicateOf,
  moveItem,
  pasteItem,
  removeItem,
} from '../../../src/outline/edits/items.js';
import { renameItem } from '../../../src/outline/edits/relabel.js';
import type { Outline } from '../../../src/outline/outline.js';
import { rounds } from '../../rounds.js';
import { type Model, opened, readStrictly, textIn } from './texts.js';

/** Gives a whole number below its argument. */
type Below = (limit: number) => number;

const TEXTS = ['a', 'b c', 'é😀', `<x> & "y" 'z'`, '&amp;', ' two\nlines\t', ']]> -->', '/>'];

const dice = fc.integer({ min: 1, max: 2 ** 31 - 2 }).map((seed) => ({ seed }));

function generator({ seed }: { seed: number }) {
  const below: Below = (limit) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * limit);
  return { below, pick: <T>(choices: readonly T[]) => choices[below(choices.length)] };
}

/** A `regular` file is indented evenly. Any other is ragged, and has foreign content. */
function fileText({ below, pick }: ReturnType<typeof generator>, regular: boolean) {
  const [lineBreak, unit, quote] = [pick(['\n', '\r\n', '']), pick(['', '  ', '\t']), pick(['"', "'"])];
  const [leafEnd, endIndent] = [pick(['/>', ' />', '></outline>']), pick(['', unit])];
  const margin = (depth: number) =>
    !regular && below(5) === 0
      ? pick(['', ' ', '\n', '\n\n   '])
      : lineBreak && lineBreak + unit.repeat(depth);
  const extra = () => (!regular && below(8) === 0 ? `<![CDATA[x\n  ${serial++}]]>` : '');
  const escaped = (text: string) =>
    text.replace(/[&<"'\n\t]/g, (character) => `&#${character.charCodeAt(0)};`);
  let serial = 0;
  const items = (depth: number, count: number): string =>
    Array.from({ length: count }, () => {
      const label = quote + escaped(pick(TEXTS)) + quote;
      const fields = pick([
        '',
        ` title=${label}`,
        ` note=${quote}one\n\t\t  two${quote}`,
        ` title=${quote}t${quote}`,
      ]);
      const inner = depth < 5 && below(2) ? items(depth + 1, 1 + below(3)) + extra() : '';
      const end = inner ? `>${inner}${margin(depth)}${lineBreak && endIndent}</outline>` : leafEnd;
      const above = below(6) === 0 ? `<!--${serial++}-->${margin(depth)}` : '';
      const after = regular && lineBreak && below(6) === 0 ? ` <!--${serial++}-->` : '';
      return `${extra()}${margin(depth)}${above}<outline text=${label}${fields}${end}${after}`;
    }).join('');
  const body = `<body>${items(2, 2 + below(3))}${margin(1)}${lineBreak && endIndent}</body>`;
  return `<opml>${margin(1)}<head><title>T</title></head>${margin(1)}${body}${margin(0)}</opml>${pick(['', lineBreak])}`;
}

function pathsIn(model: Model): number[][] {
  return [[], ...model.children.flatMap((child, index) => pathsIn(child).map((path) => [index, ...path]))];
}

const modelAt = (root: Model, path: number[]) => path.reduce((model, index) => model.children[index], root);

const isWithin = (path: number[], top: number[]) => top.every((index, depth) => path[depth] === index);

function plain(item): Model {
  const { children = [], '#content': _, ...fields } = item;
  void _;
  return { fields, children: children.map(plain) };
}

/** Makes one edit in the outline and in the model, and tells whether it keeps all the other text. */
function edit(
  outline: Outline,
  root: Model,
  { below, pick }: ReturnType<typeof generator>,
): [Outline, boolean] {
  const paths = pathsIn(root);
  const path = pick(paths.slice(1));
  const target = pick(paths);
  const [parent, text] = [modelAt(root, target), pick(TEXTS)];
  const kind = path ? pick(['add', 'rename', 'set', 'remove', 'move', 'move', 'copy', 'reverse']) : 'add';
  if (kind === 'add') {
    const index = below(parent.children.length + 1);
    parent.children.splice(index, 0, { fields: { text }, children: [] });
    return [addLabelled(outline, outline.at(target), index, text).outline, true];
  }
  const [item, position] = [modelAt(root, path), outline.at(path)];
  const siblings = modelAt(root, path.slice(0, -1)).children;
  if (kind === 'rename') {
    if (item.fields.title === item.fields.text) item.fields.title = text;
    item.fields.text = text;
    return [renameItem(outline, position, text), true];
  }
  if (kind === 'set') {
    const field = pick(['title', 'note', 'é']);
    if (field in item.fields && below(2)) {
      delete item.fields[field];
      return [unsetField(outline, position, field), true];
    }
    item.fields[field] = text;
    return [setField(outline, position, { field, value: newString(text) }), true];
  }
  if (kind === 'remove') {
    siblings.splice(path.at(-1), 1);
    return [removeItem(outline, position).outline, false];
  }
  if (kind === 'copy') {
    const index = below(parent.children.length + 1);
    parent.children.splice(index, 0, structuredClone(item));
    return [
      pasteItem(outline, outline.at(target), index, duplicateOf(clipOf(outline, position))).outline,
      false,
    ];
  }
  if (kind === 'reverse' || isWithin(target, path)) {
    siblings.reverse();
    return [finished(outline.reorder(position.parent, [...siblings.keys()].reverse())).outline, true];
  }
  siblings.splice(path.at(-1), 1);
  const index = below(parent.children.length + 1);
  parent.children.splice(index, 0, item);
  const change = moveItem(outline, position, outline.at(target), index);
  expect(change.outline.at(change.path).node.value.id).toBe(position.node.value.id);
  return [change.outline, true];
}

test('random edits agree with a naive model, lose no comment, and leave earlier versions as they were', () => {
  const property = fc.property(dice, fc.boolean(), (seed, regular) => {
    const random = generator(seed);
    const original = fileText(random, regular);
    const versions: [Outline, string][] = [[opened(original), original]];
    let read = readStrictly(original);
    const root = { fields: {}, children: structuredClone(read.items) };
    for (let step = 0; step < 12; step++) {
      const [outline, keepsAll] = edit(versions.at(-1)[0], root, random);
      const [text, before] = [textIn(outline), read];
      read = readStrictly(text);
      expect(read.items).toEqual(root.children);
      expect(plain(JSON.parse(oneLineJson(outline.document.root))).children).toEqual(root.children);
      if (keepsAll) expect([read.comments, read.texts]).toEqual([before.comments, before.texts]);
      versions.push([random.below(4) === 0 ? opened(text) : outline, text]);
    }
    for (const [outline, text] of versions) expect(textIn(outline)).toBe(text);
  });
  fc.assert(property, { numRuns: rounds(100), seed: 14 });
});

test('an edit and its reverse give the original bytes, also when the file is read again in between', () => {
  const property = fc.property(dice, fc.boolean(), (seed, rereads) => {
    const random = generator(seed);
    const original = fileText(random, true);
    const outline = opened(original);
    const root = { fields: {}, children: readStrictly(original).items };
    const again = (next: Outline) => (rereads ? opened(textIn(next)) : next);
    const [path, target] = [random.pick(pathsIn(root).slice(1)), random.pick(pathsIn(root))];

    const added = addLabelled(
      outline,
      outline.at(target),
      random.below(modelAt(root, target).children.length + 1),
      'new',
    );
    const withAdded = again(added.outline);
    expect(textIn(removeItem(withAdded, withAdded.at(added.path)).outline)).toBe(original);

    const withField = again(setField(outline, outline.at(target), { field: 'k', value: newString('v') }));
    expect(textIn(unsetField(withField, withField.at(target), 'k'))).toBe(original);

    // Out to the end of the body, which leaves the path of its parent as it is, and back.
    const moved = moveItem(outline, outline.at(path), outline.root);
    const withMoved = again(moved.outline);
    const back = moveItem(withMoved, withMoved.at(moved.path), withMoved.at(path.slice(0, -1)), path.at(-1));
    expect(textIn(back.outline)).toBe(original);
  });
  fc.assert(property, { numRuns: rounds(300), seed: 14 });
});
