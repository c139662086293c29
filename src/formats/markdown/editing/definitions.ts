// A link definition serves the whole file. When the item that holds one is removed while links elsewhere use it,
// it stays, at the end of the file. It leaves there again if the item is pasted back.
import { bytesOf, textOf } from '../../../document/rope.js';
import { type Item, Passage } from '../reading/item.js';
import { scan } from '../reading/scan.js';
import { lineEnd, stretchOf } from '../syntax/lines.js';
import { DEFINITION, definitionKey, namesIn } from '../syntax/link.js';
import { atLeftMargin } from './clip.js';

/** A definition's later lines: a target or title of its own, or more of a footnote. */
const CONTINUATION = /(?:\r\n?|\n)(?![ \t]*(?:\[|[-+*#>] |\d+[.)] |```))[ \t]*[^ \t\r\n][^\r\n]*/y;

/** The definitions inside an item, as they would stand at the left margin. */
function definitionsIn(item: Item): string[] {
  if (!bytesOf(item).includes(']:')) return [];
  const text = textOf(atLeftMargin(item));
  return scan(text).definitions.map((start) => {
    let end = lineEnd(text, start);
    for (CONTINUATION.lastIndex = end; CONTINUATION.test(text);) end = CONTINUATION.lastIndex;
    return text.slice(start, end);
  });
}

function withFootProse(root: Item, change: (prose: string) => string): Item {
  const { lead, prose, trail } = stretchOf(root.parts.foot.text);
  const isAlone = root.parts.head.text === '' && root.children.count === 0;
  const [before, after] = prose ? [lead, trail] : [root.conventions.lineBreak.repeat(isAlone ? 0 : 2), lead];
  const changed = change(prose);
  return root.with({ foot: Passage.of((changed && before + changed) + after) });
}

/** The definitions in the removed items that the rest of the file uses and does not have. */
export function stillNeeded(root: Item, removed: readonly Item[]): string[] {
  const lost = removed.flatMap(definitionsIn);
  return lost.length > 0 ? missingFrom(textOf(root), lost) : [];
}

function missingFrom(text: string, definitions: readonly string[]): string[] {
  const { used, defined } = namesIn(text);
  return definitions.filter((definition) => {
    const key = definitionKey(DEFINITION.exec(definition)?.[1] ?? '');
    return used.has(key) && !defined.has(key) && defined.add(key);
  });
}

/** The definitions that a part of the file uses and does not have. */
export function definitionsFor(part: string, root: Item): string[] {
  return missingFrom(part, definitionsIn(root));
}

export function withDefinitions(root: Item, definitions: readonly string[]): Item {
  return withFootProse(root, (prose) =>
    [...(prose ? [prose] : []), ...definitions].join(root.conventions.lineBreak),
  );
}

/** Those of the definitions that were kept which an arriving item has itself. */
export function broughtBack(item: Item, kept: readonly string[]): string[] {
  const own = new Set(kept.length > 0 ? definitionsIn(item) : []);
  return kept.filter((definition) => own.has(definition));
}

export function withoutDefinitions(root: Item, definitions: readonly string[]): Item {
  const { lineBreak } = root.conventions;
  return withFootProse(root, (prose) => {
    let text = lineBreak + prose + lineBreak;
    for (const definition of definitions) text = text.replace(lineBreak + definition + lineBreak, lineBreak);
    return text.slice(lineBreak.length, -lineBreak.length);
  });
}
