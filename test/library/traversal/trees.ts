import fc from 'fast-check';
import { DictTraversal } from 'draversal';
import { rounds } from '../../rounds.js';

export const FIELDS = { childrenField: 'kids', labelField: 'name' };
export const SEEDED = { seed: 20_260_301, numRuns: rounds(150) };

export const item = (name, ...kids) => (kids.length > 0 ? { name, kids } : { name });
export const traverse = (data) => new DictTraversal(data, FIELDS);
export const names = (items) => Array.from(items, ({ name }) => name).join(' ');
export const hits = (found) => found.map(({ item, path }) => `${item.name}@${path.join('.')}`).join(' ');

/** In depth-first order: house attic floor bath study desk yard shed. */
export const house = () =>
  item(
    'house',
    item('attic'),
    item('floor', item('bath'), item('study', item('desk'))),
    item('yard', item('shed')),
  );

/** A traversal of `house`, on the item of that name. */
export function at(name) {
  const traversal = traverse(house());
  while (traversal.current.name !== name) if (!traversal.next()) throw new Error(`no ${name}`);
  return traversal;
}

/** Items 0 to `depth`, each the only child of the one before. */
export function chain(depth) {
  let top = item(String(depth));
  for (let level = depth - 1; level >= 0; level--) top = item(String(level), top);
  return top;
}

export const fan = (width) => ({
  name: 'top',
  kids: Array.from({ length: width }, (_, index) => item(String(index))),
});

/** Trees of any shape, in which names repeat. */
export const anyTree = fc
  .array(fc.tuple(fc.nat(), fc.constantFrom('a', 'b', 'ab')), { maxLength: 30, size: 'max' })
  .map((seeds) => {
    const items = [{ name: 'top', id: 0, kids: [] }];
    for (const [parent, name] of seeds) {
      const child = { name, id: items.length };
      (items[parent % items.length].kids ??= []).push(child);
      items.push(child);
    }
    return items[0];
  });

/** The depth-first order by plain recursion, to hold the engine to. */
export const preorder = (item, path = []) => [
  { item, path },
  ...(item.kids ?? []).flatMap((kid, index) => preorder(kid, [...path, index])),
];

/** Calls `step` until it gives a false value, and says how many calls came before that one. */
export function count(step) {
  let steps = 0;
  while (step()) steps++;
  return steps;
}
