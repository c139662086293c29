import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Prompt as PromptMode, Question } from '../../../editor/state.js';
import { answersLine } from '../../frame/status-lines.js';
import { promptLine } from '../../frame/prompt-line.js';
import { useCaret } from '../caret.js';
import { useEditor } from '../editor-context.js';
import { Row } from './row.js';

/** The text that is being typed, with the terminal's cursor in it. */
export function Prompt({ prompt }: { prompt: PromptMode }): ReactElement {
  const { line, caretColumn } = promptLine(useEditor().state, prompt);
  const caretRef = useCaret(caretColumn);
  return (
    <Box ref={caretRef}>
      <Row line={line} />
    </Box>
  );
}

/** The keys that answer a question. The question itself is in the status line. */
export function Answers({ question }: { question: Question }): ReactElement {
  return <Row line={answersLine(question, useEditor().state.size.columns)} />;
}
