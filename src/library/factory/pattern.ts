import type { Span } from '../match/spec.js';

/** A part of a regular expression. */
export type Term =
  | Character
  | { readonly type: 'group'; readonly branches: readonly Term[][]; readonly names: readonly string[] }
  | { readonly type: 'look'; readonly term: Term; readonly behind: boolean; readonly negative: boolean }
  | Repeat
  | { readonly type: 'reference'; readonly name: string };

/** A term that matches one character, or an anchor such as `^`, which matches a place between characters. */
interface Character {
  readonly type: 'character';
  /** Matches just this term, at its `lastIndex`. */
  readonly sticky: RegExp;
  /** Some texts that match. */
  readonly choices: readonly string[];
  /** The most readable of `choices`. */
  readonly usual: readonly string[];
}

/** A term with a quantifier. */
export interface Repeat {
  readonly type: 'repeat';
  readonly term: Term;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

const GROUP = /\((?:\?(?::|(?<look><?[=!])|<(?<name>[^>]+)>))?/y;
const ANCHOR = /[$^]|\\[bB]/y;
const REFERENCE = /\\(?:([1-9]\d*)|k<([^>]+)>)/y;
const CHARACTER = /\[(?:\\.|[^\]\\])*\]|\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z])|\\?./sy;
const UNICODE_CHARACTER = /\\[pPu]\{[^}]*\}|[\ud800-\udbff][\udc00-\udfff]/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?\})(\?)?/y;

/** Code points to try, the most readable first. */
const ALPHABETS: readonly Span[] = [
  [0x20, 0x7e],
  [0xa0, 0xd7ff],
  [0, 0x1f],
  [0xe000, 0x1ffff],
];

/**
 * Some characters that match one class, escape or letter. Trying them on a `RegExp` saves parsing classes.
 */
function charactersFor(source: string, flags: string): string[] {
  const regex = new RegExp(`^(?:${source})$`, flags);
  for (const [first, last] of ALPHABETS) {
    const found: string[] = [];
    for (let code = first; code <= last && found.length < 95; code++) {
      if (regex.test(String.fromCodePoint(code))) found.push(String.fromCodePoint(code));
    }
    if (found.length > 0) return found;
  }
  // Half of a surrogate pair stands for itself.
  return regex.test(source) ? [source] : [];
}

function characterTerm(source: string, flags: string, choices: readonly string[]): Character {
  // A class as wide as `.` would give mostly punctuation.
  const plain = choices.filter((character) => /[a-z]/.test(character));
  const usual = choices.length > 70 && plain.length > 0 ? plain : choices;
  return { type: 'character', sticky: new RegExp(source, `${flags}y`), choices, usual };
}

function parse({ source, flags }: RegExp): Term {
  const characterFlags = flags.replace(/[^imsuv]/g, '');
  const unicode = /[uv]/.test(flags);
  let index = 0;
  let groups = 0;

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = index;
    const match = token.exec(source);
    if (match) index = token.lastIndex;
    return match;
  }

  function group(names: readonly string[]): Term {
    const branches: Term[][] = [[]];
    while (index < source.length && source[index] !== ')') {
      if (take(/\|/y)) branches.push([]);
      else branches.at(-1)!.push(repeated(atom()));
    }
    index++;
    return { type: 'group', branches, names };
  }

  function atom(): Term {
    const opening = take(GROUP);
    if (opening) {
      const { look, name } = opening.groups!;
      const inner = group(name ? [String(++groups), name] : opening[0] === '(' ? [String(++groups)] : []);
      return look
        ? { type: 'look', term: inner, behind: look.length > 1, negative: look.endsWith('!') }
        : inner;
    }
    const anchor = take(ANCHOR);
    if (anchor) return characterTerm(anchor[0], characterFlags, []);
    const reference = take(REFERENCE);
    if (reference) return { type: 'reference', name: reference[1] ?? reference[2]! };
    const [text] = (unicode && take(UNICODE_CHARACTER)) || take(CHARACTER)!;
    return characterTerm(text, characterFlags, charactersFor(text, characterFlags));
  }

  function repeated(term: Term): Term {
    const match = take(QUANTIFIER);
    if (!match) return term;
    const [, sign, least, comma, most, reluctant] = match;
    const repeat = { type: 'repeat', term, lazy: reluctant !== undefined } as const;
    if (sign) return { ...repeat, min: sign === '+' ? 1 : 0, max: sign === '?' ? 1 : Infinity };
    return { ...repeat, min: Number(least), max: Number(comma ? most || Infinity : least) };
  }

  return group([]);
}

const parsed = new WeakMap<RegExp, Term | undefined>();

/** The structure of `regex`, or `undefined` if it cannot be read. */
export function patternOf(regex: RegExp): Term | undefined {
  if (parsed.has(regex)) return parsed.get(regex);
  let pattern: Term | undefined;
  try {
    pattern = parse(regex);
  } catch (error) {
    // The pieces of some newer syntax, such as nested classes, are not patterns on their own.
    if (!(error instanceof SyntaxError)) throw error;
  }
  parsed.set(regex, pattern);
  return pattern;
}
