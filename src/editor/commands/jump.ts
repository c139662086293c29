// The list of items that narrows as the user types, and the two keys that open it.
import { topmost } from '../../outline/edits/many.js';
import { grouped, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { pathOf } from '../../tree/paths.js';
import { type Barred, barring } from '../jump/barred.js';
import { Ranking } from '../jump/ranking.js';
import { acceptPrompt, openPrompt, promptOf, withPrompt } from '../prompt.js';
import { type Command, inform, type ItemList, listOf, type State, type Task } from '../state.js';
import { geometryOf } from '../view/geometry.js';
import { goTo } from './moves.js';
import { moveUnder, requireMovable } from './restructure.js';
import { nameOfItems } from './selection-edits.js';
import { onSelection } from './selection.js';

function openList(origin: State, label: string, take: ItemList['take'], barred?: Barred): State {
  const listFor = (text: string): ItemList => ({
    ranking: new Ranking(origin.outline, text, barred),
    scroll: 0,
    take,
  });
  // The list takes room from the tree, which may scroll it.
  const close: Command = (closed) => ({ ...closed, top: origin.top });
  return openPrompt(origin, {
    label,
    list: listFor(''),
    change: (open, text) => withPrompt(open, { list: listFor(text) }),
    cancel: close,
    accept: close,
  });
}

export function openJump(state: State): State {
  return openList(state, 'Jump to: ', goTo);
}

export function openMove(state: State): State {
  return onSelection(state, 'Listing', function* (paths): Task {
    requireMovable(state, paths, 'moved');
    const barred = yield* barring(paths);
    const name = nameOfItems(state, topmost(paths));
    return (later) => openList(later, `Move ${name} under: `, moveUnder, barred);
  });
}

/** The index of the chosen candidate, and that of the first one in sight. */
export function listWindow(state: State): { index: number; scroll: number } {
  const { ranking, chosen, scroll } = listOf(state)!;
  // Better ones may have pushed the chosen one out of the list.
  const place = chosen ? ranking.best.indexOf(chosen) : 0;
  const index = place < 0 ? ranking.best.length - 1 : place;
  const rows = Math.max(1, geometryOf(state).list.rows);
  return { index, scroll: Math.min(index, Math.max(scroll, index - rows + 1)) };
}

export function chooseInList(state: State, index: number): State {
  const list = listOf(state)!;
  const { best, count } = list.ranking;
  const chosen = best[Math.max(0, Math.min(index, best.length - 1))];
  const moved = withPrompt(state, { list: { ...list, chosen } });
  const next = withPrompt(state, { list: { ...list, chosen, scroll: listWindow(moved).scroll } });
  const isCutShort = index >= best.length && count > best.length;
  return isCutShort ? inform(next, `Only the first ${grouped(best.length)} are listed; type more`) : next;
}

/** The distance is in rows, plus pages. */
export function stepList(rows: number, pages = 0): Command {
  return (state) =>
    chooseInList(state, listWindow(state).index + rows + pages * Math.max(1, geometryOf(state).list.rows));
}

/**
 * Takes the chosen item. If the user has not chosen, that is the best one, so the ranking has to end first:
 * the same keys must lead to the same item however fast they are typed.
 */
export function acceptList(state: State): State {
  const { ranking, chosen, take } = listOf(state)!;
  const finish: Command = (open) => {
    const candidate = ranking.best[listWindow(open).index];
    if (!candidate) throw new Refusal(`no item matches ${quoted(promptOf(open).line.text)}`);
    return take(acceptPrompt(open), pathOf(candidate.position()));
  };
  const isSettled = (): boolean =>
    chosen !== undefined || !ranking.hasWork || (!ranking.isByScore && ranking.count > 0);
  if (isSettled()) return finish(state);
  const task = function* (): Task {
    for (; !isSettled(); yield ranking.count) ranking.advance(() => true);
    return finish;
  };
  return { ...state, effect: { kind: 'task', label: 'Matching', task: task(), risky: false } };
}
