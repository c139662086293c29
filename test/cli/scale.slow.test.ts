// Sizes at which recursion would overflow the stack, and quadratic work would not end.
import { describe, expect, test } from 'vitest';
import { chain, draversal, output, read, useFolder, write } from './harness.js';

useFolder();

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
