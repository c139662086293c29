import { expect, it } from 'vitest';
import { newBoolean, newString } from '../../../src/document/new-values.js';
import { textOf } from '../../../src/document/rope.js';
import { finished } from '../../../src/document/steps.js';
import { changeFields } from '../../../src/outline/edits/fields.js';
import { finishEdit } from '../../../src/outline/edits/finish.js';
import {
  addLabelled,
  clipOf,
  duplicateOf,
  moveItem,
  pasteItem,
  removeItem,
} from '../../../src/outline/edits/items.js';
import { renameItem } from '../../../src/outline/edits/relabel.js';
import { rounds } from '../../rounds.js';
import { dataOf, openMarkdown, savedText } from './harness.js';
import { BLOCKS, independentlyRead, type Node, type Random, randomSource, randomText } from './model.js';

const LABELS = [
  'plain',
  '# x',
  '- y',
  '1. z',
  '2) z',
  '---',
  '===',
  '> q',
  '```',
  '[ ] a',
  '[a]: b',
  '<div>',
  'C #',
  ' x ',
  'a\nb',
  'é漢',
  ']',
  '+',
];

function* walk(node: Node, path: number[] = []): Generator<{ node: Node; path: number[] }> {
  yield { node, path };
  for (const [index, child] of node.children.entries()) yield* walk(child, [...path, index]);
}

const at = (root: Node, path: number[]) => path.reduce((node, index) => node.children[index], root);

/** Whether Markdown can have these children: list items, and then headings unless the parent is a list item. */
const isPossible = (root: Node) =>
  [...walk(root)].every(({ node }) =>
    (node.kind === 'item' ? /^i*$/ : /^i*h*$/).test(node.children.map(({ kind }) => kind[0]).join('')),
  );

/** Changes the model, and gives the same edit as a function of an outline. */
function randomEdit({ below, pick, chance }: Random, root: Node, word: string) {
  const all = [...walk(root)];
  const { node, path } = pick(all);
  const siblings = at(root, path.slice(0, -1)).children;
  const label = pick(LABELS);
  const set = (field, value) => (outline) =>
    changeFields(outline, outline.at(path), value ? [{ field, value }] : [], value ? [] : [field]).outline;
  const kind =
    path.length === 0
      ? pick(['add', 'body'])
      : pick(['add', 'body', 'remove', 'rename', 'move', 'move', 'move', 'copy', 'shuffle', 'done', 'link']);
  if (kind === 'remove') {
    siblings.splice(path.at(-1), 1);
    return (outline) => removeItem(outline, outline.at(path)).outline;
  }
  if (kind === 'rename') {
    node.text = label;
    return (outline) => renameItem(outline, outline.at(path), label);
  }
  if (kind === 'body') {
    node.words = [word];
    return set('body', newString(pick([...BLOCKS, (word) => [`- ${word}`, '# x', '===']])(word).join('\n')));
  }
  if (kind === 'done' && node.kind === 'item') {
    node.done = node.done !== undefined && chance(0.5) ? undefined : chance(0.5);
    return set('done', node.done === undefined ? undefined : newBoolean(node.done));
  }
  if (kind === 'link') {
    node.link = node.link && chance(0.5) ? undefined : pick(['x.md', 'a b.md', 'f(1', 'g(2)']);
    return set('link', node.link && newString(node.link));
  }
  if (kind === 'shuffle') {
    const order = siblings.map((_, index) => index);
    for (const index of order.keys()) order.splice(below(index + 1), 0, ...order.splice(index, 1));
    siblings.splice(0, Infinity, ...order.map((index) => siblings[index]));
    return (outline) => finished(outline.reorder(outline.at(path.slice(0, -1)), order)).outline;
  }
  if (kind === 'move' || kind === 'copy') {
    const inside = new Set([...walk(node)].map((each) => each.node));
    const target = pick(all.filter((each) => !inside.has(each.node)));
    if (kind === 'move') siblings.splice(path.at(-1), 1);
    const index = below(target.node.children.length + 1);
    target.node.children.splice(index, 0, structuredClone(node));
    if (kind === 'move')
      return (outline) => moveItem(outline, outline.at(path), outline.at(target.path), index).outline;
    return (outline) =>
      pasteItem(outline, outline.at(target.path), index, duplicateOf(clipOf(outline, outline.at(path))))
        .outline;
  }
  const index = below(node.children.length + 1);
  node.children.splice(index, 0, {
    kind: node.children[Math.max(0, index - 1)]?.kind ?? 'item',
    text: label,
    words: [],
    children: [],
  });
  return (outline) => {
    const added = addLabelled(outline, outline.at(path), index, label);
    const without = removeItem(added.outline, added.outline.at(added.path)).outline;
    // Only a blank line that the new item needed may stay.
    const lines = ({ document }) =>
      textOf(document.text)
        .split(/[\r\n]+/)
        .join('\n')
        .trim();
    expect(lines(without)).toBe(lines(outline));
    return added.outline;
  };
}

const labelsOf = ({ text = '', done, link, children = [] }) => ({
  text,
  done,
  link,
  children: children.map(labelsOf),
});

it('agrees with a naive model, as an independent parser reads the text, and leaves earlier versions alone', () => {
  let [made, refused] = [0, 0];
  const first = Number(process.env.FUZZ_SEED ?? 1);
  for (let seed = first; seed < first + rounds(100); seed++) {
    const random = randomSource(seed);
    const original = randomText(random);
    let [outline, model] = [openMarkdown(original), independentlyRead(original)];
    const versions = [{ outline, text: original }];
    expect(labelsOf(dataOf(outline.document)), `seed ${seed}\n${original}`).toEqual(labelsOf(model));
    for (let step = 0; step < 12; step++) {
      const wanted = structuredClone(model);
      const edit = randomEdit(random, wanted, `w${1000 + step}`);
      const context = `seed ${seed}, step ${step}: ${edit}\n${versions.at(-1).text}\n`;
      if (!isPossible(wanted)) {
        expect(() => edit(outline), context).toThrow(/cannot (follow|go under|stand before)|six levels/);
        refused++;
        continue;
      }
      try {
        outline = finishEdit(outline, edit(outline));
      } catch (error) {
        if (/only six levels/.test(error.message)) continue;
        error.message = context + error.message;
        throw error;
      }
      model = wanted;
      const text = savedText(outline.document);
      expect(independentlyRead(text), `${context}=====\n${text}`).toEqual(model);
      expect(labelsOf(dataOf(outline.document)), context).toEqual(labelsOf(model));
      versions.push({ outline, text });
      made++;
    }
    for (const version of versions) expect(textOf(version.outline.document.text)).toBe(version.text);
  }
  expect([made > refused, refused > 0]).toEqual([true, true]);
}, 0);
