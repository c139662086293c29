// Reminders of keys, fitted to the room that there is.
import { keyLabel } from '../../editor/binding.js';
import { bindingsIn, keyOfAction } from '../../editor/own-keys.js';
import { type KeyScope, keyScopeOf, type Question, type State } from '../../editor/state.js';
import { widthOf } from '../../text/width.js';
import { type Line, lineWidth } from './line.js';

type Hint = readonly [key: string, meaning: string];

const GAP = '  ';

export function hintLine(hints: readonly Hint[]): Line {
  return hints.flatMap(([key, meaning], index): Line => [
    [(index > 0 ? GAP : '') + key, 'name'],
    [meaning && ` ${meaning}`, 'faint'],
  ]);
}

/** For each mode, the hints that are kept when room is short, the most important first: by meaning, or by key. */
const PRIORITY: Readonly<Record<KeyScope, readonly string[]>> = {
  browse: 'pick clear hits quit filter edit search save fold child undo cut fields sibling'.split(' '),
  fields: ['pick', 'back'],
  list: ['cancel'],
  prompt: ['Esc', 'Tab'],
  help: ['close', 'next page'],
  question: [],
};

function hintAt(state: State, actions: readonly string[], meaning: string): Hint[] {
  const keys = actions.flatMap((action) => keyOfAction(state, action) ?? []);
  return keys.length > 0 ? [[keys.join(' '), meaning]] : [];
}

function hintsFor(state: State): Hint[] {
  const { mode, search, selection, file, ownKeys } = state;
  const isLocked = file.readOnly !== undefined;
  const all = bindingsIn(keyScopeOf(state), ownKeys).flatMap(({ name, keys, hint, edits }): Hint[] => {
    const isUseless =
      (isLocked && (edits || name === 'undo' || name === 'save')) || (name === 'pick' && !state.picking);
    return hint && !isUseless && keys[0] !== undefined ? [[keyLabel(keys[0]), hint]] : [];
  });
  if (mode.kind === 'browse' && (search || selection)) all.unshift(...hintAt(state, ['end-search'], 'clear'));
  if (mode.kind === 'browse' && search) {
    all.unshift(
      ...hintAt(state, ['next-hit', 'previous-hit'], 'hits'),
      ...hintAt(state, ['filter'], 'filter'),
    );
  }
  if (mode.kind === 'prompt' && mode.tab) all.push(['Tab', mode.tab.hint]);
  if (mode.kind === 'prompt' && mode.recall?.entries.length) all.push(['↑', 'history']);
  return all;
}

/** As many hints at the present mode's keys as fit, in the keymap's order. */
export function keyHints(state: State, columns: number): Line {
  const all = hintsFor(state);
  const ranked = PRIORITY[keyScopeOf(state)];
  const rank = (hint: Hint): number => {
    const index = ranked.findIndex((each) => hint.includes(each));
    return index < 0 ? ranked.length : index;
  };
  const kept = new Set<Hint>();
  let room = columns + GAP.length;
  for (const hint of all.toSorted((a, b) => rank(a) - rank(b))) {
    const width = widthOf(hint.join(' ')) + GAP.length;
    if (width > room) continue;
    kept.add(hint);
    room -= width;
  }
  return hintLine(all.filter((hint) => kept.has(hint)));
}

/** Every answer to a question. To fit, Esc is dropped, then labels are cut to a word, then only keys stay. */
export function answerHints({ answers, escapeLabel }: Question, columns: number): Line {
  const whole = [...answers.map(({ key, label }): Hint => [key, label]), ['Esc', escapeLabel] as const];
  const brief = whole.map(([key, label]): Hint => [key, label.split(/[ ,]/)[0]!]);
  const forms = [whole, whole.slice(0, -1), brief.slice(0, -1)].map(hintLine);
  return forms.find((line) => lineWidth(line) <= columns) ?? hintLine(whole.map(([key]) => [key, '']));
}
