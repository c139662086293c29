// Reminders of keys, fitted to the room that there is.
import { keyLabel } from '../../editor/binding.js';
import { BINDINGS } from '../../editor/keymap.js';
import type { Question, State } from '../../editor/state.js';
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

/** For each mode, the keys whose hints are kept when room is short, the most important first. */
const PRIORITY: Readonly<Record<State['mode']['kind'], readonly string[]>> = {
  browse: ['Esc', 'n N', 'q', 'f', 'e', '/', 's', 'Space', 'a', 'u', 'd', 'i', 'o'],
  fields: ['Esc'],
  prompt: ['Esc', 'Tab'],
  help: ['Esc', 'Space'],
  question: [],
};

function hintsFor({ mode, search, selection, file }: State): Hint[] {
  const isLocked = file.readOnly !== undefined;
  const all = BINDINGS[mode.kind].flatMap(({ name, keys, hint, edits }): Hint[] => {
    const isUseless = isLocked && (edits || name === 'undo' || name === 'save');
    return hint && !isUseless ? [[keyLabel(keys[0]!), hint]] : [];
  });
  if (mode.kind === 'browse' && (search || selection)) all.unshift(['Esc', 'clear']);
  if (mode.kind === 'browse' && search) all.unshift(['n N', 'hits'], ['f', 'filter']);
  if (mode.kind === 'prompt' && mode.tab) all.push(['Tab', mode.tab.hint]);
  if (mode.kind === 'prompt' && mode.recall?.entries.length) all.push(['↑', 'history']);
  return all;
}

/** As many hints at the present mode's keys as fit, in the keymap's order. */
export function keyHints(state: State, columns: number): Line {
  const all = hintsFor(state);
  const ranked = PRIORITY[state.mode.kind];
  const rank = ([key]: Hint): number => (ranked.includes(key) ? ranked.indexOf(key) : ranked.length);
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
