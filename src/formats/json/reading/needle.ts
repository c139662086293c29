// Chooses the bytes to look for in the raw file (the needle) when the user searches for a text.

/** The half-open ranges of code points that hold every character which composing (NFC) replaces. */
const REPLACED_RANGES = [
  [0x340, 0x388],
  [0x958, 0xfba],
  [0x1f71, 0x2002],
  [0x2126, 0x212c],
  [0x2329, 0x232b],
  [0x2adc, 0x2add],
  [0xf900, 0xfb4f],
  [0x1d15e, 0x1d1c1],
  [0x2f800, 0x2fa1e],
] as const;

let replaced: (readonly [char: string, composed: string])[] | undefined;

function replacedCharacters(): (readonly [char: string, composed: string])[] {
  return REPLACED_RANGES.flatMap(([start, end]) =>
    Array.from({ length: end - start }, (_, offset) => String.fromCodePoint(start + offset)),
  )
    .map((char) => [char, char.normalize()] as const)
    .filter(([char, composed]) => char !== composed);
}

/**
 * The longest part of the text that has the same bytes in every match, apart from ASCII case and the
 * characters of `aliasesOf`. It leaves out characters that JSON may escape, those with another case or
 * Unicode composition, and the punctuation that generated labels put between keys and values.
 */
export function needleFor(text: string): string {
  const stable = (char: string): boolean =>
    char < '\x7f' ||
    (char.normalize('NFD') === char && char.toLowerCase() === char.toUpperCase() && !/\p{M}/u.test(char));
  const marked = [...text.normalize()].map((char) => (stable(char) ? char : '"')).join('');
  const parts = marked.split(/[\p{Cc}"\\/:,[\]{}…]/u).map((part) => part.trim());
  return parts.reduce((longest, part) => (part.length > longest.length ? part : longest));
}

/**
 * The rare characters that match a character of `needle` without being it, such as the Kelvin sign
 * for "k", the long s for "s", and a compatibility ideograph for its usual form.
 */
export function aliasesOf(needle: string): string[] {
  const wanted = new Set(needle.toLowerCase());
  const aliases = (replaced ??= replacedCharacters())
    .filter(([, composed]) => [...composed.toLowerCase()].some((char) => wanted.has(char)))
    .map(([char]) => char);
  return wanted.has('s') ? [...aliases, 'ſ'] : aliases;
}
