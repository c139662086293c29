import { describe, expect, it } from 'vitest';
import { BOOK, stage } from './stage.js';

const QUESTION = 'Recover unsaved edits?';
const EDITED = BOOK.replace('Child 1', 'Child 1!').replace('Child 3', 'Child 3?');

async function edited() {
  const place = stage();
  const first = await place.browse();
  await first.press('je!\rGe?\r', 'Child 3?*');
  return { ...place, first };
}

describe('after kill -9', () => {
  async function reopened() {
    const place = await edited();
    process.kill(place.first.pid, 'SIGKILL');
    expect([await place.first.ended(), place.read()]).toEqual([137, BOOK]);
    const terminal = place.start();
    await terminal.until(`${QUESTION} (2 edits`);
    return { ...place, terminal };
  }

  it('y brings back the edits and the cursor', async () => {
    const { terminal, read, journals } = await reopened();
    await terminal.press('y', /\[\+\].*Child 1!.*Child 3\?\*/s);
    expect(read()).toBe(BOOK);
    terminal.type('sq');
    expect([await terminal.ended(), read(), journals()]).toEqual([0, EDITED, []]);
  });

  it('n discards them', async () => {
    const { terminal, read, journals } = await reopened();
    await terminal.press('n', 'Discarded');
    expect(terminal.text).not.toContain('Child 1!');
    terminal.type('q');
    expect([await terminal.ended(), read(), journals()]).toEqual([0, BOOK, []]);
  });
});

it('ends when its terminal is closed, and the edits can be recovered', async () => {
  const { first, start, read } = await edited();
  expect([await first.close(), read()]).toEqual([129, BOOK]);
  const terminal = start();
  await terminal.until(QUESTION);
  await terminal.press('ys', 'Saved');
  expect(read()).toBe(EDITED);
});

it("leaves a running browser's journal alone when a second one opens the file", async () => {
  const { first, browse, start, journals } = await edited();
  const own = journals();
  const second = await browse();
  expect(second.text).not.toContain(QUESTION);
  second.type('e other\rqn');
  expect([await second.ended(), journals()]).toEqual([0, own]);
  process.kill(first.pid, 'SIGKILL');
  await first.ended();
  const third = start();
  await third.until(QUESTION);
  await third.press('y', /^ root +│.*Child 3\?\*/ms);
});

describe('a change from outside', () => {
  const OUTSIDE = BOOK.replace('Child 1', 'Written elsewhere');

  it('is taken in, with cursor and folds kept, when nothing is unsaved', async () => {
    const { browse, put } = stage();
    const terminal = await browse();
    await terminal.press('jj ', 'Child 2* ▸ 2');
    put('book.json', OUTSIDE);
    await terminal.until(/Written elsewhere.*Child 2\* ▸ 2/s);
  });

  it.each([
    ['o', 'Saved', EDITED],
    ['r', 'Written elsewhere', OUTSIDE],
    ['wother.json\r', 'Saved as', OUTSIDE],
  ])('is never overwritten unasked; %j settles it', async (keys, shown, onDisk) => {
    const { first, put, read } = await edited();
    put('book.json', OUTSIDE);
    await first.until('[changed on disk]');
    await first.press('s', 'Not saved: book.json changed on disk');
    expect(read()).toBe(OUTSIDE);
    await first.press(keys, shown);
    expect(read()).toBe(onDisk);
  });
});
