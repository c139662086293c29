import { Box } from 'ink';
import type { ReactElement } from 'react';
import { helpLines, helpPositionLine } from '../../frame/help-lines.js';
import { useEditor } from '../editor-context.js';
import { Row } from './row.js';

/** The list of keys and commands, from its row number `scroll` on. */
export function Help({ scroll }: { scroll: number }): ReactElement {
  const { state, geometry } = useEditor();
  return (
    <Box flexDirection="column" flexGrow={1} flexShrink={0}>
      {helpLines(scroll, geometry.body, state.ownKeys).map((line, index) => (
        <Row key={scroll + index} line={line} />
      ))}
    </Box>
  );
}

/** Tells which rows of the help are in sight. */
export function HelpPosition({ scroll }: { scroll: number }): ReactElement {
  const { state, geometry } = useEditor();
  return <Row line={helpPositionLine(scroll, geometry.body, state.ownKeys)} />;
}
