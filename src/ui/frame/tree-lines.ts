import type { SearchRun } from '../../editor/search-run.js';
import type { State } from '../../editor/state.js';
import { type Area, MARGIN } from '../../editor/view/geometry.js';
import { rowsOnScreen } from '../../editor/view/viewport.js';
import type { RowPosition } from '../../editor/view/visible.js';
import { labelOf } from '../../outline/label.js';
import { grouped, printable } from '../../text/printable.js';
import { boxGuide, CURRENT_MARK, LEVEL_COLUMNS } from '../../tree/box.js';
import { pathOf } from '../../tree/paths.js';
import { clippedLine, type Line, type Segment, type Tone } from './frame.js';

/** The columns that are kept for the current item's label, however deep it lies. */
const LABEL_COLUMNS = 24;

/** More bytes than one column of a label can take, in any but contrived text. */
const BYTES_PER_COLUMN = 16;

/** A label, with the matches of the search set off. A hit that has none to show is set off whole. */
function marked(label: string, pattern: RegExp | undefined, rest: Tone, match: Tone): Line {
  const text = label.normalize();
  const line: Segment[] = [];
  let at = 0;
  for (const { 0: found, index } of pattern ? text.matchAll(pattern) : []) {
    if (found === '') continue;
    // Marks that follow a match are drawn with its last letter.
    const end = index + found.length + /^\p{M}*/u.exec(text.slice(index + found.length))![0].length;
    if (index >= at)
      line.push([printable(text.slice(at, index)), rest], [printable(text.slice(index, end)), match]);
    at = Math.max(at, end);
  }
  return [...line, [printable(text.slice(at)), at === 0 ? match : rest]];
}

function labelLine(
  state: State,
  run: SearchRun | undefined,
  row: RowPosition,
  isCurrent: boolean,
  columns: number,
): Line {
  const { item } = row.node;
  const label = labelOf(state.outline, item, (columns + 1) * BYTES_PER_COLUMN).slice(
    0,
    (columns + 1) * BYTES_PER_COLUMN,
  );
  const tone = !isCurrent ? 'plain' : state.mode.kind === 'fields' ? 'strong' : 'current';
  const isHit = run?.hits.place(pathOf(item)).isHit;
  const line: Line = isHit
    ? marked(label, run.pattern, tone, tone === 'current' ? 'current-hit' : 'hit')
    : [[printable(label), tone]];
  return isCurrent ? [...clippedLine(line, columns - 1), [CURRENT_MARK, tone]] : clippedLine(line, columns);
}

/** The rows of the box tree that are on screen. Levels that would push the cursor out of sight are left off. */
export function treeLines(state: State, area: Area): Line[] {
  const { tree, rows } = rowsOnScreen(state);
  const columns = area.columns - MARGIN;
  const reserved = Math.min(LABEL_COLUMNS, Math.ceil(columns / 2));
  const cursorDepth = state.cursor.length - tree.root.node.item.depth;
  const hiddenLevels = Math.max(
    0,
    cursorDepth - Math.max(0, Math.floor((columns - reserved) / LEVEL_COLUMNS)),
  );
  const guideColumns = Math.max(0, columns - Math.ceil(reserved / 2));

  return rows.slice(0, area.rows).map((row) => {
    const { item, fold, leadsToCursor } = row.node;
    const isTooDeep = (row.depth - hiddenLevels) * LEVEL_COLUMNS > guideColumns;
    const guide = isTooDeep
      ? '… '.padStart(guideColumns).slice(0, guideColumns)
      : boxGuide(tree, row, hiddenLevels);
    const count = fold.open ? 0 : state.outline.childCount(item.node);
    const room = columns - guide.length;
    let suffix = count > 0 ? ` ▸ ${grouped(count)}` : '';
    if (suffix.length > room / 2) suffix = room > 4 ? ' ▸' : '';
    const isCurrent = leadsToCursor && item.depth === state.cursor.length;
    const label = labelLine(state, state.search?.run, row, isCurrent, room - suffix.length);
    const margin = area.columns <= MARGIN ? '' : hiddenLevels > 0 && row.depth > 0 ? '‹' : ' ';
    return [[margin + guide, 'faint'], ...label, [suffix, 'faint']];
  });
}
