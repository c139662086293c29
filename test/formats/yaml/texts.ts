// Seeded YAML texts in many styles, and the ways in which the tests read one.
import { parseAllDocuments } from 'yaml';
import type { Document } from '../../../src/document/document.js';
import {
  newArray,
  newBoolean,
  newNull,
  newNumber,
  newObject,
  newString,
} from '../../../src/document/new-values.js';
import { textOf } from '../../../src/document/rope.js';
import { isContainer, membersOf, scalarText, type Value } from '../../../src/document/value.js';

/** Data in which the order of keys counts. */
export type Data = string | number | boolean | null | Data[] | Map<string, Data>;

export function dataOf(value: Value): Data {
  if (value.kind === 'object')
    return new Map(membersOf(value).map((each, at) => [value.keyAt(at)!, dataOf(each)]));
  if (isContainer(value)) return membersOf(value).map(dataOf);
  return value.kind === 'string' || value.kind === 'alias'
    ? scalarText(value)
    : JSON.parse(scalarText(value));
}

export function valueOf(data: Data): Value {
  if (data instanceof Map) return newObject([...data].map(([key, each]) => [key, valueOf(each)]));
  if (Array.isArray(data)) return newArray(data.map(valueOf));
  if (typeof data === 'string') return newString(data);
  return data === null ? newNull() : typeof data === 'number' ? newNumber(data) : newBoolean(data);
}

export function shown(data: unknown) {
  return JSON.stringify(data, (_, each) => (each instanceof Map ? { entries: [...each] } : each));
}

/** The documents of a text, as the `yaml` package reads them. */
export function readByOther(text: string, version: '1.1' | '1.2' = '1.2') {
  return parseAllDocuments(text.replace(/^\ufeff/, ''), { version, logLevel: 'silent' }).map((document) => {
    if (document.errors[0]) throw document.errors[0];
    return document.toJS({ mapAsMap: true }) as Data;
  });
}

export const written = (document: Document) => textOf(document.text);

export class Dice {
  constructor(private state: number) {}

  below(count: number) {
    this.state = (Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) + 0x9e3779b9) | 0;
    return (Math.imul(this.state ^ (this.state >>> 13), 0x297a2d39) >>> 8) % count;
  }

  oneIn(count: number) {
    return this.below(count) === 0;
  }

  pick<Choice>(choices: readonly Choice[]) {
    return choices[this.below(choices.length)]!;
  }
}

/** Texts that a careless writer would turn into something else. */
export const TRICKY = [
  ...[
    'plain',
    'two words',
    'no',
    'On',
    'y',
    '~',
    'null',
    '',
    ' ',
    ' x',
    'x ',
    '1:30',
    '2027-01-01',
    '1e3',
    '0o7',
  ],
  ...[
    '1_000',
    '.5',
    'a: b',
    'x #y',
    '- z',
    '-',
    '? q',
    '[a]',
    '{a}',
    'a, b',
    '*a',
    '&a',
    '!t',
    '|',
    '>',
    '%x',
    '@x',
  ],
  ...[
    "it's",
    '"q"',
    'a\\b',
    'é日本🙂',
    '---',
    '...',
    '=',
    '<<',
    'a:',
    'http://x/?y',
    'tab\there',
    '\x1b[0m',
    '\u0085',
  ],
  ...['one\ntwo', 'one\n\ntwo\n', '# x\n- y\n', ' in\nout', 'a\n  b\n', 'a\n \nb', 'end\n\n', '\n', 'a\r\nb'],
];

const FLOW_SCALARS = [
  'word',
  'two words',
  "'it''s'",
  '"a\\tb # not"',
  '12',
  '-1.5',
  'true',
  'null',
  '~',
  'é🙂',
  '!t x',
];

/** Writes one text. Each comment is `# cN` with a number of its own. */
class Author {
  private serial = 0;

  constructor(private readonly dice: Dice) {}

  text() {
    const { dice } = this;
    let text = dice.oneIn(4) ? `${this.comment()}\n\n` : '';
    const documents = dice.oneIn(5) ? 2 + dice.below(2) : 1;
    for (let index = 0; index < documents; index++) {
      if (index > 0 || dice.oneIn(5)) text += `---${this.note()}\n`;
      text += dice.oneIn(10)
        ? this.flow(0, 2) + this.note()
        : this.block(dice.oneIn(12) ? 2 : 0, 3, dice.oneIn(2)).slice(1);
      text += dice.pick(['\n', '\n', '\n', '\n\n', '\n...\n']);
    }
    if (dice.oneIn(5)) text += `${this.comment()}\n`;
    if (dice.oneIn(5)) text = text.replace(/(?<=[^\n ])\n$/, '');
    return (dice.oneIn(10) ? '\ufeff' : '') + (dice.oneIn(4) ? text.replaceAll('\n', '\r\n') : text);
  }

  private comment() {
    return `# c${this.serial++}.`;
  }

  private note() {
    return this.dice.oneIn(6) ? this.dice.pick([' ', '   ']) + this.comment() : '';
  }

  private key() {
    const quote = this.dice.pick(['', '', '', '', '"', "'"]);
    return `${quote}k${this.serial++}${quote}`;
  }

  /** A collection at `column`, from the line break before it. */
  private block(column: number, depth: number, isList: boolean): string {
    const { dice } = this;
    const indent = ' '.repeat(column);
    const blank = dice.oneIn(4) ? '\n' : '';
    let text = '';
    for (let index = 0, count = 1 + dice.below(4); index < count; index++) {
      if (index > 0) text += dice.oneIn(12) ? `\n\n${indent}${this.comment()}\n` : blank;
      if (dice.oneIn(6)) text += `\n${dice.oneIn(5) ? '' : indent}${this.comment()}`;
      const head = isList ? '-' : dice.oneIn(25) ? `? ${this.key()}\n${indent}:` : `${this.key()}:`;
      text += `\n${indent}${head}${this.value(column, depth, isList)}`;
      if (dice.oneIn(15)) text += `\n${indent} ${this.comment()}`;
    }
    return text;
  }

  private value(column: number, depth: number, isAfterDash: boolean) {
    const { dice } = this;
    const inner = ' '.repeat(column + 2);
    const anchor = dice.oneIn(12) ? ` &a${this.serial++}` : '';
    const choice = dice.below(depth > 0 ? 12 : 7);
    if (choice === 0) return anchor + this.note();
    if (choice === 1) return `${anchor} ${this.flow(column, 2)}${this.note()}`;
    if (choice === 2) {
      const [header, first] = dice.pick([
        ['|', ''],
        ['>', ''],
        ['|-', ''],
        ['>-', ''],
        ['|+', ''],
        ['|2', '  '],
      ]);
      const middle = dice.pick(['', '\n', `\n${inner}`, `\n${inner}   `, '\n ']);
      return `${anchor} ${header}${this.note()}\n${inner}${first}text${middle}\n${inner}# no comment\n${inner}- no item`;
    }
    if (choice === 3)
      return ` ${dice.pick([`one\n${inner}two`, `"one\n\n${inner}two"`, 'a, [b]', 'a#b:c', '[]', '{}'])}`;
    if (choice < 7) return `${anchor} ${dice.pick(FLOW_SCALARS)}${this.note()}`;
    const isList = dice.oneIn(2);
    const step = dice.pick(isList && !isAfterDash ? [0, 2, 4] : [2, 2, 4]);
    const members = this.block(column + step, depth - 1, isList);
    return isAfterDash && !anchor && !dice.oneIn(5) && members.startsWith(`\n${' '.repeat(column + step)}`)
      ? members.slice(column + 2)
      : anchor + this.note() + members;
  }

  private flow(column: number, depth: number): string {
    const { dice } = this;
    const isList = dice.oneIn(2);
    const line = dice.oneIn(3) ? `\n${' '.repeat(column + 2)}` : '';
    const padding = dice.pick(['', '', ' ']);
    let text = isList ? '[' : '{';
    const count = dice.below(4);
    for (let index = 0; index < count; index++) {
      if (line && dice.oneIn(5)) text += line + this.comment();
      text += line || (index > 0 ? ' ' : padding);
      if (!isList || dice.oneIn(8)) text += `${this.key()}: `;
      text += depth > 0 && dice.oneIn(4) ? this.flow(column + 2, depth - 1) : dice.pick(FLOW_SCALARS);
      if (index < count - 1 || dice.oneIn(6)) text += ',';
      if (line) text += this.note();
    }
    return text + (count > 0 ? line.slice(0, -1) || padding : '') + (isList ? ']' : '}');
  }
}

export function randomText(dice: Dice) {
  return new Author(dice).text();
}
