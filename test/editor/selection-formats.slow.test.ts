// The same keys on the same outline in each format, with enough hits for the edits to run as tasks.
import { expect, it } from 'vitest';
import { finished } from '../../src/document/steps.js';
import { initialState } from '../../src/editor/state.js';
import { formatNamed } from '../../src/formats/registry.js';
import { detectOutline } from '../../src/outline/open.js';
import { edited, open, SIZE } from './harness.js';

const FORMATS = {
  jsonl: { item: (name) => `{"name":"${name}","done":false}\n`, ticked: '"done":true' },
  yaml: { item: (name) => `- name: ${name} # note\n  done: false\n`, ticked: 'done: true' },
  markdown: { item: (name) => `- [ ] ${name}\n`, ticked: '[x]' },
  opml: {
    item: (name) => `<outline text="${name}" done="false"/>\n`,
    around: (items) => `<opml version="2.0"><body>\n${items}</body></opml>\n`,
    ticked: 'done="true"',
  },
};

const PAIRS = Array.from({ length: 110 }, (_, index) => [`a${index}`, `b${index}`]);

it.each(Object.entries(FORMATS))('edits a selection in %s', async (name, format) => {
  const { item, around = (items) => items, ticked } = format;
  const parser = await formatNamed(name);
  const opened = (text) => {
    const document = finished(parser.parser(Buffer.from(text)).finish());
    return open('[]').run(() => initialState(detectOutline(document, 'file'), SIZE));
  };
  const editor = opened(around(PAIRS.flat().map(item).join(''))).type('/b<enter>A');
  const savedAfter = (keys) => opened(edited(editor, keys).text).view.replace(/^[^(]*\(|\)$/g, '');

  expect(edited(editor, 'x').text.split(ticked)).toHaveLength(PAIRS.length + 1);
  expect(savedAfter('>')).toBe(PAIRS.map(([a, b]) => `${a}(${b})`).join(' '));
  expect(savedAfter('<')).toBe(PAIRS.flat().join(' '));
  expect(savedAfter('[')).toBe(PAIRS.map(([a, b]) => `${b} ${a}`).join(' '));
  editor.type('dG');
  expect(savedAfter('p')).toBe([0, 1].flatMap((side) => PAIRS.map((pair) => pair[side])).join(' '));
  expect(savedAfter(() => editor.paste('- p\n  - q'))).toMatch(/ p\(q\)$/);
});
