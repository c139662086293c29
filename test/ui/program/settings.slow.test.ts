import { mkdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { LEFT, stage } from './stage.js';

const CONFIG = '.config/draversal/config.json';

const PLAN = JSON.stringify({
  name: 'Plan',
  tasks: [
    { name: 'Room', tasks: [{ name: 'View', done: true, hours: 9 }] },
    { name: 'Open', done: false, hours: 1.5 },
  ],
});

function staged(settings?: string) {
  const staging = stage();
  staging.put('plan.json', PLAN);
  if (settings !== undefined) {
    mkdirSync(staging.path('.config/draversal'), { recursive: true });
    staging.put(CONFIG, settings);
  }
  return staging;
}

it('takes keys, colours and columns from the settings', async () => {
  const { browse } = staged(`
    { "keys": { "w": "last", "Left": "fold-or-parent", "d": null, "л": "previous" },
      "colors": { "current": "black on yellow" },
      "files": { "**/plan.json": ["--columns", "done,sum(hours)"] } }`);
  const terminal = await browse(['plan.json']);
  expect(terminal.text).toMatch(/^ Plan\* +10\.5$/m);
  await terminal.press('dw', /Open\* +\[ \] +1\.5/);
  expect(terminal.lines[0]).not.toContain('[+]');
  const star = terminal.cells.flat().find(({ text }) => text === '*');
  expect(star).toMatchObject({ colour: 0, inverse: false });
  await terminal.press(`л${LEFT}${LEFT}`, /Room\* ▸ 1 +9$/m);
  await terminal.press('?', /w G End +Last item/);
});

it('shows columns that follow an edit, and has them again after :remember', async () => {
  const { browse, read } = staged();
  const first = await browse(['plan.json', '--columns', 'sum(hours)']);
  await first.press('GijcI', /Open\* +1\.5 +\[ \]/);
  await first.press('ijje\x152\rh', /^ Plan +11$/m);
  await first.press(':remember\r', 'Remembered the layout and columns of plan.json');
  expect(read(CONFIG)).toContain('"sum(hours),done"');
  first.type(':wq\r');
  await first.ended();

  const second = await browse(['plan.json']);
  expect(second.text).toMatch(/View +9 +\[x\]/);
  expect(second.text).not.toContain('"Plan"');
});

it('opens in spite of a faulty entry and a layout that no longer fits, and names their lines', async () => {
  const { browse } = staged('{\n"keys": {"w": "lsat"},\n"files": {"plan.json": ["--at", "/gone"]}\n}');
  const terminal = await browse(['plan.json'], { columns: 300 });
  expect(terminal.text).toContain('config.json: line 2: there is no action "lsat"');
  expect(terminal.text).toMatch(/config\.json: line 3: .*\/gone/);
  await terminal.press('j', 'Room*');
});
