// The one table of keys. Dispatch, the help screen, the status line and docs/keys.md are made from it.
import type { Binding, Group } from './binding.js';
import { openCommandLine } from './command-line.js';
import * as clipboard from './commands/clipboard.js';
import { toggleColumn, togglePane } from './commands/columns.js';
import * as copying from './commands/copy-text.js';
import * as fields from './commands/fields.js';
import { quit, request, save } from './commands/files.js';
import * as folding from './commands/folding.js';
import { redo, repeat, undo } from './commands/history.js';
import * as jump from './commands/jump.js';
import * as labels from './commands/labels.js';
import * as moves from './commands/moves.js';
import { editOutside } from './commands/outside.js';
import { pick } from './commands/pick.js';
import * as quickEdits from './commands/quick-edits.js';
import * as restructure from './commands/restructure.js';
import * as search from './commands/search.js';
import * as selection from './commands/selection.js';
import { toggleRaw } from './commands/views.js';
import * as line from './line.js';
import * as prompt from './prompt.js';
import { BROWSE, type Command, type KeyScope, type Mode, type State } from './state.js';
import { geometryOf } from './view/geometry.js';

type Run = Binding['run'];

function action(name: string | undefined, keys: string[], help: string, run: Run, hint?: string): Binding {
  return { name, keys, help, run, hint };
}

function edit(...parts: Parameters<typeof action>): Binding {
  return { ...action(...parts), edits: true };
}

function removal(...parts: Parameters<typeof action>): Binding {
  return { ...edit(...parts), removes: true };
}

function onHit(...parts: Parameters<typeof action>): Binding {
  return { ...action(...parts), needsHit: true };
}

/** For a key that the settings cannot bind, so that it needs no name. */
function local(keys: string[], help: string, run: Run, hint?: string): Binding {
  return action(undefined, keys, help, run, hint);
}

const UNDO = action('undo', ['u'], 'Undo', undo, 'undo');
const REDO = action('redo', ['ctrl-r', 'U'], 'Redo', redo);
const REPEAT = edit('repeat', ['.'], 'Repeat the last edit here', repeat);
const OUTSIDE = edit('edit-json', ['E'], "Edit the item's text in your editor", editOutside);
const SAVE = action('save', ['s', 'ctrl-s'], 'Save', (state) => save(state), 'save');
const QUIT = action('quit', ['q', 'ctrl-c'], 'Quit; asks about unsaved edits', quit, 'quit');
const PICK = onHit('pick', [], 'With --pick, on Enter: print and quit', pick, 'pick');
const COMMANDS = action('command-line', [':'], 'Commands by name; Tab completes', (state) =>
  openCommandLine({ ...state, mode: BROWSE }, BINDINGS.browse),
);
const SUSPEND = action('suspend', ['ctrl-z'], 'Suspend; fg comes back', request({ kind: 'suspend' }));
const REDRAW = action('redraw', ['ctrl-l'], 'Draw the screen again', request({ kind: 'redraw' }));
const HELP = action('help', ['?', 'f1'], 'Help', (state) => ({
  ...state,
  mode: { kind: 'help', scroll: 0, back: state.mode },
}));

// prettier-ignore
export const TREE_GROUPS: readonly Group[] = [
  { title: 'Move', bindings: [
    action('next', ['down', 'j'], 'Next item', moves.toNext),
    action('previous', ['up', 'k'], 'Previous item', moves.toPrevious),
    action('parent', ['left', 'h'], 'Parent', moves.toParent),
    action('child', ['right', 'l'], 'First child, unfolding if needed', moves.toFirstChild),
    action('next-sibling', ['J'], 'Next sibling', moves.toNextSibling),
    action('previous-sibling', ['K'], 'Previous sibling', moves.toPreviousSibling),
    action('first', ['g', 'home'], 'First item', moves.toFirst),
    action('last', ['G', 'end'], 'Last item', moves.toLast),
    action('page-down', ['pagedown', 'ctrl-f'], 'A page down', moves.byPages(1)),
    action('page-up', ['pageup', 'ctrl-b'], 'A page up', moves.byPages(-1)),
    action('half-page-down', ['ctrl-d'], 'Half a page down', moves.byPages(0.5)),
    action('half-page-up', ['ctrl-u'], 'Half a page up', moves.byPages(-0.5)),
  ] },
  { title: 'Fold and zoom', bindings: [
    action('fold', [' '], 'Fold or unfold', folding.toggleFold, 'fold'),
    action('fold-or-parent', [], 'Fold if open, else go to the parent', folding.foldOrParent),
    action('fold-subtree', ['H'], 'Fold the whole subtree', folding.foldSubtree),
    action('unfold-subtree', ['L'], 'Unfold the whole subtree', folding.unfoldSubtree),
    action(undefined, [...'123456789'], 'Show that many levels', (state, key) => folding.showLevels(state, Number(key))),
    action('unfold-all', ['0'], 'Show all levels', (state) => folding.showLevels(state, Infinity)),
    onHit('zoom-in', ['z'], 'Zoom: make this item the root', folding.zoomIn),
    action('zoom-out', ['Z'], 'Zoom out', folding.zoomOut),
    action('raw', ['R'], 'Switch between outline and raw view', toggleRaw),
    action('pane', ['I'], 'Hide or show the fields pane', togglePane),
  ] },
  { title: 'Find', bindings: [
    action('search', ['/'], 'Search as you type; Tab changes mode', search.openSearch, 'search'),
    action('jump', ['@'], 'Jump to an item by a few letters', jump.openJump, 'jump'),
    onHit('next-hit', ['n'], 'Next hit', search.toHit('next')),
    onHit('previous-hit', ['N'], 'Previous hit', search.toHit('previous')),
    onHit('filter', ['f'], 'Show only hits and their ancestors', search.toggleFilter),
    action('end-search', ['escape'], 'Clear the selection, else the search', selection.clearSelectionOrSearch),
  ] },
  { title: 'Select', bindings: [
    onHit('select-range', ['v'], 'Start a range, or end and keep it', selection.toggleRange, 'select'),
    onHit('mark', ['m'], 'Mark or unmark the item', selection.toggleMark),
    onHit('mark-hits', ['A'], 'Mark every hit of the search', selection.markHits),
  ] },
  { title: 'Edit', bindings: [
    edit('edit', ['e', 'enter'], 'Edit the label', labels.editLabel, 'edit'),
    edit('add-child', ['a'], 'New last child', labels.addChild, 'child'),
    edit('add-below', ['o'], 'New sibling below', labels.addSibling(1), 'sibling'),
    edit('add-above', ['O'], 'New sibling above', labels.addSibling(0)),
    edit('rename-key', ['r'], "Rename the item's key", labels.renameItemKey),
    onHit('fields', ['i'], 'Enter the fields pane', (state) => fields.chooseField(state, 0), 'fields'),
    edit('flip', ['x'], 'Flip a boolean', quickEdits.flip),
    REPEAT,
    OUTSIDE,
    UNDO,
    REDO,
  ] },
  { title: 'Restructure', bindings: [
    removal('cut', ['d'], 'Cut; cuts in a row collect', clipboard.cut, 'cut'),
    onHit('copy', ['y'], 'Copy, also to the system clipboard', clipboard.copy),
    edit('paste', ['p'], 'Paste below', clipboard.pasteBelow),
    edit('paste-child', ['P'], 'Paste as last child', clipboard.pasteAsChild),
    edit('indent', ['tab', '>'], 'Indent', restructure.indent, 'indent'),
    edit('outdent', ['shift-tab', '<'], 'Outdent', restructure.outdent),
    edit('move-down', [']', 'alt-down'], 'Move down', restructure.moveDown),
    edit('move-up', ['[', 'alt-up'], 'Move up', restructure.moveUp),
    edit('move-under', ['M'], 'Move under an item from a list', jump.openMove),
    onHit('copy-address', ['Y'], "Copy the item's address", copying.copyAddress),
  ] },
  { title: 'File and program', bindings: [
    SAVE,
    QUIT,
    PICK,
    { ...COMMANDS, hint: 'commands' },
    HELP,
    SUSPEND,
    REDRAW,
  ] },
];

// prettier-ignore
export const FIELDS_GROUP: Group = { title: 'In the fields pane', bindings: [
  action('next', ['down', 'j'], 'Next field, or scroll a long text', fields.stepFields(1)),
  action('previous', ['up', 'k'], 'Previous field, or scroll back', fields.stepFields(-1)),
  action('page-down', ['pagedown', ' ', 'ctrl-d'], 'A page down', fields.stepFields(1, true)),
  action('page-up', ['pageup', 'ctrl-u'], 'A page up', fields.stepFields(-1, true)),
  action('first', ['g', 'home'], 'First field', (state) => fields.chooseField(state, 0)),
  action('last', ['G', 'end'], 'Last field', (state) => fields.chooseField(state, Infinity)),
  edit('edit', ['e', 'enter'], 'Edit the value; Tab switches to JSON', fields.editField, 'edit'),
  edit('add-child', ['a', 'o'], 'Add a field', fields.askNewField, 'add'),
  edit('rename-key', ['r'], 'Rename the field', fields.renameField, 'rename'),
  removal('cut', ['d'], 'Delete the field', fields.deleteField, 'delete'),
  edit('flip', ['x'], 'Flip the field, if it is a boolean', quickEdits.flipChosenField),
  action('copy', ['y'], "Copy the field's plain value", copying.copyField),
  action('column', ['c'], 'Show or hide the field as a column', toggleColumn, 'column'),
  action('pane', ['I'], 'Back to the tree, and hide the pane', (state) => ({ ...fields.leaveFields(state), hidesPane: true })),
  action('fields', ['escape', 'i', 'left', 'h'], 'Back to the tree', fields.leaveFields, 'back'),
] };

const move = (motion: line.Motion): Command => prompt.editLine((text) => line.movedTo(text, motion));
const erase = (motion: line.Motion): Command => prompt.editLine((text) => line.deletedTo(text, motion));

// prettier-ignore
export const PROMPT_GROUP: Group = { title: 'In a prompt', bindings: [
  local(['enter'], 'Accept', prompt.acceptPrompt, 'accept'),
  local(['escape', 'ctrl-c'], 'Cancel', prompt.cancelPrompt, 'cancel'),
  local(['tab'], 'Next mode or completion', prompt.pressTab(1)),
  local(['shift-tab'], 'Previous mode or completion', prompt.pressTab(-1)),
  local(['up', 'ctrl-p'], 'Older entry of the history', prompt.recallEntry(1)),
  local(['down', 'ctrl-n'], 'Newer entry', prompt.recallEntry(-1)),
  local(['left', 'ctrl-b'], 'A character left', move(line.characterLeft)),
  local(['right', 'ctrl-f'], 'A character right', move(line.characterRight)),
  local(['alt-b', 'ctrl-left', 'alt-left'], 'A word left', move(line.wordLeft)),
  local(['alt-f', 'ctrl-right', 'alt-right'], 'A word right', move(line.wordRight)),
  local(['home', 'ctrl-a'], 'To the start', move(line.lineStart)),
  local(['end', 'ctrl-e'], 'To the end', move(line.lineEnd)),
  local(['backspace'], 'Delete the character before', erase(line.characterLeft)),
  local(['delete', 'ctrl-d'], 'Delete the character after', erase(line.characterRight)),
  local(['ctrl-w'], 'Delete back to a space', erase(line.spaceLeft)),
  local(['alt-backspace'], 'Delete the word before', erase(line.wordLeft)),
  local(['alt-d'], 'Delete the word after', erase(line.wordRight)),
  local(['ctrl-u'], 'Delete to the start', erase(line.lineStart)),
  local(['ctrl-k'], 'Delete to the end', erase(line.lineEnd)),
  local(['ctrl-o'], 'Insert a line break', prompt.typeText('\n')),
] };

// prettier-ignore
export const LIST_GROUP: Group = { title: 'In the list', bindings: [
  action('list-accept', ['enter'], 'Take the chosen item', jump.acceptList, 'accept'),
  action('list-cancel', ['escape', 'ctrl-c'], 'Cancel', prompt.cancelPrompt, 'cancel'),
  action('list-next', ['down', 'ctrl-n', 'tab'], 'Next item', jump.stepList(1), 'next'),
  action('list-previous', ['up', 'ctrl-p', 'shift-tab'], 'Previous item', jump.stepList(-1), 'previous'),
  action('list-page-down', ['pagedown'], 'A page down', jump.stepList(0, 1)),
  action('list-page-up', ['pageup'], 'A page up', jump.stepList(0, -1)),
] };

const LIST_KEYS = LIST_GROUP.bindings.flatMap(({ keys }) => keys);

/** The distance is in lines, plus pages. Dispatch stops the scroll at the help's end. */
export function scrollHelp(lines: number, pages = 0): Command {
  return (state: State) => {
    const mode = state.mode as Extract<Mode, { kind: 'help' }>;
    const scroll = mode.scroll + lines + pages * Math.max(1, geometryOf(state).body.rows - 1);
    return { ...state, mode: { ...mode, scroll: Math.max(0, scroll) } };
  };
}

const closeHelp: Command = (state) => ({
  ...state,
  mode: state.mode.kind === 'help' ? state.mode.back : state.mode,
});

/** The keys of each mode. A question has its own answers besides. */
export const BINDINGS: Readonly<Record<KeyScope, readonly Binding[]>> = {
  browse: TREE_GROUPS.flatMap(({ bindings }) => bindings),
  fields: [
    ...FIELDS_GROUP.bindings,
    REPEAT,
    OUTSIDE,
    UNDO,
    REDO,
    SAVE,
    QUIT,
    PICK,
    COMMANDS,
    HELP,
    SUSPEND,
    REDRAW,
  ],
  prompt: [...PROMPT_GROUP.bindings, SUSPEND, REDRAW],
  list: [
    ...LIST_GROUP.bindings,
    ...PROMPT_GROUP.bindings.filter(({ keys }) => !LIST_KEYS.includes(keys[0]!)),
    SUSPEND,
    REDRAW,
  ],
  // Without `:` here, the letters of a `:w other.json` or a `:reload` would be taken for answers.
  question: [{ ...QUIT, keys: ['q'] }, COMMANDS, SUSPEND, REDRAW],
  help: [
    action('next', ['down', 'j'], 'Scroll down', scrollHelp(1), 'down'),
    action('previous', ['up', 'k'], 'Scroll up', scrollHelp(-1), 'up'),
    action('page-down', [' ', 'pagedown', 'ctrl-d'], 'A page down', scrollHelp(0, 1), 'next page'),
    action('page-up', ['pageup', 'ctrl-u'], 'A page up', scrollHelp(0, -1)),
    action('first', ['g', 'home'], 'To the top', scrollHelp(-Infinity)),
    action('last', ['G', 'end'], 'To the end', scrollHelp(Infinity)),
    action('help', ['escape', 'q', '?', 'enter', 'ctrl-c'], 'Close the help', closeHelp, 'close'),
    COMMANDS,
    SUSPEND,
    REDRAW,
  ],
};
