import { checkArgument, TEXT } from './arguments.js';

const STAR = '.*';

/** The states that one pattern remembers. Only a pattern made to blow up has more. */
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
  readonly places: readonly number[];
  readonly after: Map<string, WildcardState>;
}

/**
 * Matches a shell pattern against a key that arrives in pieces. A walk keeps one state a level, so
 * a key costs its last piece and not its length, and no pattern can make it backtrack.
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
      state = state.after.get(char) ?? this.follow(state, char);
      if (state.places.length === 0) return undefined;
    }
    return state;
  }

  private follow(from: WildcardState, char: string): WildcardState {
    const state = this.stateOf(
      from.places.flatMap((place) => {
        if (this.isStar(place)) return [place];
        return this.tokens[place]?.test(char) ? [place + 1] : [];
      }),
    );
    if (this.states.size < MAX_STATES) from.after.set(char, state);
    return state;
  }

  private stateOf(reached: readonly number[]): WildcardState {
    // A star may match nothing, so what follows it could come next too.
    const places = [
      ...new Set(reached.flatMap((place) => (this.isStar(place) ? [place, place + 1] : [place]))),
    ];
    const id = places.join();
    const state = this.states.get(id) ?? {
      places,
      accepts: places.includes(this.tokens.length),
      after: new Map(),
    };
    if (this.states.size < MAX_STATES) this.states.set(id, state);
    return state;
  }

  private isStar(place: number): boolean {
    return place < this.tokens.length && this.tokens[place] === undefined;
  }
}
