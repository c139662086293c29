// One case for each binding, run with every one of its keys and by its name. A binding with no case fails.
import { describe, expect, it } from 'vitest';
import { keyLabels } from '../../src/editor/binding.js';
import { helpRows } from '../../src/editor/help.js';
import { key } from '../../src/editor/input.js';
import { BINDINGS, TREE_GROUPS } from '../../src/editor/keymap.js';
import { keyScopeOf } from '../../src/editor/state.js';
import { type Editor, open, sketched } from './harness.js';

type Outcome = string | Record<string, unknown>;

/** The keys, the editor before one is pressed, and what it shows afterwards: a string is its view. */
type Case = [keys: string, before: () => Editor, after: Outcome | ((key: string) => Outcome)];

const tree = (keys = '') => () => sketched('R(A(A1 A2) B*(B1(B11)) C+(C1))').type(keys); // prettier-ignore
const numbers = (count: number) => Array.from({ length: count }, (_, index) => index);
const long = (keys = '') => () => sketched(`R(${numbers(100).join(' ')})`).type(keys); // prettier-ignore
const chain = () => sketched('0*(1(2(3(4(5(6(7(8(9(10))))))))))');

const anywhere = (before: () => Editor): Case[] => [
  ['ctrl-z', before, { effect: { kind: 'suspend' } }],
  ['ctrl-l', before, { effect: { kind: 'redraw' } }],
];

const BROWSE: Case[] = [
  ['down j', tree(), { label: 'B1' }],
  ['up k', tree(), { label: 'A2' }],
  ['left h', tree('jj'), { label: 'B1' }],
  ['right l', tree('G'), 'R(A(A1 A2) B(B1(B11)) C(C1*))'],
  ['J', tree(), { label: 'C' }],
  ['K', tree(), { label: 'A' }],
  ['g home', tree(), { label: 'R' }],
  ['G end', tree(), { label: 'C' }],
  ['pagedown ctrl-f', long('j'), { label: '20' }],
  ['pageup ctrl-b', long('G'), { label: '79' }],
  ['ctrl-d', long('j'), { label: '10' }],
  ['ctrl-u', long('G'), { label: '89' }],
  ['space', tree(), 'R(A(A1 A2) B*+ C+)'],
  ['H', tree('g'), 'R*+'],
  ['L', tree('gH'), 'R*(A(A1 A2) B(B1(B11)) C(C1))'],
  ['1 2 3 4 5 6 7 8 9', chain, (digit) => ({ view: expect.stringContaining(`(${digit}+)`) })],
  ['0', tree('1'), 'R(A(A1 A2) B*(B1(B11)) C(C1))'],
  ['z', tree(), 'B*(B1(B11))'],
  ['Z', tree('zjz'), 'B(B1*(B11))'],
  ['R', tree(), { label: '1', view: expect.stringContaining('1*(title: "B" children(') }],
  ['I', tree(), { pane: [] }],
  ['/', tree(), { prompt: 'Search labels /|' }],
  ['@', tree(), { prompt: 'Jump to: |' }],
  ['M', tree(), { prompt: 'Move "B" under: |' }],
  ['n', tree('/1<enter>'), { label: 'B11' }],
  ['N', tree('/1<enter>'), { label: 'A1' }],
  ['f', tree('/B11<enter>'), 'R(B(B1(B11*)))'],
  ['escape', tree('fB11<enter>'), 'R(A(A1 A2) B(B1(B11*)) C+)'],
  ['v', tree(), { state: { selection: { anchor: [1], marks: [] } } }],
  ['m', tree(), { state: { selection: { marks: [[1]] } } }],
  ['A', tree('/B1<enter>'), { state: { selection: { marks: [[1, 0], [1, 0, 0]] } } }], // prettier-ignore
  ['x', () => open('{"title":"x","ok":true}'), { text: '{"title":"x","ok":false}' }],
  ['.', tree('dk'), 'R(A(A1*) C+)'],
  ['e enter', tree(), { prompt: 'Label: B|' }],
  ['a', tree(), { prompt: 'New child: |' }],
  ['o', tree(), { prompt: 'New item below: |' }],
  ['O', tree(), { prompt: 'New item above: |' }],
  ['r', tree('Rj'), { prompt: 'Rename to: title|' }],
  ['i', tree(), { field: 'title' }],
  ['E', tree('jj'), { effect: { kind: 'edit-outside', start: { text: '{\n  "title": "B11"\n}\n' } } }],
  ['u', tree('d'), 'R(A(A1 A2) B*(B1(B11)) C+)'],
  ['ctrl-r U', tree('du'), 'R(A(A1 A2) C*+)'],
  ['d', tree(), 'R(A(A1 A2) C*+)'],
  ['y', tree('k'), { effect: { kind: 'copy', text: '{\n  "title": "A2"\n}' } }],
  ['p', tree('kyj'), 'R(A(A1 A2) B(B1(B11)) A2* C+)'],
  ['P', tree('kyj'), 'R(A(A1 A2) B(B1(B11) A2*) C+)'],
  ['tab >', tree(), 'R(A(A1 A2 B*(B1(B11))) C+)'],
  ['shift-tab <', tree('j'), 'R(A(A1 A2) B B1*(B11) C+)'],
  ['] alt-down', tree(), 'R(A(A1 A2) C+ B*(B1(B11)))'],
  ['[ alt-up', tree(), 'R(B*(B1(B11)) A(A1 A2) C+)'],
  ['Y', tree('j'), { effect: { kind: 'copy', text: '1.0' } }],
  ['s ctrl-s', tree('d'), { effect: { kind: 'save', quit: false } }],
  ['q ctrl-c', tree(), { effect: { kind: 'quit' } }],
  [':', tree(), { prompt: ':|' }],
  ['? f1', tree(), { mode: 'help' }],
  ...anywhere(tree()),
];

const ITEM = '{"title":"x","n":1,"ok":true}';
const pane = (keys = '') => () => open(ITEM).type(`ij${keys}`); // prettier-ignore
const manyFields = (keys: string) => () =>
  open(JSON.stringify(Object.fromEntries(numbers(50).map((index) => [`f${index}`, index])))).type(keys);

const FIELDS: Case[] = [
  ['down j', pane(), { field: 'ok' }],
  ['up k', pane(), { field: 'title' }],
  ['pagedown space ctrl-d', manyFields('i'), { field: 'f19' }],
  ['pageup ctrl-u', manyFields('iG'), { field: 'f30' }],
  ['g home', pane('j'), { field: 'title' }],
  ['G end', pane('k'), { field: 'ok' }],
  ['e enter', pane(), { prompt: 'n (JSON): 1|' }],
  ['a o', pane(), { prompt: 'New field: |' }],
  ['r', pane(), { prompt: 'Rename to: n|' }],
  ['d', pane(), { text: '{"title":"x","ok":true}', field: 'ok' }],
  ['x', pane('j'), { text: '{"title":"x","n":1,"ok":false}', field: 'ok' }],
  ['.', pane('jx'), { text: ITEM, field: 'ok' }],
  ['y', pane(), { effect: { kind: 'copy', text: '1' } }],
  ['c', pane(), { state: { columns: [{ field: 'n' }] } }],
  ['I', pane(), { mode: 'browse', pane: [] }],
  ['escape i left h', pane(), { mode: 'browse', effect: undefined }],
  ['E', pane(), { effect: { start: { text: `${ITEM}\n` } } }],
  ['u', pane('d'), { text: ITEM, mode: 'fields' }],
  ['ctrl-r U', pane('du'), { text: '{"title":"x","ok":true}' }],
  ['s ctrl-s', pane('d'), { effect: { kind: 'save' } }],
  ['? f1', pane(), { mode: 'help' }],
  [':', pane(), { prompt: ':|' }],
  ['q ctrl-c', pane(), { effect: { kind: 'quit' } }],
  ...anywhere(pane()),
];

const typingAfter = (keys: string) => () =>
  sketched('R*').type(`${keys}one two-three four${'<left>'.repeat(7)}`);
const typing = typingAfter('e<ctrl-u>');
const recalling = (keys: string) => tree(`/A<enter>/B<enter>/${keys}`);

const PROMPT: Case[] = [
  ['enter', typing, { label: 'one two-three four', mode: 'browse' }],
  ['escape ctrl-c', typing, { label: 'R', mode: 'browse', effect: undefined }],
  ['tab', tree('/x'), { prompt: 'Search all fields /x|' }],
  ['shift-tab', tree('/x?'), { prompt: 'Search conditions /x?|' }],
  ['up ctrl-p', recalling('<up>'), { prompt: 'Search labels /A|' }],
  ['down ctrl-n', recalling('<up><up>'), { prompt: 'Search labels /B|' }],
  ...lineEdits(typing, 'Label: '),
];

function lineEdits(typing: () => Editor, label: string): Case[] {
  const line = (text: string) => ({ prompt: label + text });
  return [
    ['left ctrl-b', typing, line('one two-th|ree four')],
    ['right ctrl-f', typing, line('one two-thre|e four')],
    ['alt-b ctrl-left alt-left', typing, line('one two-|three four')],
    ['alt-f ctrl-right alt-right', typing, line('one two-three| four')],
    ['home ctrl-a', typing, line('|one two-three four')],
    ['end ctrl-e', typing, line('one two-three four|')],
    ['backspace', typing, line('one two-th|ee four')],
    ['delete ctrl-d', typing, line('one two-thr|e four')],
    ['ctrl-w', typing, line('one |ee four')],
    ['alt-backspace', typing, line('one two-|ee four')],
    ['alt-d', typing, line('one two-thr| four')],
    ['ctrl-u', typing, line('|ee four')],
    ['ctrl-k', typing, line('one two-thr|')],
    ['ctrl-o', typing, line('one two-thr\n|ee four')],
    ...anywhere(typing),
  ];
}

const chosen = (label: string) => ({ listed: expect.arrayContaining([`${label}*`]) });

const LIST: Case[] = [
  ['enter', tree('@c1'), 'R(A(A1 A2) B(B1(B11)) C(C1*))'],
  ['escape ctrl-c', tree('@c1'), { label: 'B', mode: 'browse', effect: undefined }],
  ['down ctrl-n tab', tree('@'), chosen('A')],
  ['up ctrl-p shift-tab', tree('@<down><down>'), chosen('A')],
  ['pagedown', long('@<down>'), chosen('11')],
  ['pageup', long('@<down><pagedown><pagedown>'), chosen('11')],
  ...lineEdits(typingAfter('@'), 'Jump to: '),
];

const scrolled = (scroll: number) => ({ state: { mode: { scroll } } });

const HELP: Case[] = [
  ['down j', tree('?'), scrolled(1)],
  ['up k', tree('?jj'), scrolled(1)],
  ['space pagedown ctrl-d', tree('?'), scrolled(19)],
  ['pageup ctrl-u', tree('?  j'), scrolled(20)],
  ['g home', tree('? '), scrolled(0)],
  ['G end', tree('?'), scrolled(helpRows(80).length - 20)],
  ['escape q ? enter ctrl-c', pane('?'), { field: 'n', effect: undefined }],
  [':', tree('?'), { prompt: ':|' }],
  ...anywhere(tree('?')),
];

const reloading = tree('d:reload<enter>');

const QUESTION: Case[] = [
  ['q', reloading, { question: 'Save changes to file before quitting? y/n' }],
  [':', reloading, { prompt: ':|' }],
  ...anywhere(reloading),
];

const CASES = { browse: BROWSE, fields: FIELDS, prompt: PROMPT, list: LIST, question: QUESTION, help: HELP };

const keysOf = ([keys]: Case) => keys.split(' ').map((name) => (name === 'space' ? ' ' : name));

function check(editor: Editor, [, , after]: Case, pressed: string) {
  const outcome = typeof after === 'function' ? after(pressed) : after;
  const wanted = typeof outcome === 'string' ? { view: outcome } : outcome;
  expect(editor.error).toBeUndefined();
  expect(Object.fromEntries(Object.keys(wanted).map((part) => [part, editor[part]]))).toMatchObject(wanted);
}

describe.each(Object.keys(BINDINGS))('in %s mode', (mode) => {
  const cases: Case[] = CASES[mode];

  it('has a case for every binding, and binds no key twice', () => {
    const bound = BINDINGS[mode].flatMap(({ keys }) => keys);
    expect(cases.flatMap(keysOf).sort()).toEqual([...bound].sort());
    expect(new Set(bound).size).toBe(bound.length);
  });

  it.each(cases.flatMap((each) => keysOf(each).map((name) => [name, each] as const)))(
    'takes %j',
    (name, each) => {
      const editor = each[1]();
      expect(keyScopeOf(editor.state)).toBe(mode);
      // The key itself must bring the outcome about.
      expect(() => check(editor, each, name)).toThrow();
      check(editor.input(key(name)), each, name);
    },
  );
});

it.each(BINDINGS.browse.filter(({ name, keys }) => name && keys.length > 0))(
  'runs :$name as its key does',
  ({ name, keys }) => {
    const each = BROWSE.find((other) => keysOf(other).includes(keys[0]))!;
    check(each[1]().type(`:${name}<enter>`), each, keys[0]);
  },
);

it('has a route without Ctrl or Alt to every action', () => {
  const needChord = BINDINGS.browse.filter(
    ({ name, keys }) => !name && keys.every((each) => /^(ctrl|alt)-/.test(each)),
  );
  expect(needChord).toEqual([]);
});

it.each([58, 80, 160, 300])('lists every action in the help, at %i columns', (columns) => {
  const entries = helpRows(columns).flat();
  for (const binding of TREE_GROUPS.flatMap(({ bindings }) => bindings)) {
    expect(entries).toContainEqual({
      help: binding.help,
      keys: expect.stringContaining(keyLabels(binding)[0] ?? `:${binding.name}`),
    });
  }
});

describe('in a file that is read-only', () => {
  const locked = () => sketched('R(A B*(Y X) C)', { file: { readOnly: 'no write permission' } });
  const REASON = 'file is read-only: no write permission';

  it.each([...'eaoOrEdpP><][M', 'ie', 'ia', 'ir', 'id', 'iE'])(
    'refuses %s before it asks anything',
    (keys) => {
      const editor = locked().type('y').type(keys);
      expect([editor.error, editor.prompt, editor.effects.length]).toEqual([REASON, undefined, 1]);
    },
  );

  it.each([':sort', ':sort!', ':replace B D', ':cut'])('refuses %s', (command) => {
    expect(locked().type(`${command}<enter>`).error).toBe(REASON);
  });

  it('still moves, folds, searches and copies', () => {
    expect(locked().type(' /C<enter>y')).toMatchObject({ view: 'R(A B+ C*)', effect: { kind: 'copy' } });
  });
});
