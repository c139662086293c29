// OPML in the browser, on a real file.
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reopen, useSessions } from '../../editor/session/running.js';
import { pathTo } from '../../storage/sandbox.js';

useSessions();

const EXAMPLE = readFileSync(new URL('../../../examples/feeds.opml', import.meta.url), 'utf8');
const LATIN1 = EXAMPLE.replace('UTF-8', 'ISO-8859-1').replace('language="fr"', 'note="a\n        b"');

async function browsing() {
  writeFileSync(pathTo('feeds.opml'), LATIN1, 'latin1');
  return reopen(pathTo('feeds.opml'));
}

const EDITS = ['je€<enter>', ':goto 1.1<enter>aé<enter>', ':goto 1<enter>>', 'yP', 'g:sort<enter>', 'j]'];

test('every edit undoes to the original bytes', async () => {
  const app = await browsing();
  for (const keys of EDITS) {
    const before = app.text;
    expect([(await app.type(keys)).error, app.text === before]).toEqual([undefined, false]);
  }
  expect((await app.type('u'.repeat(20))).text).toBe(LATIN1);
});

test('edits come back after a crash, also those that followed a save, and the encoding still counts', async () => {
  const app = await browsing();
  for (const [index, keys] of EDITS.entries()) await app.type(index === 3 ? `s${keys}` : keys);
  const { text } = app;
  app.session.abandon();
  const again = await (await reopen(app.path)).type('y');
  expect(again.text).toBe(text);
  await again.type('ge日<enter>s');
  expect(readFileSync(app.path, 'latin1')).toBe(text.replace('</title>', '&#26085;</title>'));
});
