// What keys do in a prompt, whatever it asks for.
import { inserted, type Line, lineOf } from './line.js';
import type { Command, Prompt, State } from './state.js';

type PromptOptions = Omit<Prompt, 'kind' | 'line' | 'back' | 'recall'> & {
  readonly text?: string;
  /** Earlier entries, the latest first. */
  readonly history?: readonly string[];
};

export function openPrompt(state: State, { text = '', history, ...options }: PromptOptions): State {
  const recall = history && { entries: history, index: -1, typed: '' };
  const back = state.mode.kind === 'prompt' ? state.mode.back : state.mode;
  return { ...state, mode: { ...options, kind: 'prompt', line: lineOf(text), back, recall } };
}

/** The open prompt. Call it only from commands that run while a prompt is open. */
export function promptOf({ mode }: State): Prompt {
  return mode as Prompt;
}

export function withPrompt(state: State, change: Partial<Prompt>): State {
  return { ...state, mode: { ...promptOf(state), ...change } };
}

export function editLine(edit: (line: Line) => Line): Command {
  return (state) => {
    const { line: old, change } = promptOf(state);
    const line = edit(old);
    const next = withPrompt(state, { line, choices: undefined });
    return change && line.text !== old.text ? change(next, line.text) : next;
  };
}

export function typeText(text: string): Command {
  return editLine((line) => inserted(line, text));
}

export function pasteText(state: State, text: string): State {
  const { takeLines, line, back } = promptOf(state);
  const take = text.includes('\n') ? takeLines?.(inserted(line, text).text) : undefined;
  return take ? take({ ...state, mode: back }) : typeText(text)(state);
}

export function acceptPrompt(state: State): State {
  const { accept, back, line } = promptOf(state);
  return accept({ ...state, mode: back }, line.text);
}

export function cancelPrompt(state: State): State {
  const { cancel, back } = promptOf(state);
  const next = { ...state, mode: back };
  return cancel ? cancel(next) : next;
}

export function pressTab(step: 1 | -1): Command {
  return (state) => promptOf(state).tab?.run(state, step) ?? state;
}

/** Steps through the history: 1 is older. Past the latest entry comes what was being typed. */
export function recallEntry(step: 1 | -1): Command {
  return (state) => {
    const { recall, line } = promptOf(state);
    const index = (recall?.index ?? 0) + step;
    if (!recall || index < -1 || index >= recall.entries.length) return state;
    const typed = recall.index < 0 ? line.text : recall.typed;
    const show = editLine(() => lineOf(recall.entries[index] ?? typed));
    return show(withPrompt(state, { recall: { ...recall, index, typed } }));
  };
}

const HISTORY_LENGTH = 100;

/** Puts `entry` at the front of a history, and removes any earlier copy of it. */
export function remembered(history: readonly string[], entry: string): readonly string[] {
  return [entry, ...history.filter((other) => other !== entry)].slice(0, HISTORY_LENGTH);
}
