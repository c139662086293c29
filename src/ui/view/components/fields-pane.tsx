import { Box } from 'ink';
import type { ReactElement } from 'react';
import { fieldLines } from '../../frame/field-lines.js';
import type { Segment } from '../../frame/line.js';
import { useEditor } from '../editor-context.js';
import { useTheme } from '../theme.js';
import { Row } from './row.js';

/** What each row starts with. A thick bar marks the chosen field, so that it shows without colour too. */
const EDGES = {
  beside: { usual: ['│ ', 'faint'], chosen: ['┃ ', 'name'] },
  below: { usual: [' ', 'faint'], chosen: ['┃', 'name'] },
} satisfies Record<string, Record<string, Segment>>;

/** The current item's fields: beside the tree in a wide window, and below it in a narrow one. */
export function FieldsPane(): ReactElement {
  const { state, geometry } = useEditor();
  const edges = geometry.sideBySide ? EDGES.beside : EDGES.below;
  return (
    <Box flexDirection="column" flexGrow={1} flexShrink={0}>
      {!geometry.sideBySide && <Row line={[['─'.repeat(geometry.body.columns), 'faint']]} />}
      {fieldLines(state, geometry.fields).map(({ line, isChosen }, index) => (
        <Row key={index} line={[isChosen ? edges.chosen : edges.usual, ...line]} />
      ))}
      {geometry.sideBySide && <LeftEdge />}
    </Box>
  );
}

/** Carries the pane's edge on below its last field. */
function LeftEdge(): ReactElement {
  const { color, dimColor } = useTheme().faint;
  return (
    <Box
      flexGrow={1}
      borderStyle="single"
      borderTop={false}
      borderRight={false}
      borderBottom={false}
      borderColor={color}
      borderDimColor={dimColor}
    />
  );
}
