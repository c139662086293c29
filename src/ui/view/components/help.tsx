import { Box } from 'ink';
import type { ReactElement } from 'react';
import { helpLines, helpPositionLine } from '../../frame/help-lines.js';
import { useEditor } from '../editor-context.js';
import { Row } from './row.js';

/** The list of keys and commands, from its row number `scroll` on. */
export function Help({ scroll }: { scroll: number }): ReactElement {
  const { body } = useEditor().geometry;
  return (
    <Box flexDirection="column" flexGrow={1} flexShrink={0}>
      {helpLines(scroll, body).map((line, index) => (
        <Row key={scroll + index} line={line} />
      ))}
    </Box>
  );
}

/** Tells which rows of the help are in sight. */
export function HelpPosition({ scroll }: { scroll: number }): ReactElement {
  return <Row line={helpPositionLine(scroll, useEditor().geometry.body)} />;
}
