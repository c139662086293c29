// The lines above and below the tree.
import chalk from 'chalk';
import { describe, expect, it } from 'vitest';
import { askAboutConflict } from '../../../src/editor/commands/files.js';
import { warn } from '../../../src/editor/state.js';
import { drawn, rowsOf, view } from '../screen.js';
import { chain, item, type Setting, stateAfter } from '../states.js';

const header = (keys: string, setting?: Setting) => drawn(stateAfter(keys, setting))[0];
const footer = (keys: string, setting?: Setting) => drawn(stateAfter(keys, setting)).slice(-2);

describe('the header', () => {
  it.each([
    ['', 80, ' book.json   children: children   label: title'],
    ['jd', 80, ' book.json [+]   children: children   label: title'],
    ['jjz/child\rf', 80, ' book.json [zoom] [filter]   children: children   label: title'],
    ['R', 80, ' book.json   raw view'],
    ['', 44, ' book.json  children: children  label: title'],
    ['', 38, ' book.json  children: children'],
    ['jd', 20, ' book.json [+]'],
  ])('after %j at %i columns', (keys, columns, text) => expect(header(keys, { columns })).toBe(text));

  it('cuts a long name before the mark of unsaved edits', () => {
    expect(header('jd', { columns: 16, file: { name: 'a very long name.json' } })).toBe(' a very l… [+]');
  });

  it('cuts a long list of fields before it gives up the label', () => {
    const layout = { children: ['rootTopic.children.attached', 'children'], label: ['title'] };
    expect(header('', { columns: 60, layout })).toBe(
      ' book.json  children: rootTopic.children.atta…  label: title',
    );
  });

  it.each([
    [80, ' book.json [hidden: files (--also)]   children: folders   label: name'],
    [36, ' book.json [hidden: --also]'],
    [22, ' book.json [hidden]'],
  ])('tells of a list that the layout leaves out, at %i columns', (columns, text) => {
    const data = { name: 'r', folders: [], files: [{ name: 'a.txt' }] };
    expect(header('', { columns, data, layout: { children: ['folders'], label: ['name'] } })).toBe(text);
  });

  it('tells where in the document the outline is', () => {
    const setting = { data: { tree: chain('a', 'b') }, layout: { at: '/tree' } };
    expect(header('', setting)).toMatch(/ {3}at: \/tree$/);
  });
});

describe('the breadcrumb', () => {
  const data = chain('The root of it all, with a long name', 'Middle', 'Parent', 'The current label');

  it.each([
    [
      100,
      /^ The root of it all, with a long name › Middle › Parent › The current label {3}0\.0\.0 +\? help$/,
    ],
    [80, /^ The root of it all,… › Middle › Parent › The current label {3}0\.0\.0 +\? help$/],
    [60, /^ … › Middle › Parent › The current label {3}0\.0\.0 +\? help$/],
    [40, /^ … › The current label {3}0\.0\.0 +\? help$/],
    [28, /^ The current label +\? help$/],
    [18, /^ The current label$/],
    [12, /^ The curren…$/],
  ])('gives up the current label last: %i columns', (columns, line) => {
    expect(footer('G', { data, columns })[0]).toMatch(line);
  });

  it('cuts a long address between its numbers', () => {
    const data = [...'abcd'].reduce((inner) => item('p', ...Array(12).fill(item('x')), inner), item('end'));
    expect(footer('G', { data, columns: 36 })[0]).toContain('end   …12.12 ');
  });

  it.each([
    ['/grand\r', '/grand  1 of 2   ? help'],
    ['/grand\rg', '/grand  2 hits   ? help'],
    ['/nothing\r', '/nothing  no hits   ? help'],
  ])('counts the hits after %j', (keys, end) => expect(footer(keys)[0]!.slice(-end.length)).toBe(end));
});

describe('a prompt', () => {
  it('puts the caret after what is typed, by columns', () => {
    const frame = view.editor(stateAfter('e食x\x02'));
    expect([rowsOf(frame)[22], frame.caret]).toEqual([' Label: root食x', { row: 22, column: 14 }]);
  });

  it('scrolls a long text to the caret', () => {
    const setting = { data: chain('abcdefghijklmnopqrstuvwxyz'), columns: 20 };
    expect(footer('e', setting)[0]).toBe(' Label: …qrstuvwxyz');
    expect(footer('e\x01', setting)[0]).toBe(' Label: abcdefghijk…');
    expect(view.editor(stateAfter('e', setting)).caret?.column).toBe(19);
  });

  it('counts hits in a narrow window too', () => {
    expect(footer('/child', { columns: 40 })[0]).toMatch(/\/child +1 of 5$/);
  });

  it('lists completions, with the chosen one set off', () => {
    const frame = view.editor(stateAfter(':zoom\t'));
    expect(rowsOf(frame).slice(-2)).toEqual([' :zoom-in', expect.stringMatching(/zoom-in +zoom-out/)]);
    expect(frame.rows.at(-1)).toContain('\x1b[7mzoom-in\x1b[27m');
  });
});

describe('the hints', () => {
  it('keep cut and fields at 80 columns, and gain more with the room', () => {
    expect(footer('')[1]).toBe(
      ' Space fold  / search  e edit  a child  i fields  u undo  d cut  s save  q quit',
    );
    expect(footer('', { columns: 160 })[1]).toMatch(/o sibling.*Tab indent.*: commands/);
  });

  it.each([
    ['', 'q quit'],
    ['i', 'Esc back'],
    ['?', 'Esc close'],
    ['e', 'Esc cancel'],
    ['/child\r', 'Esc clear'],
  ])('keep the way out after %j', (keys, hint) => expect(footer(keys, { columns: 14 })[1]).toContain(hint));

  it('offer no edit in a read-only file', () => {
    const hints = footer('', { columns: 160, file: { readOnly: 'no write permission' } })[1];
    expect(hints).toContain('/ search');
    expect(hints).not.toMatch(/edit|cut|save|undo/);
  });
});

it.each([
  [80, ' o overwrite  r reload, losing my edits  w save elsewhere  Esc stay'],
  [60, ' o overwrite  r reload, losing my edits  w save elsewhere'],
  [40, ' o overwrite  r reload  w save'],
  [20, ' o  r  w  Esc'],
])('shows every answer to a question at %i columns', (columns, answers) => {
  const asked = askAboutConflict(stateAfter('', { columns, file: { disk: 'changed' } }), false);
  expect(drawn(asked).at(-1)).toBe(answers);
});

it('wraps an error, and takes its rows from the tree', () => {
  const frame = view.editor(warn(stateAfter('', { columns: 20 }), 'a message that needs two rows'));
  expect(frame.rows.slice(22)).toEqual([
    ` ${chalk.red.bold('a message that')}`,
    ` ${chalk.red.bold('needs two rows')}`,
  ]);
  expect(rowsOf(frame)[21]).toMatch(/^ root +\? help$/);
});

describe('progress', () => {
  const progress = { label: 'Reading a.json', done: 1500, total: 6000, cancellable: true };
  const loading = (change: object, columns = 56) =>
    rowsOf(view.loading({ ...progress, ...change }, { columns, rows: 5 }))[4];

  it('is a bar when the total is known', () => {
    expect(loading({})).toBe(` Reading a.json ${'█'.repeat(5)}${'░'.repeat(16)} 25%   Esc cancel`);
    expect(loading({ done: 6000 }, 40)).toMatch(/^ Reading.* █+ 100% {3}Esc cancel$/);
  });

  it('is a count when it is not', () => {
    expect(loading({ total: undefined })).toBe(' Reading a.json… 1,500 bytes   Esc cancel');
  });

  it('takes the place of the hints, and offers Esc only if that works', () => {
    const saving = { ...stateAfter(''), progress: { ...progress, label: 'Saving', cancellable: false } };
    expect(drawn(saving).at(-1)).toMatch(/^ Saving █{10}░{30} 25%$/);
  });
});
