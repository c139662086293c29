// Makes sure, before a save, that the new text holds the data that the edits meant.
import { ParseFault } from '../../document/parse-fault.js';
import { pointerOf } from '../../document/pointer.js';
import { bytesOf } from '../../document/rope.js';
import { asPart, type Steps } from '../../document/steps.js';
import { isContainer, type Route } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { Collection } from './editing/collection.js';
import type { YamlNode } from './node.js';
import { parseTable, requireAnchors } from './reading/parse.js';
import { Source, Span } from './reading/span.js';
import { Cell } from './reading/table.js';

const STEP_VALUES = 2000;

/** Whether two collections have the same bytes in the same column, and so the same data. */
function isSameText(meant: YamlNode, read: Span): boolean {
  if (!(meant instanceof Span) || meant.column !== read.column) return false;
  const [a, b] = [meant, read].map((span) => span.source.bytes.subarray(span.offset, span.cell(Cell.End)));
  return a!.equals(b!);
}

/** The route to the first value that differs, if any does. */
function* firstDifference(meant: YamlNode, read: Span): Steps<Route | undefined> {
  const open = [{ meant, read, index: -1 }];
  if (meant.count !== read.count) return [];
  for (let visited = 1, frame = open.at(-1); frame; frame = open.at(-1), visited++) {
    const index = ++frame.index;
    if (index === frame.meant.count) {
      open.pop();
      continue;
    }
    const [a, b] = [frame.meant.valueAt(index), frame.read.valueAt(index)];
    const isAlike =
      a.kind === b.kind && a.count === b.count && frame.meant.keyAt(index) === frame.read.keyAt(index);
    if (!isAlike || (!isContainer(a) && a.decode(Infinity) !== b.decode(Infinity)))
      return open.map((each) => each.index);
    if (a.count > 0 && !isSameText(a, b)) open.push({ meant: a, read: b, index: -1 });
    if (visited % STEP_VALUES === 0) yield b.node / b.source.table.count;
  }
  return undefined;
}

/** Refuses unless the text of `stream` parses, and gives the same data. */
export function* checkText(stream: YamlNode): Steps<void> {
  if (stream instanceof Span) return;
  let read: Span;
  try {
    const table = yield* asPart(0, 0.8, parseTable(bytesOf(stream.text)));
    requireAnchors(table);
    read = new Span(new Source(table), 0);
  } catch (error) {
    throw error instanceof ParseFault
      ? new Refusal(`the new text would not open again: ${error.message}`)
      : error;
  }
  const only = stream.count === 1 ? stream.valueAt(0) : undefined;
  if (read.count === 0 && only instanceof Collection && only.count === 0 && only.parts.open === '') return;
  const route = yield* asPart(0.8, 1, firstDifference(stream, read));
  if (!route) return;
  const pointer = only && route.length > 0 ? pointerOf(only, route.slice(1)) : pointerOf(stream, route);
  throw new Refusal(`the new text would not hold what was meant at ${quoted(pointer)}; undo the edit there`);
}
