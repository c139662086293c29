import { describe, expect, it } from 'vitest';
import { labelOf } from '../../../src/outline/label.js';
import { compileSearch } from '../../../src/outline/search.js';
import { openMarkdown, parseMarkdown, read, sketchOf } from './harness.js';
import { independentlyRead, randomSource, randomText } from './model.js';

describe.each(['\n', '\r\n', '\r'])('with the line break %j', (lineBreak) => {
  it.each([
    ['headings by level', '# a\n### b\n## c\n# d', 'a(b c) d'],
    ['underlined headings', 'a\n===\nb\nc\n---\n', 'a(b c)'],
    ['lists under their heading', '- a\n# b\n- c\n  - d\n## e\n1. f', 'a b(c(d) e(f))'],
    ['lists with other bullets as one run', '- a\n* b\n\ntext\n\n1) c', 'a b c'],
    ['no item in a fence', '# a\n```\n# b\n- c\n```\n- d\n  ~~~\n  - e\n  ~~~', 'a(d)'],
    ['no item in code, a quote or a comment', '    - a\n\n> - b\n> # c\n\n<!--\n- d\n-->\n- e', 'e'],
    ['no item in front matter', '\ufeff---\n# a\n- b\n---\n# c', 'c'],
    ['no item in TOML front matter', '+++\n# a\n+++\n- c', 'c'],
    ['no heading in a rule under a table', 'a | b\n--|--\n1 | 2\n---\n- c', 'c'],
    ['a wrapped label', '- a\n  b\nc\n- d  \n  e\n-\n  f', 'a b c d f'],
    ['a second marker on a line as text', '- 1. a\n  2. b', '1. a(b)'],
    ['tabbed bullets under a heading', '## a\n\t- b\n\t\t- c\n\t- d\n## e\nid:: 1\n\t- f', 'a(b(c) d) e(f)'],
    ['tabbed bullets after prose as code', '# a\n\ntext\n\n\t- b', 'a'],
    ['headings in bullets, and empty bullets', '- ## a\n\t-\n\t- b', 'a( b)'],
  ])('reads %s', (_, text, sketch) => {
    expect(sketchOf(read(text.replaceAll('\n', lineBreak)))).toBe(sketch);
  });
});

it.each([
  ['- [X] a', { text: 'a', done: true }],
  ['1. [ ] [a](b "c")', { text: 'a', done: false, link: 'b' }],
  ['# [a `]` \\[](<b c>) #', { text: 'a `]` [', link: 'b c' }],
  ['- [a][N]\n\n[n]: <b>', { text: 'a', link: 'b' }],
  ['- [a][unknown]', { text: '[a][unknown]' }],
  ['- [a](b) and [c](d)', { text: '[a](b) and [c](d)' }],
  ['- [a]([[b c]])\n  d', { text: 'a', link: '[[b c]]', body: 'd' }],
  ['- *a* \\_', { text: '*a* \\_' }],
  ['- a\n  id:: 1\n  b:: 2', { text: 'a', body: 'id:: 1\nb:: 2' }],
  ['- ```\n  a\n  ```', { text: '', body: '```\na\n```' }],
  ['- a\n\n  b\n  - c\n\n  d', { text: 'a', body: 'b\n\nd', children: [{ text: 'c' }] }],
])('gives %j its fields', (text, fields) => {
  expect(read(text).children[0]).toEqual(fields);
});

it('gives the root its front matter, its prose, and the last definitions if earlier sections use them', () => {
  expect(read('---\na: 1\n---\ntop\n# b\n[x]\n# c\n\n[x]: y\n')).toEqual({
    frontMatter: 'a: 1',
    body: 'top\n\n[x]: y',
    children: [{ text: 'b', body: '[x]' }, { text: 'c' }],
  });
  expect(read('# b\n# c\n[x]\n\n[x]: y\n').children[1].body).toBe('[x]\n\n[x]: y');
});

it('reads a long file as a second parser does, wherever the passes over it end', () => {
  const random = randomSource(7);
  const parts = Array.from({ length: 15 }, () => randomText(random).replace(/^\ufeff?(---[^]*?\n---)?/, ''));
  const nested = '1. a\n' + '   - b\n     > c\n     > - d\n\n     - e\n'.repeat(600);
  const text = [nested, ...parts].join('\n\n# part\n\n');
  const shape = ({ text, children = [] }) => [text ?? '', children.map(shape)];
  expect(shape(read(text))).toEqual(shape(independentlyRead(text)));
});

it('refuses a binary file, and nesting without end', () => {
  expect(() => parseMarkdown('%PDF-1.4')).toThrow('this is a binary file (a PDF document), not Markdown');
  expect(() => parseMarkdown(`a\n\n${'> '.repeat(1001)}b`)).toThrow(/^line 3: .* more than 1,000 deep/);
});

it.each([
  ['wrapped label', ['Wrapped label']],
  ['1. kelvin', ['1. \u212aelvin']],
  ['target', ['a']],
  ['true', ['b']],
  ['absent', []],
])('finds %j, however the file spells it', (text, labels) => {
  const outline = openMarkdown(
    '- x\n  - Wrapped\n    label\n- 1\\. \u212aelvin\n- [a][n]\n- [x] b\n\n[n]: target',
  );
  const search = compileSearch({ text, allFields: true });
  const hits = [...search.walk(outline)].filter((item) => item.parent && search.isHit(outline, item));
  expect(hits.map((item) => labelOf(outline, item))).toEqual(labels);
});
