import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { comparePaths, followNearest, pathOf } from '../../tree/paths.js';
import { openPrompt, promptOf, remembered, withPrompt } from '../prompt.js';
import { type Query, SEARCH_MODES, SearchRun } from '../search-run.js';
import { type ActiveSearch, type Command, current, inform, type State, warn, zoomOf } from '../state.js';
import { NO_FOLDS, withVisible } from '../view/folds.js';
import { goTo } from './moves.js';

function started(state: State, query: Query, to: NonNullable<ActiveSearch['jump']>['to']): State {
  const run = new SearchRun(query, state.outline, zoomOf(state));
  return { ...state, search: { run, shown: run.hits, jump: { from: state.cursor, to } } };
}

/** The prompt for one mode. `origin` is the state that Esc goes back to, and that each try starts from. */
function searchPrompt(state: State, origin: State, mode: Query['mode'], filters: boolean): State {
  const rewound = (open: State): State => {
    const { cursor, top, folds, filter, search } = origin;
    return { ...open, cursor, top, folds, filter, search };
  };
  const narrowed: Command = (open) => (filters ? withFilter(open) : open);
  const attempt = (open: State, text: string): State => {
    const fresh = { ...rewound(open), search: undefined };
    if (text === '') return fresh;
    try {
      return started(narrowed(fresh), { text, mode }, 'here');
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
    change: attempt,
    cancel: rewound,
    accept(closed, text) {
      if (text === '') return origin.lastQuery ? toHit('next')(narrowed(rewound(closed))) : rewound(closed);
      const lastQuery = { text, mode };
      // With no search under way the text was refused; starting one says why again.
      const next = closed.search ? closed : started(narrowed(closed), lastQuery, 'here');
      return reported({ ...next, lastQuery, searchHistory: remembered(closed.searchHistory, text) });
    },
  });
}

export function openSearch(state: State): State {
  return searchPrompt(state, state, 'labels', false);
}

export function toHit(to: 'next' | 'previous'): Command {
  return (state) => {
    if (state.search) return { ...state, search: { ...state.search, jump: { from: state.cursor, to } } };
    if (!state.lastQuery) throw new Refusal('nothing has been searched for yet; / searches');
    return started(state, state.lastQuery, to);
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

/** Says so if the search has ended with nothing. While it is being typed, the count says enough. */
function reported(state: State): State {
  const run = state.search?.run;
  if (!run?.done || run.hits.count > 0 || state.mode.kind === 'prompt') return state;
  const where = state.zooms.length > 0 ? ' within the zoom' : '';
  const hint = run.query.mode === 'labels' ? '; Tab in the prompt searches all fields' : '';
  return warn(state, `no hits for ${quoted(run.query.text)}${where}${hint}`);
}

function jumped(state: State, search: ActiveSearch): State {
  const { run, jump } = search;
  if (!jump) return { ...state, search };
  const { count } = run.hits;
  const { before, isHit } = run.hits.place(jump.from);
  const rank = before + { here: 0, next: Number(isHit), previous: -1 }[jump.to];
  // The hit before a place is known for sure once one at or after that place is.
  const isKnown = rank >= 0 && Math.max(rank, before) < count;
  if (!isKnown && !run.done) return { ...state, search };
  const next = { ...state, search: { ...search, jump: undefined } };
  if (count === 0) return reported(next);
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
  return jumped(state, { run, jump, shown: run.done ? run.hits : search.shown });
}

/** Leaves the cursor where it is when the hit that it was waiting for is found. */
export function withoutJump(state: State): State {
  return state.search?.jump ? { ...state, search: { ...state.search, jump: undefined } } : state;
}
