import { describe, expect, test } from 'vitest';
import { print, printJson, printLines } from '../../src/cli/output.js';
import { withProgress } from '../../src/cli/progress.js';
import { memorySink, runWith, useFolder, write } from './harness.js';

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
