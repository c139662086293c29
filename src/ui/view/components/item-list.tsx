import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Ranking } from '../../../editor/jump/ranking.js';
import { listLines } from '../../frame/list-lines.js';
import { useEditor } from '../editor-context.js';
import { Row } from './row.js';

/** The items that match what is typed, between the tree and the prompt. */
export function ItemList({ ranking }: { ranking: Ranking }): ReactElement {
  const { state, geometry } = useEditor();
  const { list, body } = geometry;
  return (
    <Box flexDirection="column" flexShrink={0}>
      {body.rows > 0 && <Row line={[['─'.repeat(list.columns), 'faint']]} />}
      <Box flexDirection="column" height={list.rows}>
        {listLines(state, ranking, list).map((line, index) => (
          <Row key={index} line={line} />
        ))}
      </Box>
    </Box>
  );
}
