// XML's names, and the references by which it spells characters.
import { decodeHTMLStrict } from 'entities/decode';

/** The characters that XML has no way to write, not even as a reference. */
// eslint-disable-next-line no-control-regex
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Cs}]/gu;

const NAME_START =
  'A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u2070-\\u218f\\u2c00-\\u2fef' +
  '\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}';
const PLAIN_NAME = `[${NAME_START}][\\u0300-\\u036f${NAME_START}.\\d\\xb7-]*`;
const NAME = new RegExp(`^(?:${PLAIN_NAME}:)?${PLAIN_NAME}$`, 'u');

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

export function isXmlName(text: string): boolean {
  return NAME.test(text);
}

/** The prefix of a name, unless it has none or one that needs no declaration. */
export function prefixToDeclare(name: string): string | undefined {
  return /^(?!xml:|xmlns:)([^:]*):/.exec(name)?.[1];
}

export function firstForbidden(text: string): string | undefined {
  return text[text.search(FORBIDDEN)];
}

export function withForbiddenReplaced(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd');
}

/**
 * Decodes references. Feed lists often use HTML's names, such as `&nbsp;`, so those count too. A bare `&`
 * and an unknown name stay as they are: no DTD is read.
 */
export function decodeReferences(raw: string): string {
  if (!raw.includes('&')) return raw;
  return raw.replace(/&(?:#(\d+|x[\da-f]+)|[a-z][a-z\d]*);/gi, (reference, digits: string | undefined) => {
    if (digits === undefined) return decodeHTMLStrict(reference);
    const code = Number(`0${digits}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  });
}

/** In an attribute, XML reads a tab or a line break as a space. */
export function decodeAttribute(raw: string): string {
  return decodeReferences(raw.replace(/\r\n|[\t\n\r]/g, ' '));
}

/** The text of an element, with its CDATA sections and without its comments. */
export function decodeContent(raw: string): string {
  return raw
    .replace(/\r\n?/g, '\n')
    .split(/<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->/)
    .map((part: string | undefined, index) => (index % 2 === 0 ? decodeReferences(part!) : (part ?? '')))
    .join('');
}

function escaped(character: string): string {
  return ESCAPES[character] ?? `&#${character.codePointAt(0)};`;
}

/** Spells a text for an attribute between these quotes. It must hold no forbidden character. */
export function escapeAttribute(text: string, quote: string): string {
  return text.replace(quote === '"' ? /[&<>"\t\n\r]/g : /[&<>'\t\n\r]/g, escaped);
}

/** Spells a text as an element's content. Spaces at its ends would be taken for layout. */
export function escapeContent(text: string): string {
  return text.replace(/[&<>\t\n\r]|^ | $/g, escaped);
}

/** Puts references in the place of the characters that the file's encoding lacks. */
export function escapeUnencodable(raw: string, canEncode: (text: string) => boolean): string {
  if (canEncode(raw)) return raw;
  return raw.replace(/\P{ASCII}/gu, (character) => (canEncode(character) ? character : escaped(character)));
}
