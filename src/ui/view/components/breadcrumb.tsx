import type { ReactElement } from 'react';
import { breadcrumbLine } from '../../frame/breadcrumb-line.js';
import { useEditor } from '../editor-context.js';
import { Row } from './row.js';

/** The way from the root to the current item, its address, and the count of a search's hits. */
export function Breadcrumb(): ReactElement {
  return <Row line={breadcrumbLine(useEditor().state)} />;
}
