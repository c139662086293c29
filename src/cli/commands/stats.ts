import { hiddenParts } from '../../outline/detection/hidden.js';
import { fieldListText, type Layout, layoutArguments, layoutParts } from '../../outline/layout.js';
import { grouped, printable } from '../../text/printable.js';
import { measure } from '../../tree/walk.js';
import type { FileFlags } from '../file-flags.js';
import type { Io } from '../io.js';
import { openOutline } from '../open.js';
import { printJson, printLines } from '../output.js';
import { STATUS } from '../status.js';

interface StatsFlags extends FileFlags {
  readonly json?: boolean;
}

/** How many items are searched for lists that the layout does not show. */
const ITEMS_SEARCHED = 4000;

function layoutRows(layout: Layout): [string, string][] {
  const views = {
    raw: 'raw: every member is an item',
    keyed: 'keyed: the objects in an item are its children',
  };
  return layoutParts(layout).map(([part, value]) =>
    part === 'raw' || part === 'keyed' ? ['view', views[part]] : [part, value || '(the whole document)'],
  );
}

export async function stats(io: Io, [path]: [string], flags: StatsFlags): Promise<number> {
  const { outline } = await openOutline(io, path, flags);
  const { layout, root } = outline;
  const isList = root.node.role === 'list';
  const size = measure(outline, root);
  const items = size.descendants + (isList ? 0 : 1);
  const counts = { items, leaves: Math.min(size.leaves, items), depth: size.depth };
  const hidden = hiddenParts(outline, ITEMS_SEARCHED);
  if (flags.json) {
    const facts = {
      ...counts,
      root: isList ? 'list' : 'item',
      children: fieldListText(layout.children),
      label: fieldListText(layout.label),
      at: layout.at,
      raw: layout.raw,
      options: layoutArguments(layout),
      ...(hidden.length > 0 && {
        hidden: hidden.map((part) => ({ message: part.advice, options: layoutArguments(part.layout) })),
      }),
    };
    await printJson(io.stdout, [JSON.stringify(facts, null, 2), '\n']);
  } else {
    const rows: [string, string][] = [
      ...Object.entries(counts).map(([name, count]): [string, string] => [name, grouped(count)]),
      ['root', isList ? 'a list' : 'an item'],
      ...layoutRows(layout),
      ...hidden.map(({ advice }): [string, string] => ['hidden', advice]),
    ];
    await printLines(
      io.stdout,
      rows.map(([name, text]) => name.padEnd(10) + printable(text)),
    );
  }
  return STATUS.done;
}
