// The options and operands that several commands share.
import { FORMAT_NAMES } from '../../formats/registry.js';
import { parseColumns } from '../../outline/columns/column.js';
import { parseFieldList } from '../../outline/layout.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import type { OperandSpec, OptionSpec } from './spec.js';

export function wholeNumber(text: string, flag: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new Refusal(`${flag} takes a whole number from 0 up, not ${quoted(text)}`);
}

export function fileName(text: string): string {
  if (text === '') throw new Refusal('the file name is empty; name a file, or - for standard input');
  return text;
}

export const LAYOUT_OPTIONS: readonly OptionSpec[] = [
  {
    name: 'children',
    value: 'fields',
    about: 'fields that hold the children, as a,b; the first one present counts',
    parse: (text) => parseFieldList(text),
  },
  {
    name: 'label',
    value: 'fields',
    about: 'fields that name an item, as a,b; the first non-empty one counts',
    parse: (text) => parseFieldList(text),
  },
  {
    name: 'also',
    value: 'fields',
    about: 'further lists of children, all of which count',
    parse: (text) => parseFieldList(text),
  },
  { name: 'keyed', about: 'the objects within an item are its children, named by their keys' },
  {
    name: 'fields',
    value: 'fields',
    about: 'with --keyed: members that stay fields, whatever they hold',
    parse: (text) => parseFieldList(text),
  },
  { name: 'id', value: 'field', about: 'rows are linked by this field; # is their index or key' },
  { name: 'parent', value: 'field', about: "with --id: the field that holds the parent's id" },
  { name: 'order', value: 'field', about: 'with --id: the field that sorts siblings' },
  { name: 'at', value: 'pointer', about: 'JSON Pointer to the outline within the document' },
  { name: 'raw', about: 'treat every member of every object and array as an item' },
  { name: 'from', value: 'format', about: "the file's format, whatever its name", choices: FORMAT_NAMES },
  { name: 'encoding', value: 'name', about: 'encoding of a file that is not Unicode, such as windows-1252' },
];

export const DEPTH: OptionSpec = { name: 'depth', value: 'n', about: 'show n levels', parse: wholeNumber };

export const COLUMNS: OptionSpec = {
  name: 'columns',
  value: 'fields',
  about: 'fields to show beside the labels, as a,b; also sum(a), min(a), max(a) and count(a)',
  parse: (text) => parseColumns(text),
};

export const INDEX: OptionSpec = {
  name: 'index',
  value: 'n',
  about: 'its place among the children, from 0 (default: last)',
  parse: wholeNumber,
};

export const DRY_RUN: OptionSpec = { name: 'dry-run', about: 'print a unified diff and change nothing' };

export const NO_UPKEEP: OptionSpec = {
  name: 'no-upkeep',
  about: 'leave ids, parent ids, depths and positions as they are',
};

export const FILE: OperandSpec = {
  usage: '<file>',
  about: 'a JSON, YAML, Markdown or OPML file, or - for standard input',
  parse: fileName,
};

export const EDITED_FILE: OperandSpec = {
  ...FILE,
  about: 'the file to edit, or - to edit from standard input to standard output',
};

export const ADDRESS_FORMS = `., 1.0, /sections/1 or 'Part > Chapter'`;

export const ITEM: OperandSpec = { usage: '<item>', about: `an address: ${ADDRESS_FORMS}` };

export const ASSIGNMENTS: OperandSpec = {
  usage: '[assignment...]',
  about: 'field=text for a string, field:=json for any value',
};

/** The options of `browse`, which the settings can also give for a file. */
export const BROWSE_OPTIONS: readonly OptionSpec[] = [
  { name: 'read-only', about: 'allow no edits' },
  { name: 'autosave', about: 'save after every edit' },
  {
    name: 'pick',
    optionalValue: 'field',
    about: "Enter prints the item's address, or that field, and quits",
  },
  { ...DEPTH, about: 'open with n levels unfolded' },
  COLUMNS,
  { name: 'no-pane', about: 'open with the fields pane hidden' },
  NO_UPKEEP,
  { name: 'no-mouse', about: 'leave the mouse to the terminal' },
  ...LAYOUT_OPTIONS,
];
