// From the browser's options to the outline and the state that it starts with.
import { showColumns } from '../editor/commands/columns.js';
import { showLevels } from '../editor/commands/folding.js';
import { goTo } from '../editor/commands/moves.js';
import { startPicking } from '../editor/commands/pick.js';
import type { FileOptions } from '../editor/session/file-keeper.js';
import type { Host } from '../editor/session/host.js';
import { type Command, type OwnKeys, type State, warn } from '../editor/state.js';
import { resolveAddress } from '../outline/address.js';
import type { Column } from '../outline/columns/column.js';
import { layoutOfNewFile, type LayoutOptions } from '../outline/layout.js';
import { detectOutline } from '../outline/open.js';
import type { Outline } from '../outline/outline.js';
import { loadFile } from '../storage/reading/load.js';
import type { Progress, StoredFile } from '../storage/stored-file.js';
import { Refusal } from '../text/refusal.js';
import { pathOf } from '../tree/paths.js';
import type { Theme } from './view/theme.js';

export interface BrowseOptions extends FileOptions {
  readonly path: string;
  readonly layout: LayoutOptions;
  /** The address of the item to start on. */
  readonly item?: string | undefined;
  /** How many levels are unfolded at first. */
  readonly depth?: number | undefined;
  readonly columns?: readonly Column[] | undefined;
  /** Whether the fields pane is shown at first. */
  readonly pane?: boolean | undefined;
  readonly mouse?: boolean | undefined;
  readonly settings?: BrowserSettings | undefined;
}

/** What the user's settings give the browser, besides the defaults that are in its options already. */
export interface BrowserSettings {
  readonly keys?: OwnKeys;
  readonly styles?: Partial<Theme>;
  /** About the faults in the settings. */
  readonly warning?: string | undefined;
  /** Set if the settings say how to read the file: where they do, and how it would be read without them. */
  readonly fallback?: { readonly place: string; readonly options: Partial<BrowseOptions> } | undefined;
  readonly remember: Host['remember'];
}

export interface Opened {
  readonly outline: Outline;
  readonly file: StoredFile;
  /** Those that it was opened with in the end. */
  readonly options: BrowseOptions;
  readonly warning?: string;
}

async function openWith(options: BrowseOptions, signal: AbortSignal, onProgress: Progress): Promise<Opened> {
  const { path, from, encoding, readOnly, layout } = options;
  const { document, file } = await loadFile(path, {
    from,
    encoding,
    mayBeNew: !readOnly,
    signal,
    onProgress,
  });
  signal.throwIfAborted();
  const given = file.isNew && !document.outline ? layoutOfNewFile(layout) : layout;
  return { outline: detectOutline(document, file.name, given), file, options };
}

/** Opens the file. If the options from the settings no longer fit it, it is opened without them. */
export async function openFile(
  options: BrowseOptions,
  signal: AbortSignal,
  onProgress: Progress,
): Promise<Opened> {
  const fallback = options.settings?.fallback;
  try {
    return await openWith(options, signal, onProgress);
  } catch (error) {
    if (!fallback || !(error instanceof Refusal)) throw error;
    const opened = await openWith({ ...options, ...fallback.options }, signal, onProgress);
    return { ...opened, warning: `${fallback.place}: the file does not open this way: ${error.message}` };
  }
}

/** The command that folds the outline and places the cursor as the options ask. Refuses an address that leads nowhere. */
export function startingView({ outline, options: { item, depth } }: Opened): Command {
  const path = item === undefined ? undefined : pathOf(resolveAddress(outline, item));
  return (state) => {
    const folded = depth === undefined ? state : showLevels(state, depth);
    return path ? goTo(folded, path) : folded;
  };
}

/** Puts the user's keys and columns into a new session's state, with all that there is to warn about. */
export function withOptions(state: State, { options, warning }: Opened): State {
  const { columns = [], pane = true, pick, settings } = options;
  const own = { ...state, notice: undefined, ownKeys: settings?.keys, hidesPane: !pane };
  const next = showColumns(pick ? startPicking(own, pick.field) : own, columns);
  const warnings = [state.notice?.text, settings?.warning, warning, next.notice?.text].filter(Boolean);
  return warnings.length > 0 ? warn(next, warnings.join(' · ')) : next;
}
