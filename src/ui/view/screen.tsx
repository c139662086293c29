import { Box, Text } from 'ink';
import { memo, type ReactElement } from 'react';
import type { Frame, Line } from '../frame/frame.js';
import type { Theme } from './theme.js';

/** One text node holds all the rows of a part: a node for each costs several times as much to lay out. */
const Part = memo(function Part(props: { text: string; columns: number; rows: number }): ReactElement {
  return (
    <Box width={props.columns} height={props.rows} flexShrink={0}>
      <Text>{props.text}</Text>
    </Box>
  );
});

export function Screen({ frame, theme }: { frame: Frame; theme: Theme }): ReactElement {
  const { columns, header, body, footer } = frame;
  const text = (lines: readonly Line[]): string => lines.map(theme).join('\n');
  return (
    <Box flexDirection="column" width={columns}>
      <Part text={text(header)} columns={columns} rows={header.length} />
      <Box height={body.rows} flexShrink={0}>
        <Part text={text(body.main)} columns={body.mainColumns} rows={body.rows} />
        <Part text={text(body.side)} columns={columns - body.mainColumns} rows={body.rows} />
      </Box>
      <Part text={text(footer)} columns={columns} rows={footer.length} />
    </Box>
  );
}
