// A million rows that are linked by id. Unlike nested items, all must be read before the first can be shown.
import { join } from 'node:path';
import * as browser from './browser.js';
import { writeLinkedRows } from './outlines.js';
import * as processes from './processes.js';
import { heading, megabytes, row } from './report.js';
import { medians } from './samples.js';

const KINDS = {
  'numbers as ids': {},
  'UUIDs in no order': { scattered: true },
};

export async function benchLinked(folder, items, rounds) {
  for (const [kind, shape] of Object.entries(KINDS)) {
    const file = writeLinkedRows(join(folder, 'rows.json'), items, shape);
    const { parse, given, detected } = await medians(rounds, {
      parse: () => processes.timeParse(file),
      given: () => browser.openAndSearch(file),
      detected: () => browser.timeOpenWithoutOptions(file),
    });
    const { node, keys } = await browser.timeKeys({ keys: file }, { node: processes.timeNode });
    const [P, N] = [
      ['P', parse],
      ['N', node],
    ];
    heading(`A million linked rows, ${kind}, ${megabytes(file.bytes)}`);
    row('P: read and `JSON.parse`', parse);
    row('Start to a usable tree', given.open, { baseline: P, atMost: 0.8 });
    row('The same with no options', detected, { baseline: P, atMost: 0.8 });
    row("Search for the last item's label", given.search, { baseline: P });
    row('Peak memory', given.memory, { unit: megabytes, baseline: ['× the file', file.bytes] });
    row('N: `node -e 0`', node);
    row('Move the cursor', keys.move, { baseline: N, atMost: 0.08 });
    row('`G`', keys.end, { baseline: N, atMost: 0.08 });
    row('Edit a label', keys.edit, { baseline: N, atMost: 0.2 });
    row('Move a subtree', keys.moveSubtree, { baseline: N, atMost: 0.2 });
    row('Undo', keys.undo, { baseline: N, atMost: 0.2 });
  }
}
