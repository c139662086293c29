import { withKeysNamed } from '../../editor/own-keys.js';
import type { State } from '../../editor/state.js';
import { NAME_GAP, type PaneLine, paneOf } from '../../editor/view/fields.js';
import { type Area, fieldsFocus } from '../../editor/view/geometry.js';
import { keyFor } from '../../text/key-mention.js';
import { padded } from '../../text/width.js';
import { clippedLine, type Line, type Tone } from './line.js';

const TONES: Readonly<Record<PaneLine['kind'], Tone>> = {
  string: 'string',
  number: 'number',
  boolean: 'constant',
  null: 'constant',
  object: 'plain',
  array: 'plain',
  stream: 'plain',
  alias: 'name',
  invalid: 'error',
};

/** The lines of the fields pane. Each tells whether it belongs to the chosen field. */
export function fieldLines(state: State, area: Area): { line: Line; isChosen: boolean }[] {
  const { lines, nameColumns, fieldsBelow, remarks } = paneOf(state);
  const chosen = fieldsFocus(state)?.index;
  const shown = lines.map(({ index, name, text, kind }): { line: Line; isChosen: boolean } => ({
    isChosen: index === chosen,
    line: [
      [padded(name, nameColumns), index === chosen && name !== '' ? 'current' : 'name'],
      [' '.repeat(NAME_GAP), 'plain'],
      [text, TONES[kind]],
    ],
  }));
  const note = (text: string): (typeof shown)[number] => ({ line: [[text, 'faint']], isChosen: false });
  const last = lines.at(-1);
  if (!last)
    shown.push(
      note(
        chosen === undefined
          ? 'no fields'
          : withKeysNamed(state, `no fields; ${keyFor('add-child')} adds one`),
      ),
    );
  else if (fieldsBelow > 0 && last.index !== chosen && lines.length > 1) {
    shown[lines.length - 1] = note(`… ${fieldsBelow + Number(last.name !== '')} more`);
  }
  return [...shown, ...remarks.map(note)]
    .slice(0, area.rows)
    .map(({ line, isChosen }) => ({ line: clippedLine(line, area.columns), isChosen }));
}
