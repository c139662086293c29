import type { Column } from '../../outline/columns/column.js';
import { layoutOptions } from '../../outline/layout.js';
import { Refusal } from '../../text/refusal.js';
import type { FileFlags } from '../file-flags.js';
import type { Io } from '../io.js';
import { printJson } from '../output.js';
import { withSettings } from '../settings/for-browser.js';

interface BrowseFlags extends FileFlags {
  readonly readOnly?: boolean;
  readonly autosave?: boolean;
  readonly depth?: number;
  readonly columns?: readonly Column[];
  readonly pane: boolean;
  readonly mouse: boolean;
  /** A field, or `true` for the address. */
  readonly pick?: string | true;
}

export async function browse(io: Io, [file, item]: [string?, string?], flags: BrowseFlags): Promise<number> {
  if (file === undefined && !io.hasInput) {
    throw new Refusal('there is nothing to open: name a file, or pipe one in');
  }
  if (flags.readOnly && flags.autosave)
    throw new Refusal('--read-only leaves --autosave nothing to save; give only one');
  if (flags.pick && flags.autosave)
    throw new Refusal('--pick allows no edits, so --autosave has nothing to save; give only one');
  const path = file ?? '-';
  const pick = flags.pick === undefined ? undefined : { field: flags.pick === true ? undefined : flags.pick };
  if (io.stdout.isTerminal || pick) {
    const { flags: merged, settings } = await withSettings(io.env, path, flags);
    const { from, encoding, readOnly, autosave, depth, columns, pane, mouse } = merged;
    const ui = await import('../../ui/browse.js');
    const end = await ui.browse({
      path,
      item,
      pick,
      layout: layoutOptions(merged),
      from,
      encoding,
      readOnly: pick ? true : readOnly,
      autosave: pick ? false : autosave,
      depth,
      columns,
      pane,
      mouse,
      settings,
    });
    if (end !== 'no-terminal') {
      if (end.picked !== undefined) await printJson(io.stdout, [`${end.picked}\n`]);
      return end.status;
    }
  }
  if (pick)
    throw new Refusal('--pick needs a terminal to ask in; "draversal search" finds items without one');
  const { show } = await import('./show.js');
  return show(io, [path, item], flags);
}
