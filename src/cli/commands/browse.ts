import type { Column } from '../../outline/columns/column.js';
import { layoutOptions } from '../../outline/layout.js';
import { Refusal } from '../../text/refusal.js';
import type { FileFlags } from '../file-flags.js';
import type { Io } from '../io.js';
import { withSettings } from '../settings/for-browser.js';

interface BrowseFlags extends FileFlags {
  readonly readOnly?: boolean;
  readonly autosave?: boolean;
  readonly depth?: number;
  readonly columns?: readonly Column[];
  readonly pane: boolean;
  readonly mouse: boolean;
}

export async function browse(io: Io, [file]: [string?], flags: BrowseFlags): Promise<number> {
  if (file === undefined && !io.hasInput) {
    throw new Refusal('there is nothing to open: name a file, or pipe one in');
  }
  if (flags.readOnly && flags.autosave)
    throw new Refusal('--read-only leaves --autosave nothing to save; give only one');
  const path = file ?? '-';
  if (io.stdout.isTerminal) {
    const { flags: merged, settings } = await withSettings(io.env, path, flags);
    const { from, encoding, readOnly, autosave, depth, columns, pane, mouse } = merged;
    const ui = await import('../../ui/browse.js');
    const status = await ui.browse({
      path,
      layout: layoutOptions(merged),
      from,
      encoding,
      readOnly,
      autosave,
      depth,
      columns,
      pane,
      mouse,
      settings,
    });
    if (status !== 'no-terminal') return status;
  }
  const { show } = await import('./show.js');
  return show(io, [path], flags);
}
