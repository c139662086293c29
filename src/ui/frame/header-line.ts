import { isDirty, type State } from '../../editor/state.js';
import { MARGIN } from '../../editor/view/geometry.js';
import { fieldListText } from '../../outline/layout.js';
import { printable } from '../../text/printable.js';
import { clipped, widthOf } from '../../text/width.js';
import { inset, type Line, lineWidth } from './frame.js';

/** What is kept of the file's name, and of a part's value, for either to be worth showing. */
const LEAST_NAME_COLUMNS = 8;
const LEAST_VALUE_COLUMNS = 4;
const LONG_VALUE_COLUMNS = 12;

/** The parts of the layout, for as long as something of their values can be read. */
function layoutLine({ raw, children, label, at }: State['outline']['layout'], columns: number): Line {
  const parts = [
    ...(raw
      ? [['raw view', '']]
      : [
          ['children: ', fieldListText(children)],
          ['label: ', fieldListText(label)],
        ]),
    ...(at === '' ? [] : [['at: ', at]]),
  ] as [name: string, value: string][];
  const lineWith = (gap: string, limit = columns): Line =>
    parts.flatMap(([name, value]): Line => [
      [gap + name, 'faint'],
      [clipped(printable(value), limit), 'plain'],
    ]);
  if (lineWidth(lineWith('   ')) <= columns) return lineWith('   ');
  // One long list of fields gives way before another part is lost.
  for (let limit = columns; limit >= LONG_VALUE_COLUMNS; limit--) {
    if (lineWidth(lineWith('  ', limit)) <= columns) return lineWith('  ', limit);
  }
  const leastWidth = (line: Line): number =>
    lineWidth(line.slice(0, -1)) + Math.min(LEAST_VALUE_COLUMNS, lineWidth(line.slice(-1)));
  while (parts.length > 0 && leastWidth(lineWith('  ')) > columns) parts.pop();
  return lineWith('  ');
}

/** The file, what is special about it now, and the layout that it is shown in. */
export function headerLine(state: State): Line {
  const { file, outline, size } = state;
  const flags = [
    file.isNew && 'new',
    isDirty(state) && '+',
    file.readOnly !== undefined && 'read-only',
    file.disk !== 'same' && `${file.disk} on disk`,
    file.autosave && 'autosave',
    state.zooms.length > 0 && 'zoom',
    state.filter && 'filter',
  ].filter((flag) => typeof flag === 'string');
  const marks = flags.map((flag) => ` [${flag}]`).join('');
  const room = size.columns - MARGIN - marks.length;
  const name = clipped(
    printable(file.name),
    Math.max(LEAST_NAME_COLUMNS, Math.min(room, Math.floor(size.columns * 0.6))),
  );
  return inset(
    [[name, 'strong'], [marks, 'warning'], ...layoutLine(outline.layout, room - widthOf(name))],
    size.columns,
  );
}
