// A 10 MB outline in each format other than plain JSON. Every file in formats/ is a part of the benchmark. It exports:
// - `extension`, without its dot.
// - `print(root)`, the file's text. An item has `title`, `id`, `done`, `tags` and perhaps `sections`.
// - `parser`, the name of the parser that is the baseline, and `parse`, the source of a module that runs it
//   on the variable `text`.
// - `topLabel(fileName)`, if the tree's first row is not labelled with the root's title.
// - `growsTo`, a larger size in bytes, if the growth of time and memory is to be shown.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as browser from './browser.js';
import { writeOutline } from './outlines.js';
import { timeNode, timeProcess } from './processes.js';
import { heading, megabytes, row } from './report.js';
import { medians } from './samples.js';

const BYTES = 10_000_000;

export const FORMATS = readdirSync(new URL('formats', import.meta.url)).map((file) => basename(file, '.js'));

/** Writes a file of about `bytes`. An item's size grows with its depth, so the count takes a few tries. */
function writeSized(folder, { extension, print, topLabel }, bytes) {
  const name = `${bytes}.${extension}`;
  let file = { items: 1_000, bytes: bytes * 10 };
  do file = writeOutline(join(folder, name), Math.round((file.items * bytes) / file.bytes), { print });
  while (Math.abs(file.bytes / bytes - 1) > 0.02);
  const root = topLabel?.(name) ?? file.labels.root;
  return { ...file, labels: { ...file.labels, root }, options: [] };
}

function timeParser({ parse }, { path }) {
  const read = "const text = (await import('node:fs')).readFileSync(process.argv[1], 'utf8');";
  return timeProcess([process.execPath, '--input-type=module', '-e', `${read}\n${parse}`, path]);
}

export async function benchFormat(name, folder, rounds) {
  const format = await import(`./formats/${name}.js`);
  const file = writeSized(folder, format, BYTES);
  const large = format.growsTo && writeSized(folder, format, format.growsTo);
  await browser.openAndQuit(file);
  const { parse, opened, grown, save } = await medians(rounds, {
    parse: () => timeParser(format, file),
    opened: () => browser.openAndSearch(file),
    save: () => browser.timeSave(file),
    ...(large && { grown: () => browser.openAndSearch(large) }),
  });
  const { node, keys } = await browser.timeKeys({ keys: file }, { node: timeNode });

  const [P, N] = [{ baseline: ['P', parse] }, { baseline: ['N', node] }];
  heading(`${name}, ${file.items.toLocaleString('en')} items in ${megabytes(file.bytes)}`);
  row(`P: read and ${format.parser}`, parse);
  row('Start to a usable tree', opened.open, { ...P, atMost: 1.5 });
  row("Search for the last item's label", opened.search, P);
  row('Save after an edit', save, P);
  row('Peak memory', opened.memory, { unit: megabytes, baseline: ['× the file', file.bytes] });
  row('N: `node -e 0`', node);
  for (const [key, title] of Object.entries(browser.VIEW_KEYS)) row(title, keys[key], { ...N, atMost: 0.08 });
  for (const [key, title] of Object.entries(browser.EDIT_KEYS)) row(title, keys[key], { ...N, atMost: 0.3 });
  if (!large) return;

  const atMost = Number((large.bytes / file.bytes).toFixed(1));
  const against = (key) => ({ baseline: [`× at ${megabytes(file.bytes)}`, opened[key]], atMost });
  heading(`${name}, growth to ${megabytes(large.bytes)}`);
  row('Start to a usable tree', grown.open, against('open'));
  row('Peak memory', grown.memory, { ...against('memory'), unit: megabytes });
}
