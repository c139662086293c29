import { checkArgument, TEXT } from './arguments.js';

const STAR = '.*';

/** How many states one pattern caches. Only a pattern designed to have exponentially many reaches this. */
const MAX_STATES = 10_000;

const escaped = (char: string): string => (/[\\^$.*+?()[\]{}|/]/.test(char) ? `\\${char}` : char);
const escapedInSet = (char: string): string => (char === '-' ? '\\-' : escaped(char));

/** A shell pattern as regular-expression sources, each either `STAR` or a test for one character. */
function tokenise(pattern: string): string[] {
  return [...pattern.matchAll(/\*+|\[(?:(!)|(?!!))(.[^\]]*)\]|./gsu)].map(([token, negated, members]) => {
    if (members === undefined) return token.startsWith('*') ? STAR : token === '?' ? '.' : escaped(token);
    const ranges = [...members.matchAll(/(.)(?:-(.))?/gsu)].map(([, low = '', high = low]) =>
      low.codePointAt(0)! > high.codePointAt(0)! ? '' : `${escapedInSet(low)}-${escapedInSet(high)}`,
    );
    return `[${negated ? '^' : ''}${ranges.join('')}]`;
  });
}

/**
 * A shell pattern as a regular expression for whole strings. `*` is any text, `?` any character,
 * `[a-c]` one of a set and `[!a-c]` one outside it. There is no escape: write `[*]` for a star.
 */
export function translate(pattern: string): RegExp {
  checkArgument('pattern', pattern, TEXT);
  return new RegExp(`^${tokenise(pattern).join('')}$`, 'su');
}

/** How far a pattern has got in a key. */
export interface WildcardState {
  /** Whether the text so far matches the whole pattern. */
  readonly accepts: boolean;
  /** The indexes of the tokens that could come next. */
  readonly nextTokens: readonly number[];
  /** The state that each character leads to, for the characters seen so far. */
  readonly transitions: Map<string, WildcardState>;
}

/**
 * Matches a shell pattern against a key that arrives in pieces. It is a finite automaton whose states are
 * built as they are needed, so it never backtracks. A walk keeps one state for each level, and matching a key
 * then costs only its last piece.
 */
export class Wildcard {
  readonly start: WildcardState;
  /** `undefined` stands for a star. */
  private readonly tokens: (RegExp | undefined)[];
  private readonly states = new Map<string, WildcardState>();

  constructor(pattern: string) {
    this.tokens = tokenise(pattern).map((token) => (token === STAR ? undefined : new RegExp(token, 'su')));
    this.start = this.stateOf([0]);
  }

  /** The state after more text, or `undefined` if no key that starts so can match. */
  advance(from: WildcardState, text: string): WildcardState | undefined {
    let state = from;
    for (const char of text) {
      state = state.transitions.get(char) ?? this.follow(state, char);
      if (state.nextTokens.length === 0) return undefined;
    }
    return state;
  }

  private follow(from: WildcardState, char: string): WildcardState {
    const state = this.stateOf(
      from.nextTokens.flatMap((index) => {
        if (this.isStar(index)) return [index];
        return this.tokens[index]?.test(char) ? [index + 1] : [];
      }),
    );
    if (this.states.size < MAX_STATES) from.transitions.set(char, state);
    return state;
  }

  private stateOf(reached: readonly number[]): WildcardState {
    // A star may match nothing, so what follows it could come next too.
    const nextTokens = [
      ...new Set(reached.flatMap((index) => (this.isStar(index) ? [index, index + 1] : [index]))),
    ];
    const id = nextTokens.join();
    const state = this.states.get(id) ?? {
      nextTokens,
      accepts: nextTokens.includes(this.tokens.length),
      transitions: new Map(),
    };
    if (this.states.size < MAX_STATES) this.states.set(id, state);
    return state;
  }

  private isStar(index: number): boolean {
    return index < this.tokens.length && this.tokens[index] === undefined;
  }
}
