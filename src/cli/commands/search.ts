import type { ItemPosition } from '../../outline/item.js';
import { labelOf } from '../../outline/label.js';
import type { Outline } from '../../outline/outline.js';
import { compileSearch, type Search, type SearchRequest } from '../../outline/search.js';
import { printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import type { FileFlags } from '../file-flags.js';
import type { Io } from '../io.js';
import { addresses, pointers } from '../item-names.js';
import { openOutline } from '../open.js';
import { jsonArray, print, printLines, Tally } from '../output.js';
import { type Palette, paletteFor } from '../palette.js';
import { STATUS } from '../status.js';

interface SearchFlags extends FileFlags, SearchRequest {
  readonly json?: boolean;
}

function* hitsOf(outline: Outline, query: Search): Generator<ItemPosition, void> {
  for (const at of query.walk(outline)) if (query.isHit(outline, at)) yield at;
}

function* jsonHits(outline: Outline, hits: Iterable<ItemPosition>): Generator<string, void> {
  const addressOf = addresses();
  const pointerOf = pointers(outline);
  for (const at of hits) {
    yield printable(
      JSON.stringify({ address: addressOf(at), pointer: pointerOf(at), label: labelOf(outline, at) }),
    );
  }
}

function highlighted(label: string, pattern: RegExp, { bold, red }: Palette): string {
  const text = label.normalize();
  let shown = '';
  let from = 0;
  for (const { 0: match, index } of text.matchAll(pattern)) {
    if (!match) continue;
    shown += printable(text.slice(from, index)) + bold(red(printable(match)));
    from = index + match.length;
  }
  return shown + printable(text.slice(from));
}

function* lineHits(
  outline: Outline,
  hits: Iterable<ItemPosition>,
  pattern: RegExp | undefined,
  palette: Palette,
): Generator<string, void> {
  const addressOf = addresses();
  for (const at of hits) {
    const label = labelOf(outline, at);
    yield `${palette.cyan(addressOf(at))}\t${pattern ? highlighted(label, pattern, palette) : printable(label)}`;
  }
}

export async function search(io: Io, [path, text]: [string, string?], flags: SearchFlags): Promise<number> {
  const { regex, allFields, where } = flags;
  if (text === undefined && (regex || allFields)) {
    throw new Refusal(`--${regex ? 'regex' : 'all-fields'} needs text to look for; give it after the file`);
  }
  const query = compileSearch({ text, regex, allFields, where });
  const { outline } = await openOutline(io, path, flags);
  const tally = new Tally();
  const hits = tally.of(hitsOf(outline, query));
  if (flags.json) {
    await print(io.stdout, jsonArray(jsonHits(outline, hits)));
  } else {
    const pattern = io.stdout.isTerminal ? query.pattern : undefined;
    await printLines(io.stdout, lineHits(outline, hits, pattern, await paletteFor(io)));
  }
  return tally.count > 0 ? STATUS.done : STATUS.no;
}
