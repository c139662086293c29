// What has to visit every item: the commands that read a whole outline, and a sort of a million siblings.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { DRAVERSAL } from '../scripts/pseudo-terminal.js';
import { browsing } from './browser.js';
import { timeParse } from './processes.js';
import { heading, megabytes, row } from './report.js';
import { medians } from './samples.js';

const PAUSE_PROBE = fileURLToPath(new URL('pause-probe.cjs', import.meta.url));
const LONGEST_PAUSE_MS = 100;
const TAIL_BYTES = 4096;

/** Times a command whose output is read from a pipe, and checks that the output ends as it should. */
async function timeCommand([name, ...args], { path }, ending) {
  const [node, program] = DRAVERSAL;
  const start = performance.now();
  const child = spawn(node, [program, name, path, ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  let tail = Buffer.alloc(0);
  child.stdout.on(
    'data',
    (bytes) => (tail = Buffer.concat([tail, bytes.subarray(-TAIL_BYTES)]).subarray(-TAIL_BYTES)),
  );
  const [status] = await once(child, 'close');
  const ms = performance.now() - start;
  if (status !== 0 || !ending.test(tail.toString()))
    throw new Error(`${name} ended with ${status}:\n${tail}`);
  return ms;
}

export async function benchCommands(files, rounds) {
  for (const [title, file] of Object.entries(files)) {
    const last = new RegExp(`${file.labels.last}\n$`);
    const cases = [
      ['`search --where`, one hit', ['search', '--where', `id=${file.items - 1}`], last, 0.45],
      ['`search --where`, three items in ten', ['search', '--where', 'done=true'], / \d{6}\n$/, 0.45],
      ['`search --where` on a list, one item in ten', ['search', '--where', 'tags=amber'], / \d{6}\n$/, 0.45],
      ['`stats`', ['stats'], new RegExp(`^items +${file.items.toLocaleString('en')}\n`), 0.45],
      ['`validate`', ['validate'], /^$/, 0.45],
      ['`show`, to a pipe', ['show'], last, 0.7],
    ];
    const { parse, ...times } = await medians(rounds, {
      parse: () => timeParse(file),
      ...Object.fromEntries(
        cases.map(([name, args, ending]) => [name, () => timeCommand(args, file, ending)]),
      ),
    });
    heading(`Whole commands, ${title}, ${megabytes(file.bytes)}`);
    row('P: read and `JSON.parse`', parse);
    for (const [name, , , atMost] of cases) row(name, times[name], { baseline: ['P', parse], atMost });
  }
}

/** Sorts the root's children in a copy of the file, and saves. Each step ends when the next key has been answered. */
async function timeSort(file, command) {
  const copy = { ...file, path: `${file.path}.sorted.json` };
  const PAUSE_REPORT = `${copy.path}.pauses`;
  copyFileSync(file.path, copy.path);
  const use = async (terminal) => {
    const step = async (keys, done, key, answer) => {
      const [start, startedAt] = [performance.now(), Date.now()];
      await terminal.timeToShow(keys, done);
      await terminal.timeToShow(key, answer);
      const ms = performance.now() - start;
      const pauses = readFileSync(PAUSE_REPORT, 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      // The pause that draws the first tree ends after that is on the screen, so each counts only from the key on.
      return {
        ms,
        pause: Math.max(0, ...pauses.map(({ end, length }) => Math.min(length, end - startedAt))),
      };
    };
    const root = `${file.labels.root}*`;
    const sort = await step(`${command}\r`, 'Sorted 999,999 children', 'j', /── .*\*/);
    const save = await step('s', 'Saved ', 'g', root);
    return { sort, save, memory: terminal.peakBytes };
  };
  try {
    return await browsing(copy, use, { nodeOptions: ['--require', PAUSE_PROBE], env: { PAUSE_REPORT } });
  } finally {
    for (const path of [copy.path, PAUSE_REPORT]) rmSync(path, { force: true });
  }
}

export async function benchSort(file, rounds) {
  const commands = [':sort', ':sort! id', ':sort done'];
  const { parse, ...results } = await medians(rounds, {
    parse: () => timeParse(file),
    ...Object.fromEntries(commands.map((command) => [command, () => timeSort(file, command)])),
  });
  const [baseline, limit] = [
    ['P', parse],
    { baseline: [`× ${LONGEST_PAUSE_MS} ms`, LONGEST_PAUSE_MS], atMost: 1 },
  ];
  heading(`Sorting a million siblings, ${megabytes(file.bytes)}`);
  row('P: read and `JSON.parse`', parse);
  for (const [command, { sort, save, memory }] of Object.entries(results)) {
    row(`\`${command}\``, sort.ms, { baseline, atMost: 1 });
    row('Its longest pause', sort.pause, limit);
    row('The save after it', save.ms, { baseline });
    row("The save's longest pause", save.pause, limit);
    row('Peak memory by then', memory, { unit: megabytes, baseline: ['× the file', file.bytes] });
  }
}
