/** The parts of a pattern in Unicode mode: an escape, a class, a number of repeats, or one character. */
const TOKEN = /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|c.|x..|u....|\d+|.)|\[(?:\\.|[^\]\\])*\]|\{[^}]*\}|./gsu;

/** A token that stands for one character: itself, or the sign after its backslash. */
const PLAIN = /^(?:[^\\^$.*+?()[\]{}|]|\\[\\^$.*+?()[\]{}|/])$/u;

const MAY_BE_NONE = /^[*?{]/;

/**
 * A text in lower case that every match of the pattern holds in some case, as `part ` for `^Part \d+`. A search
 * looks for that first, which is much faster. Groups are not looked into, so the text may be empty.
 */
export function requiredText(pattern: RegExp): string {
  // The other modes have looser grammars, in which `TOKEN` would go wrong.
  const tokens = (pattern.unicode && pattern.source.match(TOKEN)) || [];
  let [longest, run, depth] = ['', '', 0];
  for (const [at, token] of tokens.entries()) {
    if (token === '|' && depth === 0) return '';
    if (token === '(') depth++;
    if (token === ')') depth--;
    // Beyond ASCII, the lower case of a letter may not match it, as with İ.
    const isPlain = PLAIN.test(token) && (token < '\x80' || token === token.toLowerCase());
    const isRequired = isPlain && depth === 0 && !MAY_BE_NONE.test(tokens[at + 1] ?? '');
    run = isRequired ? run + token.replace(/^\\/, '').toLowerCase() : '';
    if (run.length > longest.length) longest = run;
  }
  return longest;
}
