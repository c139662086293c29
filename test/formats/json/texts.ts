// Random JSON, written out in the many ways that people and programs write it.
import fc from 'fast-check';
import { textOf } from '../../../src/document/rope.js';
import { isContainer } from '../../../src/document/value.js';
import { rounds } from '../../rounds.js';

/** A value as a naive model holds it: a scalar's spelling, or members with their keys' spellings. */
export type Model = string | { keyed: boolean; members: { key?: string; value: Model }[] };

export const runs = (usual) => ({ seed: 20_240_229, numRuns: rounds(usual) });

const SCALARS = ['0', '-0', '7', '1.10', '1E+2', '9223372036854775807', 'true', 'false', 'null', '""', '"a"'];
const STRINGS = ['"é 日本 🔑"', '"\\u00e9\\n\\"\\\\"', '"// not, a comment]"', '"/* nor */ this}"'];
const KEYS = ['"a"', '"b"', '"10"', '"2"', '""', '"\\u0061"', '"é"', '"a/b"', '"__proto__"'];

export const key = fc.constantFrom(...KEYS);

const { value: anyModel, container: anyContainer } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...SCALARS, ...STRINGS), tie('container')),
  container: fc
    .tuple(fc.boolean(), fc.array(fc.record({ key, value: tie('value') }), { maxLength: 4 }))
    .map(([keyed, members]) => ({
      keyed,
      members: members.map(({ key, value }) => (keyed ? { key, value } : { value })),
    })),
}));
export const model = anyModel as fc.Arbitrary<Model>;
export const container = anyContainer as fc.Arbitrary<Exclude<Model, string>>;

/** `gaps` gives the text after the opening bracket, between members, and before the closing bracket. */
function write(value: Model, gaps, colon = () => ': ', depth = 0) {
  if (typeof value === 'string') return value;
  const gap = gaps(depth, value);
  const inside = value.members.map(
    ({ key, value }, index) =>
      (index === 0 ? gap.open() : gap.between()) +
      (key ? key + colon() : '') +
      write(value, gaps, colon, depth + 1),
  );
  const body = inside.length > 0 ? inside.join('') + gap.close() : (gap.empty?.() ?? '');
  return value.keyed ? `{${body}}` : `[${body}]`;
}

const oneLine =
  (space, padding = '') =>
  () => ({ open: () => padding, between: () => `,${space}`, close: () => padding });

const indented =
  (unit, lineBreak = () => '\n', last = '') =>
  (depth) => ({
    open: () => lineBreak() + unit.repeat(depth + 1),
    between: () => `,${lineBreak()}${unit.repeat(depth + 1)}`,
    close: () => last + lineBreak() + unit.repeat(depth),
  });

const cycle =
  (choices, at = 0) =>
  () =>
    choices[at++ % choices.length];

export const minified = (value: Model) => write(value, oneLine(''), () => ':');

function commented(value) {
  let serial = 0;
  const note = (every, text) => (++serial % every === 0 ? text.replace('#', `note ${serial}`) : '');
  const gaps = (depth) => {
    const line = `\n${'  '.repeat(depth + 1)}`;
    const above = () => line + note(2, `// #${line}`) + note(7, '/* # */ ');
    return {
      open: () => note(5, ' // #') + above(),
      between: () => `,${note(3, ' // #')}${above()}`,
      close: () => `${note(3, ' // #')}${note(5, `${line}// #`)}\n${'  '.repeat(depth)}`,
    };
  };
  return `// heading\n${write(value, gaps)} // end`;
}

function cuddled(value) {
  const pretty = write(value, indented('   '));
  return pretty.replace(/\},\n *\{/g, '}, {');
}

function commaFirst(value) {
  const line = (depth) => `\n${'  '.repeat(depth)}`;
  return write(value, (depth) => ({
    open: () => ' ',
    between: () => `${line(depth)}, `,
    close: () => line(depth),
  }));
}

const documents = (value) =>
  value.members.length > 1 ? value.members.map((member) => member.value) : [value, value];

/** Ways to write one value. Those in `STREAMS` write its members as documents. */
export const LAYOUTS = {
  pretty: (value) => `${write(value, indented('  '))}\n`,
  minified,
  spaced: (value) => write(value, oneLine(' ', ' ')),
  crlf: (value) =>
    `\ufeff${write(
      value,
      indented('    ', () => '\r\n'),
    )}\r\n`,
  cr: (value) =>
    `${write(
      value,
      indented('  ', () => '\r'),
    )}\r`,
  mixed: (value) => write(value, indented('  ', cycle(['\n', '\r\n', '\n', '\r']))),
  tabbed: (value) => write(value, indented('\t')),
  commented,
  'trailing commas': (value) => write(value, indented('  ', undefined, ',')),
  cuddled,
  'comma first': commaFirst,
  lines: (value) =>
    documents(value)
      .map((each) => `${minified(each)}\n`)
      .join(''),
  'pretty documents': (value) =>
    documents(value)
      .map((each) => write(each, indented('  ')))
      .join('\n'),
  'documents in a row': (value) =>
    documents(value)
      .map((each) => minified(each).replace(/[^"\]}]$/, '$& '))
      .join(''),
};

const FILLERS = [
  '',
  '',
  '',
  ' ',
  '\n',
  '\n  ',
  '\r\n\t',
  '\n\n ',
  '/* # */',
  ' /* #\n */ ',
  '// #\n',
  ' // #\r\n  ',
];

/** A container with any white space and comments wherever the grammar allows them. */
export const untidyText = fc
  .tuple(container, fc.array(fc.constantFrom(...FILLERS), { minLength: 1, maxLength: 23 }), fc.boolean())
  .map(([value, fillers, trailingComma]) => {
    const next = cycle(fillers);
    let serial = 0;
    const fill = () => next().replace('#', `note ${++serial}`);
    const close = () => fill() + (trailingComma ? `,${fill()}` : '');
    const gaps = () => ({ open: fill, between: () => `${fill()},${fill()}`, close, empty: fill });
    return fill() + write(value, gaps, () => `${fill()}:${fill()}`) + fill();
  });

/** A value read through the document's own interface. Keys are spelled the one way that `JSON.stringify` does. */
export function modelOf(value): Model {
  if (!isContainer(value)) return textOf(value);
  const members = Array.from({ length: value.count }, (_, index) => ({
    ...(value.kind === 'object' && { key: JSON.stringify(value.keyAt(index)) }),
    value: modelOf(value.valueAt(index)),
  }));
  return { keyed: value.kind === 'object', members };
}

/** The routes of all values, the root's first. */
export function routesOf(document) {
  const found = [{ route: [], value: document.root }];
  for (const { route, value } of found) {
    for (let index = 0; index < value.count; index++)
      found.push({ route: [...route, index], value: value.valueAt(index) });
  }
  return found;
}

export const notesIn = (text) => (text.match(/note \d+/g) ?? []).sort();
