import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Progress, State } from '../../../editor/state.js';
import { progressLine } from '../../frame/status-lines.js';
import { Row } from './row.js';

/** The screen while the file is being read: empty, with the progress in its last row. */
export function LoadingScreen({ progress, size }: { progress: Progress; size: State['size'] }): ReactElement {
  return (
    <Box flexDirection="column" justifyContent="flex-end" width={size.columns} height={size.rows}>
      <Row line={progressLine(progress, size.columns, 'byte')} />
    </Box>
  );
}
