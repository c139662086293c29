import { describe, expect, it } from 'vitest';
import { keyLabel } from '../../src/editor/binding.js';
import { helpRows } from '../../src/editor/help.js';
import { parseKeyName } from '../../src/editor/key-names.js';
import { BINDINGS } from '../../src/editor/keymap.js';
import { KeyDecoder } from '../../src/ui/terminal/key-decoder.js';
import { refused, sketched } from './harness.js';

const keysOf = (keys: object) => new Map(Object.entries(keys).map(([key, to]) => [parseKeyName(key), to]));
const bound = (keys: object, options?) =>
  sketched('R(A*(A1 A2) B(B1))', options).run((state) => ({ ...state, ownKeys: keysOf(keys) }));

describe('the name of a key', () => {
  it.each([
    ['ж', 'ж'],
    ['Ж', 'Ж'],
    ['𐐨', '𐐨'],
    ['e\u0301', 'é'],
    ['-', '-'],
    ['Shift-a', 'A'],
    ['space', ' '],
    ['LEFT', '\x1b[D'],
    ['Ctrl+n', '\x0e'],
    ['Ctrl-Space', '\x00'],
    ['Alt--', '\x1b-'],
    ['Alt-ß', '\x1bß'],
    ['Alt-Shift-J', '\x1bJ'],
    ['Ctrl-Alt-X', '\x1b\x18'],
    ['Alt-Ctrl-Down', '\x1b[1;7B'],
  ])('%s is what a terminal sends as %j, and is shown so that it reads back', (written, bytes) => {
    const name = parseKeyName(written);
    expect(new KeyDecoder().decode(Buffer.from(bytes))).toEqual([{ kind: 'key', name }]);
    expect(parseKeyName(keyLabel(name))).toBe(name);
  });

  it('reads back for every default key', () => {
    const all = Object.values(BINDINGS).flatMap((bindings) => bindings.flatMap(({ keys }) => keys));
    expect(all.map((name) => parseKeyName(keyLabel(name)))).toEqual(all);
  });

  it.each(['', 'gg', '\t', 'Ctrl-', 'Ctrl-I', 'Ctrl-1', 'Ctrl-ж', 'Ctrl-Enter', 'Shift-Up', 'Shift-1'])(
    '%j is refused',
    (written) => {
      expect(() => parseKeyName(written)).toThrow(/is not a key|a terminal/);
    },
  );
});

describe('own keys', () => {
  it('add to the keys of an action, and take a key from the action that had it', () => {
    const editor = bound({ w: 'last', j: 'first' });
    expect([...'wjG'].map((key) => editor.type(key).label)).toEqual(['B1', 'R', 'B1']);
  });

  it('can take a key away, in the fields pane too, while its action keeps its name', () => {
    const editor = bound({ d: null });
    expect(refused(editor, 'did<escape>')).toBeUndefined();
    expect(editor.type(':cut<enter>').view).toBe('R(B*(B1))');
  });

  it('work in the fields pane and the help, and are typed in a prompt', () => {
    const editor = bound({ о: 'next', ш: 'fields', С: 'column' });
    expect(editor.type('ошС').state).toMatchObject({ cursor: [0, 0], columns: [{ field: 'title' }] });
    expect(editor.type('ш?оо').state.mode).toMatchObject({ scroll: 2, back: { kind: 'browse' } });
    expect(editor.type('qeош').prompt).toBe('Label: A1ош|');
  });

  it('keep their meaning where the new action does not exist, unless that is an edit', () => {
    const editor = bound({ Left: 'fold-or-parent', d: 'half-page-down' });
    refused(editor, 'id');
    expect(editor.type('<left>')).toMatchObject({ mode: 'browse', view: 'R(A*(A1 A2) B(B1))' });
  });

  it('run a command, which a read-only file may refuse', () => {
    expect(bound({ '&': ':levels 1' }).type('&').view).toBe('R(A*+ B+)');
    expect(refused(bound({ S: ':sort!' }, { file: { readOnly: 'no' } }), 'S')).toContain('read-only');
  });

  it('are in the help', () => {
    const entries = helpRows(80, keysOf({ w: 'last', d: null, Left: 'fold-or-parent', W: ':wq' })).flat();
    const keysFor = (start: string) => entries.find(({ help }) => help?.startsWith(start))!.keys;
    expect(
      ['Last item', 'Last field', 'Cut', 'Delete the field', 'Parent', 'Fold if', ':wq'].map(keysFor),
    ).toEqual([...['w G End', 'w G End', ':cut', '(no key)', 'h', '←', 'W']]);
  });
});

it('fold-or-parent folds what is open, and else goes up', () => {
  const editor = bound({ Left: 'fold-or-parent' }).type('j');
  expect([1, 2, 3].map(() => editor.type('<left>').view)).toEqual([
    'R(A*(A1 A2) B(B1))',
    'R(A*+ B(B1))',
    'R*(A+ B(B1))',
  ]);
});

describe('a message', () => {
  it.each([
    [{}, 'd', 'Cut "A" with 2 children; p pastes, u undoes'],
    [{ 'Ctrl-V': 'paste', u: null }, 'd', 'Cut "A" with 2 children; Ctrl-V pastes, :undo undoes'],
    [{ ж: 'undo' }, 'id', 'Deleted "title"; ж undoes'],
    [{ Backspace: 'zoom-out' }, 'z>', 'the top of a zoom cannot be indented; Backspace zooms out'],
    [{ F1: 'help', '?': null }, ':qqqqqq<enter>', 'no command "qqqqqq"; F1 lists them'],
  ])('names the keys of a user who has bound %j', (keys, typed, message) => {
    expect(bound(keys).type(typed).notice).toBe(message);
  });

  it('takes no label for the mention of a key', () => {
    expect(bound({}).type('e').paste('\0undo\0').type('<enter>d').notice).toContain('"A\\u0000undo\\u0000"');
  });
});
