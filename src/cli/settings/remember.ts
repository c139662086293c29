// `:remember` writes one entry of `files`. It is an edit like any other, so all other bytes stay.
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Document } from '../../document/document.js';
import { newArray, newObject, newString } from '../../document/new-values.js';
import { keysOf, type Route, valueOn } from '../../document/value.js';
import type { FileView } from '../../editor/session/host.js';
import { columnsText } from '../../outline/columns/column.js';
import { LAYOUT_PARTS, layoutArguments } from '../../outline/layout.js';
import { saveFile } from '../../storage/saving/save.js';
import { causeOf } from '../../storage/system-error.js';
import { printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { BROWSE_OPTIONS } from '../arguments/options.js';
import { namesFile, patternFor, rulesFor } from './file-rules.js';
import { loadSettings, NOT_AN_OBJECT, readSettings, requireKnownVersion, wordsIn } from './read.js';

/** The options that `:remember` sets or takes away. An entry keeps all its others. */
const REMEMBERED = [...LAYOUT_PARTS, 'from', 'encoding', 'columns', 'no-pane'].map((name) => `--${name}`);

/** Splits words into options, each with its value if that is a word of its own. */
function optionsIn(words: readonly string[]): string[][] {
  const options: string[][] = [];
  for (let at = 0; at < words.length; at += options.at(-1)!.length) {
    const takesValue = BROWSE_OPTIONS.some(({ name, value }) => value && words[at] === `--${name}`);
    options.push(words.slice(at, at + (takesValue ? 2 : 1)));
  }
  return options;
}

function argumentsFor(view: FileView, inheritsColumns: boolean): string[] {
  const { from, encoding } = view;
  return [
    ...(from === undefined ? [] : ['--from', from]),
    ...(encoding === undefined ? [] : ['--encoding', encoding]),
    ...layoutArguments(view.layout),
    ...(view.columns.length > 0 || inheritsColumns ? ['--columns', columnsText(view.columns)] : []),
    ...(view.hidesPane ? ['--no-pane'] : []),
  ];
}

/** Changes only the options that differ, so that the comments on the others stay. */
function withOptions(document: Document, route: Route, pattern: string, words: readonly string[]): Document {
  const present = optionsIn(wordsIn(pattern, valueOn(document.root, route)));
  const wanted = optionsIn(words);
  const namesake = (options: string[][], [name]: string[]): string[] | undefined =>
    options.find((option) => option[0] === name);
  let end = present.flat().length;
  wanted
    .filter((option) => !namesake(present, option))
    .flat()
    .forEach((word, offset) => (document = document.insert(route, end + offset, newString(word))));
  for (const option of present.toReversed()) {
    const start = end - option.length;
    const next = namesake(wanted, option);
    if (next && next.length > option.length) document = document.insert(route, end, newString(next[1]!));
    else if (next && next[1] !== option[1])
      document = document.replace([...route, start + 1], newString(next[1]!));
    else if (!next && REMEMBERED.includes(option[0]!.split('=')[0]!)) {
      while (end > start) document = document.remove([...route, --end]);
    }
    end = start;
  }
  return document;
}

function withEntry(document: Document, file: string, home: string | undefined, words: string[]): Document {
  const { root } = document;
  if (root.kind !== 'object') throw new Refusal(NOT_AN_OBJECT);
  requireKnownVersion(root);
  const [pattern, list] = [patternFor(file), newArray(words.map(newString))];
  const section = root.indexOfKey('files');
  if (section < 0) return document.insert([], root.count, newObject([[pattern, list]]), 'files');
  const files = root.valueAt(section);
  if (files.kind !== 'object') throw new Refusal('"files" must be an object');
  const entry = keysOf(files).findLastIndex((each) => namesFile(each, file, home));
  return entry < 0
    ? document.insert([section], files.count, list, pattern)
    : withOptions(document, [section, entry], pattern, words);
}

/** Writes how a file is shown into the settings at `path`, as they are now on disk. */
export async function remember(path: string, home: string | undefined, view: FileView): Promise<void> {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const inheritsColumns = rulesFor((await readSettings(path)).rules, view.path, home).some(
      (rule) => rule.flags.columns !== undefined && !namesFile(rule.pattern, view.path, home),
    );
    const { document: before, file } = await loadSettings(path);
    const after = withEntry(before, view.path, home, argumentsFor(view, inheritsColumns));
    if (after !== before) await saveFile(file, after.finishEdit(before));
  } catch (error) {
    const place = `${printable(path)}: `;
    throw new Refusal(`nothing was remembered: ${place}${causeOf(error).replace(place, '')}`);
  }
}
