// The last rows of the screen: a message, the progress of some work, or hints at the keys.
import type { Progress, Prompt, Question, State } from '../../editor/state.js';
import { MARGIN, messageLines } from '../../editor/view/geometry.js';
import { selectionCount } from '../../editor/view/selection.js';
import { counted, grouped, printable } from '../../text/printable.js';
import { clipped, widthOf } from '../../text/width.js';
import { inset, type Line, lineWidth } from './line.js';
import { answerHints, hintLine, keyHints } from './hints.js';

/** The completions, starting far enough on for the chosen one to be in sight. */
function choiceLine({ all, index }: NonNullable<Prompt['choices']>, columns: number): Line {
  const word = (choice: string): string =>
    clipped(printable(choice.replace(/^\S+ (.*>\s*)?/s, '')), columns >> 1);
  let first = index;
  for (let used = widthOf(word(all[index]!)); first > 0; first--) {
    if ((used += widthOf(word(all[first - 1]!)) + 2) > columns * 0.8) break;
  }
  return all.slice(first, first + columns).flatMap((choice, offset): Line => [
    [word(choice), first + offset === index ? 'current' : 'plain'],
    ['  ', 'plain'],
  ]);
}

export function answersLine(question: Question, columns: number): Line {
  return inset(answerHints(question, columns - MARGIN), columns);
}

/** A progress bar. When the total is not known it is a count instead, such as "1,500 bytes" for the unit "byte". */
export function progressLine(
  { label, done, total, cancellable }: Progress,
  columns: number,
  unit?: string,
): Line {
  const name = clipped(printable(label), Math.max(columns >> 2, Math.min(columns >> 1, columns - 28)));
  const cancel: Line = cancellable ? [['   ', 'plain'], ...hintLine([['Esc', 'cancel']])] : [];
  const count = unit ? counted(done, unit) : grouped(done);
  if (!total) return inset([[`${name}… ${done > 0 ? count : ''}`, 'plain'], ...cancel], columns);
  const width = Math.max(0, Math.min(40, columns - widthOf(name) - lineWidth(cancel) - 8));
  const part = Math.min(1, done / total);
  const filled = Math.round(width * part);
  const bar: Line = [
    ['█'.repeat(filled), 'name'],
    ['░'.repeat(width - filled), 'faint'],
  ];
  return inset([[`${name} `, 'plain'], ...bar, [` ${Math.floor(part * 100)}%`, 'plain'], ...cancel], columns);
}

/** "3 selected", with an ellipsis while a long range is being counted. */
function countLine(state: State): Line {
  if (!state.selection) return [];
  const { count, hasWork } = selectionCount(state);
  return [[`${grouped(count)}${hasWork ? '…' : ''} selected`, 'selected']];
}

/** What the status line shows when there is nothing to report. */
function restingLine(state: State, columns: number): Line {
  const count = countLine(state);
  if (count.length === 0) return keyHints(state, columns);
  return [...count, ['  ', 'plain'], ...keyHints(state, columns - lineWidth(count) - 2)];
}

export function statusLines(state: State): Line[] {
  const { mode, progress, size } = state;
  const { columns } = size;
  if (progress) return [progressLine(progress, columns)];
  const tone = mode.kind === 'question' ? 'strong' : 'plain';
  const messages = messageLines(state).map(({ text, isError }): Line => [[text, isError ? 'error' : tone]]);
  if (messages.length > 0) return messages.map((line) => inset(line, columns));
  const choices = mode.kind === 'prompt' ? mode.choices : undefined;
  return [
    inset(choices ? choiceLine(choices, columns - MARGIN) : restingLine(state, columns - MARGIN), columns),
  ];
}
