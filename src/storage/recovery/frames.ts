// The bytes of a journal. docs/files.md describes them, and every later version must go on reading them.
import { createHash } from 'node:crypto';

const VERSION = 1;
export const FIRST_LINE = Buffer.from(`draversal journal ${VERSION}\n`);

/** Literal text, a whole earlier text, or its bytes `[start, end)`. Text 0 is the content that was edited. */
export type Part = string | number | readonly [text: number, start: number, end: number];

/** A text made of parts, perhaps with its indentation changed. */
export type Composition =
  readonly Part[] | { readonly from: string; readonly to: string; readonly parts: readonly Part[] };

/** Which content a journal applies to. */
interface BaseRecord {
  readonly path: string;
  /** In bytes of UTF-8. */
  readonly length: number;
  /** The file's `stampOf` and encoding. It identifies a large file until its SHA-256 has been computed. */
  readonly stamp: string | null;
}

export interface EditRecord {
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly cursor: readonly number[];
  readonly document: readonly Part[];
}

type Kind = 'base' | 'sha256' | 'text' | 'join' | 'edit';

const HEAD = /^(base|sha256|text|join|edit) (\d+) ([\da-f]{16})\n/;
const LONGEST_HEAD_BYTES = 64;
const LINE_FEED = Buffer.from('\n');

function checksum(payload: Buffer): string {
  return createHash('sha256').update(payload).digest('hex').slice(0, 16);
}

export function frame(
  kind: Kind,
  content: Buffer | string | BaseRecord | Composition[] | EditRecord,
): Buffer[] {
  const payload = Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content));
  return [Buffer.from(`${kind} ${payload.length} ${checksum(payload)}\n`), payload, LINE_FEED];
}

/** What the intact records of a journal say. */
export interface Contents {
  base?: BaseRecord;
  sha256?: string;
  /** The texts that the records define. The first has number 1, since 0 is the file's content. */
  readonly texts: (Buffer | Composition)[];
  last?: EditRecord;
  edits: number;
  /** Where the intact records end. */
  length: number;
}

/** Reads up to the first record that is torn or damaged. Gives `undefined` for any other format or version. */
export function readFrames(bytes: Buffer): Contents | undefined {
  const firstLine = bytes.subarray(0, FIRST_LINE.length);
  if (!firstLine.equals(FIRST_LINE.subarray(0, firstLine.length))) return undefined;
  const contents: Contents = { texts: [], edits: 0, length: firstLine.length };
  for (;;) {
    const head = HEAD.exec(bytes.toString('latin1', contents.length, contents.length + LONGEST_HEAD_BYTES));
    if (!head) return contents;
    const [line, kind, length, sum] = head;
    const start = contents.length + line.length;
    const end = start + Number(length);
    const payload = bytes.subarray(start, end);
    if (bytes[end] !== LINE_FEED[0] || checksum(payload) !== sum) return contents;
    contents.length = end + 1;
    const record: unknown = kind === 'text' ? payload : JSON.parse(payload.toString());
    if (kind === 'base') contents.base = record as BaseRecord;
    if (kind === 'sha256') contents.sha256 = record as string;
    if (kind === 'text') contents.texts.push(payload);
    if (kind === 'join') for (const text of record as Composition[]) contents.texts.push(text);
    if (kind === 'edit') {
      contents.last = record as EditRecord;
      contents.edits++;
    }
  }
}
