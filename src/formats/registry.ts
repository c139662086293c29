// The formats that exist, and the choice between them.
import type { Format } from '../document/document.js';
import { JSON_FORMAT, JSON_LINES } from './json/format.js';

interface Entry {
  /** Matches the names of its files. */
  readonly fileName: RegExp;
  /** Any format but JSON is imported here, so that it costs nothing until a file needs it. */
  readonly load: () => Format | Promise<Format>;
}

const FORMATS: readonly Entry[] = [{ fileName: /\.(jsonl|ndjson)$/i, load: () => JSON_LINES }];

/** The format that a file's name stands for. Any name that is not known stands for JSON. */
export async function formatOfFile(path: string): Promise<Format> {
  return FORMATS.find(({ fileName }) => fileName.test(path))?.load() ?? JSON_FORMAT;
}
