// A label that is one link, and the definitions that links refer to.

/** The targets of a file's link definitions, by `definitionKey`. */
export type Definitions = ReadonlyMap<string, string>;

/** `[` + `text` + `]` + `tail` is the link as it is written. */
export interface Link {
  readonly text: string;
  /** `(target "title")`, `[name]`, `[]`, or nothing if the text is the name of a definition. */
  readonly tail: string;
  readonly target: string;
}

const PLAIN = String.raw`(?:[^ \t()\\]|\\.)`;

/** In angle brackets, a page of Logseq's, or bare with its parentheses in pairs. */
const TARGET = String.raw`<(?:[^<>\\]|\\.)*>|\[\[[^\]]*\]\]|(?!<)(?:${PLAIN}|\((?:${PLAIN}|\(${PLAIN}*\))*\))*`;
const TITLE = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\((?:[^()\\]|\\.)*\)`;
const INLINE_TAIL = new RegExp(String.raw`^(\([ \t]*)(${TARGET})((?:[ \t]+(?:${TITLE}))?[ \t]*\))$`, 's');

/** Matches a line that defines a link or a footnote. The groups are its name and its target. */
export const DEFINITION = new RegExp(String.raw`^[ \t]*\[((?:[^[\]\\]|\\.){1,999})\]:[ \t]*(${TARGET})`);

/** Beyond this length a label is not looked at as a link, since the patterns would run out of stack. */
const LONGEST_LINK = 200_000;

export function definitionKey(name: string): string {
  return name.trim().replace(/\s+/g, ' ').toLowerCase();
}

/** The names in brackets that a text defines, and those that it may use, each as its `definitionKey`. */
export function namesIn(text: string): { defined: Set<string>; used: Set<string> } {
  const [defined, used] = [new Set<string>(), new Set<string>()];
  for (const [, start, name, colon] of text.matchAll(/(?:(^[ \t>]*)|)\[([^[\]]{1,999})\](?!\()(:?)/gm))
    (colon && start !== undefined ? defined : used).add(definitionKey(name!));
  return { defined, used };
}

export function readTarget(spelled: string): string {
  return spelled.replace(/^<(.*)>$/s, '$1').replace(/\\([\\<>()])/g, '$1');
}

/** Where the bracket that starts the text is closed, or -1 if it is not, or if another link lies inside. */
function closingBracket(text: string): number {
  const isImage: boolean[] = [];
  for (const { 0: token, index } of text.matchAll(/\\.|(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|!?\[|\]/gs)) {
    if (token === '[' || token === '![') isImage.push(token === '![');
    if (token !== ']') continue;
    const wasImage = isImage.pop();
    if (isImage.length === 0) return index;
    if (!wasImage && text[index + 1] === '(') return -1;
  }
  return -1;
}

/** The link that makes up the whole of one line of text, if there is one. */
export function linkOf(line: string, definitions: Definitions): Link | undefined {
  if (line[0] !== '[' || !/[\])]/.test(line.at(-1)!) || line.length > LONGEST_LINK) return undefined;
  const end = closingBracket(line);
  if (end < 0) return undefined;
  const [text, tail] = [line.slice(1, end), line.slice(end + 1)];
  const inline = INLINE_TAIL.exec(tail);
  if (inline) return { text, tail, target: readTarget(inline[2]!) };
  if (!/^(\[[^[\]]*\])?$/.test(tail)) return undefined;
  const target = definitions.get(definitionKey(tail.slice(1, -1) || text));
  return target === undefined ? undefined : { text, tail, target };
}

export function readLinkText(spelled: string): string {
  return spelled.replace(/\\([\\[\]`])/g, '$1');
}

/** Brackets are escaped only if they would end the link. */
export function spellLinkText(text: string): string {
  const isSafe = readLinkText(text) === text && closingBracket(`[${text}]`) === text.length + 1;
  return isSafe ? text : text.replace(/[\\[\]`]/g, '\\$&');
}

/** The tail that leads to `target`, with the title that `old` has. The target must be one line. */
export function tailFor(target: string, old?: Link): string {
  const [, opening = '(', , closing = ')'] = INLINE_TAIL.exec(old?.tail ?? '') ?? [];
  const isSafe =
    INLINE_TAIL.exec(opening + target + closing)?.[2] === target && readTarget(target) === target;
  return opening + (isSafe ? target : `<${target.replace(/[\\<>]/g, '\\$&')}>`) + closing;
}

/** A tail that leads to the same target whatever the link's text is. */
export function lastingTail({ text, tail }: Link): string {
  return tail === '' || tail === '[]' ? `[${text}]` : tail;
}
