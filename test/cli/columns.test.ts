import { describe, expect, test } from 'vitest';
import { draversal, lines, output, refusal, runWith, useFolder, write } from './harness.js';

useFolder();

const show = (...words) => output('show', 'book.json', '--columns', 'done,sum(pages)', ...words);

describe('--columns', () => {
  test('aligns fields and totals beside the tree', async () => {
    expect(await show()).toBe(
      lines(
        '                   done  sum(pages)',
        'Book                          22.10',
        '├── Part 1                        9',
        '│   └── Chapter 1  [x]            9',
        '└── Part 2                    13.10',
        '    ├── Chapter 2  [ ]           12',
        '    └── Chapter 3  [ ]         1.10',
      ),
    );
  });

  test("takes OPML's texts for the booleans and numbers that they spell, but not JSON's", async () => {
    const items = '<outline text="a" ok="true" n="-1.5"/><outline text="b" ok="false" n="007"/>';
    write('a.opml', `<opml><head><title>t</title></head><body>${items}</body></opml>`);
    expect(await output('show', 'a.opml', '--columns', 'ok,n', '--format', 'indent')).toBe(
      lines('     ok      n', 't', '  a  [x]  -1.5', '  b  [ ]  007'),
    );
    write('a.json', '{"title": "t", "ok": "true"}');
    expect(await output('show', 'a.json', '--columns', 'ok')).toBe(lines('   ok', 't  true'));
  });

  test('totals what --depth cuts off', async () => {
    expect(await show('1', '--depth', '0', '--format', 'indent')).toBe(
      lines('        done  sum(pages)', 'Part 2             13.10'),
    );
  });

  test('go into Markdown and JSON', async () => {
    expect(await show('0', '--format', 'markdown')).toBe(
      lines('- Part 1 (sum(pages): 9)', '  - Chapter 1 (done: true, sum(pages): 9)'),
    );
    write('a.json', '{"title": "x", "n": NaN, "list": [1], "text": "a\\"\\n", "ok": true, "none": null}');
    const json = await output(
      'show',
      'a.json',
      '--columns',
      'n,list,text,count(ok),none',
      '--format',
      'json',
    );
    expect(JSON.parse(json).columns).toEqual({
      n: 'NaN',
      list: [1],
      text: 'a"\n',
      'count(ok)': '1/1',
      none: null,
    });
  });

  test('work for browse with no terminal', async () => {
    expect(await output('book.json', '--columns', 'done,sum(pages)')).toBe(await show());
  });

  test('warn about a field that no item has, and refuse a list with a gap', async () => {
    expect(await draversal('show', 'book.json', '--columns', 'page')).toMatchObject({
      status: 0,
      err: 'draversal: no item has a field "page"; did you mean "pages"?\n',
    });
    expect(await refusal('show', 'book.json', '--columns', 'done,')).toContain('lacks a field name');
  });
});

describe('csv and tsv', () => {
  test('print the address, depth, label and columns', async () => {
    const csv = lines('address,depth,label,done,sum(pages)', '0,1,Part 1,,9', '0.0,2,Chapter 1,true,9');
    expect(await show('0', '--format', 'csv')).toBe(csv);
    expect(await show('0', '--format', 'tsv')).toBe(csv.replaceAll(',', '\t'));
    expect(await output('show', 'book.json', '--depth', '0', '--format', 'csv')).toBe(
      lines('address,depth,label', '.,0,Book'),
    );
  });

  test.each([
    ['=1+1', "'=1+1", "'=1+1"],
    ['+49 30', "'+49 30", "'+49 30"],
    ['-2+3', "'-2+3", "'-2+3"],
    ['@SUM(A1)', "'@SUM(A1)", "'@SUM(A1)"],
    ['  =A1', "'  =A1", "'  =A1"],
    ['＝A1', "'＝A1", "'＝A1"],
    ['\t=A1', `"'\t=A1"`, '\\t=A1'],
    ['=A1,"x"', `"'=A1,""x"""`, `'=A1,"x"`],
    ['"=A1"', '"""=A1"""', '"""=A1"""'],
    ['a;=A1', '"a;=A1"', 'a;=A1'],
    ['a\n=A1\\n', '"a\n=A1\\n"', 'a\\n=A1\\\\n'],
    [-1.5, '-1.5', '-1.5'],
  ])('write %j as %s and %s, as a label and as a cell', async (text, csv, tsv) => {
    write('a.json', { title: text, v: text, sections: [] });
    const row = async (format) => {
      const out = await output('show', 'a.json', '--label', 'title', '--columns', 'v', '--format', format);
      return out.slice(out.indexOf('\n') + 1);
    };
    expect(await row('csv')).toBe(`.,0,${csv},${csv}\n`);
    expect(await row('tsv')).toBe(`.\t0\t${tsv}\t${tsv}\n`);
  });

  test('guard headings too, and leave null empty', async () => {
    write('a.json', { title: 'x', '=v': null, sections: [] });
    expect(await output('show', 'a.json', '--columns', '=v', '--format', 'csv')).toBe(
      lines("address,depth,label,'=v", '.,0,x,'),
    );
  });

  test('escape control characters on a terminal only', async () => {
    write('a.json', { title: 'a\x1b[2J', sections: [] });
    const csv = async (terminal) => (await runWith({ terminal }, 'show', 'a.json', '--format', 'csv')).out;
    expect(await csv(false)).toContain('a\x1b[2J');
    expect(await csv(true)).toContain('a\\u001b[2J');
  });
});
