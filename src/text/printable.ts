// Besides the C0 and C1 controls: line separators, marks that reorder text, and unpaired surrogates.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;
const NOT_PLAIN_ASCII = /[^ -~]/;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Spells as JSON escapes the characters that a terminal would act on instead of showing. */
export function printable(text: string): string {
  if (!NOT_PLAIN_ASCII.test(text)) return text;
  return text.replace(
    UNPRINTABLE,
    (char) => SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A user's text, in quotes and of bounded length, for use inside a message. */
export function quoted(text: string, maxLength = 60): string {
  if (text.length <= maxLength) return `"${printable(text)}"`;
  return `"${printable(text.slice(0, maxLength).replace(/\p{Cs}$/u, ''))}…"`;
}

/** `counted(1, 'item')` is "1 item", and `counted(2000, 'item')` is "2,000 items". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

/** A whole number with thousands separators. `toLocaleString` would load locale data at start-up. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
