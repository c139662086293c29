import { Box } from 'ink';
import { type ReactElement, useLayoutEffect } from 'react';
import type { State } from '../../../editor/state.js';
import { withTimeLimit } from '../../../editor/time-limit.js';
import type { Area } from '../../../editor/view/geometry.js';
import { Refusal } from '../../../text/refusal.js';
import { tableLines } from '../../frame/column-lines.js';
import type { Line } from '../../frame/line.js';
import { treeLines } from '../../frame/tree-lines.js';
import { useEditor } from '../editor-context.js';
import { Row } from './row.js';

/** The items that are in sight, as a box tree, with any columns beside it. */
export function TreePane(): ReactElement {
  const { state, geometry } = useEditor();
  const { tree, sideBySide, headingRows } = geometry;
  // A blank column keeps a clipped label from touching the fields pane.
  const gap = sideBySide ? 1 : 0;
  const height = headingRows + tree.rows;
  const lines = useTreeLines(state, { ...tree, columns: tree.columns - gap }).slice(
    state.table ? 1 - headingRows : 0,
  );
  return (
    <Box flexDirection="column" flexShrink={0} width={tree.columns} height={height}>
      {lines.map((line, index) => (
        <Row key={index} line={line} />
      ))}
    </Box>
  );
}

/**
 * To highlight matches, the user's regular expression is run on the labels, and it may never end. The time
 * limit covers only that work, since React would not survive being stopped halfway.
 */
function useTreeLines(state: State, area: Area): Line[] {
  let refusal: Refusal | undefined;
  // React renders a second time after an error in a render, which would double the wait.
  useLayoutEffect(() => {
    if (refusal) throw refusal;
  });
  const lines = (): Line[] => (state.table ? tableLines(state, state.table, area) : treeLines(state, area));
  try {
    return state.search?.run.risky ? withTimeLimit(lines) : lines();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refusal = error;
    return [];
  }
}
