// Draws states with the components and the Ink that ship, and reads the result back as plain text.
import { stripVTControlCharacters } from 'node:util';
import stringWidth from 'string-width';
import type { State } from '../../src/editor/state.js';
import type { Frame } from '../../src/ui/frame/frame.js';
import { mount } from '../../src/ui/view/mount.js';

export const view = await mount(true, () => {});

/** A row as a terminal would show it. A move to a column that is already passed is an error. */
function plainRow(row: string) {
  const [first, ...moved] = row.split(new RegExp('\x1b' + String.raw`\[(?=\d+G)`));
  return moved.reduce((text, piece) => {
    const gap = ' '.repeat(parseInt(piece) - 1 - stringWidth(text));
    return text + gap + stripVTControlCharacters(piece.replace(/\d+G/, ''));
  }, stripVTControlCharacters(first!));
}

export const rowsOf = ({ rows }: Frame) => rows.map((row) => plainRow(row).trimEnd());

export const drawn = (state: State) => rowsOf(view.editor(state));
