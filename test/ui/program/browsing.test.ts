import { describe, expect, it } from 'vitest';
import { BOOK, DOWN, ESC, flat, LEFT, numbered, RIGHT, stage, treeOf, UP } from './stage.js';

const textWith = (cells: Record<string, unknown>[], style: 'underline' | 'inverse') =>
  cells.map((cell) => (cell[style] ? cell.text : '')).join('');

describe('the main job', () => {
  it('shows the tree, moves with the arrows, and saves an edit with no other byte changed', async () => {
    const { browse, read, journals } = stage();
    const terminal = await browse(['browse', 'book.json', '--children', 'sections']);
    expect(terminal.lines[0]).toBe(' book.json   children: sections   label: title');
    expect(treeOf(terminal)).toEqual([
      'root*',
      '├── Child 1',
      '├── Child 2',
      '│   ├── Grandchild 1',
      '│   └── Grandchild 2',
      '└── Child 3',
    ]);
    await terminal.press(DOWN, 'Child 1*');
    await terminal.press(DOWN, 'Child 2*');
    await terminal.press(RIGHT, 'Grandchild 1*');
    expect(terminal.text).toMatch(/│ pages +12$/m);
    expect(terminal.lines.at(-2)).toMatch(/^ root › Child 2 › Grandchild 1 {3}1\.0 +\? help$/);
    await terminal.press(LEFT, 'Child 2*');
    await terminal.press(UP, 'Child 1*');
    expect(terminal.text.match(/\*/g)).toHaveLength(1);

    await terminal.press('e', 'Label: Child 1');
    expect(terminal.caret).toEqual({ row: 22, column: ' Label: Child 1'.length });
    await terminal.press('\x7f"one"\r', 'Child "one"*');
    expect([terminal.lines[0].includes('[+]'), terminal.caret, read()]).toEqual([true, undefined, BOOK]);
    await terminal.press('s', 'Saved book.json');
    expect(terminal.lines[0]).not.toContain('[+]');
    expect(read()).toBe(BOOK.replace('Child 1', 'Child \\"one\\"'));
    terminal.type('q');
    expect([await terminal.ended(), journals()]).toEqual([0, []]);
  });

  it('searches as you type, counts the hits and sets them off', async () => {
    const labels = Array.from({ length: 12 }, (_, index) => [`Bread ${index}`, `Soup ${index}`]).flat();
    const terminal = await stage(flat(labels)).browse();
    await terminal.press('/sou', /Soup 0\*.*\/sou +1 of 12/s);
    await terminal.press('\rnn', /Soup 2\*.*3 of 12/s);
    const underlined = (row: number) => textWith(terminal.cells[row], 'underline');
    expect([5, 6, 7].map(underlined)).toEqual(['Sou', '', 'Sou']);
    expect(textWith(terminal.cells[7], 'inverse')).toBe('Soup 2*');
    await terminal.press('NNN', /Soup 11\*.*12 of 12/s);
    await terminal.press(ESC, () => !terminal.text.includes('of 12'));
    expect(textWith(terminal.cells.flat(), 'underline')).toBe('');
  });

  it.each([
    ['y', BOOK.replace('"root"', '"root!"')],
    ['n', BOOK],
  ])('asks before quitting with edits; Esc stays, and %s ends', async (answer, saved) => {
    const { browse, read, journals } = stage();
    const terminal = await browse();
    await terminal.press('e!\rq', 'Save changes to book.json before quitting?');
    expect(terminal.lines.at(-1)).toBe(' y save  n discard  Esc stay');
    await terminal.press(ESC, '? help');
    await terminal.press('\x03', 'before quitting?');
    terminal.type(answer);
    expect([await terminal.ended(), read(), journals()]).toEqual([0, saved, []]);
  });

  it('shows the help and goes back', async () => {
    const terminal = await stage().browse();
    await terminal.press('?', /↓ j +Next item.*Help, lines 1-21 of/s);
    await terminal.press('q', 'root*');
  });
});

describe('keys', () => {
  it('all count when they come in one read', async () => {
    const { browse, read } = stage();
    const terminal = await browse();
    terminal.type(`jj${DOWN}${DOWN}${UP}e\x17é😀\rsq`);
    expect(await terminal.ended()).toBe(0);
    expect(read()).toBe(BOOK.replace('Grandchild 1', 'Grandchild é😀'));
  });

  it('count when they are typed before the first frame', async () => {
    const terminal = stage().start();
    await terminal.press('jjj', 'Grandchild 1*');
  });

  it('keep a character whole when its bytes come in two reads', async () => {
    const terminal = await stage().browse();
    const bytes = Buffer.from('ea😀\r');
    await terminal.press(bytes.subarray(0, 4), 'Label: roota');
    await terminal.press(bytes.subarray(4), 'roota😀*');
  });

  it('are not taken from a paste, which is text in a prompt and nothing elsewhere', async () => {
    const { browse, read } = stage();
    const terminal = await browse();
    const paste = (text: string) => `${ESC}[200~${text}${ESC}[201~`;
    expect(terminal.modes.bracketedPaste).toBe(true);
    await terminal.press(`j${paste('ddq')}`, /Child 1\*.*Pasted text goes into a prompt/s);
    await terminal.press(`e${paste(`\rq\t${UP}`)}`, 'Label: Child 1\\nq\\t\\u001b[A');
    await terminal.press('\rs', 'Saved');
    expect(read()).toBe(BOOK.replace('Child 1', 'Child 1\\nq\\t\\u001b[A'));
  });
});

describe('the mouse', () => {
  const click = (column: number, row: number) => `${ESC}[<0;${column};${row}M${ESC}[<0;${column};${row}m`;

  it('chooses an item, folds the current one, and chooses a field', async () => {
    const terminal = await stage().browse();
    expect(terminal.modes.mouse).toBe(true);
    await terminal.press(click(8, 4), 'Child 2*');
    await terminal.press(click(8, 4), 'Child 2* ▸ 2');
    await terminal.press(click(8, 3) + click(60, 3), /┃ 10 +1\.10/);
  });

  it('scrolls with the wheel', async () => {
    const terminal = await stage(numbered(100)).browse();
    await terminal.press(`${ESC}[<65;5;5M`.repeat(4), () => !terminal.text.includes('Item 3 '));
    expect(terminal.text).toMatch(/Item \d+\*/);
    await terminal.press(`${ESC}[<64;5;5M`.repeat(4), /^ root\*? +│/m);
  });

  it('is left to the terminal with --no-mouse', async () => {
    const terminal = await stage().browse(['book.json', '--no-mouse']);
    expect(terminal.modes).toMatchObject({ mouse: false, alternateScreen: true });
  });
});

it('puts an item and its address on the system clipboard', async () => {
  const terminal = await stage(flat(['a', '食パン'])).browse();
  await terminal.press('Gy', 'Asked the terminal to copy "食パン"');
  expect(terminal.clipboard).toBe('{"title":"食パン"}');
  await terminal.press('Y', 'copy the address');
  expect(terminal.clipboard).toBe('1');
});

describe('options', () => {
  it('--depth folds what lies deeper', async () => {
    const terminal = await stage().browse(['book.json', '--depth', '1']);
    expect(treeOf(terminal)).toEqual(['root*', '├── Child 1', '├── Child 2 ▸ 2', '└── Child 3']);
  });

  it('--read-only refuses edits', async () => {
    const { browse, read } = stage();
    const terminal = await browse(['book.json', '--read-only']);
    await terminal.press('jd', 'opened with --read-only');
    expect(terminal.text).toMatch(/\[read-only\].*Child 1\*/s);
    terminal.type('q');
    expect([await terminal.ended(), read()]).toEqual([0, BOOK]);
  });

  it('--autosave saves each edit and each undo', async () => {
    const { browse, read } = stage();
    const terminal = await browse(['book.json', '--autosave']);
    await terminal.press('e!\r', () => read() === BOOK.replace('"root"', '"root!"'));
    await terminal.press('u', () => read() === BOOK);
    terminal.type('e?\rq');
    expect([await terminal.ended(), read()]).toEqual([0, BOOK.replace('"root"', '"root?"')]);
  });
});
