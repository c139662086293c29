import { copyFileSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import type { Document } from '../../../src/document/document.js';
import { textOf } from '../../../src/document/rope.js';
import { finished } from '../../../src/document/steps.js';
import { isContainer, valueOn } from '../../../src/document/value.js';
import { parseValue } from '../../../src/formats/json/editing/clip.js';
import { loadFile } from '../../../src/storage/reading/load.js';
import { Journal } from '../../../src/storage/recovery/journal.js';
import { saveFile } from '../../../src/storage/saving/save.js';
import { rounds } from '../../rounds.js';
import { bigOutline, outline, pathTo, put, retitled, stateFiles, useSandbox } from '../sandbox.js';

useSandbox();

async function open(path = pathTo('a.json')) {
  const { file, document } = await loadFile(path);
  const onFailure = vi.fn();
  return { file, document, onFailure, journal: new Journal(file, document, onFailure) };
}

/** Leaves a journal in which the title was changed to each of `titles`, and gives its path. */
async function abandon(...titles: string[]) {
  const { journal, document } = await open();
  titles.forEach((title, index) => journal.record(retitled(document, title), [index]));
  journal.close();
  return stateFiles()[0];
}

async function recovered(path?: string) {
  const session = await open(path);
  const { recoverable } = await session.journal.findAbandoned();
  const result = recoverable && (await session.journal.recover(recoverable));
  return { ...session, ...result, recoverable, text: result && textOf(result.document.text) };
}

const journalSize = () => statSync(stateFiles()[0]).size;

test('edits come back with their count, time and cursor', async () => {
  put(outline('old'));
  const before = Date.now();
  await abandon('one', 'two');
  const { text, cursor, recoverable } = await recovered();
  expect([text, cursor, recoverable.edits]).toEqual([outline('two'), [1], 2]);
  expect(recoverable.time.getTime()).toBeGreaterThanOrEqual(before);
});

test('a journal is for its owner alone', async () => {
  put(outline('old'));
  const path = await abandon('one');
  expect([path, dirname(path)].map((each) => statSync(each).mode & 0o777)).toEqual([0o600, 0o700]);
});

test('it is found through a link, and after the same content is written again', async () => {
  put(outline('old'));
  await abandon('one');
  symlinkSync(put(outline('old')), pathTo('link'));
  expect((await recovered(pathTo('link'))).text).toBe(outline('one'));
});

test('a large file is known by its stamp at once, and by its digest later', async () => {
  put(bigOutline('old'));
  await abandon('one');
  const { text, journal } = await recovered();
  expect(text === bigOutline('one')).toBe(true);
  await vi.waitFor(() => expect(readFileSync(stateFiles()[0], 'utf8')).toContain('\nsha256 '), 60_000);
  journal.close();
  put(bigOutline('old'));
  expect((await recovered()).text === bigOutline('one')).toBe(true);
});

test('a pipe is known by its content', async () => {
  const piped = async (content: string) => {
    const { file, document } = await loadFile(put(content));
    return { document, journal: new Journal({ ...file, disk: undefined }, document, vi.fn()) };
  };
  const { journal, document } = await piped(bigOutline('old'));
  journal.record(retitled(document, 'one'), []);
  journal.close();
  expect(await (await piped(bigOutline('odd'))).journal.findAbandoned()).toEqual({ foreign: [] });
  expect((await (await piped(bigOutline('old'))).journal.findAbandoned()).recoverable.edits).toBe(1);
});

test('a torn last record is dropped, wherever it is torn, and recording goes on', async () => {
  put(outline('old'));
  const path = await abandon('one', 'two');
  const whole = readFileSync(path);
  for (let length = whole.lastIndexOf('\njoin ') + 1; length < whole.length; length += 17) {
    writeFileSync(path, whole.subarray(0, length));
    const { text, journal, document } = await recovered();
    expect(text).toBe(outline('one'));
    journal.record(retitled(document, 'three'), []);
    journal.close();
    const again = await recovered();
    expect(again.text).toBe(outline('three'));
    again.journal.discard();
  }
});

test('a damaged record is dropped', async () => {
  put(outline('old'));
  const path = await abandon('one', 'two');
  writeFileSync(path, readFileSync(path, 'utf8').replace('two', 'twp'));
  expect((await recovered()).text).toBe(outline('one'));
});

test.each([
  ['for other content', () => put(outline('odd'))],
  ['of a later version', (path: string) => writeFileSync(path, 'draversal journal 12\nwho knows')],
])('a journal %s is kept and reported', async (_, alter) => {
  put(outline('old'));
  const path = await abandon('one');
  alter(path);
  const { journal, file, document } = await open();
  expect(await journal.findAbandoned()).toEqual({ foreign: [path] });
  journal.record(retitled(document, 'two'), []);
  journal.saved(file, document);
  expect(stateFiles()).toEqual([path]);
});

test('a second browser leaves the journal of the first alone', async () => {
  const first = await open(put(outline('old')));
  first.journal.record(retitled(first.document, 'first'), []);
  const second = await open();
  expect(await second.journal.findAbandoned()).toEqual({ foreign: [] });
  second.journal.record(retitled(second.document, 'second'), []);
  second.journal.discard();
  first.journal.close();
  expect((await recovered()).text).toBe(outline('first'));
});

test('only one of two browsers recovers a journal', async () => {
  put(outline('old'));
  await abandon('one');
  const { journal } = await open();
  const { recoverable } = await journal.findAbandoned();
  await recovered();
  await expect(journal.recover(recoverable)).rejects.toThrow('not recovered');
});

describe('the journal is removed by', () => {
  test.each(['saved', 'discard'])('%s', async (method) => {
    put(outline('old'));
    await abandon('one');
    const { journal, file, document } = await recovered();
    journal[method](file, document);
    expect(stateFiles()).toEqual([]);
  });

  test('a rejection', async () => {
    put(outline('old'));
    await abandon('one');
    const { journal } = await open();
    journal.reject((await journal.findAbandoned()).recoverable);
    expect(stateFiles()).toEqual([]);
  });

  test('the next run, if all its edits were undone', async () => {
    const { journal, document } = await open(put(outline('old')));
    journal.record(retitled(document, 'one'), []);
    journal.record(document, []);
    journal.close();
    expect([(await recovered()).recoverable, stateFiles()]).toEqual([undefined, []]);
  });
});

test('if it cannot be written, that is said once', async () => {
  vi.stubEnv('XDG_STATE_HOME', put('', 'not-a-folder'));
  const { journal, file, document, onFailure } = await open(put(outline('old')));
  expect(await journal.findAbandoned()).toEqual({ foreign: [] });
  journal.record(retitled(document, 'one'), []);
  journal.record(retitled(document, 'two'), []);
  journal.saved(file, document);
  journal.record(retitled(document, 'three'), []);
  expect(onFailure.mock.calls).toEqual([[expect.stringMatching(/no crash recovery.*not-a-folder/)]]);
});

function moved(document: Document, from: number[], to: number[]) {
  return document.remove(from).insert(to, 0, document.clip(from), 'moved');
}

describe('the size of a record follows the edit', () => {
  const items = Array.from({ length: 3000 }, (_, index) => ({ title: `Item ${index}` }));
  const text = JSON.stringify([[[0]], [items, items]], null, 2);

  test('when large subtrees are moved, edited inside and moved again, with saves between', async () => {
    const session = await open(put(text));
    let { file, document } = session;
    const edits = [
      () => moved(document, [1], [0, 0]),
      () => document.replace([0, 0, 0, 1, 1500, 0], parseValue('"changed"')),
      () => moved(document, [0, 0, 0, 1], [0, 0, 0, 0]),
      () => document.replace([0, 0, 0, 0, 0, 7, 0], parseValue('"again"')),
      () => moved(document, [0, 0, 0, 0, 0], []),
      () => session.document,
    ];
    for (const edit of edits) {
      document = edit();
      session.journal.record(document, []);
      expect(journalSize()).toBeLessThan(3000);
      session.journal.close();
      expect(
        (await recovered().then((run) => (run.journal.discard(), run.text))) === textOf(document.text),
      ).toBe(true);
      file = await saveFile(file, document);
      session.journal.saved(file, document);
    }
  });

  test('when a large new value is edited, also after recovery', async () => {
    const first = await open(put('[]'));
    const document = first.document.insert([], 0, parseValue(JSON.stringify(items)));
    first.journal.record(document, []);
    const size = journalSize();
    first.journal.record(document.remove([0, 1000]), []);
    first.journal.close();
    const second = await recovered();
    second.journal.record(second.document.remove([0, 2000]), []);
    expect(journalSize() - size).toBeLessThan(2000);
  });
});

test('an edit under 19,000 levels comes back', async () => {
  const nested = (core: string) => '['.repeat(19_000) + core + ']'.repeat(19_000);
  const { journal, document } = await open(put(nested('1')));
  journal.record(document.replace(Array(19_000).fill(0), parseValue('2')), []);
  journal.close();
  expect((await recovered()).text === nested('2')).toBe(true);
});

test('any run of edits, undos, saves and crashes recovers the last version', async () => {
  const branch = (name: string) => ({ name, note: 'é'.repeat(2200), list: [1, [2, { a: [] }]] });
  const pretty = JSON.stringify([branch('a'), [branch('b'), [branch('c')]]], null, 2);
  const ragged = pretty.replaceAll('\n      "list"', ' // why\r\n"list"').replaceAll('\n', '\n  \n');
  const route = fc.array(fc.nat(5), { maxLength: 4 });
  const step = fc.tuple(
    fc.constantFrom('move', 'move', 'add', 'remove', 'undo', 'save', 'crash'),
    route,
    route,
  );

  /** The route that `wishes` come closest to, through containers only. */
  function containerNear(document: Document, wishes: number[]) {
    const found: number[] = [];
    for (const wish of wishes) {
      const value = valueOn(document.root, found);
      if (value.count > 0 && isContainer(value.valueAt(wish % value.count))) found.push(wish % value.count);
    }
    return found;
  }

  const property = fc.asyncProperty(
    fc.constantFrom(pretty, ragged),
    fc.array(step, { minLength: 12, maxLength: 20 }),
    async (start, steps) => {
      let { journal, file, document } = await open(put(start));
      let history = [document];
      for (const [action, a, b] of [...steps, ['crash', [], []]]) {
        const place = containerNear(document, a);
        if (action === 'save') {
          journal.saved((file = await saveFile(file, document)), document);
        } else if (action === 'crash') {
          const expected = textOf(document.text);
          journal.close();
          ({ journal, file, document } = await recovered());
          expect(textOf(document.text)).toBe(expected);
          history = [document];
        } else {
          if (action === 'undo') {
            document = history[a.length % history.length];
          } else if (action === 'add' || place.length === 0) {
            document = document.insert(
              place,
              0,
              parseValue(`{"new": ["${'x'.repeat(b.length * 70)}"]}`),
              'k',
            );
          } else {
            const clip = document.clip(place);
            document = document.remove(place);
            if (action === 'move') document = document.insert(containerNear(document, b), 0, clip, 'k');
          }
          history.push(document);
          journal.record(document, []);
        }
      }
      journal.discard();
    },
  );
  await fc.assert(property, { seed: 4, numRuns: rounds(40) });
});

test('a journal of version 1 is read for ever', async () => {
  const fixture = (name: string) => new URL(`fixtures/version-1/${name}`, import.meta.url);
  put(readFileSync(fixture('before.txt')));
  const path = await abandon('stand-in');
  copyFileSync(fixture('edits.journal'), path);
  const { text, cursor, recoverable } = await recovered();
  expect(text).toBe(readFileSync(fixture('after.txt'), 'utf8'));
  expect([cursor, recoverable.edits]).toEqual([[1, 0], 3]);
});

describe('a record of very many pieces', () => {
  const numbers = Array.from({ length: 40_000 }, (_, index) => index);
  const reversed = (document) => finished(document.reorder([], 0, numbers.toReversed()));

  async function started() {
    put(JSON.stringify(numbers));
    const session = await open();
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (now += 5));
    vi.spyOn(Date, 'now').mockImplementation(() => (now += 20));
    const first = session.document.replace([0], parseValue('-1'));
    expect(session.journal.record(first, [])).toBeUndefined();
    const second = reversed(first);
    const recording = session.journal.record(second, []);
    expect(recording).toBeInstanceOf(Promise);
    return { ...session, first, second, recording };
  }

  test('leaves the edit before it to be recovered until it is whole', async () => {
    const { journal, first, second, recording } = await started();
    const [path] = stateFiles();
    const cutOff = readFileSync(path);
    await recording;
    journal.close();
    const whole = await recovered();
    expect(whole.text === textOf(second.text)).toBe(true);
    whole.journal.close();
    writeFileSync(stateFiles()[0], cutOff);
    expect((await recovered()).text === textOf(first.text)).toBe(true);
  });

  test('is finished by the next record, and by the end of the run', async () => {
    const { journal, second } = await started();
    const third = reversed(second.remove([7]).insert([], 0, parseValue('true')));
    void journal.record(third, []);
    journal.close();
    const { text, recoverable } = await recovered();
    expect([text === textOf(third.text), recoverable.edits]).toEqual([true, 3]);
  });

  test('is dropped by a save, and later edits refer to the new content', async () => {
    const { journal, file, second, recording, onFailure } = await started();
    journal.discard();
    await recording;
    expect(stateFiles()).toEqual([]);
    journal.saved(await saveFile(file, second), second);
    const third = second.remove([20_000]);
    await journal.record(third, []);
    expect(journalSize()).toBeLessThan(10_000);
    journal.close();
    expect((await recovered()).text === textOf(third.text)).toBe(true);
    expect(onFailure).not.toHaveBeenCalled();
  });
});
