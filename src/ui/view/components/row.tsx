import { Text } from 'ink';
import { memo, type ReactElement } from 'react';
import { isSameLine, type Line } from '../../frame/line.js';
import { styled, useTheme } from '../theme.js';

/**
 * One row of text in the theme's styles. It is rendered and measured again only when its line changes.
 * The segments are styled here, since Ink would style a nested `Text` for each of them anew in every frame.
 */
export const Row = memo(
  function Row({ line }: { line: Line }): ReactElement {
    const theme = useTheme();
    const text = line.map(([part, tone]) => styled(part, theme[tone])).join('');
    // To Ink an empty text has no height, so an empty row holds a space.
    return <Text wrap="truncate">{text || ' '}</Text>;
  },
  (before, after) => isSameLine(before.line, after.line),
);
