import type { Veto } from '../match/compare.js';
import { definitionOf } from '../match/matcher.js';
import { isByteArray } from '../match/protocol.js';
import { show } from '../match/show.js';
import { patternOf, type Repeat, type Term } from './pattern.js';

/** What is left to match: terms, and the ends of the groups and loops that are under way. */
type Task =
  | Term
  | { readonly type: 'close'; readonly names: readonly string[]; readonly from: number }
  | { readonly type: 'again'; readonly repeat: Repeat; readonly count: number; readonly from: number };

interface Agenda {
  readonly task: Task;
  readonly rest: Agenda | undefined;
}

/** One way on from a string index. */
interface Way {
  readonly agenda: Agenda | undefined;
  readonly at: number;
  readonly captured: Readonly<Record<string, string>>;
}

function prepend(tasks: readonly Task[], agenda: Agenda | undefined): Agenda | undefined {
  return tasks.reduceRight<Agenda | undefined>((rest, task) => ({ task, rest }), agenda);
}

/**
 * About how many steps the engine takes to match the whole of `text`, or to fail; `Infinity` if more than
 * `limit`. A running `RegExp` cannot be stopped, so this makes the same search first, in the same order.
 */
export function stepsToMatch(pattern: Term, text: string, limit: number): number {
  let steps = 0;

  function search(term: Term, { at, captured }: Omit<Way, 'agenda'>, end: number | undefined): boolean {
    const ways: Way[] = [{ agenda: prepend([term], undefined), at, captured }];
    for (let way = ways.pop(); way && ++steps <= limit; way = ways.pop()) {
      if (way.agenda) ways.push(...waysOn(way.agenda.task, { ...way, agenda: way.agenda.rest }).reverse());
      else if (way.at === (end ?? way.at)) return true;
    }
    return false;
  }

  function looksBack(term: Term, way: Way): boolean {
    for (let at = way.at; at >= 0 && steps <= limit; at--) {
      if (search(term, { ...way, at }, way.at)) return true;
    }
    return false;
  }

  function loop(repeat: Repeat, count: number, way: Way): Way[] {
    const again: Task = { type: 'again', repeat, count: count + 1, from: way.at };
    const more = count < repeat.max ? [{ ...way, agenda: prepend([repeat.term, again], way.agenda) }] : [];
    if (count < repeat.min) return more;
    return repeat.lazy ? [way, ...more] : [...more, way];
  }

  /** The ways to do `task` before `way`, the preferred one first. */
  function waysOn(task: Task, way: Way): Way[] {
    const { at, agenda, captured } = way;
    switch (task.type) {
      case 'step':
        task.sticky.lastIndex = at;
        return task.sticky.test(text) ? [{ ...way, at: task.sticky.lastIndex }] : [];
      case 'reference': {
        const earlier = captured[task.name] ?? '';
        return text.startsWith(earlier, at) ? [{ ...way, at: at + earlier.length }] : [];
      }
      case 'look': {
        const found = task.behind ? looksBack(task.term, way) : search(task.term, way, undefined);
        return found === task.negative ? [] : [way];
      }
      case 'group': {
        const after = prepend([{ type: 'close', names: task.names, from: at }], agenda);
        return task.branches.map((branch) => ({ ...way, agenda: prepend(branch, after) }));
      }
      case 'close': {
        const named = task.names.map((name) => [name, text.slice(task.from, at)] as const);
        return [{ ...way, captured: { ...captured, ...Object.fromEntries(named) } }];
      }
      case 'repeat':
        return loop(task, 0, way);
      case 'again':
        // The engine refuses a further round that took no text.
        return at === task.from && task.count > task.repeat.min ? [] : loop(task.repeat, task.count, way);
    }
  }

  search(pattern, { at: 0, captured: {} }, text.length);
  return steps > limit ? Infinity : steps;
}

/**
 * Stops a comparison before a pattern takes more steps than `limitFor` gives for the text's length.
 * A limit of `Infinity` lets the text through unseen. `spend` is told the steps that were counted.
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
