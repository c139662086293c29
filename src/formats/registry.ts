// The formats that exist, and the choice between them.
import type { Format } from '../document/document.js';
import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { JSON_FORMAT, JSON_LINES } from './json/format.js';

interface Entry {
  /** What `--from` calls it. */
  readonly name: string;
  /** Matches the names of its files. */
  readonly fileName: RegExp;
  /** Any format but JSON is imported here, so that it costs nothing until a file needs it. */
  readonly load: () => Format | Promise<Format>;
}

const FORMATS: readonly Entry[] = [
  { name: 'json', fileName: /\.json$/i, load: () => JSON_FORMAT },
  { name: 'jsonl', fileName: /\.(jsonl|ndjson)$/i, load: () => JSON_LINES },
  { name: 'yaml', fileName: /\.ya?ml$/i, load: async () => (await import('./yaml/format.js')).YAML_FORMAT },
  {
    name: 'markdown',
    fileName: /\.(md|markdown)$/i,
    load: async () => (await import('./markdown/format.js')).MARKDOWN,
  },
  { name: 'opml', fileName: /\.opml$/i, load: async () => (await import('./opml/format.js')).OPML },
];

export const FORMAT_NAMES: readonly string[] = FORMATS.map(({ name }) => name);

export async function formatNamed(name: string): Promise<Format> {
  const entry = FORMATS.find((candidate) => candidate.name === name);
  if (!entry)
    throw new Refusal(`${quoted(name)} is not a format; the formats are ${FORMAT_NAMES.join(', ')}`);
  return entry.load();
}

/** The format that a file's name stands for, if it is a known one. */
export async function formatOfExtension(path: string): Promise<Format | undefined> {
  return FORMATS.find(({ fileName }) => fileName.test(path))?.load();
}

/** The format that a file's name stands for. Any name that is not known stands for JSON. */
export async function formatOfFile(path: string): Promise<Format> {
  return (await formatOfExtension(path)) ?? JSON_FORMAT;
}
