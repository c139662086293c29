// The white space, comments and commas between members, and which member each belongs to.
import { Byte } from '../../../document/bytes.js';

const TOKEN = /[ \t]+|\r\n|[\r\n,]|\/\/[^\r\n]*|\/\*[^]*?\*\//g;

/** The text between two members, or between a member and a bracket, in the order in which it comes. */
export interface Gap {
  /** Between the earlier member and its comma. */
  readonly beforeComma: string;
  readonly comma: boolean;
  /** Comments that end the earlier member's line. A line break follows them, or the end of the text. */
  readonly after: string;
  /** What is left: it leads the later member, or the closing bracket. */
  readonly rest: string;
}

function isComment(token: string): boolean {
  return token.startsWith('/');
}

/** Splits the text that follows a member, or with `afterMember` false, an opening bracket. */
export function splitGap(text: string, afterMember: boolean): Gap {
  if (!text.includes('/')) {
    const comma = text.indexOf(',');
    return {
      beforeComma: text.slice(0, Math.max(comma, 0)),
      comma: comma >= 0,
      after: '',
      rest: text.slice(comma + 1),
    };
  }
  const tokens: string[] = text.match(TOKEN) ?? [];
  const comma = tokens.indexOf(',');
  const beforeComma = tokens.slice(0, Math.max(comma, 0)).join('');
  const tail = tokens.slice(comma + 1);
  const lineEnd = tail.findIndex((token) => /^[\r\n]/.test(token));
  const comments = (lineEnd < 0 ? tail : tail.slice(0, lineEnd)).findLastIndex(isComment) + 1;
  const [own, rest] = [tail.slice(0, comments).join(''), tail.slice(comments).join('')];
  if (lineEnd >= 0 || tail.at(-1)?.startsWith('//'))
    return { beforeComma, comma: comma >= 0, after: own, rest };
  // With more on the same line, a comment describes the member that it touches.
  if (afterMember && comma < 0) return { beforeComma: own, comma: false, after: '', rest };
  return { beforeComma, comma: comma >= 0, after: '', rest: own + rest };
}

export function commentsIn(text: string): string[] {
  return text.match(TOKEN)?.filter(isComment) ?? [];
}

/** Whether a line ends in `text`, other than inside a comment. */
export function endsLine(text: string): boolean {
  return text !== '' && text.match(TOKEN)!.some((token) => /^[\r\n]/.test(token));
}

/** The white space that `text` starts with. */
export function leadingSpace(text: string): string {
  let length = 0;
  // Outside comments, checked text has no other character up to the space.
  while (length < text.length && text.charCodeAt(length) <= Byte.Space) length++;
  return text.slice(0, length);
}

export function isBlank(text: string): boolean {
  return leadingSpace(text).length === text.length;
}

/** The first line break in `text`, as it is spelled. */
export function lineBreakIn(text: string): string | undefined {
  return /\r\n?|\n/.exec(text)?.[0];
}

export function hasLineBreak(text: string): boolean {
  return text.includes('\n') || text.includes('\r');
}

/** The indentation of the last line of `text`; `undefined` if it is all one line. */
export function lastIndent(text: string): string | undefined {
  const lineStart = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
  return lineStart === 0 ? undefined : leadingSpace(text.slice(lineStart));
}
