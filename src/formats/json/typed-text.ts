// JSON that the user writes: in a prompt, in an argument, or in their own editor.
import type { Clip, Content, Excerpt, Notation } from '../../document/document.js';
import { preview } from '../../document/one-line.js';
import { bytesOf, textWithin } from '../../document/rope.js';
import { JsonClip, parseValue } from './editing/clip.js';
import { format } from './editing/print.js';
import { ONE_LINE, PRETTY } from './editing/style.js';
import { hasLineBreak } from './editing/trivia.js';
import { Span } from './reading/span.js';

/** A value on one line that is longer than this is laid out on several for the editor. */
const LONG_LINE = 80;

function hasComments(value: Span): boolean {
  return value.source.facts.hasComments;
}

/** Other formats take typed values in this notation too. */
export const JSON_NOTATION: Notation = {
  name: 'JSON',

  parse(text: string): Content {
    const value = parseValue(text);
    return hasComments(value) ? JsonClip.ofTyped(value) : value;
  },

  print(clip: Clip, maxBytes: number): string | undefined {
    if (!(clip instanceof JsonClip)) {
      const text = preview(clip.value, maxBytes);
      return text.length < maxBytes ? text : undefined;
    }
    const exact = bytesOf(clip.text, maxBytes);
    if (exact.length === maxBytes) return undefined;
    const parsed = parseValue(exact.toString());
    return hasComments(parsed) ? exact.toString() : format(parsed, ONE_LINE);
  },
};

export function excerptOf(clip: JsonClip, maxBytes: number): Excerpt {
  const exact = textWithin(clip.text, maxBytes);
  const isLongLine = exact.length > LONG_LINE && !hasLineBreak(exact) && clip.value.kind !== 'invalid';
  const oneLine = isLongLine ? parseValue(exact) : undefined;
  const isSpread = oneLine !== undefined && !hasComments(oneLine);
  return {
    text: isSpread ? format(oneLine, PRETTY) : exact,
    extension: 'json',
    read(edited) {
      // A value that was spread for the editor goes back into the style of its neighbours.
      return isSpread ? JSON_NOTATION.parse(edited) : JsonClip.ofTyped(parseValue(edited));
    },
  };
}
