import { describe, expect, test } from 'vitest';
import { print, printJson, printLines } from '../../src/cli/output.js';
import { withProgress } from '../../src/cli/progress.js';
import { chain, draversal, memorySink, output, read, runWith, useFolder, write } from './harness.js';

useFolder();

const failing = (code) => ({
  isTerminal: false,
  write: () => Promise.reject(Object.assign(new Error(code), { code })),
});

describe('streaming', () => {
  function endless() {
    const source = {
      made: 0,
      *[Symbol.iterator]() {
        for (;;) yield `line ${source.made++}`;
      },
    };
    return source;
  }

  test('makes no more lines while the reader is busy, and none once it has gone', async () => {
    const source = endless();
    const writes = [];
    const sink = {
      isTerminal: false,
      write: () => new Promise((resolve, reject) => writes.push({ resolve, reject })),
    };
    const done = printLines(sink, source);
    const firstBatch = source.made;
    await new Promise(setImmediate);
    expect([source.made, writes.length]).toEqual([firstBatch, 1]);
    writes[0].resolve();
    await new Promise(setImmediate);
    expect(source.made).toBeGreaterThan(firstBatch);
    writes[1].reject({ code: 'EPIPE' });
    await done;
    expect(writes).toHaveLength(2);
  });

  test('keeps text and bytes in order', async () => {
    const sink = memorySink();
    await print(sink, ['a', Buffer.from('b'), 'c']);
    expect(sink.bytes().toString()).toBe('abc');
  });

  test('a terminal gets characters and line ends that were split between chunks', async () => {
    const sink = memorySink(true);
    await printJson(
      sink,
      Array.from(Buffer.from('"é"\r\n1\r'), (byte) => Buffer.of(byte)),
    );
    expect(sink.bytes().toString()).toBe('"é"\n1\n');
  });

  test('a closed pipe is quiet and keeps the status; a full disk is an error', async () => {
    expect(await runWith({ stdout: failing('EPIPE') }, 'search', 'book.json', 'part')).toMatchObject({
      status: 0,
      err: '',
    });
    expect(await runWith({ stdout: failing('EPIPE') }, 'validate', write('a.json', '1'))).toMatchObject({
      status: 1,
      err: '',
    });
    const full = await runWith({ stdout: failing('ENOSPC') }, 'show', 'book.json');
    expect(full).toMatchObject({ status: 2, err: expect.stringContaining('the disk is full') });
  });
});

describe('progress', () => {
  async function drawn(isTerminal, ...times) {
    const stderr = memorySink(isTerminal);
    let now = 0;
    const work = async (onProgress) => {
      for (const [step, time] of times.entries()) {
        now = time;
        onProgress?.(step + 1, 4);
      }
    };
    await withProgress({ stderr, env: {} }, 'Reading', work, () => now);
    return stderr.bytes().toString().split('\r\x1b[K').slice(1);
  }

  test('appears after a third of a second, and is wiped', async () => {
    expect(await drawn(true, 100, 400)).toEqual([`Reading ${'█'.repeat(10)}${'░'.repeat(10)} 50%`, '']);
  });

  test('is absent from quick work, and from a pipe', async () => {
    expect(await drawn(true, 100, 200)).toEqual([]);
    expect(await drawn(false, 100, 400)).toEqual([]);
  });
});

describe('at the limit of nesting', () => {
  const ITEMS = 10_000;
  const last = Array(ITEMS - 1)
    .fill(0)
    .join('.');

  test.each(['tree', 'indent', 'markdown', 'json'])('show prints the bottom as %s', async (format) => {
    const text = await output('show', write('a.json', chain(ITEMS)), last.slice(2 * 500), '--format', format);
    expect(text).toContain('n9499');
    expect(text).toContain('last');
  });

  test('every other command works', async () => {
    const text = chain(ITEMS);
    write('a.json', text);
    expect(JSON.parse(await output('stats', 'a.json', '--json'))).toMatchObject({
      items: ITEMS,
      depth: ITEMS - 1,
    });
    expect(await output('search', 'a.json', 'last')).toBe(`${last}\tlast\n`);
    expect(await output('search', 'a.json', 'last', '--json')).toContain('/sections/0'.repeat(ITEMS - 1));
    expect(await output('get', 'a.json', '.')).toBe(text);
    expect(await output('get', 'a.json', '.', 'pages', '--gather')).toBe('[\n  1\n]\n');
    const schema = write('s.json', { properties: { pages: { minimum: 2 } } });
    expect((await draversal('validate', 'a.json', '--schema', schema)).out).toContain(
      `a.json:${ITEMS}:25: ${last}: `,
    );
    expect(await output('set', 'a.json', last, 'title=end', '--dry-run')).toContain('\n+{"title":"end"');
    expect(await output('move', 'a.json', last, '.')).toBe('1\n');
    expect(await output('add', 'a.json', last.slice(2), 'title=new')).toBe(`${last}\n`);
    await output('remove', 'a.json', '0');
    expect(JSON.parse(read('a.json'))).toEqual({ title: 'n0', sections: [{ title: 'last', pages: 1 }] });
  });
});
