import { keyFor } from '../../text/key-mention.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { comparePaths, followNearest, pathOf } from '../../tree/paths.js';
import { openPrompt, promptOf, remembered, withPrompt } from '../prompt.js';
import { type Query, SEARCH_MODES, SearchRun } from '../search-run.js';
import { type ActiveSearch, type Command, current, inform, type State, warn, zoomOf } from '../state.js';
import { NO_FOLDS, withVisible } from '../view/folds.js';
import { goTo } from './moves.js';

function startSearch(state: State, query: Query, to: NonNullable<ActiveSearch['jump']>['to']): State {
  const run = new SearchRun(query, state.outline, zoomOf(state));
  return { ...state, search: { run, shown: run.hits, jump: { from: state.cursor, to } } };
}

/**
 * Opens the search prompt in one mode. `origin` is the state before the search: Esc goes back to it, and each
 * change of the text searches again from it. With `filters`, only the hits and their ancestors are shown.
 */
function searchPrompt(state: State, origin: State, mode: Query['mode'], filters: boolean): State {
  const restoreOrigin = (open: State): State => {
    const { cursor, top, folds, filter, search } = origin;
    return { ...open, cursor, top, folds, filter, search };
  };
  const applyFilter: Command = (open) => (filters ? withFilter(open) : open);
  const searchAsTyped = (open: State, text: string): State => {
    const fresh = { ...restoreOrigin(open), search: undefined };
    if (text === '') return fresh;
    try {
      return startSearch(applyFilter(fresh), { text, mode }, 'here');
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return warn(fresh, error.message);
    }
  };
  const switchMode = (open: State, step: 1 | -1): State => {
    const { line, recall } = promptOf(open);
    const other = SEARCH_MODES.at((SEARCH_MODES.indexOf(mode) + step) % SEARCH_MODES.length)!;
    const next = withPrompt(searchPrompt(open, origin, other, filters), { line, recall });
    return promptOf(next).change!(next, line.text);
  };
  return openPrompt(state, {
    label: `${filters ? 'Filter' : 'Search'} ${mode} /`,
    isSearch: true,
    history: state.searchHistory,
    tab: { hint: SEARCH_MODES[(SEARCH_MODES.indexOf(mode) + 1) % SEARCH_MODES.length]!, run: switchMode },
    change: searchAsTyped,
    cancel: restoreOrigin,
    accept(closed, text) {
      if (text === '')
        return origin.lastQuery ? toHit('next')(applyFilter(restoreOrigin(closed))) : restoreOrigin(closed);
      const lastQuery = { text, mode };
      // If no search is running, the text was refused as it was typed. Starting again repeats the reason.
      const next = closed.search ? closed : startSearch(applyFilter(closed), lastQuery, 'here');
      return warnIfNoHits({ ...next, lastQuery, searchHistory: remembered(closed.searchHistory, text) });
    },
  });
}

export function openSearch(state: State): State {
  return searchPrompt(state, state, 'labels', false);
}

export function toHit(to: 'next' | 'previous'): Command {
  return (state) => {
    if (state.search) return { ...state, search: { ...state.search, jump: { from: state.cursor, to } } };
    if (!state.lastQuery)
      throw new Refusal(`nothing has been searched for yet; ${keyFor('search')} searches`);
    return startSearch(state, state.lastQuery, to);
  };
}

function withFilter(state: State): State {
  return state.filter ? state : { ...state, filter: { folds: state.folds }, folds: NO_FOLDS };
}

function withoutFilter(state: State): State {
  const { filter } = state;
  return filter ? { ...state, filter: undefined, folds: withVisible(filter.folds, current(state)) } : state;
}

export function toggleFilter(state: State): State {
  if (state.filter) return withoutFilter(state);
  return state.search ? withFilter(state) : searchPrompt(state, state, 'labels', true);
}

/** Stops a search, and takes its filter and highlights away. `n` starts it again. */
export function endSearch(state: State): State {
  return { ...withoutFilter(state), search: undefined };
}

/** Warns if the search has ended without a hit. An open prompt needs no warning, as it shows the count. */
function warnIfNoHits(state: State): State {
  const run = state.search?.run;
  if (!run?.done || run.hits.count > 0 || state.mode.kind === 'prompt') return state;
  const where = state.zooms.length > 0 ? ' within the zoom' : '';
  const hint = run.query.mode === 'labels' ? '; Tab in the prompt searches all fields' : '';
  return warn(state, `no hits for ${quoted(run.query.text)}${where}${hint}`);
}

/** Moves the cursor to the hit that `search.jump` asks for, if the search has got far enough to know it. */
function jumpIfHitFound(state: State, search: ActiveSearch): State {
  const { run, jump } = search;
  if (!jump) return { ...state, search };
  const { count } = run.hits;
  const { before, isHit } = run.hits.place(jump.from);
  const rank = before + { here: 0, next: Number(isHit), previous: -1 }[jump.to];
  // Hits are found in document order, so the last one before the cursor is certain only once a later one has
  // been found.
  const isKnown = rank >= 0 && Math.max(rank, before) < count;
  if (!isKnown && !run.done) return { ...state, search };
  const next = { ...state, search: { ...search, jump: undefined } };
  if (count === 0) return warnIfNoHits(next);
  const landed = goTo(next, run.hits.pathAt((rank + count) % count));
  if (jump.to === 'here' || (rank >= 0 && rank < count)) return landed;
  return inform(landed, rank < 0 ? 'Went round to the last hit' : 'Went round to the first hit');
}

/** Starts the search anew if the outline or the zoom has changed, and moves the cursor once its hit is found. */
export function withSearchCurrent(state: State): State {
  const { search, outline } = state;
  if (!search) return state.mode.kind === 'prompt' ? state : withoutFilter(state);
  let { run, jump } = search;
  if (run.outline !== outline || comparePaths(run.top, zoomOf(state)) !== 0) {
    run = new SearchRun(run.query, outline, zoomOf(state));
    jump &&= { ...jump, from: pathOf(followNearest(outline, outline.root, jump.from)) };
  }
  return jumpIfHitFound(state, { run, jump, shown: run.done ? run.hits : search.shown });
}

/** Cancels a pending jump to a hit, so that the cursor stays where it is. */
export function withoutJump(state: State): State {
  return state.search?.jump ? { ...state, search: { ...state.search, jump: undefined } } : state;
}
