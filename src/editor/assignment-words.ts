import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`;

/** A field's name and its operator. */
const HEAD = new RegExp(String.raw`(${QUOTED}|\S+?)(:?=)`, 'ys');

/** Quotes count only around a whole word or value, so an apostrophe within one is text. */
const WHOLE_QUOTED = new RegExp(String.raw`(?:${QUOTED})(?=\s|$)`, 'ys');

function unquoted(text: string): string {
  if (/^'.*'$/s.test(text)) return text.slice(1, -1);
  return /^".*"$/s.test(text) ? text.slice(1, -1).replace(/\\(["\\])/g, '$1') : text;
}

/** Where the JSON that starts at `from` ends: at a space outside its strings and brackets. */
function endOfJson(text: string, from: number): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(from).matchAll(/"(?:[^"\\]|\\.)*"|[[\]{}\s]/gs)) {
    if ('[{'.includes(token)) depth++;
    else if (']}'.includes(token)) depth--;
    else if (depth <= 0 && token.trim() === '') return from + index;
  }
  return text.length;
}

/**
 * Splits the argument of `:set` into the words that a shell would pass to the `set` command. Quotes go around a
 * whole assignment, a name or a value. JSON after `:=` needs none, and its own double quotes stay.
 */
export function assignmentWords(text: string): string[] {
  const words: string[] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | undefined => {
    pattern.lastIndex = at;
    const match = pattern.exec(text) ?? undefined;
    if (match) at = pattern.lastIndex;
    return match;
  };
  for (take(/\s*/y); at < text.length; take(/\s*/y)) {
    const whole = take(WHOLE_QUOTED);
    if (whole) {
      words.push(unquoted(whole[0]));
      continue;
    }
    const [, name, operator] = take(HEAD) ?? [];
    if (name === undefined) {
      throw new Refusal(
        `${quoted(take(/\S+/y)![0])} is not an assignment: write field=text, field="text with spaces" or field:=json`,
      );
    }
    const isJson = operator === ':=' && text[at] !== "'";
    const inQuotes = isJson ? undefined : take(WHOLE_QUOTED);
    let value = inQuotes && unquoted(inQuotes[0]);
    value ??= isJson ? text.slice(at, (at = endOfJson(text, at))) : take(/\S*/y)![0];
    words.push(unquoted(name) + operator + value);
  }
  return words;
}
