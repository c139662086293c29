import { printable } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { errorCode, type Io, type Sink } from './io.js';

/** Text is sent on in batches of about this many characters. */
const BATCH_LENGTH = 32 * 1024;

/** The most bytes that one write is given. */
const SLICE_BYTES = 1 << 20;

/** Returns `false` if the reader has closed the pipe, as `head` does. That is not an error. */
async function send(sink: Sink, bytes: Uint8Array): Promise<boolean> {
  try {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES)
      await sink.write(bytes.subarray(at, at + SLICE_BYTES));
    return true;
  } catch (error) {
    const code = errorCode(error);
    if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF') return false;
    const reason = code === 'ENOSPC' ? 'the disk is full; free some space' : (error as Error).message;
    throw new Refusal(`cannot write the output: ${reason}`);
  }
}

/** Writes parts as they are made, and stops asking for more once nobody reads them. */
export async function print(sink: Sink, parts: Iterable<string | Uint8Array>, suffix = ''): Promise<void> {
  let batch = '';
  for (const part of parts) {
    if (typeof part === 'string') {
      batch += part + suffix;
      if (batch.length < BATCH_LENGTH) continue;
    }
    if (!(await send(sink, Buffer.from(batch)))) return;
    batch = '';
    if (typeof part !== 'string' && !(await send(sink, part))) return;
  }
  await send(sink, Buffer.from(batch));
}

export function printLines(sink: Sink, lines: Iterable<string>): Promise<void> {
  return print(sink, lines, '\n');
}

/** Writes one line on standard error. If even that fails, there is nowhere left to say so. */
export function report(io: Io, message: string): Promise<void> {
  return printLines(io.stderr, [`draversal: ${message}`]).catch(() => {});
}

/**
 * Escapes the control characters that a terminal would act on, except tabs and line ends. JSON keeps its
 * meaning.
 */
export function escapeForTerminal(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/[^\t\n]+/g, (run) => printable(run));
}

/** `escapeForTerminal` for text in parts, which may split a character or a CRLF. */
function* escapePartsForTerminal(parts: Iterable<string | Uint8Array>): Generator<string, void> {
  const decoder = new TextDecoder();
  let heldReturn = '';
  const next = (part: string): string => {
    const text = heldReturn + part;
    heldReturn = text.endsWith('\r') ? '\r' : '';
    return escapeForTerminal(heldReturn ? text.slice(0, -1) : text);
  };
  for (const part of parts) {
    if (typeof part === 'string') yield next(part);
    else {
      for (let at = 0; at < part.length; at += SLICE_BYTES)
        yield next(decoder.decode(part.subarray(at, at + SLICE_BYTES), { stream: true }));
    }
  }
  yield escapeForTerminal(heldReturn);
}

/** Writes JSON text: byte for byte to a pipe or a file, and with controls escaped to a terminal. */
export function printJson(sink: Sink, parts: Iterable<string | Uint8Array>): Promise<void> {
  return print(sink, sink.isTerminal ? escapePartsForTerminal(parts) : parts);
}

/** A JSON array with one of `elements` on each line. */
export function* jsonArray(elements: Iterable<string>): Generator<string, void> {
  let isEmpty = true;
  for (const element of elements) {
    yield (isEmpty ? '[\n  ' : ',\n  ') + element;
    isEmpty = false;
  }
  yield isEmpty ? '[]\n' : '\n]\n';
}

/** Counts the values that pass through it, for a command whose exit status depends on there being any. */
export class Tally {
  count = 0;

  *of<T>(values: Iterable<T>): Generator<T, void> {
    for (const value of values) {
      this.count++;
      yield value;
    }
  }
}
