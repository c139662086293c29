import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { showLevels } from '../../../src/editor/commands/folding.js';
import { loadFile } from '../../../src/storage/reading/load.js';
import { put, stateFiles } from '../../storage/sandbox.js';
import { inputsOf, jsonOf } from '../harness.js';
import { DOCUMENTS, round, typing } from '../random-keys.js';
import { browse, reopen, Running, useSessions } from './running.js';

useSessions();

/** The path of a file whose browser ended with two edits unsaved. */
async function abandoned() {
  const app = await (await browse('R(A(x) B C)')).type('GdON<enter>');
  app.session.abandon();
  return app.path;
}

it('offers the edits, and brings them back with the cursor as one undo step', async () => {
  const app = await reopen(await abandoned());
  expect(app.question).toMatch(/^Recover unsaved edits\? \(2 edits, .* ago\) y\/n$/);
  app.session.update((state) => showLevels(state, 1));
  expect(await app.type('y')).toMatchObject({ view: 'R(A+ N* B)', onDisk: jsonOf('R(A(x) B C)') });
  expect((await app.type('u')).view).toBe('R*(A+ B C)');
  expect([(await app.type('Us')).onDisk, stateFiles()]).toEqual([jsonOf('R(A(x) N B)'), []]);
});

it('keeps recovered edits through a second crash', async () => {
  const app = await (await reopen(await abandoned())).type('yuUe2<enter>');
  expect(app.mode).toBe('browse');
  app.session.abandon();
  expect((await (await reopen(app.path)).type('y')).text).toBe(app.text);
  expect(app.label).toBe('N2');
});

it('puts the cursor on the item that was edited in the raw view', async () => {
  const app = await (await browse('R(A(x y) B(z) C)')).type('jJRje!<enter>');
  app.session.abandon();
  expect((await (await reopen(app.path)).type('y')).view).toBe('R(A(x y) B!*(z) C)');
});

it('removes the journal at n', async () => {
  const app = await (await reopen(await abandoned())).type('n');
  expect([app.view, app.notice, stateFiles()]).toEqual(['R*(A(x) B C)', 'Discarded the unsaved edits', []]);
});

it.each(['<escape>q', 'q', ':q!<enter>'])('asks again next time after %s', async (keys) => {
  const app = await (await reopen(await abandoned())).type(keys);
  expect([app.hasQuit, (await reopen(app.path)).mode]).toEqual([true, 'question']);
});

it('takes no answer from keys that were typed while the file was loading', async () => {
  const app = await new Running(await loadFile(await abandoned())).type('n');
  expect([app.mode, stateFiles().length]).toEqual(['question', 1]);
});

it('reports a journal for other content, and keeps it', async () => {
  const path = await abandoned();
  writeFileSync(path, jsonOf('R(Other)'));
  const app = await reopen(path);
  expect(app).toMatchObject({
    view: 'R*(Other)',
    mode: 'browse',
    error: expect.stringContaining(stateFiles()[0]),
  });
  await app.type('jdqy');
  expect(stateFiles()).toHaveLength(1);
});

it('tells of edits that it cannot recover under --read-only', async () => {
  const app = await reopen(await abandoned(), { readOnly: true });
  expect([app.mode, app.error]).toEqual([
    'browse',
    expect.stringContaining('there are unsaved edits to recover'),
  ]);
});

it('leaves the journal of a running browser alone', async () => {
  const first = await (await browse('R(A B)')).type('jd');
  const journals = stateFiles();
  const second = await reopen(first.path);
  expect(second.mode).toBe('browse');
  await second.type('Gdqn');
  expect([journals.length, stateFiles()]).toEqual([1, journals]);
});

it('has nothing to offer once all was undone', async () => {
  const app = await (await browse('R(A B)')).type('jdu');
  app.session.abandon();
  expect(stateFiles()).toEqual([]);
});

it('says once that the journal cannot be written, and goes on', async () => {
  vi.stubEnv('XDG_STATE_HOME', put('', 'not-a-folder'));
  const app = await browse('R(A B C D)');
  for (const keys of ['jd', 'd', 's', 'd', 's']) await app.type(keys);
  expect(app.told.filter((text) => text.includes('no crash recovery'))).toHaveLength(1);
  expect(app.onDisk).toBe(jsonOf('R(D)'));
});

it('loses nothing of random typing: it is in the file, or recovery brings it back', async () => {
  let serial = 0;
  const reads = fc.array(fc.tuple(typing, fc.boolean()), { maxLength: 60, size: 'max' });
  const texts = fc.constantFrom(...Object.values(DOCUMENTS));
  const property = fc.asyncProperty(texts, fc.boolean(), reads, async (text, autosave, all) => {
    const app = await reopen(put(text, `${serial++}.json`), { autosave });
    app.host.suspend.mockResolvedValue();
    app.host.editOutside.mockImplementation(async (start) => ({
      text: start.text.replace('a', 'e'),
      path: 'draft',
    }));
    for (const [inputs, pauses] of all) {
      app.session.press(inputs);
      // On a command line that is left open, random keys could save a file outside the sandbox.
      if ('name' in inputs[0] && inputs[0].name === ':') app.session.press(inputsOf('<ctrl-l><escape>'));
      if (pauses) await app.look();
    }
    await app.session.idle();
    if (autosave) expect(app.onDisk).toBe(app.text);
    if (app.hasQuit) return;
    app.session.abandon();
    const next = await reopen(app.path);
    expect((next.question ? await next.type('y') : next).text).toBe(app.text);
    next.session.abandon();
  });
  await fc.assert(property, round(40));
}, 0);
