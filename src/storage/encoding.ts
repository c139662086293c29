import { byteOrderMarkLength } from '../document/bytes.js';
import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';

/** Decodes bytes that come in slices. What is not valid comes out as U+FFFD. */
interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/**
 * A character encoding. It treats a byte-order mark as ordinary text, so one is saved only if it was read.
 */
export interface Encoding {
  readonly name: string;
  decoder(): Decoder;
  /** A character that the encoding lacks is silently replaced, so the caller must check the result. */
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

/** iconv-lite knows these, but they do not encode each character on its own, as reading and saving need. */
const NOT_CHARACTER_SETS = /^(base64|hex|.*utf7.*)$/;

/**
 * Makes a decoder of iconv-lite give whole characters only. The one for CESU-8 may end a slice between the
 * halves of a surrogate pair, lets a lone half through, and returns the number 0 from `end`.
 */
function wholeCharacters(decoder: Decoder): Decoder {
  let heldHalf = '';
  const wellFormed = (text: string): string => text.replace(/\p{Cs}/gu, '\ufffd');
  return {
    write(bytes) {
      const text = heldHalf + decoder.write(bytes);
      heldHalf = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      return wellFormed(text.slice(0, text.length - heldHalf.length));
    },
    end: () => wellFormed(heldHalf + (decoder.end() || '')),
  };
}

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
    decoder: () => wholeCharacters(iconv.getDecoder(key, { stripBOM: false })),
    encode: (text) => iconv.encode(text, key, { addBOM: false }),
  };
}

/** How many of a file's first bytes `wideForm` looks at. */
export const EVIDENCE_BYTES = 8;

/** One of the four forms of UTF-16 and UTF-32. */
interface WideForm {
  readonly name: string;
  readonly unitBytes: number;
  readonly isBigEndian: boolean;
}

const WIDE_FORMS: readonly WideForm[] = [
  { name: 'UTF-32LE', unitBytes: 4, isBigEndian: false },
  { name: 'UTF-32BE', unitBytes: 4, isBigEndian: true },
  { name: 'UTF-16LE', unitBytes: 2, isBigEndian: false },
  { name: 'UTF-16BE', unitBytes: 2, isBigEndian: true },
];

/**
 * The form of UTF-16 or UTF-32 that a text's first bytes show it to be in, if any. Outside a string, JSON
 * starts with two ASCII characters, so even without a byte-order mark their zero bytes tell width and order.
 */
export function wideForm(head: Buffer): WideForm | undefined {
  return WIDE_FORMS.find(({ unitBytes, isBigEndian }) => {
    const start = [0, unitBytes]
      .filter((at) => at + unitBytes <= head.length)
      .map((at) => (isBigEndian ? head.readUIntBE(at, unitBytes) : head.readUIntLE(at, unitBytes)))
      .map((unit) => String.fromCharCode(Math.min(unit, 0xffff)));
    return /^(\ufeff|"|[\t\n\r -~]+$)/.test(start.join(''));
  });
}

/**
 * The encoding of a text that starts with `head`. A byte-order mark, or detected UTF-16 or UTF-32, overrides
 * `asked`, and that overrides the one which the text itself has `declared`.
 */
export async function chooseEncoding(
  head: Buffer,
  asked: string | undefined,
  declared?: string,
): Promise<Encoding> {
  const named = asked === undefined ? undefined : await encodingNamed(asked);
  const detected = byteOrderMarkLength(head) > 0 ? UTF8.name : wideForm(head)?.name;
  return detected === undefined ? (named ?? encodingNamed(declared ?? UTF8.name)) : encodingNamed(detected);
}
