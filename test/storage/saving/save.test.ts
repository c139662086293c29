import * as fs from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { JsonDocument } from '../../../src/formats/json/document.js';
import { diskState } from '../../../src/storage/disk-state.js';
import { loadFile } from '../../../src/storage/reading/load.js';
import { ChangedOnDisk, saveAs, saveFile } from '../../../src/storage/saving/save.js';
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
} from '../sandbox.js';

vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  const { writeSync, renameSync, fsyncSync, fsync } = real;
  return {
    ...real,
    writeSync: vi.fn(writeSync),
    renameSync: vi.fn(renameSync),
    fsyncSync: vi.fn(fsyncSync),
    fsync: vi.fn(fsync),
  };
});

useSandbox();
afterEach(() => void vi.resetAllMocks());

const read = (name = 'a.json') => fs.readFileSync(pathTo(name), 'utf8');
const systemError = (code: string) => Object.assign(new Error(code), { code });

/** Makes the calls of a function fail whose number, from 1, is `when`. */
function inject(call, code: string, when = (count: number) => count > 0) {
  const real = vi.mocked(call).getMockImplementation();
  let count = 0;
  vi.mocked(call).mockImplementation((...args) => {
    if (when(++count)) throw systemError(code);
    return real(...args);
  });
}

async function edited(content: string | Buffer = outline('old'), path = put(content)) {
  const { file, document } = await loadFile(path);
  return { file, document: retitled(document, 'new') };
}

describe('saving', () => {
  test.each([outline, bigOutline])('works again and again (%#)', async (make) => {
    let { file, document } = await edited(make('old'));
    for (const title of ['one', 'another', '']) {
      document = retitled(document, title);
      file = await saveFile(file, document);
      expect(read() === make(title)).toBe(true);
      expect(diskState(file)).toBe('same');
    }
    expect(listing()).toEqual(['a.json']);
  });

  test('flushes before it renames', async () => {
    const { file, document } = await edited();
    await saveFile(file, document);
    const firstCall = (call) => vi.mocked(call).mock.invocationCallOrder[0];
    expect(firstCall(fs.fsyncSync)).toBeLessThan(firstCall(fs.renameSync));
  });

  test('through a symbolic link changes the target and keeps the link', async () => {
    put(outline('old'));
    fs.symlinkSync('a.json', pathTo('link'));
    const { file, document } = await edited('', pathTo('link'));
    await saveFile(file, document);
    expect(fs.readlinkSync(pathTo('link'))).toBe('a.json');
    expect(read()).toBe(outline('new'));
  });

  test.each([0o600, 0o666, 0o755])('keeps mode %i', async (mode) => {
    const { file, document } = await edited();
    fs.chmodSync(file.path, mode);
    await saveFile(file, document);
    expect(fs.statSync(file.path).mode & 0o7777).toBe(mode);
  });

  test.runIf(isRoot)('keeps the owner', async () => {
    const { file, document } = await edited();
    fs.chownSync(file.path, 1234, 5678);
    await saveFile(file, document);
    expect(fs.statSync(file.path)).toMatchObject({ uid: 1234, gid: 5678 });
  });

  test('works with the longest name', async () => {
    const name = '😀'.repeat(63);
    const { file, document } = await edited('', put(outline('old'), name));
    await saveFile(file, document);
    expect(read(name)).toBe(outline('new'));
  });

  test('respects a file without write permission, even by force', async () => {
    const { file, document } = await edited();
    fs.chmodSync(file.path, 0o444);
    await expect(saveFile(file, document, { force: true })).rejects.toThrow('no write permission');
    expect(read()).toBe(outline('old'));
  });

  test('refuses text that would not open again', async () => {
    const { file, document } = await edited();
    const text = { pieces: () => [document.text, '}'] };
    const broken = new JsonDocument(document.format, { ...document.version, text });
    await expect(saveFile(file, broken)).rejects.toThrow('would not open again');
    expect(read()).toBe(outline('old'));
  });
});

describe('a file that must keep its identity', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le').swap16();

  test.each([
    ['shorter', outline('a long old title'), outline('new')],
    ['longer', outline(''), outline('new')],
    ['large', bigOutline('older'), bigOutline('new')],
    ['UTF-16', utf16(outline('older')), utf16(outline('new'))],
  ])('keeps its hard links: %s', async (_, before, after) => {
    fs.linkSync(put(before), pathTo('b.json'));
    const { file, document } = await edited('', pathTo('a.json'));
    expect(diskState(await saveFile(file, document))).toBe('same');
    expect(fs.readFileSync(pathTo('b.json')).equals(Buffer.from(after))).toBe(true);
    expect([...listing(), ...stateFiles()]).toEqual(['a.json', 'b.json']);
  });

  test('is written in place if it is a mount point', async () => {
    const { file, document } = await edited();
    const { ino } = fs.statSync(file.path);
    inject(fs.renameSync, 'EBUSY');
    await saveFile(file, document);
    expect([read(), fs.statSync(file.path).ino, listing()]).toEqual([outline('new'), ino, ['a.json']]);
  });

  test.each([
    ['write', fs.writeSync],
    ['flush', fs.fsyncSync],
  ])('is whole whichever %s fails', async (_, call) => {
    const make = (title: string) => bigOutline(title, 1);
    fs.linkSync(put(make('older')), pathTo('b.json'));
    const { file, document } = await edited('', pathTo('a.json'));
    await saveFile(file, document);
    const calls = vi.mocked(call).mock.calls.length;
    let failures = 0;
    for (let failing = 1; failing <= calls; failing++) {
      put(make('older'));
      vi.resetAllMocks();
      inject(call, 'ENOSPC', (count) => count === failing);
      const error = await saveFile(file, document, { force: true }).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (error) expect(error.message).toMatch('the disk is full');
      if (error) failures++;
      expect(read('b.json') === make(error ? 'older' : 'new')).toBe(true);
      expect(listing()).toEqual(['a.json', 'b.json']);
    }
    expect(failures).toBeGreaterThan(2);
  });

  test('can be saved again, unforced, after a failure that was rolled back', async () => {
    fs.linkSync(put(bigOutline('old')), pathTo('b.json'));
    const { file, document } = await edited('', pathTo('a.json'));
    const onProgress = (done: number, total: number) => {
      if (done === total) throw systemError('ENOSPC');
    };
    await expect(saveFile(file, document, { onProgress })).rejects.toThrow('the disk is full');
    expect(diskState(file)).toBe('same');
    await saveFile(file, document);
    expect(read('b.json') === bigOutline('new')).toBe(true);
  });

  test('keeps and names the backup if even the way back fails', async () => {
    fs.linkSync(put(outline('old')), pathTo('b.json'));
    const { file, document } = await edited('', pathTo('a.json'));
    inject(fs.writeSync, 'EIO', (count) => count > 2);
    const error = await saveFile(file, document).catch((thrown) => thrown);
    expect(fs.readFileSync(/old content is in (.*)/.exec(error.message)[1], 'utf8')).toBe(outline('old'));
  });

  test('is not filled from just any file that its mark names', async () => {
    const mark = `\0\0\0\0draversal: unfinished save; the old content is in ${put('[1]', 'other.json')}\0`;
    await expect(loadFile(put(mark))).rejects.toThrow('made for another file');
    expect([read(), read('other.json')]).toEqual([mark, '[1]']);
  });
});

describe('a failed save leaves the original, no temporary file, and a way out', () => {
  const failFlush = () => vi.mocked(fs.fsync).mockImplementation((_, done) => done(systemError('EIO')));

  test.each([
    ['the disk is full', outline, () => inject(fs.writeSync, 'ENOSPC')],
    ['the disk is full', bigOutline, () => inject(fs.writeSync, 'ENOSPC', (count) => count > 2)],
    ['quota', outline, () => inject(fs.fsyncSync, 'EDQUOT')],
    ['input/output error', bigOutline, failFlush],
    ['permission denied', outline, () => inject(fs.renameSync, 'EACCES')],
  ])('%s (%#)', async (message, make, breakIt) => {
    const { file, document } = await edited(make('old'));
    breakIt();
    await expect(saveFile(file, document)).rejects.toThrow(message);
    expect([read() === make('old'), listing()]).toEqual([true, ['a.json']]);
    vi.resetAllMocks();
    await saveAs(pathTo('b.json'), file, document);
    expect(read('b.json') === make('new')).toBe(true);
  });

  test('a vanished folder', async () => {
    fs.mkdirSync(pathTo('sub'));
    const { file, document } = await edited('', put(outline('old'), 'sub/a.json'));
    fs.rmSync(pathTo('sub'), { recursive: true });
    expect(diskState(file)).toBe('missing');
    await expect(saveFile(file, document)).rejects.toThrow('its folder does not exist');
    await saveAs(pathTo('b.json'), file, document);
    expect(read('b.json')).toBe(outline('new'));
  });
});

describe('changes from outside', () => {
  test.each([outline, bigOutline])('are overwritten only by force (%#)', async (make) => {
    const { file, document } = await edited(make('old'));
    expect(diskState(file)).toBe('same');
    put(make('theirs'));
    expect(diskState(file)).toBe('changed');
    await expect(saveFile(file, document)).rejects.toThrow(ChangedOnDisk);
    expect(read() === make('theirs')).toBe(true);
    await saveFile(file, document, { force: true });
    expect(read() === make('new')).toBe(true);
  });

  test('are seen with the same size and modification time', async () => {
    fs.utimesSync(put(outline('old')), 1000, 1000);
    const { file, document } = await edited('', pathTo('a.json'));
    fs.utimesSync(put(outline('odd')), 1000, 1000);
    await expect(saveFile(file, document)).rejects.toThrow('changed on disk');
  });

  test('are seen when they come during the save', async () => {
    const { file, document } = await edited();
    await expect(saveFile(file, document, { onProgress: () => put('[]') })).rejects.toThrow(ChangedOnDisk);
    expect([read(), listing()]).toEqual(['[]', ['a.json']]);
  });

  test('do not include a touch', async () => {
    const { file, document } = await edited();
    fs.utimesSync(file.path, 1000, 1000);
    expect(diskState(file)).toBe('same');
    await saveFile(file, document);
    expect(read()).toBe(outline('new'));
  });

  test('include removal', async () => {
    const { file, document } = await edited();
    fs.rmSync(file.path);
    expect(diskState(file)).toBe('missing');
    await expect(saveFile(file, document)).rejects.toThrow(ChangedOnDisk);
    await saveFile(file, document, { force: true });
    expect(read()).toBe(outline('new'));
  });
});

describe('saving under another name', () => {
  test('gives a file that can be saved, and is as private as the first', async () => {
    fs.chmodSync(put(outline('old')), 0o400);
    const { file, document } = await edited('', pathTo('a.json'));
    const copy = await saveAs(pathTo('b.json'), file, document);
    expect(copy).toMatchObject({ name: 'b.json', readOnly: undefined });
    expect(fs.statSync(copy.path).mode & 0o777).toBe(0o600);
    await saveFile(copy, retitled(document, 'newer'));
    expect([read(), read('b.json')]).toEqual([outline('old'), outline('newer')]);
  });

  test('overwrites another file only by force', async () => {
    const { file, document } = await edited();
    await expect(saveAs(put('[]', 'b.json'), file, document)).rejects.toThrow('exists already');
    expect(read('b.json')).toBe('[]');
    await saveAs(pathTo('b.json'), file, document, { force: true });
    expect(read('b.json')).toBe(outline('new'));
  });

  test('that is the same file is a plain save', async () => {
    const { file, document } = await edited();
    const saved = await saveAs(`${pathTo()}/./a.json`, file, document);
    put('[]');
    await expect(saveAs(file.path, saved, document)).rejects.toThrow(ChangedOnDisk);
  });

  test('follows a link to a file that does not exist yet', async () => {
    const { file, document } = await edited();
    fs.symlinkSync('b.json', pathTo('link'));
    await saveAs(pathTo('link'), file, document);
    expect([read('b.json'), fs.readlinkSync(pathTo('link'))]).toEqual([outline('new'), 'b.json']);
  });

  test.each([
    ['', 'it is a folder'],
    ['no/b.json', 'its folder does not exist'],
    ['no/', 'its folder does not exist'],
  ])('refuses %j', async (name, message) => {
    const { file, document } = await edited();
    await expect(saveAs(pathTo(name), file, document, { force: true })).rejects.toThrow(message);
  });
});
