// Runs the editor with no terminal and no file.
//
// A *sketch* stands for an outline: `R(A(A1 A2) B* C+(C1))`. A `*` marks the cursor and a `+` a folded
// item. Keys are written as they are typed, with the names of the others in angle brackets: `jj<tab>`.
import { expect } from 'vitest';
import type { Document } from '../../src/document/document.js';
import { textOf } from '../../src/document/rope.js';
import { finished } from '../../src/document/steps.js';
import { listWindow } from '../../src/editor/commands/jump.js';
import { applied, dispatch } from '../../src/editor/dispatch.js';
import { type Input, key } from '../../src/editor/input.js';
import { type Command, type Effect, initialState, listOf, type State } from '../../src/editor/state.js';
import { paneOf } from '../../src/editor/view/fields.js';
import { withOpen } from '../../src/editor/view/folds.js';
import { rowsOnScreen } from '../../src/editor/view/viewport.js';
import { cursorRow, type RowPosition } from '../../src/editor/view/visible.js';
import { parseDocument } from '../../src/formats/json/format.js';
import { shortLabel } from '../../src/outline/label.js';
import type { LayoutOptions } from '../../src/outline/layout.js';
import { detectOutline } from '../../src/outline/open.js';
import { pathOf } from '../../src/tree/paths.js';
import { Walk } from '../../src/tree/walk.js';

export const SIZE = { columns: 80, rows: 23 };

export function inputsOf(keys: string): Input[] {
  return [...keys.matchAll(/<([a-z][a-z\d-]+)>|[^]/gu)].map(([typed, name]) => key(name ?? typed));
}

function parseSketch(sketch: string) {
  const top = { children: [] as object[] };
  const open = [top];
  const marks = { cursor: [] as number[], folded: [] as number[][] };
  for (const [token, title, flags] of sketch.matchAll(/[()]|([^\s()*+]+)([*+]*)/g)) {
    const siblings = open.at(-1)!.children;
    if (token === '(') open.push(Object.assign(siblings.at(-1)!, { children: [] }));
    else if (token === ')') open.pop();
    else {
      siblings.push({ title });
      const path = open.slice(1).map(({ children }) => children.length - 1);
      if (flags.includes('*')) marks.cursor = path;
      if (flags.includes('+')) marks.folded.push(path);
    }
  }
  return { text: JSON.stringify(top.children[0], null, 2) + '\n', ...marks };
}

export const jsonOf = (sketch: string) => parseSketch(sketch).text;

function rowText({ outline, cursor }: State, { node: { item, fold } }: RowPosition) {
  const isCurrent = pathOf(item).join() === cursor.join();
  const isFolded = !fold.open && outline.childCount(item.node) > 0;
  return shortLabel(outline, item) + (isCurrent ? '*' : '') + (isFolded ? '+' : '');
}

/** What can be read off a state. */
export abstract class Observed {
  abstract readonly state: State;

  /** The sketch of all that the zoom, the folds and the filter leave. */
  get view() {
    const { tree } = cursorRow(this.state);
    let [text, depth] = ['', 0];
    for (const row of new Walk(tree, tree.root)) {
      text += row.depth > depth ? '(' : ')'.repeat(depth - row.depth) + (text && ' ');
      text += rowText(this.state, row);
      depth = row.depth;
    }
    return text + ')'.repeat(depth);
  }

  /** The tree's rows that are in the window. */
  get rows() {
    return rowsOnScreen(this.state).rows.map((row) => rowText(this.state, row));
  }

  get label() {
    return shortLabel(this.state.outline, this.state.outline.at(this.state.cursor));
  }

  get text() {
    return textOf(this.state.outline.document.text);
  }

  get notice() {
    return this.state.notice?.text;
  }

  get error() {
    return this.state.notice?.isError ? this.notice : undefined;
  }

  get mode() {
    return this.state.mode.kind;
  }

  /** The open prompt, with `|` at its caret. */
  get prompt() {
    const { mode } = this.state;
    if (mode.kind !== 'prompt') return undefined;
    const { text, caret } = mode.line;
    return `${mode.label}${text.slice(0, caret)}|${text.slice(caret)}`;
  }

  /** The labels in the prompt's list, with `*` after the chosen one. */
  get listed() {
    return listOf(this.state)?.ranking.best.map(
      ({ position }, index) =>
        shortLabel(this.state.outline, position()) + (index === listWindow(this.state).index ? '*' : ''),
    );
  }

  get question() {
    const { mode } = this.state;
    return mode.kind === 'question'
      ? `${mode.text} ${mode.answers.map((each) => each.key).join('/')}`
      : undefined;
  }

  /** The name of the chosen field. */
  get field() {
    const { mode } = this.state;
    return paneOf(this.state).lines.find(({ index }) => mode.kind === 'fields' && index === mode.index)?.name;
  }

  get pane() {
    return paneOf(this.state).lines.map(({ name, text }) => `${name} ${text}`.trim());
  }
}

export interface Options {
  /** Reads a text that is not JSON. */
  parse?: (text: string) => Document;
  layout?: LayoutOptions;
  size?: State['size'];
  file?: Partial<State['file']>;
}

/** Searches and tasks are run to their ends at once. Other effects are only collected. */
export class Editor extends Observed {
  state: State;
  readonly effects: Effect[] = [];
  /** The milliseconds between two keys. */
  pace = 1000;
  time = 0;

  constructor(text: string, { parse = parseDocument, layout, size = SIZE, file }: Options = {}) {
    super();
    this.state = initialState(detectOutline(parse(text), 'file', layout), size, file);
  }

  get effect() {
    return this.effects.at(-1);
  }

  type(keys: string) {
    return this.input(...inputsOf(keys));
  }

  paste(text: string) {
    return this.input({ kind: 'paste', text });
  }

  input(...inputs: Input[]) {
    for (const input of inputs) this.moveTo(dispatch(this.state, input, (this.time += this.pace)));
    return this;
  }

  run(command: Command) {
    this.moveTo(applied(this.state, command));
    return this;
  }

  resize(columns: number, rows: number) {
    return this.run((state) => ({ ...state, size: { columns, rows } }));
  }

  /** Comes back from the editor that `E` opened, with the text changed. */
  leaveEditor(change: (text: string) => string) {
    const { start, apply } = this.effects.pop() as Extract<Effect, { kind: 'edit-outside' }>;
    return this.run((state) => apply(state, { text: change(start.text), path: 'draft.json' }));
  }

  private moveTo({ effect, ...state }: State) {
    this.state = state;
    if (effect?.kind === 'task') this.run((later) => finished(effect.task)(later));
    else if (effect) this.effects.push(effect);
    const run = this.state.search?.run;
    if (run?.done !== false) return;
    run.advance(() => false);
    this.run((same) => same);
  }
}

export const open = (text: string, options?: Options) => new Editor(text, options);

export function sketched(sketch: string, options?: Options) {
  const { text, cursor, folded } = parseSketch(sketch);
  return open(text, { layout: { children: ['children'], label: ['title'] }, ...options }).run((state) => ({
    ...state,
    cursor,
    folds: folded.reduce((folds, path) => withOpen(folds, state.outline.at(path), false), state.folds),
  }));
}

/** Types keys that must make one undo step, which restores the bytes and the cursor both ways. */
export function edited(editor: Editor, keys: string | (() => void)) {
  const place = () => ({ text: editor.text, cursor: editor.state.cursor });
  const [before, steps] = [place(), editor.state.undo];
  if (typeof keys === 'string') editor.type(keys);
  else keys();
  const [after, state] = [place(), editor.state];
  expect(editor.error).toBeUndefined();
  expect(after.text).not.toBe(before.text);
  expect(state.undo!.below).toBe(steps);
  editor.type('u');
  expect(place()).toEqual(before);
  editor.type('U');
  expect(place()).toEqual(after);
  editor.state = state;
  return editor;
}

/** Types keys that must change nothing, and gives the reason that they were refused. */
export function refused(editor: Editor, keys: string) {
  const { document } = editor.state.outline;
  editor.type(keys);
  expect(editor.state.outline.document === document).toBe(true);
  return editor.error;
}
