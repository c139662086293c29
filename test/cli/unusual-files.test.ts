import { expect, test } from 'vitest';
import { lines, output, read, useFolder, write } from './harness.js';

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
