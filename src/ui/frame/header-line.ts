import { isDirty, type State } from '../../editor/state.js';
import { fieldListText } from '../../outline/layout.js';
import { printable } from '../../text/printable.js';
import { clipped } from '../../text/width.js';
import { inset, type Line, type Segment } from './frame.js';

const GAP: Segment = ['   ', 'plain'];

/** The file, what is special about it now, and the layout that it is shown in. */
export function headerLine(state: State): Line {
  const { file, outline, size } = state;
  const { raw, children, label, at } = outline.layout;
  const flags = [
    isDirty(state) && '+',
    file.readOnly !== undefined && 'read-only',
    file.disk !== 'same' && `${file.disk} on disk`,
    file.autosave && 'autosave',
    state.zooms.length > 0 && 'zoom',
    state.filter && 'filter',
  ].filter((flag) => typeof flag === 'string');
  const part = (name: string, value: string): Line => [
    GAP,
    [`${name}: `, 'faint'],
    [printable(value), 'plain'],
  ];
  return inset(
    [
      [clipped(printable(file.name), Math.max(10, size.columns >> 1)), 'strong'],
      [flags.map((flag) => ` [${flag}]`).join(''), 'warning'],
      ...(raw
        ? [GAP, ['raw view', 'faint'] as const]
        : [...part('children', fieldListText(children)), ...part('label', fieldListText(label))]),
      ...(at === '' ? [] : part('at', at)),
    ],
    size.columns,
  );
}
