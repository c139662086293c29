import { expect, it } from 'vitest';
import { newBoolean, newNumber, newString } from '../../../src/document/new-values.js';
import { writeMarkdown } from '../../../src/formats/markdown/writer.js';
import { read } from './harness.js';

const valueOf = (plain) =>
  ({ string: newString, boolean: newBoolean, number: newNumber })[typeof plain](plain);

function written(title: string | undefined, rows: [number, string, object?][]) {
  const losses: string[] = [];
  const items = rows.map(([depth, label, fields = {}]) => ({
    depth,
    label,
    fields: Object.entries(fields).map(([name, value]) => [name, valueOf(value)] as const),
    hasChildren: false,
  }));
  const text = [...writeMarkdown({ title, fields: [], items }, (field) => void losses.push(field))].join('');
  return { text, losses };
}

it('writes a heading and a list, and names the fields that it leaves out', () => {
  const rows = written('Plan', [
    [1, 'a', { done: true, link: 'b', pages: 3 }],
    [2, 'c', { body: 'd', done: 'yes' }],
    [1, 'e', { body: '```' }],
  ]);
  expect(rows).toEqual({
    text: '# Plan\n\n- [x] [a](b)\n  - c\n\n    d\n\n- e\n',
    losses: ['pages', 'done', 'body'],
  });
});

it('writes labels and bodies that read back as they are', () => {
  const { text } = written(undefined, [
    [1, '', { body: '# a\n- b' }],
    [2, '1. a\nb'],
    [2, '[a](b)'],
  ]);
  expect(read(text).children).toEqual([
    { text: '', body: '# a\n- b', children: [{ text: '1. a\nb' }, { text: '[a](b)' }] },
  ]);
});
