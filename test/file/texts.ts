// One small tree in every format, and in every way of nesting.
import { WAYS } from '../outline/nesting/ways.js';

const node = (label, ...children) => ({ label, children });
const TREE = node(
  'top',
  node('m', node('x', node('q')), node('c'), node('b')),
  node('k'),
  node('d', node('z'), node('y')),
);

const lines = (model, spell, depth = 0) =>
  model.children.map((child) => spell(child, depth, lines(child, spell, depth + 1))).join('');

const yamlItem = ({ label }, depth, below) => {
  const indent = '    '.repeat(depth);
  return `${indent}# About ${label}\n${indent}- name: ${label}\n${below && `${indent}  items:\n${below}`}`;
};
const opmlItem = ({ label }, depth, below) => {
  const indent = '  '.repeat(depth + 1);
  return `${indent}<outline text="${label}"${below ? `>\n${below}${indent}</outline>` : '/>'}\n`;
};

const FORMATS = {
  YAML: { from: 'yaml', text: lines(TREE, yamlItem) },
  OPML: { from: 'opml', text: `<opml version="2.0"><head/><body>\n${lines(TREE, opmlItem)}</body></opml>\n` },
  'a Markdown list': {
    from: 'markdown',
    text: lines(TREE, ({ label }, depth, below) => `${'  '.repeat(depth)}- ${label}\n${below}`),
  },
  'Markdown headings': {
    from: 'markdown',
    text: lines(
      TREE,
      ({ label }, depth, below) => `${'#'.repeat(depth + 1)} ${label}\n\nAbout it.\n\n${below}`,
    ),
  },
};

/** Rows of a name, the text, and the options that open it. */
export const TEXTS = [
  ...Object.entries(WAYS).map(([name, { layout, write, isLines }]) => {
    const given = Object.entries(layout).filter(([, value]) => value !== false && value.length !== 0);
    return [name, write(TREE), { ...Object.fromEntries(given), from: isLines ? 'jsonl' : 'json' }];
  }),
  ...Object.entries(FORMATS).map(([name, { text, ...options }]) => [name, text, options]),
];

export const sketch = (item) => item.children.map((child) => `${child.label}(${sketch(child)})`).join('');
