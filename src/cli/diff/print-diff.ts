import { realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import type { Document } from '../../document/document.js';
import { chunksOf } from '../../document/rope.js';
import { type Encoding, UTF8 } from '../../storage/encoding.js';
import type { StoredFile } from '../../storage/stored-file.js';
import { printable } from '../../text/printable.js';
import type { Io, Sink } from '../io.js';
import { escapeForTerminal, print, printLines } from '../output.js';
import { type Palette, paletteFor } from '../palette.js';
import { lineChanges } from './changes.js';
import { type DiffLine, hunkLines } from './hunks.js';
import { LINE_FEED } from './lines.js';

/** A longer line is never decoded into one string, which could exceed the limit on a string's length. */
const LONG_LINE_BYTES = 64 * 1024;

/**
 * The file's path for the diff's header: relative to the working folder, or to the root if it lies outside.
 * Symbolic links are resolved, since `patch` does not follow them.
 */
function patchPath(file: StoredFile): string {
  if (!file.disk) return file.name;
  const real = realpathSync(file.path);
  const path = relative(process.cwd(), real);
  const isOutside = isAbsolute(path) || path.startsWith(`..${sep}`);
  return (isOutside ? real : path).split(sep).filter(Boolean).join('/');
}

/** A name as Git writes it: in C's quotes if it needs them, and else ended by a tab if it has a space. */
function headerName(name: string): string {
  const octal = (char: string): string =>
    Array.from(Buffer.from(char), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  const escaped = Array.from(name, (char) =>
    /["\\]/.test(char) || printable(char) !== char ? octal(char) : char,
  );
  if (escaped.join('') !== name) return `"${escaped.join('')}"`;
  return name.includes(' ') ? `${name}\t` : name;
}

/**
 * A sink that converts UTF-8 to the file's encoding, since `patch` compares bytes. UTF-16 and UTF-32 are left
 * as UTF-8: `patch` could not read them anyway.
 */
function inEncoding(sink: Sink, encoding: Encoding): Sink {
  if (encoding === UTF8 || encoding.encode('\n').length > 1) return sink;
  const decoder = UTF8.decoder();
  return { ...sink, write: (bytes) => sink.write(encoding.encode(decoder.write(Buffer.from(bytes)))) };
}

function* linesForPipe(lines: Iterable<DiffLine>): Generator<string | Buffer, void> {
  for (const { mark, text } of lines) {
    yield mark;
    yield text.length > LONG_LINE_BYTES ? text : text.toString();
    if (text.at(-1) !== LINE_FEED) yield '\n';
  }
}

function* linesForTerminal(
  lines: Iterable<DiffLine>,
  { red, green, cyan, dim }: Palette,
): Generator<string, void> {
  const paints = { '-': red, '+': green, '@': cyan, '\\': dim, ' ': String };
  for (const { mark, text } of lines) {
    const decoder = new TextDecoder();
    for (let at = 0; at < text.length; at += LONG_LINE_BYTES) {
      const part = decoder.decode(text.subarray(at, at + LONG_LINE_BYTES), { stream: true });
      yield paints[mark]((at === 0 ? mark : '') + escapeForTerminal(part.replace(/\r?\n$/, '')));
    }
    yield '\n';
  }
}

/** Prints what was edited since the file was read, for `patch -p1` or `git apply`. No change, no output. */
export async function printDiff(io: Io, file: StoredFile, document: Document): Promise<void> {
  const { stdout } = io;
  const old = document.original;
  const changes = await lineChanges(old, [...chunksOf(document.text)]);
  if (changes.length === 0) return;
  const palette = await paletteFor(io);
  const path = patchPath(file);
  const header = [`--- ${headerName(`a/${path}`)}`, `+++ ${headerName(`b/${path}`)}`];
  await printLines(
    stdout,
    header.map((line) => palette.bold(line)),
  );
  const lines = hunkLines(old, changes);
  if (stdout.isTerminal) await print(stdout, linesForTerminal(lines, palette));
  else await print(inEncoding(stdout, file.encoding), linesForPipe(lines));
}
