import { describe, expect, it } from 'vitest';
import { BOOK, draversal, lines, output, program, read, refusal, useFolder, write } from './harness.js';

useFolder();

const labels = async (file = 'book.json') =>
  (await output('search', file)).replace(/\t/g, ' ').trim().split('\n');

describe('set --where', () => {
  it('changes every match and no other byte, and prints their number', async () => {
    expect(await output('set', 'book.json', '.', 'done:=true', '--where', 'done=false')).toBe('2\n');
    expect(read()).toBe(BOOK.replaceAll('false', 'true'));
  });

  it('keeps to the item and what is below it, and to all conditions', async () => {
    expect(await output('set', 'book.json', '1', 'n:=1', '--where', 'title~2', '--where', 'title?')).toBe(
      '2\n',
    );
    expect(await output('search', 'book.json', '--where', 'n=1')).toBe(lines('1\tPart 2', '1.0\tChapter 2'));
  });

  it('takes --unset and --value', async () => {
    expect(await output('set', 'book.json', '.', '--unset', 'pages', '--where', 'pages?')).toBe('3\n');
    expect(read()).not.toContain('pages');
    await output('set', 'book.json', '.', '--value', '"x"', '--where', 'done=false');
    expect((await labels()).slice(-2)).toEqual(['1.0 x', '1.1 x']);
  });

  it('changes nothing if one match cannot take the edit, and names that one', async () => {
    expect(await refusal('set', 'book.json', '1', '--unset', 'note', '--where', 'done?')).toMatch(
      /1\.0.*"Chapter 2" has no field "note"/,
    );
  });
});

describe('remove --where', () => {
  it('removes every match, and counts one that lies within another', async () => {
    expect(await output('remove', 'book.json', '.', '--where', 'title~[13]')).toBe('3\n');
    expect(await labels()).toEqual(['. Book', '0 Part 2', '0.0 Chapter 2']);
  });

  it('takes the rows below linked matches along', async () => {
    const rows = Array.from({ length: 80 }, (_, id) => ({
      id: id + 1,
      parent: id % 2 ? id : 0,
      name: `n${id}`,
      old: id % 4 === 0,
    }));
    write('rows.json', rows);
    expect(await output('remove', 'rows.json', '.', '--where', 'old=true')).toBe('20\n');
    expect(JSON.parse(read('rows.json'))).toEqual(rows.filter((_, id) => id % 4 > 1));
  });

  it('refuses the root, and a bad condition', async () => {
    expect(await refusal('remove', 'book.json', '.', '--where', 'title?')).toContain(
      'the root cannot be removed',
    );
    expect(await refusal('remove', 'book.json', '.', '--where', '')).toContain('bad condition');
  });
});

describe.each([['set', 'n=1'], ['remove']])('%s --where', (command, ...rest) => {
  const call = (file, condition) => [command, file, '.', ...rest, '--where', condition];

  it('prints 0 and exits with 1 if nothing matches', async () => {
    expect(await draversal(...call('book.json', 'pages>99'))).toMatchObject({
      status: 1,
      out: '0\n',
      err: '',
    });
    expect(read()).toBe(BOOK);
  });

  it('prints only the diff in a dry run', async () => {
    expect(await output(...call('book.json', 'done?'), '--dry-run')).toMatch(
      /^--- a\/book.json\n([-+ @].*\n)+$/,
    );
    expect(read()).toBe(BOOK);
  });

  it('passes a piped document on, also if nothing matches', () => {
    expect(program(call('-', 'pages>99'), { input: BOOK })).toMatchObject({ status: 1, stdout: BOOK });
  });
});

describe('sort', () => {
  it.each([
    [
      ['1', 'pages'],
      ['1.0 Chapter 3', '1.1 Chapter 2'],
    ],
    [
      ['1', '--reverse'],
      ['1.0 Chapter 3', '1.1 Chapter 2'],
    ],
    [
      ['1', 'pages', '--reverse'],
      ['1.0 Chapter 2', '1.1 Chapter 3'],
    ],
    [
      ['.', '--reverse'],
      ['1 Part 1', '1.0 Chapter 1'],
    ],
  ])('with %j ends in %j', async (words, last) => {
    expect(await output('sort', 'book.json', ...words)).toBe('');
    expect((await labels()).slice(-2)).toEqual(last);
  });

  it('gives the same bytes when the order is put back', async () => {
    await output('sort', 'book.json', '1', '--reverse');
    await output('sort', 'book.json', '1');
    expect(read()).toBe(BOOK);
  });

  it('refuses a leaf, and a field that no child has', async () => {
    expect(await refusal('sort', 'book.json', '0.0')).toContain('no children to sort');
    expect(await refusal('sort', 'book.json', '1', 'page')).toContain(
      'no child of "Part 2" has a value in "page"',
    );
  });
});
