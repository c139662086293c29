import { describe, expect, test } from 'vitest';
import { initialState } from '../../../src/editor/state.js';
import { loadFile } from '../../../src/storage/reading/load.js';
import { draversal, output, read, useFolder, write } from '../../cli/harness.js';
import { edited, open, SIZE } from '../../editor/harness.js';
import { inBody, opened } from './texts.js';
import { readFileSync } from 'node:fs';

useFolder();

/** The body after a command, whose file is left out of `words`. */
async function after(body: string, command: string, ...words: string[]) {
  await output(command, write('a.opml', inBody(body)), ...words);
  return /<body>\n([^]*)\n<\/body>/.exec(read('a.opml'))[1];
}

async function refused(body: string, command: string, ...words: string[]) {
  const { status, err } = await draversal(command, write('a.opml', inBody(body)), ...words);
  expect([status, read('a.opml')]).toEqual([2, inBody(body)]);
  return err;
}

describe('fields', () => {
  test.each([
    [
      `<outline text="a" title='a' x="a"/>`,
      `<outline text="&lt;'&amp;&quot;&gt;" title='&lt;&apos;&amp;"&gt;' x="a"/>`,
    ],
    [`<outline text="a" title="b"/>`, `<outline text="&lt;'&amp;&quot;&gt;" title="b"/>`],
    [`<outline title=a url="?a&b"/>`, `<outline title="&lt;'&amp;&quot;&gt;" url="?a&b"/>`],
  ])('a rename of %s', async (before, wanted) => {
    expect(await after(before, 'rename', '0', `<'&">`)).toBe(wanted);
  });

  test('a new attribute looks like the last, and a number or a boolean becomes text', async () => {
    expect(await after(`<outline\n  text = 'a' />`, 'set', '0', 'n:=1.50', 'note=x\ny')).toBe(
      `<outline\n  text = 'a'\n  n = '1.50'\n  note = 'x&#10;y' />`,
    );
  });

  test.each([
    ['tags:=[1]', 'OPML holds no lists or objects'],
    ['a:=null', 'OPML holds only text'],
    ['a=\x07', 'XML has no way to write "\\u0007"'],
    ['a b=1', 'cannot be named "a b"'],
    ['x:y=1', 'is not declared'],
    ['children=1', 'must be a list'],
    ['#content=1', 'keep their place'],
  ])('%j is refused', async (assignment, reason) => {
    expect(await refused('<outline text="a">b</outline>', 'set', '0', assignment)).toContain(reason);
  });

  test('an edit that would give an ill-formed tag another meaning is refused', async () => {
    expect(await refused('<outline a="1"text="a"/>', 'set', '0', '--unset', 'a')).toContain(
      'not well-formed',
    );
  });

  test.each([
    [
      '<opml>\n\t<body>\n\t\t<outline/>\n\t</body>\n</opml>',
      '\n\t<head>\n\t\t<title>&#32;a&lt;</title>\n\t</head>\n\t<body>',
    ],
    ['<opml><head/><body/></opml>', '<head><title>&#32;a&lt;</title></head><body/>'],
    ['<opml><head><title /></head><body/></opml>', '<head><title>&#32;a&lt;</title></head>'],
    ['<opml><head><title>\n b\n</title></head><body/></opml>', '<title>\n &#32;a&lt;\n</title>'],
  ])('the root of %j takes a title', async (text, wanted) => {
    await output('rename', write('a.opml', text), '.', ' a<');
    expect(read('a.opml')).toContain(wanted);
    expect(await output('get', 'a.opml', '.', 'title', '-r')).toBe(' a<\n');
  });
});

describe('items', () => {
  const TREE = `\t<outline text="a" />\n\t<outline text="b">\n\t\t<outline text="c" />\n\t</outline>`;

  test('an element opens up for its first child, and closes when its last one goes', async () => {
    expect(await after(TREE, 'move', 'b > c', 'a')).toBe(
      `\t<outline text="a">\n\t\t<outline text="c" />\n\t</outline>\n\t<outline text="b" />`,
    );
  });

  test('a move takes the comments along, and re-indents all but the inside of a value', async () => {
    const item = `<!-- b -->\n<outline text="b" note="x\n y">\n  <outline text="c"/>\n</outline> <!-- end -->`;
    expect(await after(`<outline text="a"/>\n${item}`, 'move', 'b', 'a')).toBe(
      `<outline text="a">\n  <!-- b -->\n  <outline text="b" note="x\n y">\n    <outline text="c"/>\n  </outline> <!-- end -->\n</outline>`,
    );
  });

  test('foreign content stays when the item after it goes', async () => {
    expect(await after('<outline text="a"/>\n<x/>\n<outline text="b"/>', 'remove', 'b')).toBe(
      '<outline text="a"/>\n<x/>',
    );
  });

  test('a value with children becomes nested elements', async () => {
    const value = '{"text": "n", "children": [{"text": "m", "done": true}]}';
    expect(await after(TREE, 'add', '.', '--value', value)).toBe(
      `${TREE}\n\t<outline text="n">\n\t\t<outline text="m" done="true" />\n\t</outline>`,
    );
    expect(await refused(TREE, 'add', '.', '--value', '[1]')).toContain('an object of fields');
  });

  test('get prints the text of an item at the margin', async () => {
    expect(await output('get', write('a.opml', inBody(TREE)), 'b')).toBe(
      '<outline text="b">\n\t<outline text="c" />\n</outline>\n',
    );
    expect(await output('get', 'a.opml', '.')).toBe(inBody(TREE));
  });

  test('a new file gets its first item', async () => {
    const { document } = await loadFile('new.opml', { mayBeNew: true });
    await output('add', write('new.opml', document.original), '.', '--named', 'a');
    expect(read('new.opml')).toContain('  <body>\n    <outline text="a"/>\n  </body>');
  });
});

describe('the encoding', () => {
  const declared = (name: string, label: string) =>
    inBody(`<outline text="${label}"/>`).replace('?>', ` encoding="${name}"?>`);

  test('is the declared one, and what it lacks is written as references', async () => {
    write('a.opml', Buffer.from(declared('ISO-8859-1', 'é'), 'latin1'));
    await output('rename', 'a.opml', 'é', 'ü€😀');
    expect(readFileSync('a.opml', 'latin1')).toBe(declared('ISO-8859-1', 'ü&#8364;&#128512;'));
  });

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${declared('ISO-8859-1', 'é')}`), []],
    ['UTF-16', Buffer.from(declared('UTF-8', 'é'), 'utf16le'), []],
    ['a false claim of UTF-16', Buffer.from(declared('utf-16', 'é')), []],
    ['--encoding', Buffer.from(declared('ISO-8859-1', 'é')), ['--encoding', 'utf-8']],
  ])('is overruled by %s', async (_, bytes, flags) => {
    expect(await output('get', write('a.opml', bytes), '0', 'text', '-r', ...flags)).toBe('é\n');
  });
});

describe('E', () => {
  const TEXT = inBody('  <!-- a -->\n  <outline text="a">\n    <outline text="b"/>\n  </outline>').replaceAll(
    '\n',
    '\r\n',
  );
  const editor = () => open('[]').run(() => initialState(opened(TEXT), SIZE));

  test.each(['', 'j', 'jj'])('after %j changes only what was typed', (keys) => {
    const session = editor().type(`${keys}E`);
    edited(session, () => session.leaveEditor((text) => text.replace('"b"', '"c"')));
    expect(session.text).toBe(TEXT.replace('"b"', '"c"'));
  });

  test('refuses a text that is not one element', () => {
    expect(
      editor()
        .type('jE')
        .leaveEditor((text) => text + text).error,
    ).toContain('must be one <outline> element');
    expect(
      editor()
        .type('jE')
        .leaveEditor((text) => text.replace('/>', '>')).error,
    ).toContain('line 1 is still open');
  });
});
