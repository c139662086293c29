// Reads the settings file, whose format docs/settings.md describes. A faulty entry is left out, with a warning.
import type { Document } from '../../document/document.js';
import { LineCounter } from '../../document/line-column.js';
import { fieldOf, membersOf, scalarText, type Value } from '../../document/value.js';
import { parseKeyName } from '../../editor/key-names.js';
import { requireBindable } from '../../editor/own-keys.js';
import { parseDocument } from '../../formats/json/format.js';
import { loadFile } from '../../storage/reading/load.js';
import type { StoredFile } from '../../storage/stored-file.js';
import { printable, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { mostSimilar } from '../../text/similar.js';
import type { Tone } from '../../ui/frame/line.js';
import { parseStyle, type Style } from '../../ui/view/style.js';
import { themeFor } from '../../ui/view/theme.js';
import { type FileRule, parseFileOptions } from './file-rules.js';

/** The version of the format that this program writes. A file that names none is version 1. */
const SETTINGS_VERSION = 1;

const NEW_SETTINGS = `{\n  "version": ${SETTINGS_VERSION}\n}\n`;

export interface Settings {
  readonly keys: Map<string, string | null>;
  readonly styles: Partial<Record<Tone, Style>>;
  readonly rules: FileRule[];
  /** Each starts with its place in the file. */
  readonly faults: string[];
}

function unknownName(name: string, what: string, names: readonly string[]): Refusal {
  const similar = mostSimilar(name, names);
  const hint = similar ? `did you mean ${quoted(similar)}?` : `there are ${names.join(', ')}`;
  return new Refusal(`there is no ${what} ${quoted(name)}; ${hint}`);
}

/** How each section reads one of its entries. */
const SECTIONS: Readonly<Record<string, (into: Settings, name: string, value: Value, line: number) => void>> =
  {
    keys({ keys }, name, value) {
      const key = parseKeyName(name);
      if (value.kind !== 'string' && value.kind !== 'null') {
        throw new Refusal(`the key ${quoted(name)} needs an action's name in quotes, or null`);
      }
      const action = value.kind === 'null' ? null : scalarText(value);
      requireBindable(key, action);
      keys.set(key, action);
    },
    colors({ styles }, name, value) {
      const tones = Object.keys(themeFor(true));
      if (!tones.includes(name)) throw unknownName(name, 'part of the screen called', tones);
      if (value.kind !== 'string')
        throw new Refusal(`${quoted(name)} needs a style such as "black on yellow"`);
      styles[name as Tone] = parseStyle(scalarText(value));
    },
    files({ rules }, pattern, value, line) {
      if (pattern === '') throw new Refusal('the pattern is empty; "**" stands for every file');
      rules.push({ pattern, line, flags: parseFileOptions(wordsIn(pattern, value)) });
    },
  };

/** The options of an entry of `files`. A number counts as its text, as in `["--depth", 2]`. */
export function wordsIn(pattern: string, list: Value): string[] {
  const members = membersOf(list);
  if (list.kind !== 'array' || members.some(({ kind }) => kind !== 'string' && kind !== 'number')) {
    throw new Refusal(`${quoted(pattern)} needs a list of options, such as ["--columns", "done"]`);
  }
  return members.map((member) => scalarText(member));
}

export function requireKnownVersion(root: Value): void {
  const version = fieldOf(root, 'version');
  if (!version) return;
  const number = version.kind === 'number' ? Number(scalarText(version)) : NaN;
  if (!Number.isInteger(number) || number < 1) throw new Refusal(`"version" must be ${SETTINGS_VERSION}`);
  if (number > SETTINGS_VERSION) {
    throw new Refusal(`these settings are of version ${number}, which needs a newer draversal`);
  }
}

/** A file that is missing, or holds nothing but comments, reads as if an empty set of settings came after those. */
export async function loadSettings(path: string): Promise<{ document: Document; file: StoredFile }> {
  // JSON Lines, unlike JSON, may hold no value at all.
  const { document, file } = await loadFile(path, { from: 'jsonl', mayBeNew: true });
  if (document.root.count > 0) return { document: parseDocument(document.original), file };
  const comments = document.original.toString().replace(/(?<=.)$/, '\n');
  return { document: parseDocument(comments + NEW_SETTINGS), file };
}

export const NOT_AN_OBJECT = 'the settings must be one object, as in {"keys": {}}';

function readDocument({ root, original }: Document, settings: Settings): void {
  const lines = new LineCounter(original);
  const attempt = (value: Value, read: (line: number) => void): void => {
    const { line } = lines.locate(value.offset);
    try {
      read(line);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      settings.faults.push(`line ${line}: ${error.message}`);
    }
  };
  const eachMember = (object: Value, read: (name: string, value: Value, line: number) => void): void =>
    membersOf(object).forEach((value, index) =>
      attempt(value, (line) => read(object.keyAt(index)!, value, line)),
    );

  attempt(root, () => {
    if (root.kind !== 'object') throw new Refusal(NOT_AN_OBJECT);
    eachMember(root, (name, section) => {
      if (name === 'version') return requireKnownVersion(root);
      if (!Object.hasOwn(SECTIONS, name))
        throw unknownName(name, 'setting', [...Object.keys(SECTIONS), 'version']);
      if (section.kind !== 'object') throw new Refusal(`${quoted(name)} must be an object`);
      eachMember(section, (...entry) => SECTIONS[name]!(settings, ...entry));
    });
  });
}

/** Never refuses: a file that cannot be read or parsed gives no settings, and a fault that says why. */
export async function readSettings(path: string): Promise<Settings> {
  const settings: Settings = { keys: new Map(), styles: {}, rules: [], faults: [] };
  try {
    readDocument((await loadSettings(path)).document, settings);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    settings.faults.push(`${error.message.replace(`${printable(path)}: `, '')}; no settings are in use`);
  }
  return settings;
}
