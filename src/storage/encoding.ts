import { byteOrderMarkLength } from '../json/bytes.js';
import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';

/** Decodes bytes that come in slices. What is not valid comes out as U+FFFD. */
export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** A byte-order mark is a character like any other here, so it is saved if and only if it was read. */
export interface Encoding {
  readonly name: string;
  decoder(): Decoder;
  /** A character that the encoding lacks comes out as some other one. */
  encode(text: string): Buffer;
}

function unicodeDecoder(label: string): Decoder {
  const decoder = new TextDecoder(label, { ignoreBOM: true });
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

export const UTF8: Encoding = {
  name: 'UTF-8',
  decoder: () => unicodeDecoder('utf-8'),
  encode: (text) => Buffer.from(text),
};

const UTF16LE: Encoding = {
  name: 'UTF-16LE',
  decoder: () => unicodeDecoder('utf-16le'),
  encode: (text) => Buffer.from(text, 'utf16le'),
};

const UTF16BE: Encoding = {
  name: 'UTF-16BE',
  decoder: () => unicodeDecoder('utf-16be'),
  encode: (text) => Buffer.from(text, 'utf16le').swap16(),
};

const BUILT_IN = new Map([
  ['utf8', UTF8],
  ['utf8bom', UTF8],
  ['utf8sig', UTF8],
  ['utf16', UTF16LE],
  ['ucs2', UTF16LE],
  ['utf16le', UTF16LE],
  ['utf16be', UTF16BE],
]);

/** The library knows these, but they do not spell a text character by character. */
const NOT_CHARACTER_SETS = /^(base64|hex|.*utf7.*)$/;

async function encodingNamed(name: string): Promise<Encoding> {
  const key = name.toLowerCase().replace(/[^a-z\d]/g, '');
  const builtIn = BUILT_IN.get(key);
  if (builtIn) return builtIn;
  const { default: iconv } = await import('iconv-lite');
  if (NOT_CHARACTER_SETS.test(key) || !iconv.encodingExists(key)) {
    throw new Refusal(
      `unknown encoding ${quoted(name)}; --encoding takes names such as windows-1252, gbk and shift_jis`,
    );
  }
  return {
    name,
    decoder: () => iconv.getDecoder(key, { stripBOM: false }),
    encode: (text) => iconv.encode(text, key, { addBOM: false }),
  };
}

/** How many of a file's first bytes `evidentEncoding` looks at. */
export const EVIDENCE_BYTES = 4;

/**
 * The Unicode form that a text's first bytes prove. JSON starts with an ASCII character,
 * so even without a byte-order mark the zero bytes around it tell its width and order.
 */
function evidentEncoding(head: Buffer): string | undefined {
  if (byteOrderMarkLength(head) > 0) return 'UTF-8';
  const opens = (code: number): boolean =>
    code === 0xfeff || (code < 0x7f && /[\s!-~]/.test(String.fromCharCode(code)));
  if (head.length >= 4 && opens(head.readUInt32LE())) return 'UTF-32LE';
  if (head.length >= 4 && opens(head.readUInt32BE())) return 'UTF-32BE';
  if (head.length >= 2 && opens(head.readUInt16LE())) return 'UTF-16LE';
  if (head.length >= 2 && opens(head.readUInt16BE())) return 'UTF-16BE';
  return undefined;
}

/** The encoding of a text that starts with `head`. What the bytes prove counts for more than `asked`. */
export async function chooseEncoding(head: Buffer, asked: string | undefined): Promise<Encoding> {
  const named = asked === undefined ? UTF8 : await encodingNamed(asked);
  const evident = evidentEncoding(head);
  return evident === undefined ? named : encodingNamed(evident);
}
