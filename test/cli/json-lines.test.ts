import { describe, expect, it } from 'vitest';
import { readFileSync } from 'node:fs';
import { draversal, lines, output, read, refusal, useFolder, write } from './harness.js';

useFolder();

describe('JSON Lines with no record', () => {
  it('are an empty list that can be grown and emptied again', async () => {
    write('log.jsonl', '');
    expect(await output('show', 'log.jsonl')).toBe('log.jsonl\n');
    await output('add', 'log.jsonl', '.', 'title=a');
    await output('add', 'log.jsonl', '.', 'title=b');
    expect(read('log.jsonl')).toBe(lines('{"title": "a"}', '{"title": "b"}'));
    await output('remove', 'log.jsonl', '1');
    await output('remove', 'log.jsonl', '0');
    expect(read('log.jsonl')).toBe('');
  });

  it('keep a comment that heads the file', async () => {
    write('log.jsonl', '// log');
    await output('add', 'log.jsonl', '.', 'title=a');
    expect(read('log.jsonl')).toBe(lines('// log', '{"title": "a"}'));
  });

  it('show a first and a last record in a dry run', async () => {
    expect(await output('add', write('log.jsonl', ''), '.', 'a:=1', '--dry-run')).toContain(
      '@@ -0,0 +1,1 @@\n+{"a": 1}\n',
    );
    expect(await output('remove', write('log.jsonl', '{"a":"b"}\n'), '0', '--dry-run')).toContain(
      '@@ -1,1 +0,0 @@\n-',
    );
  });

  it('do not make a missing or an empty JSON file open for a command', async () => {
    expect(await refusal('show', 'none.jsonl')).toBe('none.jsonl: no such file');
    expect(await refusal('none.json')).toBe('none.json: no such file');
    expect(await refusal('show', write('empty.json', ''))).toContain('it is empty');
  });
});

describe('JSON Lines with bad lines', () => {
  const [a, b] = ['{"name":"a"}', '{"name":"b"}'];
  const bad = [
    '{"name":',
    '{"name":"ha',
    'WARN: disk full',
    '/var/log',
    ', ]',
    '[',
    '/* open',
    '\0\0\0',
    '{"a":1}}',
    '1x',
  ];

  it.each(bad)('show %j as a marked leaf, and keep it through edits', async (line) => {
    for (const end of ['\n', '\r\n']) {
      const text = (...rows) => rows.join(end) + end;
      write('log.ndjson', text(a, line, b, line));
      const { status, out, err } = await draversal('show', 'log.ndjson', '--format', 'json');
      expect(status).toBe(0);
      expect(JSON.parse(out).children.map(({ label }) => label)).toEqual([
        'a',
        `[invalid] ${line}`,
        'b',
        `[invalid] ${line}`,
      ]);
      expect(err).toMatch(/^draversal: log.ndjson: 2 lines are not valid JSON, first line 2;[^\n]*\n$/);
      await draversal('move', 'log.ndjson', '1', '.', '--index', '0');
      await draversal('set', 'log.ndjson', '2', 'name=c');
      await draversal('add', 'log.ndjson', '.', 'name=d');
      expect(read('log.ndjson')).toBe(text(line, a, '{"name":"c"}', line, '{"name":"d"}'));
    }
  });

  it('keep a line that was cut inside a character', async () => {
    const cut = Buffer.from('{"name":"é').subarray(0, -1);
    write('log.jsonl', Buffer.concat([cut, Buffer.from(`\n${a}\n`)]));
    await draversal('move', 'log.jsonl', '0', '.');
    expect(readFileSync('log.jsonl')).toEqual(Buffer.concat([Buffer.from(`${a}\n`), cut, Buffer.from('\n')]));
  });

  it('still ask for the encoding of a whole record that is not UTF-8', async () => {
    write('log.jsonl', Buffer.from('oops\n{"name":"é"}\n', 'latin1'));
    expect(await refusal('show', 'log.jsonl')).toContain('line 2, column 10: not UTF-8');
  });

  it('refuse a binary file, and a bad line inside a record', async () => {
    expect(await refusal('show', write('log.jsonl', Buffer.from('1f8b0800', 'hex')))).toContain('gzip');
    const { err } = await draversal('move', write('log.jsonl', lines(a, 'oops')), '1', '0');
    expect(err).toContain('can stand only among the other lines');
  });

  it.each([[[]], [['--raw']]])('fail validate %j', async (options) => {
    const { status, out, err } = await draversal(
      'validate',
      write('log.jsonl', lines(a, '{"name":', b)),
      ...options,
    );
    expect({ status, err }).toEqual({ status: 1, err: '' });
    expect(out).toBe('log.jsonl:2:1: 1: this line is not valid JSON: this object is never closed\n');
  });
});

describe('comments in a typed value', () => {
  it.each([
    [['set', '0', '--value', '{"a": /* in */ 1}'], '[\n  {"a": /* in */ 1},\n  {"a": 2}\n]'],
    [['set', '0', '--value', '/* a */ 1 /* b */'], '[\n  /* a */ 1 /* b */,\n  {"a": 2}\n]'],
    [['set', '1', '--value', '// a\n1 // b'], '[\n  {"a": 1},\n  // a\n  1 // b\n]'],
    [['set', '0', 'a:=3 // three'], '[\n  {"a": 3 // three\n  },\n  {"a": 2}\n]'],
    [['add', '.', '--value', '3 // three', '--index', '0'], '[\n  3, // three\n  {"a": 1},\n  {"a": 2}\n]'],
    [['add', '.', 'a:=[/* none */]'], '[\n  {"a": 1},\n  {"a": 2},\n  {"a": [/* none */]}\n]'],
  ])('are kept by %j', async ([command, ...words], after) => {
    await output(command, write('a.json', '[\n  {"a": 1},\n  {"a": 2}\n]'), ...words);
    expect(read('a.json')).toBe(after);
  });
});
