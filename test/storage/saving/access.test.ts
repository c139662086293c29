import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { loadFile } from '../../../src/storage/reading/load.js';
import { ChangedOnDisk, saveAs, saveFile } from '../../../src/storage/saving/save.js';
import { delay } from '../../../src/storage/slices.js';
import { listing, outline, pathTo, put, retitled, useSandbox } from '../sandbox.js';

vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});
vi.mock('node:child_process', async (original) => {
  const real = await original();
  return { ...real, spawnSync: vi.fn(real.spawnSync) };
});
vi.mock('../../../src/storage/slices.js', async (original) => ({ ...(await original()), delay: vi.fn() }));

const { platform } = process;
const pretendToBe = (value) => Object.defineProperty(process, 'platform', { value });

useSandbox();
afterEach(() => {
  vi.resetAllMocks();
  pretendToBe(platform);
});

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' });
const read = () => fs.readFileSync(pathTo('a.json'), 'utf8');

/** Whether the program is installed, and the file system of the tests supports what it does. */
function works(program, ...args) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'draversal-'));
  const { status } = spawnSync(program, [...args, folder]);
  fs.rmSync(folder, { recursive: true });
  return status === 0;
}

/** Saves an edit of a.json, and says in which way it was written. */
async function save() {
  const { file, document } = await loadFile(pathTo('a.json'));
  const { ino } = fs.statSync(file.path);
  await saveFile(file, retitled(document, 'new'));
  expect([read(), listing()]).toEqual([outline('new'), ['a.json']]);
  return fs.statSync(file.path).ino === ino ? 'in place' : 'renamed';
}

describe.skipIf(!works('setfacl', '-m', 'u:1234:r'))('access control lists', () => {
  const aclOf = (path) => run('getfacl', '-cnp', path);

  test.each([
    ['its own', ['u:1234:rw'], []],
    ['none, in a folder with a default', [], ['d:u:4321:rwx']],
    ['its own, in a folder with a default', ['u:1234:rw'], ['d:u:4321:rwx']],
  ])('a file that has %s keeps just that', async (_, ofFile, ofFolder) => {
    const path = put(outline('old'));
    fs.chmodSync(path, 0o640);
    for (const entry of ofFile) run('setfacl', '-m', entry, path);
    for (const entry of ofFolder) run('setfacl', '-m', entry, pathTo());
    const before = aclOf(path);
    await save();
    expect(aclOf(path)).toBe(before);
  });

  test('a copy gives its group nothing that the original did not', async () => {
    fs.chmodSync(put(outline('old')), 0o600);
    run('setfacl', '-m', 'u:1234:rw', pathTo('a.json'));
    const { file, document } = await loadFile(pathTo('a.json'));
    await saveAs(pathTo('b.json'), file, document);
    expect(fs.statSync(pathTo('b.json')).mode & 0o777).toBe(0o600);
  });
});

test.skipIf(!works('setfattr', '-n', 'user.a')).each(['with', 'without'])(
  'extended attributes are kept %s cp',
  async (cp) => {
    run('setfattr', '-n', 'user.tag', '-v', 'red', put(outline('old')));
    const { PATH } = process.env;
    if (cp === 'without') vi.stubEnv('PATH', pathTo());
    await save();
    vi.stubEnv('PATH', PATH);
    expect(run('getfattr', '--absolute-names', '--only-values', '-n', 'user.tag', pathTo('a.json'))).toBe(
      'red',
    );
  },
);

test.skipIf(!works('cp', '--attributes-only', '--version'))(
  'with GNU cp, an ordinary file is renamed into place',
  async () => {
    put(outline('old'));
    expect(await save()).toBe('renamed');
  },
);

test.each([
  ['linux', '-rw-r-----+', '-rw-r-----+', 'renamed'],
  ['linux', '-rw-r-----', '-rw-r-----+', 'in place'],
  ['darwin', '-rw-r--r--', '-rw-------', 'renamed'],
  ['darwin', '-rw-r--r--@', '-rw-------@', 'in place'],
  ['darwin', '-rw-r--r--', '-rw-------+', 'in place'],
])('on %s, a file listed as %s whose new version is %s is %s', async (system, old, temporary, way) => {
  put(outline('old'));
  pretendToBe(system);
  vi.mocked(spawnSync).mockReturnValue({ status: 0, stdout: `${old} 1 0 0 a\n${temporary} 1 0 0 b\n` });
  expect(await save()).toBe(way);
});

describe('on Windows', () => {
  function onWindows({ entryOfFile = 'Users:(I)(RX)', code = 'EPERM', failures = 0 }) {
    put(outline('old'));
    pretendToBe('win32');
    vi.mocked(spawnSync).mockImplementation((_, [path]) => {
      const entry = path.endsWith('.tmp') ? 'Users:(I)(RX)' : entryOfFile;
      return { status: 0, stdout: `${path} SYSTEM:(I)(F)\r\n${' '.repeat(path.length)} ${entry}\r\n` };
    });
    for (let count = 0; count < failures; count++) failRename(code);
  }
  const failRename = (code) =>
    vi.mocked(fs.renameSync).mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });

  test('a file with an access list of its own is written in place', async () => {
    onWindows({ entryOfFile: 'Guests:(DENY)(R)' });
    expect(await save()).toBe('in place');
  });

  test.each(['EPERM', 'EACCES', 'EBUSY'])('a rename that fails with %s is tried again', async (code) => {
    onWindows({ code, failures: 3 });
    expect(await save()).toBe('renamed');
  });

  test('the tries end, and leave the original', async () => {
    onWindows({ failures: 50 });
    await expect(save()).rejects.toThrow('not permitted');
    expect([read(), listing()]).toEqual([outline('old'), ['a.json']]);
  });

  test('what another program writes between two tries is not overwritten', async () => {
    onWindows({ failures: 1 });
    vi.mocked(delay).mockImplementation(async () => void put('[]'));
    await expect(save()).rejects.toThrow(ChangedOnDisk);
    expect(read()).toBe('[]');
  });

  test('and only there is a rename tried again', async () => {
    put(outline('old'));
    pretendToBe('linux');
    vi.mocked(spawnSync).mockReturnValue({ status: 0, stdout: '-rw- a\n-rw- b\n' });
    failRename('EPERM');
    await expect(save()).rejects.toThrow('not permitted');
  });
});
