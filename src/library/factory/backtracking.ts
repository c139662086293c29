import type { Veto } from '../match/compare.js';
import { definitionOf } from '../match/matcher.js';
import { isByteArray } from '../match/protocol.js';
import { show } from '../match/show.js';
import { patternOf, type Repeat, type Term } from './pattern.js';

/** Something that the search has still to do: match a term, or finish a group or one round of a repeat. */
type Goal =
  | Term
  | { readonly type: 'group-end'; readonly names: readonly string[]; readonly from: number }
  | { readonly type: 'repeat-end'; readonly repeat: Repeat; readonly count: number; readonly from: number };

/** A linked list, so that the states of a search can share their remaining goals. */
interface GoalList {
  readonly goal: Goal;
  readonly rest: GoalList | undefined;
}

/** A point in the search, to continue from or to backtrack to. */
interface SearchState {
  readonly remaining: GoalList | undefined;
  /** The string index reached. */
  readonly at: number;
  readonly captured: Readonly<Record<string, string>>;
}

function prepend(goals: readonly Goal[], remaining: GoalList | undefined): GoalList | undefined {
  return goals.reduceRight<GoalList | undefined>((rest, goal) => ({ goal, rest }), remaining);
}

/**
 * Estimates how many steps a regular expression takes to match the whole of `text`, or to fail. It returns
 * `Infinity` if that is more than `limit`. A running `RegExp` cannot be stopped, so this simulates its
 * backtracking search, in the same order, to find out whether it is safe to run.
 */
export function stepsToMatch(pattern: Term, text: string, limit: number): number {
  let steps = 0;

  function search(
    term: Term,
    { at, captured }: Omit<SearchState, 'remaining'>,
    end: number | undefined,
  ): boolean {
    const states: SearchState[] = [{ remaining: prepend([term], undefined), at, captured }];
    for (let state = states.pop(); state && ++steps <= limit; state = states.pop()) {
      if (state.remaining)
        states.push(
          ...statesAfter(state.remaining.goal, { ...state, remaining: state.remaining.rest }).reverse(),
        );
      else if (state.at === (end ?? state.at)) return true;
    }
    return false;
  }

  function matchesBehind(term: Term, state: SearchState): boolean {
    for (let at = state.at; at >= 0 && steps <= limit; at--) {
      if (search(term, { ...state, at }, state.at)) return true;
    }
    return false;
  }

  function statesOfRepeat(repeat: Repeat, count: number, state: SearchState): SearchState[] {
    const end: Goal = { type: 'repeat-end', repeat, count: count + 1, from: state.at };
    const more =
      count < repeat.max ? [{ ...state, remaining: prepend([repeat.term, end], state.remaining) }] : [];
    if (count < repeat.min) return more;
    return repeat.lazy ? [state, ...more] : [...more, state];
  }

  /** The states that meeting `goal` can lead to, in the order in which a `RegExp` tries them. */
  function statesAfter(goal: Goal, state: SearchState): SearchState[] {
    const { at, remaining, captured } = state;
    switch (goal.type) {
      case 'character':
        goal.sticky.lastIndex = at;
        return goal.sticky.test(text) ? [{ ...state, at: goal.sticky.lastIndex }] : [];
      case 'reference': {
        const earlier = captured[goal.name] ?? '';
        return text.startsWith(earlier, at) ? [{ ...state, at: at + earlier.length }] : [];
      }
      case 'look': {
        const found = goal.behind ? matchesBehind(goal.term, state) : search(goal.term, state, undefined);
        return found === goal.negative ? [] : [state];
      }
      case 'group': {
        const after = prepend([{ type: 'group-end', names: goal.names, from: at }], remaining);
        return goal.branches.map((branch) => ({ ...state, remaining: prepend(branch, after) }));
      }
      case 'group-end': {
        const named = goal.names.map((name) => [name, text.slice(goal.from, at)] as const);
        return [{ ...state, captured: { ...captured, ...Object.fromEntries(named) } }];
      }
      case 'repeat':
        return statesOfRepeat(goal, 0, state);
      case 'repeat-end':
        // A `RegExp` rejects an optional round of a repeat that matched no text.
        return at === goal.from && goal.count > goal.repeat.min
          ? []
          : statesOfRepeat(goal.repeat, goal.count, state);
    }
  }

  search(pattern, { at: 0, captured: {} }, text.length);
  return steps > limit ? Infinity : steps;
}

/**
 * Makes a veto that stops a comparison if its regular expression would take too long. `limitFor` gives the
 * most steps allowed for a text's length; with `Infinity` the steps are not counted at all. `spend` is called
 * with the number of steps that were simulated.
 */
export function patternVeto(limitFor: (length: number) => number, spend?: (steps: number) => void): Veto {
  return (expected, actual) => {
    if (typeof actual !== 'string' && !isByteArray(actual)) return undefined;
    const spec = definitionOf(expected)?.spec;
    const pattern = spec?.type === 'text' && spec.regex && patternOf(spec.regex);
    if (!pattern) return undefined;
    const text = typeof actual === 'string' ? actual : new TextDecoder().decode(actual);
    const limit = limitFor(text.length);
    if (limit === Infinity) return undefined;
    const steps = stepsToMatch(pattern, text, limit);
    spend?.(Math.min(steps, limit));
    return steps > limit ? `the pattern takes too long on ${show(text)}` : undefined;
  };
}
