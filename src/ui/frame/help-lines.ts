import { HELP_COLUMNS, helpRows, helpTextColumn } from '../../editor/help.js';
import type { OwnKeys } from '../../editor/state.js';
import type { Area } from '../../editor/view/geometry.js';
import { padded } from '../../text/width.js';
import { inset, type Line } from './line.js';

/** The rows of the help that fit in the area, from row number `scroll` on. */
export function helpLines(scroll: number, area: Area, own?: OwnKeys): Line[] {
  const rows = helpRows(area.columns, own).slice(scroll, scroll + area.rows);
  const textColumn = helpTextColumn(area.columns);
  return rows.map((entries) => {
    const line = entries.flatMap(({ title, keys = '', help = '' }, column): Line => {
      const width = column < entries.length - 1 ? HELP_COLUMNS : 0;
      if (title) return [[padded(title, width), 'strong']];
      return [
        [padded(keys, textColumn), 'name'],
        [padded(help, width - textColumn), 'plain'],
      ];
    });
    return inset(line, area.columns);
  });
}

/** Tells how much of the help is in sight. */
export function helpPositionLine(scroll: number, { columns, rows }: Area, own?: OwnKeys): Line {
  const { length } = helpRows(columns, own);
  return inset(
    [[`Help, lines ${scroll + 1}-${Math.min(length, scroll + rows)} of ${length}`, 'faint']],
    columns,
  );
}
