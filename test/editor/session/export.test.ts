import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readStrictly } from '../../formats/opml/texts.js';
import { pathTo } from '../../storage/sandbox.js';
import { jsonOf } from '../harness.js';
import { browse, useSessions } from './running.js';

useSessions();

const written = (name: string) => readFileSync(pathTo(name), 'utf8');

it('exports the zoomed subtree with its unsaved edits, and leaves the open file alone', async () => {
  const app = await (await browse('R(A(x y) B)')).type(`jzje!<enter>:export ${pathTo('out.json')}<enter>`);
  expect([written('out.json'), app.onDisk]).toEqual([jsonOf('A(x! y)'), jsonOf('R(A(x y) B)')]);
  expect(app.notice).toBe(`Exported to ${pathTo('out.json')}`);
  expect((await app.type(`:export! ${app.path}<enter>`)).error).toContain('that is the open file');
});

it('overwrites only when told to, and says what it could not keep', async () => {
  const app = await (await browse('R(A B)')).type(`:export ${pathTo('out.opml')}<enter>`);
  await app.type(`j:set tags:=[1]<enter>jd:export ${pathTo('out.opml')}<enter>`);
  expect([app.error, readStrictly(written('out.opml')).items.length]).toEqual([
    expect.stringContaining(':export! FILE overwrites it'),
    2,
  ]);
  await app.type(`:export! ${pathTo('out.opml')}<enter>`);
  expect([app.error, readStrictly(written('out.opml')).items.length]).toEqual([
    expect.stringContaining('could not keep "tags"'),
    1,
  ]);
});

it('is what :w points to for the name of another format', async () => {
  const app = await (await browse('R(A B)')).type(`:w ${pathTo('out.md')}<enter>`);
  expect(app.error).toContain('would hold JSON; :export FILE converts to Markdown');
  await app.type(`:w! ${pathTo('out.md')}<enter>`);
  expect(written('out.md')).toBe(app.onDisk);
});
