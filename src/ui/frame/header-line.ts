import { isDirty, type State } from '../../editor/state.js';
import { MARGIN } from '../../editor/view/geometry.js';
import { hiddenPartsOfLayout } from '../../outline/detection/hidden.js';
import { type Layout, layoutParts } from '../../outline/layout.js';
import { printable } from '../../text/printable.js';
import { clipped, widthOf } from '../../text/width.js';
import { inset, type Line, lineWidth } from './line.js';

/** The file's name is never cut shorter than this. */
const LEAST_NAME_COLUMNS = 8;

/** A layout option is left out if less than this of its value would show. */
const LEAST_VALUE_COLUMNS = 4;

/** Long values are cut down to this width before any option is left out. */
const LONG_VALUE_COLUMNS = 12;

/** The layout's options, such as "label: title". Those that do not fit are left out, the last one first. */
function layoutLine(layout: Layout, columns: number): Line {
  const parts = layoutParts(layout).flatMap(([part, value]): [name: string, value: string][] => {
    if (value === undefined) return [[part === 'raw' ? 'raw view' : part, '']];
    return value === '' ? [] : [[`${part}: `, value]];
  });
  const lineWith = (gap: string, limit = columns): Line =>
    parts.flatMap(([name, value]): Line => [
      [gap + name, 'faint'],
      [clipped(printable(value), limit), 'plain'],
    ]);
  if (lineWidth(lineWith('   ')) <= columns) return lineWith('   ');
  for (let limit = columns; limit >= LONG_VALUE_COLUMNS; limit--) {
    if (lineWidth(lineWith('  ', limit)) <= columns) return lineWith('  ', limit);
  }
  const leastWidth = (line: Line): number =>
    lineWidth(line.slice(0, -1)) + Math.min(LEAST_VALUE_COLUMNS, lineWidth(line.slice(-1)));
  while (parts.length > 0 && leastWidth(lineWith('  ')) > columns) parts.pop();
  return lineWith('  ');
}

/** The sign that the layout leaves something out, in the longest wording that fits. */
function hiddenSign({ outline }: State, columns: number): string {
  const parts = hiddenPartsOfLayout(outline);
  if (parts.length === 0) return '';
  const wordings = [
    ...[Infinity, LONG_VALUE_COLUMNS * 2, LONG_VALUE_COLUMNS + 4].map((limit) =>
      parts.map(({ what, option }) => `${clipped(printable(what), limit)} (${option})`).join(', '),
    ),
    parts.map(({ option }) => option).join(', '),
  ].map((wording) => ` [hidden: ${wording}]`);
  return wordings.find((wording) => widthOf(wording) <= columns) ?? ' [hidden]';
}

/** The file's name, marks such as `[+]` and `[zoom]`, and the layout that it is shown in. */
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
  const rest = room - widthOf(name);
  const sign = hiddenSign(state, Math.min(rest, Math.ceil(size.columns / 2)));
  return inset(
    [[name, 'strong'], [marks + sign, 'warning'], ...layoutLine(outline.layout, rest - widthOf(sign))],
    size.columns,
  );
}
