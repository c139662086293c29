// Finds the tags that say more about a value than its kind does.
import { Collection } from './editing/collection.js';
import { leavesOf, Run } from './editing/run.js';
import { propertiesIn } from './editing/trivia.js';
import type { Member } from './member.js';
import { type Source, Span } from './reading/span.js';
import { Cell, Flag } from './reading/table.js';

const PLAIN_TAG = /^!$|^(!!|!<tag:yaml\.org,2002:)(str|seq|map|int|float|bool|null)>?$/;

/** `lead` is the text before a node. */
function tagsBefore(lead: string): string[] {
  return propertiesIn(lead)
    .split(' ')
    .filter((word) => word.startsWith('!') && !PLAIN_TAG.test(word));
}

function* tagsOfNodes(source: Source, from: number, to: number): Generator<string, void> {
  const { table } = source;
  for (let node = from; node < to; node++) {
    if (table.has(node, Flag.TaggedAsText))
      yield* tagsBefore(source.text(table.get(node, Cell.Entry), table.get(node, Cell.Start)));
  }
}

/** Those on a member's value and within it, in order. */
export function* tagsIn({ parts: { between, value } }: Member): Generator<string, void> {
  yield* tagsBefore(between);
  if (value instanceof Span) yield* tagsOfNodes(value.source, value.node + 1, value.cell(Cell.Next));
  for (const leaf of value instanceof Collection ? leavesOf(value.parts.members) : []) {
    if (leaf instanceof Run)
      yield* tagsOfNodes(leaf.source, leaf.span.firstNodeOf(leaf.from), leaf.span.firstNodeOf(leaf.to));
    else yield* tagsIn(leaf);
  }
}
