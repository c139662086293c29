// Lists of objects that have one member each, whose keys are the names: `[{"Home": "index.md"}, …]`.
import { isList } from '../../../document/value.js';
import type { NestedOutline } from '../lists.js';
import { labelHint, NAME_HINT, suggestsContents } from '../names.js';
import { best, fraction, isObject, isOnlyOfItsKind } from '../nodes.js';
import type { Node, Sample } from '../sample.js';
import { variety } from '../texts.js';
import type { KeyedShape } from './shape.js';

const MAX_ROOT_DEPTH = 2;
/** The part of the document that such a list must fill, unless it is named like a table of contents. */
const MIN_SHARE = 0.5;

/** The members of a list, and of the lists that its wrappers hold, at any depth. */
function entriesOf(list: Node): Node[] {
  const entries = [...list.members];
  for (const entry of entries) {
    const [inner] = entry.members;
    if (isObject(entry) && entry.value.count === 1 && inner && isList(inner.value))
      entries.push(...inner.members);
  }
  return entries;
}

function isWrapper({ value }: Node): boolean {
  return value.kind === 'object' && value.count === 1 && value.valueAt(0).kind !== 'object';
}

function holdsWrappers(list: Node): boolean {
  const entries = entriesOf(list);
  const wrappers = entries.filter(isWrapper);
  if (
    wrappers.length === 0 ||
    fraction(entries, (entry) => isWrapper(entry) || entry.value.kind === 'string') < 0.9
  )
    return false;
  const keys = wrappers.map(({ value }) => value.keyAt(0)!).filter((key) => key !== '');
  const nests = wrappers.some(({ value }) => isList(value.valueAt(0)));
  // Keys that repeat, or that are called `name`, are the fields of very small records.
  return (
    (nests || keys.length > 1) &&
    variety(keys) >= 0.5 &&
    fraction(keys, (key) => labelHint(key) >= NAME_HINT) < 0.5
  );
}

export function findWrapperList(sample: Sample, nested: NestedOutline | undefined): KeyedShape | undefined {
  const root = best(sample, (node) => {
    if (node.depth > MAX_ROOT_DEPTH || node.value.kind !== 'array' || !isOnlyOfItsKind(node)) return 0;
    const isContents = suggestsContents(node.key ?? '');
    if (!isContents && (node.mass < sample[0].mass * MIN_SHARE || nested?.recurs)) return 0;
    return holdsWrappers(node) ? node.mass : 0;
  });
  return root && { root };
}
