// Lets a search pass over the unchanged members whose bytes cannot hold what it seeks.
import type { Probe, Sought } from '../../document/document.js';
import { firstWhere } from '../../tree/binary-search.js';
import { aliasesOf, needleFor } from '../json/reading/needle.js';
import { Collection } from './editing/collection.js';
import { Run } from './editing/run.js';
import { Span } from './reading/span.js';
import { Cell } from './reading/table.js';

/** The first of the members `[from, to)` that may hold what is sought, or else `to`. */
type Seeker = (span: Span, from: number, to: number) => number;

/** The most that one call reads, so that a search can pause often. */
const MAX_READ_BYTES = 1 << 20;
const MAX_WORD_BYTES = 200;
const MAX_WORDS = 4;

/** Values that are shown in other words than the file has. */
const RESPELLED = 'null -infinity';

/** Escapes that can spell any character or join two lines, and numbers that are shown with other digits. */
const ESCAPE = String.raw`\\[xu\r\n]`;
const ODD_NUMBER = String.raw`0[xo]|(?<!\d)\.\d|\d\.(?!\d)`;

/** A pattern for a text's UTF-8, read as Latin-1. */
function bytePattern(text: string): string {
  const bytes = Buffer.from(text).subarray(0, MAX_WORD_BYTES);
  return Array.from(bytes, (byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('');
}

/** Gives the next offset at which a word may stand. It remembers its answer, so no byte is read twice. */
function wordFinder(word: string): (bytes: Buffer, start: number) => number {
  const ways = [word, ...aliasesOf(word)].map(bytePattern);
  const pattern = new RegExp(
    [...ways, ESCAPE, ...(/^-?[\d.]/.test(word) ? [ODD_NUMBER] : [])].join('|'),
    'gi',
  );
  let window = { bytes: undefined as Buffer | undefined, start: 0, text: '' };
  let [searchedFrom, found] = [0, -1];
  return (bytes, start) => {
    if (bytes === window.bytes && start >= searchedFrom && start <= found) return found;
    if (bytes !== window.bytes || start < window.start || start >= window.start + MAX_READ_BYTES)
      window = {
        bytes,
        start,
        text: bytes.toString('latin1', start, start + MAX_READ_BYTES + MAX_WORD_BYTES),
      };
    pattern.lastIndex = start - window.start;
    searchedFrom = start;
    return (found =
      window.start + Math.min(pattern.exec(window.text)?.index ?? Infinity, MAX_READ_BYTES - 1));
  };
}

/** Folding and quoting change only white space and quotes, so each word of a text stands in the file as it is. */
function textSeeker(text: string): Seeker | undefined {
  const words = needleFor(text).split(/[\s']+/);
  const written = words.filter((word) => !RESPELLED.includes(word.toLowerCase()));
  if (written.length === 0) return undefined;
  const finders = written.slice(-MAX_WORDS).map(wordFinder);
  return (span, from, to) => {
    const { bytes, table } = span.source;
    const start = table.get(span.firstNodeOf(from), Cell.Entry);
    // A member that matches holds every word, so it cannot end before the next place of any of them.
    const offset = Math.max(...finders.map((find) => find(bytes, start)));
    return from + firstWhere(to - from, (rank) => span.valueAt(from + rank).cell(Cell.End) > offset);
  };
}

function idSeeker(ids: readonly number[]): Seeker {
  const sorted = ids.toSorted((a, b) => a - b);
  return (span, from, to) => {
    const { idBase } = span.source;
    const first = idBase + span.firstNodeOf(from);
    const id = sorted[firstWhere(sorted.length, (rank) => sorted[rank]! >= first)] ?? Infinity;
    return from + firstWhere(to - from, (rank) => idBase + span.firstNodeOf(from + rank + 1) > id);
  };
}

export function yamlProbe(sought: Sought): Probe | undefined {
  const seek =
    'ids' in sought ? idSeeker(sought.ids) : textSeeker('key' in sought ? sought.key : sought.text);
  if (!seek) return undefined;
  return (container, from) => {
    if (container instanceof Span)
      return from < container.count ? seek(container, from, container.count) : from;
    while (container instanceof Collection && from < container.count) {
      const { leaf, within: rank } = container.parts.members.locate(from);
      if (!(leaf instanceof Run)) break;
      const found = seek(leaf.span, leaf.from + rank, leaf.to);
      from += found - leaf.from - rank;
      if (found < leaf.to) break;
    }
    return from;
  };
}
