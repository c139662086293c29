import { Box } from 'ink';
import type { ReactElement } from 'react';
import { statusLines } from '../../frame/status-lines.js';
import { useEditor } from '../editor-context.js';
import { Row } from './row.js';

/** Progress, a message, completions or hints at the keys. A long message takes several rows. */
export function StatusLine(): ReactElement {
  const { state, geometry } = useEditor();
  return (
    <Box flexDirection="column" height={geometry.statusRows}>
      {statusLines(state).map((line, index) => (
        <Row key={index} line={line} />
      ))}
    </Box>
  );
}
