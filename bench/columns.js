// Keys with columns and totals. Only the leaves have hours, so the root's total takes every item.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import * as browser from './browser.js';
import { writeOutline } from './outlines.js';
import * as processes from './processes.js';
import { heading, row } from './report.js';
import { medians } from './samples.js';

const COLUMNS = ['--columns', 'done,id,sum(hours),count(hours)'];
const TOTAL_ROUNDS = 3;

function writeWithHours(path, items, flat) {
  let leaves = 0;
  const withHours = (_, value) =>
    value.title && !value.sections ? (leaves++, { ...value, hours: 1.5 }) : value;
  const file = writeOutline(path, items, { flat, print: (root) => JSON.stringify(root, withHours, 2) });
  return { ...file, leaves, options: COLUMNS };
}

/** The root's row, once its totals stand for this many leaves. Each leaf has an hour and a half. */
function rootRow(file, leaves) {
  return new RegExp(`${file.labels.root}\\b.* ${(leaves * 1.5).toFixed(1)} +${leaves}\\b`);
}

/** From the start, and from the cut of a leaf, until the root shows the right total. */
function timeTotals(file) {
  return browser.browsing(file, async (terminal) => {
    const first = (await terminal.shown(rootRow(file, file.leaves))) - terminal.startedAt;
    await terminal.timeToShow('G', `${file.labels.last}*`);
    return { first, afterEdit: await terminal.timeToShow('dg', rootRow(file, file.leaves - 1)) };
  });
}

/** One browser runs at a time, since each may keep a core busy. */
export async function benchColumns(folder, items) {
  for (const [title, flat] of [
    ['a million items', false],
    ['a million siblings', true],
  ]) {
    const file = writeWithHours(join(folder, 'hours.json'), items, flat);
    const { node, times } = await browser.timeKeys({ times: file }, { node: processes.timeNode });
    const { parse, totals } = await medians(TOTAL_ROUNDS, {
      parse: () => processes.timeParse(file),
      totals: () => timeTotals(file),
    });
    const baseline = ['N', node];
    heading(`Columns and totals, ${title}`);
    row('N: `node -e 0`', node);
    for (const [key, name] of Object.entries(browser.VIEW_KEYS))
      row(name, times[key], { baseline, atMost: 0.08 });
    for (const [key, name] of Object.entries(browser.EDIT_KEYS))
      row(name, times[key], { baseline, atMost: 0.2 });
    row('P: read and `JSON.parse`', parse);
    row("Start to the root's total", totals.first, { baseline: ['P', parse] });
    row("A cut to the root's new total", totals.afterEdit, { baseline: ['P', parse] });
    rmSync(file.path);
  }
}
