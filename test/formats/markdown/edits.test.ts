import { expect, it } from 'vitest';
import { draversal, output, read, useFolder, write } from '../../cli/harness.js';
import { read as dataIn } from './harness.js';

useFolder();

/** Runs a command on a file with this text. `command` lacks the file, and `|` parts its arguments. */
async function attempt(text: string, command: string) {
  const [name, ...rest] = command.split('|');
  return { ...(await draversal(name, write('a.md', text), ...rest)), text: read('a.md') };
}

it.each([
  ['renames a link, and keeps its target', '- [a](b "c")', 'rename|0|x]', '- [x\\]](b "c")'],
  ['keeps the name of a definition', '# [a]\n\n[a]: b\n', 'rename|0|x', '# [x][a]\n\n[a]: b\n'],
  ['keeps the wrapping of a label', '- a b\n  c d\n  e\n', 'rename|0|a b x e', '- a b\n  x\n  e\n'],
  ['keeps the signs of a heading', '## a ##\n- ## b\n', 'rename|0.0|x', '## a ##\n- ## x\n'],
  ['sorts list items and headings apart', '- d\n- c\n\n# b\n\n# a\n', 'sort|.', '- c\n- d\n\n# a\n\n# b\n'],
  ['gives an item a box', '* a\n  b\n', 'set|0|done:=true', '* [x] a\n  b\n'],
  ['clears a box', '- [X]  a', 'set|0|done:=false', '- [ ]  a'],
  ['escapes a label that loses its box', '- [ ] 1. a', 'set|0|--unset|done', '- 1\\. a'],
  ['makes a link', '- a\n', 'set|0|link=b c', '- [a](<b c>)\n'],
  ['keeps a body apart from what was a link', '- [a](b)\n  c\n', 'set|0|--unset|link', '- a\n\n  c\n'],
  ['indents a body', '1. a\r\n2. b\r\n', 'set|0|body=x\n\ny', '1. a\r\n\r\n   x\r\n\r\n   y\r\n2. b\r\n'],
  ['escapes items in a body', '# a\n', 'set|0|body=- x\n```\n- y\n```', '# a\n\n\\- x\n```\n- y\n```\n'],
  ['leaves paragraphs between their lists', '# a\np\n- b\n\nq\n', 'set|0|body=P\n\nQ', '# a\nP\n- b\n\nQ\n'],
  [
    'keeps a fence in one piece',
    '# a\np\n- b\n\nq\n',
    'set|0|body=~~~\n\nx\n~~~',
    '# a\n~~~\n\nx\n~~~\n- b\n',
  ],
  ['adds front matter', '# a\n', 'set|.|frontMatter=b: 1', '---\nb: 1\n---\n\n# a\n'],
  ['makes no front matter of two rules', '- a\n\n---\nb\n\n---\n', 'remove|0', '\n---\nb\n\n---\n'],
  ['adds to an empty file', '', 'add|.|--named|a', '- a\n'],
  ['adds to a loose list', '* a\n\n* b\n\ntext', 'add|.|--named|c', '* a\n\n* b\n\n* c\n\ntext'],
  ['adds a heading after headings', 'a\n===\n- b\n\nc\n', 'add|.|--named|d', 'a\n===\n- b\n\nc\n\nd\n===\n'],
  ['nests as the file does', '- a\n    - b\n- c\n', 'add|1|--named|d', '- a\n    - b\n- c\n    - d\n'],
  ['nests as Logseq does', '# a\n\t- b\n# c\n', 'add|1|--named|d', '# a\n\t- b\n# c\n\t- d\n'],
  [
    'adds a whole value',
    '- a\n',
    'add|.|--value|{"text":"b","done":true,"children":["c"]}',
    '- a\n- [x] b\n  - c\n',
  ],
  ['renumbers', '8. a\n9. b\n   - c\n', 'add|.|--named|x|--index|1', '8. a\n9. x\n10. b\n    - c\n'],
  ['renumbers above tabs', '9. a\n\t- b\n', 'add|.|--named|x|--index|0', '9. x\n10. a\n\t- b\n'],
  ['renumbers across prose', '1. a\n2. b\n\ntext\n\n3. c\n', 'remove|0', '1. b\n\ntext\n\n2. c\n'],
  ['leaves a list of ones', '1. a\n1. b\n', 'add|.|--named|c', '1. a\n1. b\n1. c\n'],
  ['leaves numbers in their places', '1. a\n2. b\n3. c\n', 'move|2|.|--index|0', '1. c\n2. a\n3. b\n'],
  [
    'takes the bullet of new siblings',
    '1) a\n   + b\n2) c\n   - d\n',
    'move|1|0',
    '1) a\n   + b\n   + c\n     - d\n',
  ],
  [
    'keeps a tab in code',
    '- a\n- b\n  ```\n  \tc\n  ```\n',
    'move|1|0',
    '- a\n  - b\n    ```\n    \tc\n    ```\n',
  ],
  ['takes properties along', '- a\n\t- b\n- c\n  id:: 1\n', 'move|1|0', '- a\n\t- b\n\t- c\n\t  id:: 1\n'],
  ['changes levels', '# a\n\nb\n===\nc\n---\ntext\n', 'move|1|0', '# a\n\nb\n---\n### c\ntext\n'],
  ['puts a list item before the subheadings', '- x\n# a\n- b\n## c\n', 'move|0|1', '# a\n- b\n- x\n## c\n'],
  [
    'keeps shared definitions last',
    '# a\n[x]\n# b\n\n[x]: y\n',
    'move|1|.|--index|0',
    '# b\n# a\n[x]\n\n[x]: y\n',
  ],
  ['keeps a definition in use', '# a\n\n[x]: y\n[z]: y\n\n# b\n[X]\n', 'remove|0', '# b\n[X]\n\n[x]: y\n'],
])('%s', async (_, before, command, after) => {
  expect(await attempt(before, command)).toMatchObject({ status: 0, err: '', text: after });
});

it.each([
  ['# a\n# b\n###### c\n', 'move|1|0', '"c" would be a heading of level 7'],
  ['- a\n# b\n', 'move|1|0', 'the heading "b" cannot go under a list item'],
  ['- a\n# b\n', 'move|1|.|--index|0', 'the list item "a" cannot follow a heading'],
  ['# a\n- b\n', 'move|0.0|.|--index|1', 'the list item "b" cannot follow the heading "a"'],
  ['# a\n# b\n```\n', 'move|1|.|--index|0', 'a code fence or HTML that is not closed'],
  ['---\n\n# a\n', 'set|0|body=b\n\n---', 'makes front matter of what follows'],
  ['# a\n', 'set|0|done:=true', 'only a list item can have a task box'],
  ['- a\n', 'set|0|done=yes', '"done" is a task box'],
  ['- a\n', 'set|0|pages:=1', 'cannot hold the field "pages"'],
  ['- a\n', 'set|0|body=```', 'does not close'],
  ['- a\n', 'set|0|--unset|text', 'always has "text"'],
])('refuses on %j to %s', async (text, command, reason) => {
  expect(await attempt(text, command)).toMatchObject({
    status: 2,
    err: expect.stringContaining(reason),
    text,
  });
});

const TYPED = [
  '# x',
  '- y',
  '1. z',
  '\\# x',
  '---',
  '[ ] a',
  '[a](b)',
  '[a]: b',
  '<div>',
  'a #',
  ' a\nb ',
  '&#10;',
  '```',
  '',
];

it.each(['# a\n', 'a\n===\n', '- a\n  - b\n', '- [ ] a\n', '- [a](b)\n'])(
  'reads typed labels back from %j',
  async (text) => {
    const [before] = dataIn(text).children;
    for (const label of TYPED) {
      await output('set', write('a.md', text), '0', `text=${label}`);
      expect(dataIn(read('a.md')).children, read('a.md')).toEqual([{ ...before, text: label }]);
    }
  },
);

it('asks for no label on the root, which is the file', async () => {
  expect(await attempt('text\n\n# a\n- b\n', 'validate')).toMatchObject({ status: 0 });
});
