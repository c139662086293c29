// What a person does in the browser, timed in a pseudo-terminal. Each step checks the screen that it leads to.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { DRAVERSAL } from '../scripts/pseudo-terminal.js';
import { medians } from './samples.js';
import { inTerminal } from './terminal.js';

const LAYOUT = ['--children', 'sections', '--label', 'title'];
const KEY_ROUNDS = 30;
const SCROLL_STEPS = 20_000;
const SCROLL_WARM_UP = 2_000;
const HEAP_PROBE = fileURLToPath(new URL('heap-probe.cjs', import.meta.url));

/** Opens the file with a state folder of its own and no settings, and calls `use` with the time until the first tree. */
export function browsing(file, use, { options = file.options ?? LAYOUT, nodeOptions = [], env = {} } = {}) {
  const [node, program] = DRAVERSAL;
  const command = [node, ...nodeOptions, program, 'browse', file.path, ...options];
  const XDG_STATE_HOME = mkdtempSync(join(dirname(file.path), 'state-'));
  const XDG_CONFIG_HOME = XDG_STATE_HOME;
  return inTerminal(command, { ...process.env, ...env, XDG_STATE_HOME, XDG_CONFIG_HOME }, async (terminal) =>
    use(terminal, (await terminal.shown(`${file.labels.root}*`)) - terminal.startedAt),
  );
}

/** Fills the cache of compiled code. The timed browsers are killed, so they never write it. */
export function openAndQuit(file) {
  return browsing(file, (terminal) => {
    terminal.child.write('q');
    return terminal.exited;
  });
}

export function timeFirstTree(file) {
  return browsing(file, (_, ms) => ms);
}

/** A tree counts as usable once it has answered a key. */
async function usableAfter(terminal, file) {
  terminal.child.write('j');
  return (await terminal.shown(`${file.labels.first}*`)) - terminal.startedAt;
}

export function timeOpenWithoutOptions(file) {
  return browsing(file, (terminal) => usableAfter(terminal, file), { options: [] });
}

/** Opens the file, searches it for the last item's label, and jumps about. */
export function openAndSearch(file) {
  const { root, last } = file.labels;
  return browsing(file, async (terminal) => {
    const open = await usableAfter(terminal, file);
    const search = await terminal.timeToShow(`/${last}\r`, new RegExp(`${last}\\*[^]* 1 of 1 `));
    await terminal.timeToShow('g', `${root}*`);
    await terminal.timeToShow('G', `${last}*`);
    return { open, search, memory: terminal.peakBytes };
  });
}

/** What `timeKeys` measures, with the names under which it is reported. */
export const VIEW_KEYS = { move: 'Move', end: '`G`', foldAll: 'Fold all', unfoldAll: 'Unfold all' };
export const EDIT_KEYS = { edit: 'Edit a label', moveSubtree: 'Move a subtree', undo: 'Undo' };

/** The keys that are timed. Each trial ends on the root, with everything unfolded and nothing changed. */
function keyTrials(terminal, { root, first, last }) {
  const press = async (keys, expected) => {
    const ms = await terminal.timeToFrame(keys);
    await terminal.shown(expected);
    return ms;
  };
  const home = () => press('g', `${root}*`);
  return async () => {
    const move = await press('j', `${first}*`);
    const end = await press('G', `${last}*`);
    await home();
    const foldAll = await press('H', `${root}* ▸`);
    const unfoldAll = await press('L', first);
    await press('j', `${first}*`);
    await press('e!', `${first}!`);
    const edit = await press('\r', `${first}!*`);
    const undo = await press('u', `${first}*`);
    const moveSubtree = await press(']', '[+]');
    await press('u', /^[^[]*\n/);
    await home();
    return { move, end, foldAll, unfoldAll, edit, moveSubtree, undo };
  };
}

/** Median times from key to frame. The files are open side by side, and take turns. */
export async function timeKeys(files, trials = {}) {
  const [[name, file] = [], ...rest] = Object.entries(files);
  if (!file) return medians(KEY_ROUNDS, trials);
  return browsing(file, (terminal) =>
    timeKeys(Object.fromEntries(rest), { ...trials, [name]: keyTrials(terminal, file.labels) }),
  );
}

export function timeSave(file) {
  return browsing(file, async (terminal) => {
    await terminal.timeToShow('jJe!\r', '!*');
    return terminal.timeToShow('s', 'Saved ');
  });
}

/** The live heap before and after a long scroll, one frame a step. */
export function heapOverScroll(file) {
  const HEAP_REPORT = `${file.path}.heap`;
  const use = async (terminal) => {
    const heapAfter = async (steps) => {
      for (let step = 0; step < steps; step++) await terminal.timeToFrame('j');
      terminal.child.kill('SIGUSR2');
      while (!existsSync(HEAP_REPORT)) await delay(10);
      const bytes = Number(readFileSync(HEAP_REPORT, 'utf8'));
      rmSync(HEAP_REPORT);
      return bytes;
    };
    const before = await heapAfter(SCROLL_WARM_UP);
    const after = await heapAfter(SCROLL_STEPS);
    await terminal.shown(` ${SCROLL_WARM_UP + SCROLL_STEPS}*`);
    return { before, after, steps: SCROLL_STEPS };
  };
  return browsing(file, use, { nodeOptions: ['--expose-gc', '--require', HEAP_PROBE], env: { HEAP_REPORT } });
}

/** Another viewer, until it shows the root's label. */
export function openInViewer(program, file) {
  return inTerminal([program, file.path], process.env, async (terminal) => ({
    open: (await terminal.shown(file.labels.root)) - terminal.startedAt,
    memory: terminal.peakBytes,
  }));
}
