// Writes an item's label, link and body. The edits and the writer of new files share it.
import { Refusal } from '../../../text/refusal.js';
import { scan } from '../reading/scan.js';
import { escapedLines, unescapedLines } from '../syntax/body.js';
import { type LabelPlace, spellLabel, spellWhiteSpace } from '../syntax/label.js';
import { linesOf, stretchOf } from '../syntax/lines.js';
import { type Definitions, spellLinkText } from '../syntax/link.js';

/** A label on one line. With the `tail` of a link, it is that link's text. */
export function spellTitle(
  label: string,
  tail: string | undefined,
  place: LabelPlace,
  definitions: Definitions,
): string {
  return tail === undefined
    ? spellLabel(label, place, definitions)
    : `[${spellLinkText(spellWhiteSpace(label))}]${tail}`;
}

export function requireWellFormed(text: string): void {
  if (/\p{Cs}/u.test(text))
    throw new Refusal('the text holds half of a surrogate pair, which Markdown cannot');
}

export function indented(lines: readonly string[], indent: string): string[] {
  return lines.map((line) => line && indent + line);
}

/** Whether these lines of a body make no item, and leave nothing open that would take in the item after them. */
function isOnlyProse(lines: readonly string[], isInList: boolean): boolean {
  const body = indented(lines, isInList ? '  ' : '').join('\n');
  // Without any of these signs at the start of a line, there are only paragraphs.
  if (!/^[ \t]*[-+*#=`~<\d]/m.test(body)) return true;
  const [above, below] = isInList ? ['- x', '  - y'] : ['# x', '## y'];
  const text = `${above}\n\n${body}\n\n${below}`;
  const found = scan(text);
  return found.count === 3 && found.start(2) === text.length - below.length;
}

/**
 * The lines of a body at the left margin, without blank ones at either end. They are escaped only if they have to be.
 * It gives `undefined` if that does not help, as with a code fence that is never closed.
 */
export function spellBody(body: string, isInList: boolean): string[] | undefined {
  const { prose } = stretchOf(body);
  const lines = prose ? linesOf(prose) : [];
  const readsBack =
    !prose.includes('\\') || unescapedLines(lines).every((line, index) => line === lines[index]);
  if (readsBack && isOnlyProse(lines, isInList)) return lines;
  const escaped = escapedLines(lines);
  return isOnlyProse(escaped, isInList) ? escaped : undefined;
}
