import { chmodSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { loadFile } from '../../../src/storage/reading/load.js';
import { listing, pathTo, put, stateFiles } from '../../storage/sandbox.js';
import { jsonOf } from '../harness.js';
import { browse, reopen, Running, useSessions } from './running.js';

useSessions();

const contentOf = (name: string) => readFileSync(pathTo(name), 'utf8');

describe('a save', () => {
  it('writes the edits and ends the journal, and undo goes on past it', async () => {
    const app = await (await browse('R(A B)')).type('jd');
    expect(stateFiles()).toHaveLength(1);
    expect(await app.type('s')).toMatchObject({ onDisk: jsonOf('R(B)'), notice: 'Saved a.json' });
    expect([stateFiles(), listing()]).toEqual([[], ['a.json']]);
    expect((await app.type('us')).onDisk).toBe(jsonOf('R(A B)'));
  });

  it('holds back the keys that follow it, and loses none', async () => {
    const app = await (await browse('R(A B C)')).type('jdsd');
    expect(app).toMatchObject({ onDisk: jsonOf('R(B C)'), view: 'R(C*)' });
  });

  it('makes a copy under another name, and overwrites only by force', async () => {
    const app = await (await browse('R(A B C)')).type(`jd:w ${pathTo('b.json')}<enter>`);
    expect(app.notice).toContain('still editing a.json');
    expect([app.onDisk, contentOf('b.json')]).toEqual([jsonOf('R(A B C)'), jsonOf('R(B C)')]);
    expect((await app.type(`d:w ${pathTo('b.json')}<enter>`)).error).toMatch(/exists already.*:w! FILE/);
    await app.type(`:w! ${pathTo('b.json')}<enter>q`);
    expect([contentOf('b.json'), app.mode]).toEqual([jsonOf('R(C)'), 'question']);
  });

  it('reads ~ as the home folder', async () => {
    vi.stubEnv('HOME', pathTo());
    await (await browse('R(A)')).type(':w ~/b.json<enter>');
    expect(contentOf('b.json')).toBe(jsonOf('R(A)'));
  });

  it('is no copy when the name leads to the open file', async () => {
    const app = await browse('R(A B)');
    symlinkSync(app.path, pathTo('link.json'));
    await app.type(`j][:w ${pathTo('link.json')}<enter>`);
    expect(app.notice).toBe('Saved a.json');
    expect((await app.type('q')).hasQuit).toBe(true);
  });

  it('that fails keeps the edits, says so even after more keys, and lets :w go elsewhere', async () => {
    const app = await (await browse('R(A B)')).type('jd');
    chmodSync(app.path, 0o444);
    await app.type('sk');
    expect(app.error).toMatch(/not saved: it is read-only.*:w FILE/);
    expect((await app.type('qy')).hasQuit).toBe(false);
    expect((await app.type(`:w ${pathTo('other.json')}<enter>`)).notice).toContain('now the open file');
    await app.type('e2<enter>s');
    expect([app.onDisk, contentOf('other.json')]).toEqual([jsonOf('R(A B)'), jsonOf('R2(B)')]);
    expect(stateFiles()).toEqual([]);
  });

  it('names a folder that has gone', async () => {
    mkdirSync(pathTo('sub'));
    const app = await (await reopen(put(jsonOf('R(A B)'), 'sub/a.json'))).type('jd');
    rmSync(pathTo('sub'), { recursive: true });
    expect((await app.type(':w!<enter>')).error).toMatch(/its folder does not exist.*edits are still here/);
    expect(app.view).toBe('R(B*)');
  });

  it('asks for a name for text from a pipe', async () => {
    const { document, file } = await loadFile(put(jsonOf('R(A B)')));
    const piped = { ...file, path: '-', name: 'stdin', isStdin: true, disk: undefined, readOnly: 'a pipe' };
    const app = await new Running({ document, file: piped }).type('jd:reload<enter>');
    expect(app.error).toContain('came from a pipe');
    expect((await app.type('<escape>qy<enter>')).error).toBe('type a file name, or press Esc');
    await app.type(`${pathTo('b.json')}<enter>`);
    expect([contentOf('b.json'), app.hasQuit]).toEqual([jsonOf('R(B)'), true]);
  });
});

describe('quitting with unsaved edits', () => {
  it.each([
    ['qy', 'R(B)'],
    [':wq<enter>', 'R(B)'],
    ['qn', 'R(A B)'],
    [':q!<enter>', 'R(A B)'],
  ])('by %s leaves %s and no journal, and takes no more keys', async (keys, after) => {
    const app = await (await browse('R(A B)')).type(`jd${keys}ds`);
    expect([app.hasQuit, app.onDisk, stateFiles()]).toEqual([true, jsonOf(after), []]);
  });

  it('can be called off', async () => {
    const app = await (await browse('R(A B)')).type('jdq<escape>');
    expect(app).toMatchObject({ hasQuit: false, view: 'R(B*)', mode: 'browse' });
  });
});

describe('a read-only file', () => {
  it('says so at once, and gives way to a copy that can be edited', async () => {
    chmodSync(put(jsonOf('R(A B)')), 0o444);
    const app = await reopen(pathTo('a.json'));
    expect(app.error).toBe('a.json is read-only: no write permission; :w FILE makes a copy to edit');
    await app.type(`jd:w ${pathTo('b.json')}<enter>ds`);
    expect([app.onDisk, contentOf('b.json')]).toEqual([jsonOf('R(A B)'), jsonOf('R(B)')]);
  });

  it.each([':w!', ':w! PATH'])('under --read-only is not written by %s', async (command) => {
    const app = await browse('R(A)', { readOnly: true });
    put(jsonOf('R(Theirs)'));
    await app.type(`${command.replace('PATH', app.path)}<enter>`);
    expect(app.error).toBe('a.json is read-only: it was opened with --read-only');
    expect(app.onDisk).toBe(jsonOf('R(Theirs)'));
  });
});

describe('--autosave', () => {
  const autosaving = () => browse('R(A B C)', { autosave: true });

  it('saves each edit and undo, and leaves the message and the prompt alone', async () => {
    const app = await (await autosaving()).type('jd');
    expect(app).toMatchObject({ onDisk: jsonOf('R(B C)'), notice: expect.stringContaining('Cut "A"') });
    expect(await app.type('uex')).toMatchObject({ onDisk: jsonOf('R(A B C)'), prompt: 'Label: Ax|' });
    expect(stateFiles()).toEqual([]);
  });

  it.each([
    ['d', 'R(C)'],
    ['u', 'R(A B C)'],
    ['uq', 'R(A B C)'],
    ['dq', 'R(C)'],
    ['d<ctrl-z>', 'R(C)'],
  ])('catches up with %s, typed while a save is under way', async (keys, after) => {
    const app = await autosaving();
    app.host.suspend.mockResolvedValue();
    app.press('jd');
    // The save takes its version on the next turn, and needs several more to write it.
    await Promise.resolve().then(() => new Promise(setImmediate));
    await app.type(keys);
    expect([app.onDisk, app.hasQuit, stateFiles()]).toEqual([jsonOf(after), keys.endsWith('q'), []]);
  });

  it('does not overwrite a change from outside, and asks only on quitting', async () => {
    const app = await autosaving();
    put(jsonOf('R(Theirs)'));
    await app.type('jd');
    expect(app).toMatchObject({
      onDisk: jsonOf('R(Theirs)'),
      mode: 'browse',
      error: expect.stringContaining('changed on disk'),
    });
    expect(await app.type('q')).toMatchObject({
      hasQuit: false,
      question: expect.stringContaining('Not saved'),
    });
  });

  it('reports a failure, and tries again at the next edit', async () => {
    const app = await autosaving();
    chmodSync(app.path, 0o444);
    expect((await app.type('jd')).error).toContain('not saved');
    chmodSync(app.path, 0o644);
    expect((await app.type('d')).onDisk).toBe(jsonOf('R(C)'));
  });

  it('goes on once a file that was missing is back', async () => {
    const app = await autosaving();
    renameSync(app.path, pathTo('away'));
    await app.type('jd');
    renameSync(pathTo('away'), app.path);
    expect((await app.look()).onDisk).toBe(jsonOf('R(B C)'));
  });
});

describe('a change from outside', () => {
  const THEIRS = jsonOf('R(New A(x) B)');

  async function inConflict() {
    const app = await (await browse('R(A(x) B)')).type('Ge2<enter>');
    writeFileSync(app.path, THEIRS);
    return app;
  }

  it('is taken in when nothing is unsaved, with cursor and folds kept', async () => {
    const app = await (await browse('R(A(x) B)')).type('j G');
    writeFileSync(app.path, THEIRS);
    expect(await app.look()).toMatchObject({ view: 'R(New A+ B*)', notice: 'Reloaded a.json' });
    expect((await app.type('ds')).onDisk).toBe(jsonOf('R(New A(x))'));
  });

  it('waits for an open prompt', async () => {
    const app = await (await browse('R(A(x) B)')).type('Ge2');
    writeFileSync(app.path, THEIRS);
    expect(await app.look()).toMatchObject({ view: 'R(A(x) B*)', prompt: 'Label: B2|' });
    expect((await (await app.type('<escape>')).look()).view).toBe('R(New A(x) B*)');
  });

  it('that does not parse is told once, and taken in when it is mended', async () => {
    const app = await browse('R(A(x) B)');
    writeFileSync(app.path, '{"title": ');
    await (await app.look()).look();
    expect(app).toMatchObject({ view: 'R*(A(x) B)', told: [expect.stringContaining('but not reloaded')] });
    writeFileSync(app.path, THEIRS);
    await expect.poll(async () => (await app.look()).view, { timeout: 100_000 }).toBe('R*(New A(x) B)');
  });

  it('is left alone once its reload is cancelled, until it is asked for', async () => {
    const app = await browse('R(A(x) B)');
    writeFileSync(app.path, THEIRS);
    app.session.checkDisk();
    await (await app.type('<escape>')).look();
    expect(app).toMatchObject({ view: 'R*(A(x) B)', error: expect.stringContaining('changed on disk') });
    expect((await app.type(':reload<enter>')).view).toBe('R*(New A(x) B)');
    writeFileSync(app.path, jsonOf('R(Later)'));
    expect((await app.look()).view).toBe('R*(Later)');
  });

  it('is told once when there are unsaved edits, and asks nothing', async () => {
    const app = await (await (await inConflict()).look()).look();
    expect(app).toMatchObject({
      view: 'R(A(x) B2*)',
      mode: 'browse',
      told: [expect.stringContaining('changed on disk')],
    });
  });

  it.each([
    ['o', 'R(A(x) B2)', 'R(A(x) B2)'],
    ['r', 'R(New A(x) B)', 'R(New A(x) B)'],
    ['<escape>', 'R(New A(x) B)', 'R(A(x) B2)'],
    [':w!<enter>', 'R(A(x) B2)', 'R(A(x) B2)'],
    [':reload!<enter>', 'R(New A(x) B)', 'R(New A(x) B)'],
  ])('makes a save ask, and %s leaves %s on disk', async (answer, onDisk, text) => {
    const app = await (await inConflict()).type('s');
    expect(app.question).toBe('Not saved: a.json changed on disk. o/r/w');
    expect(await app.type(answer)).toMatchObject({ onDisk: jsonOf(onDisk), text: jsonOf(text) });
    expect(stateFiles()).toHaveLength(onDisk === text ? 0 : 1);
  });

  it('lets the edits be saved elsewhere on the way out', async () => {
    const app = await (await (await inConflict()).type('qy')).type(`w${pathTo('b.json')}<enter>`);
    expect([app.onDisk, contentOf('b.json'), app.hasQuit]).toEqual([THEIRS, jsonOf('R(A(x) B2)'), true]);
  });

  it.each(['so', 'sr'])('takes no answer from %s, typed before the question was there', async (keys) => {
    const app = await (await inConflict()).type(keys);
    expect(app).toMatchObject({ onDisk: THEIRS, view: 'R(A(x) B2*)', mode: 'question' });
  });

  it('is read again on request, at the cost of the edits only if the user agrees', async () => {
    const app = await inConflict();
    expect((await app.type(':reload<enter>n')).label).toBe('B2');
    expect((await app.type(':reload<enter>y')).text).toBe(THEIRS);
  });

  it('that removed the file is told, and the file can be written again', async () => {
    const app = await browse('R(A)');
    rmSync(app.path);
    expect((await app.look()).error).toContain('a.json was removed from disk');
    expect((await app.type('s')).question).toBe('Not saved: a.json was removed from disk. o/w');
    expect((await app.type('o')).onDisk).toBe(jsonOf('R(A)'));
  });
});
