import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { loadFile } from '../../../src/storage/reading/load.js';
import { pathTo, put } from '../../storage/sandbox.js';
import { reopen, Running, useSessions } from './running.js';

useSessions();

async function start(path: string) {
  const running = new Running(await loadFile(path, { mayBeNew: true }));
  await running.session.idle();
  return running;
}

it.each([
  ['a missing file', () => pathTo('new.json'), '[\n  {\n    "title": "A"\n  }\n]\n'],
  ['an empty file', () => put(''), '[\n  {\n    "title": "A"\n  }\n]\n'],
  ['a file with only a line end', () => put('\r\n'), '[\n  {\n    "title": "A"\n  }\n]\n'],
  ['missing JSON Lines', () => pathTo('new.jsonl'), '{"title": "A"}\n'],
])('starts an outline in %s', async (_, path, saved) => {
  const running = await (await start(path())).look();
  expect(running.state.file).toMatchObject({ isNew: true, disk: 'same' });
  await running.type('aA<enter>s');
  expect(running.onDisk).toBe(saved);
  expect(running.state.file.isNew).toBe(false);
  expect((await reopen(running.path)).view).toMatch(/\(A\)$/);
});

it('makes no file unless it is saved', async () => {
  await (await start(pathTo('new.json'))).type('q');
  expect(existsSync(pathTo('new.json'))).toBe(false);
  await (await start(pathTo('new.json'))).type('s');
  expect(readFileSync(pathTo('new.json'), 'utf8')).toBe('[]\n');
});

it('does not overwrite a file that appeared meanwhile', async () => {
  const running = await (await start(pathTo('new.json'))).type('aA<enter>');
  writeFileSync(running.path, '[1]');
  expect((await running.type('s')).question).toContain('changed on disk');
  expect(running.onDisk).toBe('[1]');
});

it('recovers the edits of a file that was never saved', async () => {
  (await (await start(pathTo('new.json'))).type('aA<enter>')).session.abandon();
  expect((await (await start(pathTo('new.json'))).type('y')).view).toBe('new.json(A*)');
});

it('refuses a file in a folder that is missing', async () => {
  await expect(start(pathTo('none/new.json'))).rejects.toThrow('no such file');
});

it('lets a bad line be copied, recovered and mended', async () => {
  const first = await reopen(put('{"name":"a"}\n{"name":"b\n', 'log.jsonl'));
  expect(first.error).toContain('line 2 is not valid JSON');
  (await first.type('Gyp')).session.abandon();
  const second = await (await reopen(first.path)).type('ye"}<enter>s');
  expect(second.onDisk).toBe('{"name":"a"}\n{"name":"b\n{"name":"b"}\n');
});
