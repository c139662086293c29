import { chmodSync, linkSync, readFileSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { ChangedOnDiskError, openOutline, parseOutline, SaveError } from 'draversal/file';
import { expect, test } from 'vitest';
import { listing, outline as titled, pathTo, put, useSandbox } from '../storage/sandbox.js';

useSandbox();

const read = (name = 'a.json') => readFileSync(pathTo(name), 'utf8');

test('nothing is written before a save, or by one with nothing to write', async () => {
  const path = put(titled('a'));
  const [outline, { ino }] = [await openOutline(pathToFileURL(path)), statSync(path)];
  await outline.save();
  outline.rename('.', 'b');
  outline.add('.', 'c');
  expect([read(), statSync(path).ino, outline.isModified]).toEqual([titled('a'), ino, true]);
  await outline.save();
  expect([read(), outline.isModified, listing()]).toEqual([String(outline), false, ['a.json']]);
  outline.undo();
  await outline.save();
  expect(read()).toBe(titled('b'));
});

test('saves that overlap are made in turn, and a later edit stays unsaved', async () => {
  const outline = await openOutline(put(titled('a')));
  const saves = ['b', 'c', 'd'].map((title) => (outline.rename('.', title), outline.save()));
  outline.rename('.', 'e');
  await Promise.all(saves);
  expect([read(), outline.isModified]).toEqual([titled('d'), true]);
});

test("another program's change is kept, unless the save is forced", async () => {
  const outline = await openOutline(put(titled('a')));
  outline.rename('.', 'ours');
  put(titled('theirs'));
  await expect(outline.save()).rejects.toThrow(ChangedOnDiskError);
  expect(read()).toBe(titled('theirs'));
  await outline.save({ force: true });
  expect(read()).toBe(titled('ours'));
});

test('saveAs overwrites nothing, and later saves go to the new file', async () => {
  const outline = await openOutline(put(titled('a')));
  chmodSync(pathTo('a.json'), 0o444);
  outline.rename('.', 'b');
  await expect(outline.save()).rejects.toThrow(/read-only/);
  await expect(outline.saveAs(put('[]', 'taken.json'))).rejects.toThrow(SaveError);
  await outline.saveAs(pathTo('b.json'));
  outline.rename('.', 'c');
  await outline.save();
  expect(listing().map(read)).toEqual([titled('a'), titled('c'), '[]']);
  await expect((await parseOutline('[]')).save()).rejects.toThrow('this outline has no file');
});

test('the encoding stays', async () => {
  const path = put(Buffer.from(titled('é'), 'latin1'));
  const outline = await openOutline(path, { encoding: 'windows-1252' });
  outline.rename('.', `${outline.root.label}è`);
  await outline.save();
  expect(readFileSync(path, 'latin1')).toBe(titled('éè'));
});

test('no signal handler is installed, also for a write in place', async () => {
  const events = [];
  const note = (event) => events.push(event);
  process.on('newListener', note);
  try {
    const outline = await openOutline(put(titled('a')));
    await outline.saveAs(pathTo('b.json'));
    linkSync(pathTo('b.json'), pathTo('link.json'));
    outline.rename('.', 'b');
    await outline.save();
  } finally {
    process.off('newListener', note);
  }
  expect([read('link.json'), [...new Set(events)]]).toEqual([titled('b'), ['exit']]);
});
