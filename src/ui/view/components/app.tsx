import { Box } from 'ink';
import type { ReactElement } from 'react';
import { listOf, type State } from '../../../editor/state.js';
import { geometryOf } from '../../../editor/view/geometry.js';
import { EditorContext, useEditor } from '../editor-context.js';
import { Breadcrumb } from './breadcrumb.js';
import { FieldsPane } from './fields-pane.js';
import { Header } from './header.js';
import { Help, HelpPosition } from './help.js';
import { ItemList } from './item-list.js';
import { Answers, Prompt } from './prompt.js';
import { StatusLine } from './status-line.js';
import { TreePane } from './tree-pane.js';

/** The whole screen. The body takes the rows that the others leave. */
export function App({ state }: { state: State }): ReactElement {
  const geometry = geometryOf(state);
  const list = listOf(state);
  return (
    <EditorContext value={{ state, geometry }}>
      <Box flexDirection="column" width={state.size.columns} height={state.size.rows}>
        {geometry.hasHeader && <Header />}
        <Body />
        {list && <ItemList ranking={list.ranking} />}
        <Footer />
      </Box>
    </EditorContext>
  );
}

function Body(): ReactElement {
  const {
    state: { mode },
    geometry,
  } = useEditor();
  return (
    <Box flexDirection={geometry.sideBySide ? 'row' : 'column'} flexGrow={1} flexBasis={0} overflowY="hidden">
      {mode.kind === 'help' ? (
        <Help scroll={mode.scroll} />
      ) : (
        <>
          <TreePane />
          {geometry.fields.rows > 0 && <FieldsPane />}
        </>
      )}
    </Box>
  );
}

/** The status line, with a line above it that depends on the mode. A question's answers go below it. */
function Footer(): ReactElement {
  const {
    state: { mode },
    geometry,
  } = useEditor();
  return (
    <Box flexDirection="column" flexShrink={0}>
      {geometry.hasTrail && <ModeLine />}
      {geometry.statusRows > 0 && <StatusLine />}
      {mode.kind === 'question' && <Answers question={mode} />}
    </Box>
  );
}

function ModeLine(): ReactElement | null {
  const { mode } = useEditor().state;
  switch (mode.kind) {
    case 'prompt':
      return <Prompt prompt={mode} />;
    case 'help':
      return <HelpPosition scroll={mode.scroll} />;
    case 'question':
      return null;
    default:
      return <Breadcrumb />;
  }
}
