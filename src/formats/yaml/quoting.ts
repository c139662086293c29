// Spells scalars so that readers of YAML 1.2 and of YAML 1.1 both take them for what they are.
import { Style } from './node.js';

/** Characters that need an escape, or that some reader takes for a line break. */
const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;

/** What some reader takes for something other than a string. */
const NOT_A_STRING = new RegExp(
  '^(' +
    [
      String.raw`|~|null|true|false|yes|no|on|off|y|n|=|<<`,
      String.raw`[-+]?(0[xob][\da-f_]+|[\d.][\d_.,:]*(e[-+]?\d+)?|\.inf|\.nan)`,
      String.raw`\d{4}-\d\d?-\d\d?((t| +)\d\d?:\d.*)?`,
    ].join('|') +
    ')$',
  'i',
);

/** What would be read as structure, as a comment or as white space around the scalar. */
const NOT_PLAIN = /^([\s?:,[\]{}#&*!|>'"%@`]|-( |$)|---|\.\.\.)|: | #|[\s:]$/;

/** Older readers end a plain scalar in a flow collection at `:` and `?` too. */
const NOT_PLAIN_IN_FLOW = /[,[\]{}:?]/;

/** A longer key needs a `?` before it. */
export const MAX_IMPLICIT_KEY_LENGTH = 1000;

export function canBePlain(text: string, isInFlow: boolean): boolean {
  if (NOT_A_STRING.test(text) || NOT_PLAIN.test(text) || NEEDS_ESCAPE.test(text)) return false;
  return !(isInFlow && NOT_PLAIN_IN_FLOW.test(text));
}

export function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A string on one line, in the style that is wished for if that can hold it. */
export function spellString(text: string, isInFlow: boolean, wish: Style = Style.Plain): string {
  const wantsQuotes = wish === Style.SingleQuoted || wish === Style.DoubleQuoted;
  if (!wantsQuotes && canBePlain(text, isInFlow)) return text;
  const isSingle = wantsQuotes ? wish === Style.SingleQuoted : /["\\]/.test(text) && !text.includes("'");
  return isSingle && !NEEDS_ESCAPE.test(text) ? `'${text.replaceAll("'", "''")}'` : doubleQuoted(text);
}

/**
 * A string as a block scalar whose lines start with `indent`, or `undefined` if it would need an escape, an
 * indentation indicator, or lines that only look blank.
 */
export function spellBlock(
  text: string,
  style: Style,
  indent: string,
  lineBreak: string,
): string | undefined {
  if (/^$|^[ \t\n]|\n\n$|\n[ \t]+(\n|$)/.test(text) || NEEDS_ESCAPE.test(text.replace(/[\t\n]/g, '')))
    return undefined;
  let body = text.replace(/\n$/, '');
  const header = body === text ? '-' : '';
  // Folding turns one line break into a space, except next to an indented line.
  const isFolded = style === Style.Folded && !/\n[ \t]/.test(body);
  if (isFolded) body = body.replace(/\n+/g, '$&\n');
  const lines = body.split('\n').map((line) => lineBreak + (line && indent + line));
  return (isFolded ? '>' : '|') + header + lines.join('');
}

/** A number as JSON spells it, for YAML. In version 1.1 an exponent needs a sign, and a dot before it. */
export function spellNumber(json: string): string {
  if (json.endsWith('NaN')) return '.nan';
  const [, digits, sign, exponent] = /^(.*)e([-+]?)(\d+)$/i.exec(json) ?? [];
  if (digits === undefined) return json.replace('Infinity', '.inf');
  return `${digits.includes('.') ? digits : `${digits}.0`}e${sign || '+'}${exponent}`;
}
