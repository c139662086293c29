import type { Document } from '../document/document.js';
import type { Column } from '../outline/columns/column.js';
import type { ItemPosition } from '../outline/item.js';
import type { Layout, LayoutOptions } from '../outline/layout.js';
import type { ItemClip, Outline } from '../outline/outline.js';
import type { Path } from '../tree/tree.js';
import type { Candidate, Ranking } from './jump/ranking.js';
import type { Line } from './line.js';
import type { Query, SearchRun } from './search-run.js';
import { type Folds, type FoldState, NO_FOLDS } from './view/folds.js';
import type { Hits } from './view/hits.js';
import { itemAt } from './view/items.js';
import type { LiveTable } from './view/live-table.js';

/** Gives the next state, or throws `Refusal`. */
export type Command = (state: State) => State;

/** A line of text that the user is typing. The feature that opens it says what the keys do. */
export interface Prompt {
  readonly kind: 'prompt';
  readonly label: string;
  readonly line: Line;
  /** Whether it searches as it is typed, so that the count of hits belongs beside it. */
  readonly isSearch?: boolean;
  /** The mode to go back to. */
  readonly back: Mode;
  /** Runs on Enter, and is given the state with the prompt closed. If it refuses, the prompt stays open. */
  readonly accept: (state: State, text: string) => State;
  readonly cancel?: Command;
  /** Is asked about the line with a paste in it. If it gives a command, the prompt closes and that runs. */
  readonly takeLines?: (text: string) => Command | undefined;
  /** Runs after each change to the text. */
  readonly change?: (state: State, text: string) => State;
  readonly tab?: { readonly hint: string; readonly run: (state: State, step: 1 | -1) => State };
  /** The earlier entries that the arrows recall, and which of them is shown. */
  readonly recall?: { readonly entries: readonly string[]; readonly index: number; readonly typed: string };
  /** The completions that Tab steps through, and the index of the one that is shown. */
  readonly choices?: { readonly all: readonly string[]; readonly index: number } | undefined;
  readonly list?: ItemList;
}

/** The items that match a prompt's text, one of which is to be chosen. */
export interface ItemList {
  readonly ranking: Ranking;
  /** Set once the user has moved in the list. Until then, the best item counts as chosen. */
  readonly chosen?: Candidate | undefined;
  /** The index of the first row. */
  readonly scroll: number;
  /** Is given the state with the prompt closed. If it refuses, the prompt stays open. */
  readonly take: (state: State, path: Path) => State;
}

/** A choice made with one key. Esc always leaves things as they are. */
export interface Question {
  readonly kind: 'question';
  readonly text: string;
  readonly answers: readonly { readonly key: string; readonly label: string; readonly run: Command }[];
  readonly escapeLabel: string;
}

/** `line` is how far the chosen field's own text is scrolled. */
export interface FieldsMode {
  readonly kind: 'fields';
  readonly index: number;
  readonly line: number;
}

export type Mode =
  | { readonly kind: 'browse' }
  | { readonly kind: 'help'; readonly scroll: number; readonly back: Mode }
  | FieldsMode
  | Prompt
  | Question;

/** Which table of keys is in force: that of the mode, or that of a prompt with a list. */
export type KeyScope = Mode['kind'] | 'list';

export const BROWSE: Mode = { kind: 'browse' };

/** A long command that runs in steps. It yields its progress, and returns a command with its result. */
export type Task = Generator<number, Command>;

/** What a command cannot do itself, and leaves to the session. */
export type Effect =
  | { readonly kind: 'save'; readonly path?: string; readonly force?: boolean; readonly quit?: boolean }
  | { readonly kind: 'export'; readonly path: string; readonly force: boolean }
  /** `what` names the text in the message that says where it went. */
  | { readonly kind: 'copy'; readonly text: string; readonly what: string }
  | {
      readonly kind: 'edit-outside';
      readonly start: Draft | NewDraft;
      readonly apply: (state: State, draft: Draft) => State;
    }
  | {
      readonly kind: 'task';
      readonly label: string;
      readonly task: Task;
      /** What the task will have yielded by its end, if that is known. */
      readonly total?: number;
      /** Whether it runs a regular expression that the user wrote, and so needs a time limit. */
      readonly risky: boolean;
    }
  | { readonly kind: 'recover'; readonly accepted: boolean }
  | { readonly kind: 'quit'; readonly picked?: string }
  | { readonly kind: 'reload' | 'remember' | 'suspend' | 'redraw' };

/** A text for the user's editor that is in no file yet. The extension tells the editor its format. */
export interface NewDraft {
  readonly text: string;
  readonly extension: string;
}

/** Text that came back from the user's editor, and the file that holds it. */
export interface Draft {
  readonly text: string;
  readonly path: string;
}

/** The items that edits take in place of the current one. It has at least one mark, or an anchor. */
export interface Selection {
  /** The version that the paths are for. After each command that is the state's own. */
  readonly outline: Outline;
  /** In the order of the outline. */
  readonly marks: readonly Path[];
  /** Set while a range is open: the rows from here to the cursor are selected too. */
  readonly anchor?: Path;
}

/** A version of the outline, and where the user was in it. */
export interface Snapshot {
  readonly outline: Outline;
  readonly cursor: Path;
  /** The items that the user has zoomed into, outermost first. */
  readonly zooms: readonly Path[];
  readonly selection?: Selection | undefined;
}

/** One undo step. Through `below`, the steps form a stack with the latest on top. */
export interface Step {
  readonly name: string;
  readonly before: Snapshot;
  readonly after: Snapshot;
  readonly below: Step | undefined;
}

export interface ActiveSearch {
  readonly run: SearchRun;
  /** What the filter shows: while a search is repeated after an edit, the hits from before it. */
  readonly shown: Hits;
  /** Where the cursor is to go once the search has got far enough. */
  readonly jump: { readonly from: Path; readonly to: 'here' | 'next' | 'previous' } | undefined;
}

/** An item that was cut or copied, and how it was folded. */
interface ClippedItem {
  readonly clip: ItemClip;
  readonly fold: FoldState;
}

/** What `p` pastes. */
export interface Clipboard {
  /** In the order that they had in the document. There is at least one. */
  readonly items: readonly ClippedItem[];
  /** Set while the items are nowhere in the document, so a paste can keep their ids and so their folds. */
  readonly moving: boolean;
  /** For cuts in a row: the outline before the first, and the path of the latest. */
  readonly cuts?: { readonly before: Outline; readonly lastPath: Path } | undefined;
}

/** The keys that the user has bound: each to an action's name, to a `:` line, or with `null` to nothing. */
export type OwnKeys = ReadonlyMap<string, string | null>;

/** What `--pick` asks for: a field, or else the address in the layout that the file was opened with. */
export interface Picking {
  readonly field: string | undefined;
  readonly layout: Layout;
}

export interface FileStatus {
  readonly name: string;
  /** The version that is on disk. */
  readonly saved: Document;
  /** Why edits are refused. */
  readonly readOnly: string | undefined;
  /** Whether it came from a pipe, so that saving needs a name. */
  readonly unnamed: boolean;
  /** Whether it is missing or empty on disk, until the first save. */
  readonly isNew: boolean;
  readonly autosave: boolean;
  readonly disk: 'same' | 'changed' | 'missing';
}

/** All that the browser knows. The cursor is always on an item, at or below the last zoom. */
export interface State extends Snapshot {
  readonly file: FileStatus;
  /** The layout of the outline view. It is remembered while the raw view is shown. */
  readonly outlineLayout: LayoutOptions;
  readonly size: { readonly columns: number; readonly rows: number };
  /** The item in the first row. */
  readonly top: Path;
  readonly folds: Folds;
  /** The folds of the view that is not shown: raw or outline. */
  readonly otherFolds: Folds;
  /** The fields and totals that are shown beside the tree. */
  readonly columns: readonly Column[];
  /** Their cells in this version of the outline. It is there whenever there are columns. */
  readonly table?: LiveTable | undefined;
  /** Whether the fields pane is shown only while it has the focus. */
  readonly hidesPane?: boolean | undefined;
  readonly ownKeys?: OwnKeys | undefined;
  readonly picking?: Picking | undefined;
  readonly mode: Mode;
  readonly undo?: Step | undefined;
  readonly redo?: Step | undefined;
  /** The latest edit's name, and if `.` can repeat it, how. */
  readonly lastEdit?: { readonly name: string; readonly again: Command | undefined };
  readonly clipboard?: Clipboard | undefined;
  /** Set from a `d` that removed something until any other key. Up to `pairsUntil`, a `d` completes `dd`. */
  readonly removing?: { readonly pairsUntil: number } | undefined;
  /** The state before the last Esc, kept until the next input in case that Esc began a split key sequence. */
  readonly lastEscape?: { readonly before: State; readonly time: number } | undefined;
  /** The ids of the items that were folded until a zoom into them. Zooming out folds them again. */
  readonly unfoldedByZoom?: readonly number[] | undefined;
  /** A text from the user's editor that did not parse, and the id of the value that it is for. */
  readonly draft?: (Draft & { readonly id: number }) | undefined;
  readonly search?: ActiveSearch | undefined;
  readonly lastQuery?: Query | undefined;
  /** Set while the filter is on: the folds to go back to. */
  readonly filter?: { readonly folds: Folds } | undefined;
  readonly searchHistory: readonly string[];
  readonly commandHistory: readonly string[];
  /** What the command under way changed besides. They are added to its notice once it is done. */
  readonly editNotes?: readonly string[] | undefined;
  /** Shown until the next key. */
  readonly notice?: { readonly text: string; readonly isError: boolean } | undefined;
  /** With no `total`, `done` is a plain count. */
  readonly progress?: Progress | undefined;
  readonly effect?: Effect | undefined;
}

export interface Progress {
  readonly label: string;
  readonly done: number;
  readonly total: number | undefined;
  readonly cancellable: boolean;
}

export function initialState(outline: Outline, size: State['size'], file: Partial<FileStatus> = {}): State {
  const { name, document: saved, layout } = outline;
  return {
    outline,
    cursor: [],
    zooms: [],
    file: {
      name,
      saved,
      readOnly: undefined,
      unnamed: false,
      isNew: false,
      autosave: false,
      disk: 'same',
      ...file,
    },
    outlineLayout: layout.raw ? {} : layout,
    size,
    top: [],
    folds: NO_FOLDS,
    otherFolds: NO_FOLDS,
    columns: [],
    mode: BROWSE,
    searchHistory: [],
    commandHistory: [],
  };
}

export function current({ outline, cursor }: Snapshot): ItemPosition {
  return itemAt(outline, cursor);
}

export function listOf({ mode }: State): ItemList | undefined {
  return mode.kind === 'prompt' ? mode.list : undefined;
}

export function keyScopeOf(state: State): KeyScope {
  return listOf(state) ? 'list' : state.mode.kind;
}

/** The path of the item that is drawn as the root. */
export function zoomOf({ zooms }: Snapshot): Path {
  return zooms.at(-1) ?? [];
}

/** Makes these sorted paths the whole selection. */
export function withMarks(state: State, marks: readonly Path[]): State {
  return { ...state, selection: marks.length > 0 ? { outline: state.outline, marks } : undefined };
}

export function isDirty({ outline, file }: State): boolean {
  return outline.document !== file.saved;
}

export function inform(state: State, text: string): State {
  return { ...state, notice: { text, isError: false } };
}

export function warn(state: State, text: string): State {
  return { ...state, notice: { text, isError: true } };
}
