import type { ReactElement } from 'react';
import { headerLine } from '../../frame/header-line.js';
import { useEditor } from '../editor-context.js';
import { Row } from './row.js';

/** The file's name, its marks such as `[+]`, and the layout that it is shown in. */
export function Header(): ReactElement {
  return <Row line={headerLine(useEditor().state)} />;
}
