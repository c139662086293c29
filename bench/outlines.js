// The files that the benchmark opens. Every label ends in a serial number, so each can be searched for.
import { createHash } from 'node:crypto';
import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

const FAN_OUT = 10;
const VOCABULARY = (
  'amber basket cedar dinner estate fable garden harvest island jacket ' +
  'kettle lantern meadow north orchard pebble quarry ridge saddle timber'
).split(' ');

const ACCENTED_VOCABULARY = VOCABULARY.with(3, 'café').with(6, 'Gärten').with(13, 'sœur');

function itemMaker(vocabulary = VOCABULARY) {
  let seed = 2463534242;
  const below = (limit) => {
    seed ^= seed << 13;
    seed ^= seed >>> 17;
    seed ^= seed << 5;
    return (seed >>> 0) % limit;
  };
  const words = (count) => Array.from({ length: count }, () => vocabulary[below(vocabulary.length)]);
  let id = -1;
  return () => ({ title: [...words(3), ++id].join(' '), id, done: below(10) < 3, tags: words(2) });
}

/** Shares the items below the root evenly among up to `fanOut` children, and so on down. */
function subtree(items, fanOut, makeItem) {
  const item = makeItem();
  let left = items - 1;
  for (let places = Math.min(left, fanOut); places > 0; places--) {
    const size = Math.ceil(left / places);
    (item.sections ??= []).push(subtree(size, fanOut, makeItem));
    left -= size;
  }
  return item;
}

/**
 * Writes an outline, and gives what a benchmark needs to know of it. A `flat` one has a single level. It is
 * JSON, unless `print` makes another text of its root.
 */
export function writeOutline(path, items, { minified = false, flat = false, accented = false, print } = {}) {
  const vocabulary = accented ? ACCENTED_VOCABULARY : VOCABULARY;
  const root = subtree(items, flat ? Infinity : FAN_OUT, itemMaker(vocabulary));
  const text = print ? print(root) : `${JSON.stringify(root, null, minified ? 0 : 2)}\n`;
  const fd = openSync(path, 'w');
  writeFileSync(fd, text);
  // Otherwise the disk would still be at work on it during the measurements.
  fsyncSync(fd);
  closeSync(fd);
  let last = root;
  while (last.sections) last = last.sections.at(-1);
  const [first, second] = root.sections;
  const labels = { root: root.title, first: first.title, second: second.title, last: last.title };
  const titles = () => Array.from({ length: items }, itemMaker(vocabulary)).map(({ title }) => title);
  return { path, items, bytes: Buffer.byteLength(text), labels, titles };
}

function uuidOf(number) {
  const digits = createHash('md5').update(`${number}`).digest('hex');
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/**
 * The same outline as a flat list of rows that name their parents. In a `scattered` one the ids are UUIDs,
 * the rows lie in the order of those, and a field sorts the siblings, as in an export of a database table.
 */
export function writeLinkedRows(path, items, { scattered = false } = {}) {
  const rows = [];
  const addChildren = ({ sections: children = [] }, parent) => {
    for (const [order, child] of children.entries()) {
      const { title, done, tags } = child;
      const id = scattered ? uuidOf(child.id) : child.id;
      rows.push({ id, parent, ...(scattered && { order }), title, done, tags });
      addChildren(child, id);
    }
  };
  const print = (root) => {
    addChildren(root, null);
    if (scattered) rows.sort((a, b) => (a.id < b.id ? -1 : 1));
    return `${JSON.stringify(rows, null, 2)}\n`;
  };
  // The root has no row, so the file's name stands in its place.
  const file = writeOutline(path, items + 1, { print });
  const options = [
    '--id',
    'id',
    '--parent',
    'parent',
    '--label',
    'title',
    ...(scattered ? ['--order', 'order'] : []),
  ];
  return { ...file, items, labels: { ...file.labels, root: basename(path) }, options };
}
