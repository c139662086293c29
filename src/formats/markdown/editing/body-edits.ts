// Edits of an item's body. It may lie in several parts, between the children, and each paragraph stays in its part.
import { Refusal } from '../../../text/refusal.js';
import { type Item, Passage } from '../reading/item.js';
import { atMargin, fencedLines } from '../syntax/body.js';
import { asFileStart } from '../syntax/front-matter.js';
import { headText, PROPERTY, ROOT } from '../syntax/head.js';
import { EMPTY_LABEL, FENCE } from '../syntax/label.js';
import { isBlank, linesOf, type Stretch, stretchOf, widened } from '../syntax/lines.js';
import { DEFINITION } from '../syntax/link.js';
import { withRootHead } from './head-edits.js';
import type { Edited } from './seams.js';
import { requireWellFormed, spellBody } from './spelling.js';

/** The lines of a text, cut before each paragraph or fenced block. The blank lines after a paragraph stay with it. */
function paragraphsOf(lines: readonly string[]): string[][] {
  const paragraphs: string[][] = [];
  const isFenced = fencedLines(lines);
  lines.forEach((line, index) => {
    if (index === 0 || (!isFenced[index] && !isBlank(line) && isBlank(lines[index - 1]!)))
      paragraphs.push([]);
    paragraphs.at(-1)!.push(line);
  });
  return paragraphs;
}

/** Shares the new lines out among the old parts. Paragraphs that take the place of others go where those were. */
function sharedOut(old: readonly string[][], lines: readonly string[]): string[][] {
  const textOf = (paragraph: readonly string[]): string => paragraph.join('\n').trimEnd();
  const before = old.flatMap((part, place) =>
    paragraphsOf(part).map((each) => ({ place, text: textOf(each) })),
  );
  const after = paragraphsOf(lines);
  const most = Math.min(before.length, after.length);
  let [same, sameAtEnd] = [0, 0];
  while (same < most && before[same]!.text === textOf(after[same]!)) same++;
  while (same + sameAtEnd < most && before.at(-1 - sameAtEnd)!.text === textOf(after.at(-1 - sameAtEnd)!))
    sameAtEnd++;
  const parts = old.map((): string[] => []);
  const foot = old.length - 1;
  after.forEach((paragraph, index) => {
    const fromEnd = after.length - index;
    const model =
      fromEnd <= sameAtEnd ? before.at(-fromEnd) : before[Math.min(index, before.length - sameAtEnd - 1)];
    // Anything but definitions at the end of the file would belong to the last heading.
    const place =
      model?.place === foot && !DEFINITION.test(paragraph[0]!)
        ? before.findLast((each) => each.place < foot)?.place
        : model?.place;
    for (const line of paragraph) parts[place ?? 0]!.push(line);
  });
  for (const part of parts) while (part.length > 0 && isBlank(part.at(-1)!)) part.pop();
  return parts;
}

/** Indents and joins the lines of a part. Those that it had before keep their own indentation and line break. */
function proseOf(lines: readonly string[], old: Stretch, { proseIndent, conventions }: Item): string {
  const known = new Map<string, [line: string, lineBreak: string | undefined]>();
  for (const { 1: line = '', 2: lineBreak, index } of old.prose.matchAll(/([^\r\n]*)(?:(\r\n?|\n)|$)/g)) {
    // A code fence may start on the marker's line, and then has no indentation.
    if (index < old.prose.length && (index > 0 || old.lead))
      known.set(atMargin(line, proseIndent), [line, lineBreak]);
  }
  return lines
    .map((text, index) => {
      const [line, lineBreak = conventions.lineBreak] = known.get(text) ?? [text && proseIndent + text];
      return index < lines.length - 1 ? line + lineBreak : line;
    })
    .join('');
}

/** The item with this prose after its title. */
function withRest(item: Item, prose: string): Item {
  const { head, conventions } = item;
  const { lineBreak } = conventions;
  if (item.level === ROOT && !head.opening) return withRootHead(item, asFileStart(prose, lineBreak));
  const old = stretchOf(head.rest);
  if (!prose) return item.withHead(headText({ ...head, rest: '' }));
  const text = prose.trimStart();
  if (old.prose && !old.lead && FENCE.test(linesOf(text)[0]!))
    return item.withHead(headText({ ...head, rest: text }));
  const isBare = item.isListItem && head.title === '' && head.box === '';
  const start = isBare ? `${head.opening.trimEnd()} ${EMPTY_LABEL}` : headText({ ...head, rest: '' });
  const lead = old.prose
    ? old.lead || lineBreak
    : lineBreak.repeat(PROPERTY.test(text) || conventions.isTabbed ? 1 : 2);
  const tight = item.withHead(start + lead + prose);
  // Right under the label, a paragraph would become part of it, and `---` would underline it.
  const staysApart = tight.head.rest === lead + prose && !/^[-=]/.test(text);
  return staysApart ? tight : item.withHead(start + widened(lead, lineBreak) + prose);
}

/** The item with another body. An empty one removes the field. */
export function withBody(item: Item, body: string): Edited {
  requireWellFormed(body);
  const lines = spellBody(body, item.isListItem);
  if (!lines)
    throw new Refusal(
      'the body opens a code fence or HTML that it does not close, which would take in the items after it',
    );
  const indent = item.proseIndent;
  const stretches = Array.from(item.bodyParts(), stretchOf);
  const old = stretches.map(({ prose }) =>
    prose ? linesOf(prose).map((line) => atMargin(line, indent)) : [],
  );
  const gaps = item.children.afterProse();

  let edited = item;
  const seams: number[] = [];
  sharedOut(old, lines).forEach((part, place) => {
    if (part.join('\n') === old[place]!.join('\n')) return;
    const prose = proseOf(part, stretches[place]!, item);
    const { lead, trail } = stretches[place]!;
    const text = (prose && lead + prose) + trail;
    const index = gaps[place - 1];
    if (place === 0) edited = withRest(edited, prose);
    else if (place === old.length - 1) edited = edited.with({ foot: Passage.of(text) });
    else if (index === undefined) edited = edited.with({ tail: Passage.of(text) });
    else
      edited = edited.with({
        children: edited.children.with(index, index + 1, [
          { gap: text, item: edited.children.at(index).item },
        ]),
      });
    seams.push(place === 0 ? 0 : (index ?? item.children.count));
  });
  return { item: edited, seams, hasNewStart: seams[0] === 0 };
}
