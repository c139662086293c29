// The files that the benchmark opens. Every label ends in a serial number, so each can be searched for.
import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';

const FAN_OUT = 10;
const VOCABULARY = (
  'amber basket cedar dinner estate fable garden harvest island jacket ' +
  'kettle lantern meadow north orchard pebble quarry ridge saddle timber'
).split(' ');

function itemMaker() {
  let seed = 2463534242;
  const below = (limit) => {
    seed ^= seed << 13;
    seed ^= seed >>> 17;
    seed ^= seed << 5;
    return (seed >>> 0) % limit;
  };
  const words = (count) => Array.from({ length: count }, () => VOCABULARY[below(VOCABULARY.length)]);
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
export function writeOutline(path, items, { minified = false, flat = false, print } = {}) {
  const root = subtree(items, flat ? Infinity : FAN_OUT, itemMaker());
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
  return { path, items, bytes: text.length, labels };
}
