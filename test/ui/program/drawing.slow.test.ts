import { describe, expect, it } from 'vitest';
import { ESC, flat, numbered, stage, treeOf } from './stage.js';

describe('drawing', () => {
  it('never clears the screen, and writes only the rows that change', async () => {
    const terminal = await stage(numbered(200)).browse();
    await terminal.press('j', 'Item 0*');
    const before = terminal.output.length;
    await terminal.press('j', 'Item 1*');
    const step = terminal.output.slice(before);
    expect(step).toContain('Item 1');
    expect(step).not.toMatch(/Item [2-9]|book\.json|quit/);
    for (let index = 2; index < 30; index++) await terminal.press('j', `Item ${index}*`);
    await terminal.press('G', 'Item 199*');
    terminal.resize(60, 10);
    await terminal.until(/^ book\.json.*Item 199\*.*quit$/s);
    terminal.type('q');
    await terminal.ended();
    for (const clear of ['[J', '[0J', '[1J', '[2J', '[3J', 'c']) {
      expect(terminal.output).not.toContain(ESC + clear);
    }
  });

  it('follows the window down to one cell and back', async () => {
    const terminal = await stage(numbered(50)).browse();
    await terminal.press('G', 'Item 49*');
    const screen = terminal.text;
    // Each size gets a move of its own, so that the frame from before cannot pass for the new one.
    const steps = [
      [160, 50, 'k', /Item 48\* +│$/m],
      [40, 15, 'k', /Item 47\*.*^─{40}$/ms],
      [20, 5, 'k', /Item 46\*/],
      [13, 2, 'k', /Item 45\*/],
      [6, 1, 'k', /^‹Ite…\*$/],
      [1, 1, 'k', /^\*$/],
    ] as const;
    for (const [columns, rows, key, wanted] of steps) {
      terminal.resize(columns, rows);
      await terminal.press(key, wanted);
    }
    terminal.resize(80, 24);
    await terminal.press('G', () => terminal.text === screen);
  });

  it('redraws after a resize with no key pressed', async () => {
    const terminal = await stage().browse();
    terminal.resize(50, 20);
    await terminal.until(/^─{50}\n title +"root"/m);
  });

  it('keeps a deep item in sight in a narrow window', async () => {
    const depth = 2000;
    const deep = `${'{"title":"level","children":['.repeat(depth)}{"title":"the bottom"}${']}'.repeat(depth)}`;
    const terminal = await stage(deep).browse(undefined, { columns: 30, rows: 10 });
    await terminal.press('G', /^‹.*└── the bottom\*$/m);
  });

  it('moves over a label of 10 MB, and edits its end', async () => {
    const terminal = await stage(flat(['long '.repeat(2 << 20), 'after'])).browse();
    await terminal.press('j', /── long long .*…\* +│/);
    await terminal.press('eend', /Label: ….*long end$/m);
    await terminal.press('\rj', 'after*');
  });
});

describe('colour', () => {
  const colours = (cells: { colour?: number }[][]) => new Set(cells.flat().map(({ colour }) => colour));

  it.each([{ CI: 'true' }, { CI: '' }, { DEV: 'true' }, { NO_COLOR: '' }])(
    'is drawn with %o',
    async (env) => {
      const terminal = await stage().browse(undefined, { env });
      await terminal.press('j', 'Child 1*');
      expect(colours(terminal.cells).size).toBeGreaterThan(2);
    },
  );

  it('is off with NO_COLOR, and the current item still shows', async () => {
    const terminal = await stage().browse(undefined, { env: { NO_COLOR: '1' } });
    await terminal.press('/child\rp', /Child 1\*.*nothing to paste/s);
    expect(colours(terminal.cells)).toEqual(new Set([undefined]));
  });
});

describe("a user's text", () => {
  it('lines up when it is CJK or emoji, also where it is clipped', async () => {
    const labels = ['plain', '食パン', '🥨 pretzel', 'e\u0301clair', '漢'.repeat(60), `a${'😀'.repeat(60)}`];
    const terminal = await stage(flat(labels)).browse();
    await terminal.press('Gk', /漢…\*/);
    const body = terminal.cells.slice(1, -2);
    const rules = body.map((cells) => cells.findLast(({ text }) => text === '│').column);
    expect(new Set(rules).size).toBe(1);
    for (const cells of body) expect(cells.find(({ column }) => column === rules[0] - 1).text).toBe(' ');
    expect(terminal.text).toMatch(/a(😀 ?)+…/u);
    await terminal.press('gjje', 'Label:');
    expect(terminal.caret.column).toBe(' Label: '.length + 6);
  });

  it('never sends control characters from labels, keys, values or file names', async () => {
    const codes = `${ESC}]0;x\x07\x9b2J\u202e`;
    const { put, browse } = stage();
    const name = `a${codes}.json`;
    put(
      name,
      JSON.stringify({ title: 'root', children: [{ title: `b${codes}`, [`k${codes}`]: `v${codes}` }] }),
    );
    const terminal = await browse([name], { columns: 200 });
    const shown = '\\u001b]0;x\\u0007\\u009b2J\\u202e';
    expect(terminal.lines[0]).toContain(`a${shown}.json`);
    await terminal.press('j', `"v${shown}"`);
    expect(treeOf(terminal)[1]).toBe(`└── b${shown}*`);
    await terminal.press('e', `Label: b${shown}`);
    await terminal.press('!\rije', /k\\u001b.*: .*v\\u001b/);
    await terminal.press('\rr', /: k\\u001b/);
    await terminal.press('\x03iRG', 'raw view');
    await terminal.press('q', `Save changes to a${shown}.json`);
    terminal.type('y');
    expect(await terminal.ended()).toBe(0);
    for (const raw of [`${ESC}]`, '\x07', '\x9b', '\u202e']) expect(terminal.output).not.toContain(raw);
  });
});
