// The last rows of the screen: a message, the progress of some work, or hints at the keys.
import { keyLabel } from '../../editor/binding.js';
import { BINDINGS } from '../../editor/keymap.js';
import type { Progress, Prompt, Question, State } from '../../editor/state.js';
import { MARGIN, messageLines } from '../../editor/view/geometry.js';
import { grouped, printable } from '../../text/printable.js';
import { clipped, widthOf } from '../../text/width.js';
import { inset, type Line, lineWidth } from './frame.js';

type Hint = readonly [key: string, meaning: string];

function hintLine(hints: readonly Hint[]): Line {
  return hints.flatMap(([key, meaning], index): Line => [
    [(index > 0 ? '  ' : '') + key, 'name'],
    [` ${meaning}`, 'faint'],
  ]);
}

/** The hints that go first when there is too little room. */
const DISPENSABLE = ['commands', 'indent', 'cut', 'fields', 'sibling', 'undo', 'fold', 'child'];

function hints({ mode, search }: State, columns: number): Line {
  let all = BINDINGS[mode.kind].flatMap(({ keys, hint }): Hint[] =>
    hint ? [[keyLabel(keys[0]!), hint]] : [],
  );
  if (mode.kind === 'browse' && search) all.unshift(['n N', 'hits'], ['f', 'filter'], ['Esc', 'clear']);
  if (mode.kind === 'prompt' && mode.tab) all.push(['Tab', mode.tab.hint]);
  if (mode.kind === 'prompt' && mode.recall?.entries.length) all.push(['↑', 'history']);
  for (const meaning of DISPENSABLE) {
    if (lineWidth(hintLine(all)) > columns) all = all.filter((hint) => hint[1] !== meaning);
  }
  while (all.length > 1 && lineWidth(hintLine(all)) > columns) all.pop();
  return hintLine(all);
}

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

export function answersLine({ answers, escapeLabel }: Question, columns: number): Line {
  return inset(
    hintLine([...answers.map(({ key, label }): Hint => [key, label]), ['Esc', escapeLabel]]),
    columns,
  );
}

export function progressLine({ label, done, total, cancellable }: Progress, columns: number): Line {
  const name = clipped(printable(label), columns >> 1);
  const cancel: Line = cancellable ? [['   ', 'plain'], ...hintLine([['Esc', 'cancel']])] : [];
  if (!total) return inset([[`${name}… ${done > 0 ? grouped(done) : ''}`, 'plain'], ...cancel], columns);
  const width = Math.max(0, Math.min(40, columns - widthOf(name) - lineWidth(cancel) - 8));
  const part = Math.min(1, done / total);
  const filled = Math.round(width * part);
  const bar: Line = [
    ['█'.repeat(filled), 'name'],
    ['░'.repeat(width - filled), 'faint'],
  ];
  return inset([[`${name} `, 'plain'], ...bar, [` ${Math.floor(part * 100)}%`, 'plain'], ...cancel], columns);
}

export function statusLines(state: State): Line[] {
  const { mode, progress, size } = state;
  const { columns } = size;
  if (progress) return [progressLine(progress, columns)];
  const tone = mode.kind === 'question' ? 'strong' : 'plain';
  const messages = messageLines(state).map(({ text, isError }): Line => [[text, isError ? 'error' : tone]]);
  if (messages.length > 0) return messages.map((line) => inset(line, columns));
  const choices = mode.kind === 'prompt' ? mode.choices : undefined;
  return [inset(choices ? choiceLine(choices, columns - MARGIN) : hints(state, columns - MARGIN), columns)];
}
