import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { textOf } from '../../src/document/rope.js';
import { Journal } from '../../src/storage/recovery/journal.js';
import { loadFile } from '../../src/storage/reading/load.js';
import { saveFile } from '../../src/storage/saving/save.js';
import {
  bigOutline,
  isRoot,
  listing,
  outline,
  pathTo,
  put,
  retitled,
  stateFiles,
  useSandbox,
} from './sandbox.js';

useSandbox();

const driver = join(mkdtempSync(join(tmpdir(), 'draversal-driver-')), 'driver.cjs');
beforeAll(async () => {
  const entryPoints = [fileURLToPath(new URL('driver.ts', import.meta.url))];
  await build({ entryPoints, outfile: driver, bundle: true, platform: 'node', external: ['iconv-lite'] });
});
afterAll(() => rmSync(dirname(driver), { recursive: true }));

const read = (name = 'a.json') => readFileSync(pathTo(name), 'utf8');

function start(action: string, title: string, options = {}, name = 'a.json') {
  const child = spawn(process.execPath, [driver, action, pathTo(name), title, JSON.stringify(options)]);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, output }));
  const ready = Promise.race([once(child.stdout, 'data'), ended]);
  /** Lets it go on from where it stopped, perhaps with a signal. */
  const resume = async (signal?: NodeJS.Signals) => {
    await ready;
    if (signal) child.kill(signal);
    child.stdin.end();
    return ended;
  };
  return { ready, ended, resume };
}

function shell(script: string) {
  const env = { ...process.env, NODE: process.execPath, DRIVER: driver };
  return spawnSync('bash', ['-c', `run() { "$NODE" "$DRIVER" "$@"; }; ${script}`], {
    cwd: pathTo(),
    env,
    encoding: 'utf8',
  });
}

async function saveTitle(title: string) {
  const { file, document } = await loadFile(pathTo('a.json'));
  await saveFile(file, retitled(document, title));
}

test.each(['cat a.json | run print - new', 'run print - new < a.json', 'run print <(cat a.json) new'])(
  '%s',
  (script) => {
    put(outline('old'));
    expect(shell(script).stdout).toBe(outline('new'));
  },
);

test('standard input that was read in part goes on from there', () => {
  put(`heading\n${outline('old')}`);
  expect(shell('{ read -r; run print - new; } < a.json').stdout).toBe(outline('new'));
});

test('a real limit on file size fails the save cleanly', () => {
  put(bigOutline('old'));
  expect(shell('ulimit -f 1000; run save a.json new').stderr).toMatch(
    /not saved: .*larger than the system allows/,
  );
  expect([read() === bigOutline('old'), listing()]).toEqual([true, ['a.json']]);
});

describe('kill -9', () => {
  test.each([outline, bigOutline])('straight after an edit loses nothing (%#)', async (make) => {
    const { file, document } = await loadFile(put(make('old')));
    const journal = new Journal(file, document, expect.unreachable);
    const editor = start('record', 'new');
    await editor.ready;
    expect(await journal.findAbandoned()).toEqual({ foreign: [] });
    await editor.resume('SIGKILL');
    const recovered = await journal.recover((await journal.findAbandoned()).recoverable);
    expect(textOf(recovered.document.text) === make('new')).toBe(true);
    journal.discard();
  });

  test('during a save leaves the original, and the next save cleans up', async () => {
    put(bigOutline('old'));
    await start('save', 'new', { stopAt: 0.5 }).resume('SIGKILL');
    expect([read() === bigOutline('old'), listing().length]).toEqual([true, 2]);
    await saveTitle('later');
    expect(listing()).toEqual(['a.json']);
  });

  test.each([0.2, 0.7, 1])('at %d of a write in place is undone by the next load', async (stopAt) => {
    mkdirSync(pathTo('sub'));
    linkSync(put(bigOutline('old')), pathTo('sub/b.json'));
    await start('save', 'a longer title', { stopAt }).resume('SIGKILL');
    const { document } = await loadFile(pathTo('sub/b.json'));
    expect([textOf(document.text) === bigOutline('old'), read() === bigOutline('old')]).toEqual([true, true]);
    await saveTitle('later');
    expect([...listing(), ...stateFiles()]).toEqual(['a.json', 'sub']);
  });
});

describe('a signal during a save leaves no temporary file', () => {
  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s', async (signal) => {
    put(bigOutline('old'));
    expect(await start('save', 'new', { stopAt: 0.3 }).resume(signal)).toMatchObject({ signal });
    expect([read() === bigOutline('old'), listing()]).toEqual([true, ['a.json']]);
  });

  test('and is not lost in a short one', async () => {
    put(outline('old'));
    expect(await start('save', 'new', { stopAt: 1 }).resume('SIGTERM')).toMatchObject({ signal: 'SIGTERM' });
    expect([outline('old'), outline('new')]).toContain(read());
    expect(listing()).toEqual(['a.json']);
  });

  test('and rolls a write in place back', async () => {
    linkSync(put(bigOutline('old')), pathTo('b.json'));
    await start('save', 'newer', { stopAt: 0.7 }).resume('SIGTERM');
    expect([read() === bigOutline('old'), listing()]).toEqual([true, ['a.json', 'b.json']]);
  });

  test("and leaves the ending to the program's own handler", async () => {
    put(bigOutline('old'));
    const { status, output } = await start('save', 'new', { stopAt: 0.3, hasHandler: true }).resume(
      'SIGTERM',
    );
    expect([status, listing()]).toEqual([2, ['a.json']]);
    expect(output).toContain('handled');
    expect(output).toContain('the save was interrupted');
  });
});

describe('several processes at once', () => {
  test.each([false, true])('each take effect or fail clearly (hard links: %s)', async (linked) => {
    mkdirSync(pathTo('sub'));
    put('[]');
    if (linked) linkSync(pathTo('a.json'), pathTo('sub/b.json'));
    const titles = ['a', 'b', 'c', 'd'];
    const racers = titles.map((title, index) =>
      start('add', title, {}, linked && index % 2 ? 'sub/b.json' : 'a.json'),
    );
    await Promise.all(racers.map(({ ready }) => ready));
    const results = await Promise.all(racers.map(({ resume }) => resume()));
    const winners = titles.filter((_, index) => results[index].status === 0);
    expect([JSON.parse(read()), winners.length]).toEqual([winners, 1]);
    expect(results.filter(({ output }) => output.includes('ChangedOnDisk'))).toHaveLength(3);
    expect(listing()).toEqual(['a.json', 'sub']);
  });

  test('a save waits for the one under way, and then sees its change', async () => {
    const { file, document } = await loadFile(put(outline('old')));
    const first = start('save', 'first', { stopAt: 1 });
    await first.ready;
    const second = saveFile(file, retitled(document, 'second')).catch((error) => error.name);
    expect((await first.resume()).status).toBe(0);
    expect([await second, read()]).toEqual(['ChangedOnDisk', outline('first')]);
  });

  test('a load waits for a write in place', async () => {
    linkSync(put(bigOutline('old')), pathTo('b.json'));
    const saver = start('save', 'new', { stopAt: 0.7 });
    await saver.ready;
    const [{ document }] = await Promise.all([loadFile(pathTo('b.json')), saver.resume()]);
    expect(textOf(document.text) === bigOutline('new')).toBe(true);
  });

  test("another machine's temporary file is cleared once it is old", async () => {
    put(outline('old'));
    utimesSync(put('', '.a.json.draversal-00000000-1-1-1.tmp'), 1000, 1000);
    await saveTitle('new');
    expect(listing()).toEqual(['a.json']);
  });
});

describe('as an ordinary user', () => {
  const user = isRoot ? 65534 : undefined;

  function shared(fileMode: number, folderMode: number) {
    chmodSync(dirname(pathTo()), 0o777);
    chmodSync(put(outline('old')), fileMode);
    chmodSync(pathTo(), folderMode);
    return statSync(pathTo('a.json'));
  }

  test('an unreadable file is refused', async () => {
    shared(0o000, 0o777);
    expect((await start('save', 'new', { user }).ended).output).toContain('a.json: permission denied');
  });

  test.for([
    ['in a folder that takes no new files', 0o555, true],
    ['that belongs to someone else', 0o777, isRoot],
  ])('a writable file %s is saved in place', async ([, folderMode, canRun], { skip }) => {
    skip(!canRun, 'only root can act as two users');
    const { ino, uid } = shared(0o666, folderMode);
    const { output } = await start('save', 'new', { user }).ended;
    chmodSync(pathTo(), 0o777);
    expect([output, read(), listing(), stateFiles()]).toEqual(['', outline('new'), ['a.json'], []]);
    expect(statSync(pathTo('a.json'))).toMatchObject({ ino, uid });
  });
});
