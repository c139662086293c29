// Editing of one line of text, as readline does it.
import { graphemeAfter, graphemeBefore } from '../text/width.js';

/** `caret` is a string index at the edge of a grapheme. */
export interface Line {
  readonly text: string;
  readonly caret: number;
}

/** Finds where the caret goes, as a string index. The same motions serve for moving and for deleting. */
export type Motion = (line: Line) => number;

export function lineOf(text: string): Line {
  return { text, caret: text.length };
}

export function inserted({ text, caret }: Line, typed: string): Line {
  return { text: text.slice(0, caret) + typed + text.slice(caret), caret: caret + typed.length };
}

export function movedTo(line: Line, motion: Motion): Line {
  return { text: line.text, caret: motion(line) };
}

export function deletedTo(line: Line, motion: Motion): Line {
  const [start, end] = [line.caret, motion(line)].sort((a, b) => a - b) as [number, number];
  return { text: line.text.slice(0, start) + line.text.slice(end), caret: start };
}

export const lineStart: Motion = () => 0;
export const lineEnd: Motion = ({ text }) => text.length;
export const characterLeft: Motion = ({ text, caret }) => graphemeBefore(text, caret);
export const characterRight: Motion = ({ text, caret }) => graphemeAfter(text, caret);

/** A word is cut off at this many graphemes, so that a key is answered at once in any text. */
const LONGEST_WORD = 2000;

/** Makes a motion that skips any characters outside a word, and then one word. */
function overWord(step: Motion, wordCharacter: RegExp): Motion {
  return ({ text, caret }) => {
    for (let inWord = false, steps = 0; steps < LONGEST_WORD; steps++) {
      const to = step({ text, caret });
      const isWord = wordCharacter.test(text.slice(Math.min(to, caret), Math.max(to, caret)));
      if (to === caret || (inWord && !isWord)) break;
      [caret, inWord] = [to, isWord];
    }
    return caret;
  };
}

export const wordLeft = overWord(characterLeft, /[\p{L}\p{N}]/u);
export const wordRight = overWord(characterRight, /[\p{L}\p{N}]/u);
export const spaceLeft = overWord(characterLeft, /\S/);
