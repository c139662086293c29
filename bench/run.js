// The benchmark. With no arguments it runs every part: npm run bench [-- start keys ...]
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, type } from 'node:os';
import { join } from 'node:path';
import { DRAVERSAL } from '../scripts/pseudo-terminal.js';
import * as browser from './browser.js';
import { benchColumns } from './columns.js';
import { benchFormat, FORMATS } from './formats.js';
import { benchJump } from './jump.js';
import { benchLinked } from './linked.js';
import { writeOutline } from './outlines.js';
import * as processes from './processes.js';
import { heading, megabytes, row } from './report.js';
import { medians } from './samples.js';
import { ACCENTED_TEXTS, benchSearch, PLAIN_TEXTS } from './search.js';
import { benchSelection } from './selection.js';
import { benchCommands, benchSort } from './whole-file.js';

const MILLION = 1_000_000;
const SHORT_ROUNDS = 21;
const LONG_ROUNDS = 5;
const SEARCH_ROUNDS = 3;
const SORT_ROUNDS = 3;

const SHAPES = {
  small: [1_000],
  tenth: [MILLION / 10],
  big: [MILLION],
  minified: [MILLION, { minified: true }],
  flat: [MILLION, { flat: true }],
  accented: [MILLION, { accented: true }],
};

const folder = mkdtempSync(join(tmpdir(), 'draversal-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
process.env.XDG_CACHE_HOME = folder;
process.on('SIGINT', () => process.exit(130));

const written = {};
const file = (shape) => (written[shape] ??= writeOutline(join(folder, `${shape}.json`), ...SHAPES[shape]));

async function start() {
  await startAs('');
  // Node reads these certificates at every start, which flatters a ratio to N.
  const { NODE_EXTRA_CA_CERTS } = process.env;
  if (!NODE_EXTRA_CA_CERTS) return;
  delete process.env.NODE_EXTRA_CA_CERTS;
  await startAs(', with `NODE_EXTRA_CA_CERTS` unset');
  Object.assign(process.env, { NODE_EXTRA_CA_CERTS });
}

async function startAs(condition) {
  const small = file('small');
  const { node, tree, show, set } = await medians(SHORT_ROUNDS, {
    node: processes.timeNode,
    tree: () => browser.timeFirstTree(small),
    show: () => processes.timeProcess([...DRAVERSAL, 'show', small.path]),
    set: () => processes.timeSet(small),
  });
  const baseline = ['N', node];
  heading(`Start, 1,000 items${condition}`);
  row('N: `node -e 0`', node);
  row('Start to first tree', tree, { baseline, atMost: 3.5 });
  row('`show`', show, { baseline, atMost: 2 });
  row('`set`', set, { baseline, atMost: 2 });
}

async function open() {
  const [big, minified, flat, tenth] = ['big', 'minified', 'flat', 'tenth'].map(file);
  const trials = (outline) => () =>
    medians(1, {
      parse: () => processes.timeParse(outline),
      given: () => browser.openAndSearch(outline),
      detected: () => browser.timeOpenWithoutOptions(outline),
    });
  const viewers = ['jless', 'fx'].filter(processes.isInstalled);
  const results = await medians(LONG_ROUNDS, {
    big: trials(big),
    minified: trials(minified),
    flat: trials(flat),
    tenth: () => browser.openAndSearch(tenth),
    ...Object.fromEntries(viewers.map((name) => [name, () => browser.openInViewer(name, big)])),
  });
  const table = (title, { bytes }, { parse, given, detected }, targets = {}) => {
    const [P, size] = [
      ['P', parse],
      ['× the file', bytes],
    ];
    heading(`${title}, ${megabytes(bytes)}`);
    row('P: read and `JSON.parse`', parse);
    row('Start to a usable tree', given.open, { baseline: P, atMost: targets.open });
    row('The same with no options', detected, { baseline: ['× that', given.open], atMost: 1.1 });
    row("Search for the last item's label", given.search, { baseline: P, atMost: targets.search });
    row('Peak memory', given.memory, { unit: megabytes, baseline: size, atMost: targets.memory });
    return { P, size };
  };
  const { P, size } = table('A million items', big, results.big, { open: 0.22, search: 0.05, memory: 1.5 });
  for (const name of viewers) {
    row(`${name}: start to first screen`, results[name].open, { baseline: P });
    row(`${name}: peak memory by then`, results[name].memory, { unit: megabytes, baseline: size });
  }
  table('A million items, minified', minified, results.minified, { open: 0.22 });
  table('A million siblings', flat, results.flat, { open: 0.22 });

  const atMost = Number((big.bytes / tenth.bytes).toFixed(1));
  const grown = (name, key, unit) =>
    row(name, results.big.given[key], { unit, baseline: ['× at 100,000', results.tenth[key]], atMost });
  heading(`Growth from 100,000 items to a million, a file ${atMost} times the size`);
  grown('Start to a usable tree', 'open');
  grown('Search', 'search');
  grown('Peak memory', 'memory', megabytes);
}

async function keys() {
  const files = { small: file('small'), big: file('big'), flat: file('flat') };
  const { node, small, big, flat } = await browser.timeKeys(files, { node: processes.timeNode });
  const baseline = ['N', node];
  const { VIEW_KEYS: views, EDIT_KEYS: edits } = browser;
  for (const [title, times] of Object.entries({ 'a million items': big, 'a million siblings': flat })) {
    heading(`Key to frame, ${title}`);
    row('N: `node -e 0`', node);
    for (const [key, name] of Object.entries(views)) row(name, times[key], { baseline, atMost: 0.08 });
    for (const [key, name] of Object.entries(edits)) row(name, times[key], { baseline, atMost: 0.2 });
  }
  heading('Key to frame, a million items against 1,000');
  for (const [key, name] of Object.entries(views)) {
    row(name, big[key], { baseline: ['× at 1,000', small[key]], atMost: 1.25 });
  }
}

async function write() {
  const big = file('big');
  const hasJq = processes.isInstalled('jq');
  const { copy, save, set, jq } = await medians(LONG_ROUNDS, {
    copy: () => processes.timeFlushedCopy(big),
    save: () => browser.timeSave(big),
    set: () => processes.timeSet(big),
    ...(hasJq && { jq: () => processes.timeJqSet(big) }),
  });
  heading('Writing, a million items');
  row('A copy of the file with a flush', copy);
  row('Save after one edit', save, { baseline: ['× the copy', copy], atMost: 2 });
  if (hasJq) row('jq changing one label', jq);
  row('`set`', set, hasJq ? { baseline: ['× jq', jq], atMost: 0.5 } : {});
}

async function heap() {
  const { before, after, steps } = await browser.heapOverScroll(file('big'));
  heading('Live heap, a million items');
  row('Before the scroll', before, { unit: megabytes });
  const name = `After ${steps.toLocaleString('en')} steps`;
  row(name, after, { unit: megabytes, baseline: ['× before', before] });
}

async function library() {
  const { benchLibrary, benchRows } = await import('./library.js');
  const [loop, ...walks] = await benchLibrary();
  heading('The library, a full walk of a million items');
  row(loop.name, loop.ms);
  for (const { name, ms } of walks) {
    row(name, ms, {
      baseline: ['× the loop', loop.ms],
      atMost: name.startsWith('draversal') ? 3 : undefined,
    });
  }
  heading('The library, nesting a million rows');
  for (const { name, ms, d3 } of benchRows()) {
    row(`d3-hierarchy's stratify: ${name}`, d3);
    row(`fromRows: ${name}`, ms, { baseline: ['× stratify', d3], atMost: 1 });
  }
}

const PARTS = {
  start,
  open,
  search: () => benchSearch('a million items', file('big'), PLAIN_TEXTS, SEARCH_ROUNDS),
  accents: () => benchSearch('a million items with accents', file('accented'), ACCENTED_TEXTS, SEARCH_ROUNDS),
  jump: () => benchJump('a million items', file('big'), SEARCH_ROUNDS),
  keys,
  columns: () => benchColumns(folder, MILLION),
  selection: () => benchSelection(folder, MILLION),
  commands: () => benchCommands({ 'a million items': file('big') }, LONG_ROUNDS),
  sort: () => benchSort(file('flat'), SORT_ROUNDS),
  write,
  heap,
  library,
};
for (const name of FORMATS) PARTS[name] = () => benchFormat(name, folder, LONG_ROUNDS);
PARTS.linked = () => benchLinked(folder, MILLION, LONG_ROUNDS);
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(', ')}`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${type()}, ${cpus().length} cores of ${cpus()[0]?.model}`);
await browser.openAndQuit(file('small'));
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[name]();
