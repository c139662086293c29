// Runs js-yaml's parser over a text. Its events take fifteen times the text's memory and it cannot be paused,
// so it gets the text a window at a time. Each window resumes at the last member that the one before began.

import { type Event, parseEvents, YAMLException } from 'js-yaml';
import { Byte, byteOrderMarkLength } from '../../../document/bytes.js';
import type { Steps } from '../../../document/steps.js';
import { grouped } from '../../../text/printable.js';
import { firstWhere } from '../../../tree/binary-search.js';
import { MAX_DEPTH } from '../node.js';
import { type Locate, TableBuilder } from './builder.js';
import { faultAt } from './diagnosis.js';
import { afterBreak, lineEnd } from './lines.js';
import { Cell, type Table, type TableReference } from './table.js';

const WINDOW_BYTES = 64 * 1024;

/** A flow collection or a scalar must fit in one window. These bound the memory that this takes. */
const MAX_WINDOW_BYTES = 256 << 20;
const MAX_WINDOW_ENTRIES = 4_000_000;

export const MAX_BYTES = 1 << 30;

/**
 * The bytes as a string of the same length, so that the parser's indexes are byte offsets. To YAML's grammar
 * all characters beyond ASCII are alike, except for a byte-order mark before a document.
 */
function stringOf(bytes: Buffer): string {
  const text = bytes.toString('latin1');
  if (!/[\x80-\xff]/.test(text)) return text;
  const copy = Buffer.from(bytes);
  // In Latin-1 these would be control characters.
  for (let at = 0; at < copy.length; at++) if ((copy[at]! & 0xe0) === 0x80) copy[at] = 0xa0;
  return copy.toString('latin1').replace(/^\xef\xbb\xbf(?=---|[#%])/gm, '\n\n\n');
}

/** A line that starts with a closing bracket, or holds only a quote. */
const CLOSING_LINE = /^ *([\]}]|['"][ \t]*$)/;
const BLOCK_HEADER = /(^|\s)[|>][-+\d]*(\s+#.*)?\s*$/;

/**
 * Many files close a flow collection in the column of its key, and older writers put a closing quote at the
 * start of a line. The specification wants them indented, but the common readers do not, so the parser is shown
 * a text in which they are. `added` has the index of each space that this took.
 */
function withClosersIndented(text: string): { text: string; added: number[] } {
  const added: number[] = [];
  let previous = '';
  const indented = text.replace(/[^\r\n]+/g, (line, index: number) => {
    const closer = CLOSING_LINE.exec(line)?.[1];
    // The first line of a block scalar sets the indentation of the others.
    const isCloser = closer !== undefined && !BLOCK_HEADER.test(previous);
    const count = !isCloser ? 0 : /[\]}]/.test(closer) ? 1 : previous.search(/[^ -]|$/) + 1;
    if (line.trim() !== '') previous = line;
    for (let each = 0; each < count; each++) added.push(index + added.length);
    return ' '.repeat(count) + line;
  });
  return { text: indented, added };
}

interface Outcome {
  readonly events?: Event[];
  readonly error?: YAMLException;
  readonly locate: Locate;
}

function eventsOf(text: string, locate: Locate): Outcome {
  try {
    // The parser counts the scalars in the deepest collection as a level, and may count one level twice.
    return { events: parseEvents(text, { maxDepth: MAX_DEPTH + 2 }), locate };
  } catch (error) {
    if (error instanceof YAMLException) return { error, locate };
    throw error;
  }
}

/** Parses a text whose first character stands for the byte at `base`. */
function parseWindow(text: string, base: number): Outcome {
  const outcome = eventsOf(text, (index) => base + index);
  const { error } = outcome;
  if (error?.reason !== 'deficient indentation' || !/[\]}'"]/.test(text[error.mark!.position] ?? ''))
    return outcome;
  const { text: indented, added } = withClosersIndented(text);
  return eventsOf(indented, (index) => base + index - firstWhere(added.length, (at) => added[at]! >= index));
}

function requireRoom(bytes: Buffer, start: number, end: number): void {
  if (end - start < MAX_WINDOW_ENTRIES) return;
  let entries = 0;
  for (let at = start; at < end; at++)
    if (bytes[at] === Byte.Comma || bytes[at] === Byte.OpenArray) entries++;
  if (entries <= MAX_WINDOW_ENTRIES && end - start <= MAX_WINDOW_BYTES) return;
  const limits = `${grouped(MAX_WINDOW_ENTRIES)} entries or ${MAX_WINDOW_BYTES >> 20} MiB`;
  throw faultAt(
    bytes,
    start,
    `one flow collection or scalar is over ${limits}; if it is JSON, give --from json`,
  );
}

/** Checks a text, and finds its nodes. Throws `ParseFault`. Tests give a small `windowBytes`. */
export function* parseTable(bytes: Buffer, windowBytes = WINDOW_BYTES): Steps<Table> {
  if (bytes.length > MAX_BYTES) throw faultAt(bytes, 0, 'the text is over the limit of 1 GiB for YAML');
  const builder = new TableBuilder(bytes);
  let from = { offset: byteOrderMarkLength(bytes), prefix: '', prefixEvents: 0 };
  for (let size = windowBytes; ;) {
    const { offset, prefix, prefixEvents } = from;
    const end = afterBreak(bytes, lineEnd(bytes, Math.min(bytes.length, offset + size + prefix.length)));
    requireRoom(bytes, offset, end);
    const text = prefix + stringOf(bytes.subarray(offset, end));
    const { events, error, locate } = parseWindow(text, offset - prefix.length);
    if (events) {
      builder.take(events, prefixEvents, locate);
      if (end === bytes.length) return builder.finish();
      from = builder.rewind();
    } else {
      // A fault at the very end may only show that the window cut something off.
      const wrong = locate(error!.mark!.position);
      if (wrong < end || end === bytes.length) throw faultAt(bytes, Math.min(wrong, end), error!.reason);
    }
    size = from.offset > offset ? windowBytes : (end - offset) * (events ? 2 : 4);
    yield from.offset / bytes.length;
  }
}

/**
 * Notes how far the uses of each name reach. Throws `ParseFault` at the first alias that no anchor before it in
 * its document defines.
 */
export function requireAnchors(table: Table): void {
  const usesByName = new Map<string, NonNullable<TableReference['uses']>>();
  let document = 1;
  for (const reference of table.references) {
    const { node, name, isAlias } = reference;
    while (node >= table.get(document, Cell.Next)) document = table.get(document, Cell.Next);
    let uses = usesByName.get(name);
    if (isAlias && (uses?.last ?? 0) < document) {
      const problem =
        'this alias has no anchor before it; if it is text that starts with *, put it in quotes';
      throw faultAt(table.bytes, table.get(node, Cell.Start), problem);
    }
    if (!uses) usesByName.set(name, (uses = { first: node, last: node }));
    uses.last = node;
    reference.uses = uses;
  }
}
