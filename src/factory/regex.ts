import { codePointCount } from '../match/size.js';
import { inSpan, type Span } from '../match/spec.js';
import type { Job } from './job.js';

type Term =
  | { readonly type: 'character'; readonly choices: readonly string[] }
  | { readonly type: 'group'; readonly branches: readonly Term[][]; readonly names: readonly string[] }
  | { readonly type: 'repeat'; readonly term: Term; readonly min: number; readonly max: number }
  | { readonly type: 'reference'; readonly name: string };

const NOTHING: Term = { type: 'character', choices: [''] };

const GROUP = /\((?:\?(?::|(?<look><?[=!])|<(?<name>[^>]+)>))?/y;
const ANCHOR = /[$^]|\\[bB]/y;
const REFERENCE = /\\(?:([1-9]\d*)|k<([^>]+)>)/y;
const CHARACTER = /\[(?:\\.|[^\]\\])*\]|\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z])|\\?./sy;
const UNICODE_CHARACTER = /\\[pPu]\{[^}]*\}|[\ud800-\udbff][\udc00-\udfff]/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?\})\??/y;

/** Code points to try, the most readable first. */
const ALPHABETS: readonly Span[] = [
  [0x20, 0x7e],
  [0xa0, 0xd7ff],
  [0, 0x1f],
  [0xe000, 0x1ffff],
];

/** Some characters that match one class, escape or letter. Asking the engine saves parsing classes. */
function charactersFor(source: string, flags: string): string[] {
  const regex = new RegExp(`^(?:${source})$`, flags);
  for (const [first, last] of ALPHABETS) {
    const found: string[] = [];
    for (let code = first; code <= last && found.length < 95; code++) {
      if (regex.test(String.fromCodePoint(code))) found.push(String.fromCodePoint(code));
    }
    // A class as wide as `.` would give mostly punctuation.
    const plain = found.filter((character) => /[a-z]/.test(character));
    if (found.length > 0) return found.length > 70 && plain.length > 0 ? plain : found;
  }
  // Half of a surrogate pair stands for itself.
  return regex.test(source) ? [source] : [];
}

/** Anchors and lookarounds give no text. Whether they hold is left to the check of the result. */
function parse({ source, flags }: RegExp): Term {
  const characterFlags = flags.replace(/[^isuv]/g, '');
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
      return look ? NOTHING : inner;
    }
    if (take(ANCHOR)) return NOTHING;
    const reference = take(REFERENCE);
    if (reference) return { type: 'reference', name: reference[1] ?? reference[2]! };
    const [text] = (unicode && take(UNICODE_CHARACTER)) || take(CHARACTER)!;
    return { type: 'character', choices: charactersFor(text, characterFlags) };
  }

  function repeated(term: Term): Term {
    const match = take(QUANTIFIER);
    if (!match) return term;
    const [, sign, least, comma, most] = match;
    if (sign) return { type: 'repeat', term, min: sign === '+' ? 1 : 0, max: sign === '?' ? 1 : Infinity };
    return { type: 'repeat', term, min: Number(least), max: Number(comma ? most || Infinity : least) };
  }

  return group([]);
}

/** Whether a loop holds another loop or a choice. Text that fails such a pattern can take exponential time. */
function mayBacktrack(term: Term, inLoop = false): boolean {
  if (term.type === 'repeat') {
    return (inLoop && term.min < term.max) || mayBacktrack(term.term, inLoop || term.max > 1);
  }
  if (term.type !== 'group') return false;
  return (
    (inLoop && term.branches.length > 1) || term.branches.flat().some((inner) => mayBacktrack(inner, inLoop))
  );
}

const parsed = new WeakMap<RegExp, Term>();

/** `stretch` is about how many extra times a repeat goes round. */
function spell(job: Job, top: Term, stretch: number): string {
  const captured = new Map<string, string>();
  function write(term: Term): string {
    job.spend(1);
    switch (term.type) {
      case 'character':
        return term.choices.length > 0 ? job.random.pick(term.choices) : '';
      case 'reference':
        return captured.get(term.name) ?? '';
      case 'repeat': {
        const most = Math.min(term.max - term.min, Math.ceil(stretch));
        const count = term.min + job.random.int(most < stretch / 2 && stretch > 8 ? most : 0, most);
        job.spend(count);
        return Array.from({ length: count }, () => write(term.term)).join('');
      }
      case 'group': {
        const text = job.random.pick(term.branches).map(write).join('');
        for (const name of term.names) captured.set(name, text);
        return text;
      }
    }
  }
  return write(top);
}

/** Text that very likely matches `regex` and has a length in the span. The caller has to check it. */
export function textMatching(job: Job, regex: RegExp, length: Span): string {
  if (!parsed.has(regex)) {
    try {
      parsed.set(regex, parse(regex));
    } catch (error) {
      // The pieces of some newer syntax, such as nested classes, are not patterns on their own.
      if (!(error instanceof SyntaxError)) throw error;
      job.fail('the pattern uses syntax that the factory cannot read');
    }
  }
  const pattern = parsed.get(regex)!;
  const risky = mayBacktrack(pattern);
  let stretch = risky ? 3 : 5;
  for (let round = 0; ; round++) {
    const text = spell(job, pattern, stretch);
    const count = codePointCount(text);
    if (inSpan(length, count) || round === 30) return text;
    // Overlong text often still matches when cut, and an exact length is rarely hit by chance.
    if (count > length[1] && job.wide && !risky) return Array.from(text).slice(0, length[1]).join('');
    stretch = count < length[0] ? Math.min(stretch * 1.5 + 1, length[0] * 4) : stretch / 1.5;
  }
}
