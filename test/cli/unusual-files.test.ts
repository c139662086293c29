import { describe, expect, test } from 'vitest';
import { draversal, lines, output, read, useFolder, write } from './harness.js';

useFolder();

test.each([
  ['JSON Lines', '{"name":"a"}\r\n{"name":"b"}\r\n\r\n{"name":"c","n":1.10}'],
  ['documents in a row', '{\n  "name": "a"\n}{"name":"b"} {"name":"c"}\n'],
])('all of %s survive a save', async (_, text) => {
  await output('set', write('a.json', text), 'b', 'name=x');
  expect(read('a.json')).toBe(text.replace('"b"', '"x"'));
  expect(await output('add', 'a.json', '.', 'name=d')).toBe('3\n');
  expect(await output('search', 'a.json')).toBe(lines('0\ta', '1\tx', '2\tc', '3\td'));
});

test('JSON that holds no outline is edited with no options', async () => {
  const text = '{"name": "app", "version": "1.0.0", "scripts": {"test": "jest"}}\n';
  await output('set', write('package.json', text), 'scripts', 'test=vitest');
  expect(read('package.json')).toBe(text.replace('jest', 'vitest'));
  await output('add', write('a.json', '[]'), '.', '--value', '7');
  expect(JSON.parse(read('a.json'))).toEqual([7]);
});

describe.each([
  ['a million siblings', 1_000_000, 'last'],
  ['a label of 10 MB', 2, `${'x'.repeat(10_000_000)}last`],
])('%s', (_, count, label) => {
  const last = JSON.stringify({ title: label });
  const others = '{"title":"a"},\n'.repeat(count - 1);
  const text = `{"title":"top","items":[\n${others}${last}\n]}\n`;
  const address = String(count - 1);

  // A failed comparison of such texts would take minutes to print.
  const expectSame = (actual, expected) => expect(actual === expected).toBe(true);

  test('can be read by every command', async () => {
    write('a.json', text);
    expectSame(await output('show', 'a.json'), `top\n${'├── a\n'.repeat(count - 1)}└── ${label}\n`);
    expect(JSON.parse(await output('stats', 'a.json', '--json')).items).toBe(count + 1);
    expectSame(await output('search', 'a.json', 'last'), `${address}\t${label}\n`);
    expectSame(await output('get', 'a.json', address), `${last}\n`);
    expect(await draversal('validate', 'a.json')).toMatchObject({ status: 0, out: '' });
  });

  test('can be edited by every command', async () => {
    await output('set', write('a.json', text), address, 'n:=1');
    expect(await output('move', 'a.json', address, '.', '--index', '0')).toBe('0\n');
    expect(await output('get', 'a.json', '0', 'n')).toBe('1\n');
    await output('remove', 'a.json', '0');
    expect(await output('add', 'a.json', '.', `title=${label}`)).toBe(`${address}\n`);
    expectSame(read('a.json').replaceAll('\n', ''), text.replaceAll('\n', ''));
  });
});
