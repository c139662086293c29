import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, vi } from 'vitest';
import type { Document } from '../../src/document/document.js';
import { parseValue } from '../../src/formats/json/editing/clip.js';

let root: string;

/** Gives each test an empty folder to work in, and a state folder of its own. */
export function useSandbox() {
  beforeEach(() => {
    root = realpathSync(mkdtempSync(join(tmpdir(), 'draversal-')));
    mkdirSync(join(root, 'work'));
    vi.stubEnv('XDG_STATE_HOME', join(root, 'state'));
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    rmSync(root, { recursive: true, force: true });
  });
}

export const pathTo = (name = '') => join(root, 'work', name);

export function put(content: string | Buffer, name = 'a.json') {
  writeFileSync(pathTo(name), content);
  return pathTo(name);
}

export const listing = () => readdirSync(pathTo()).sort();

/** The paths of all that is in the state folder. */
export function stateFiles() {
  if (!readdirSync(root).includes('state')) return [];
  const folder = join(root, 'state', 'draversal');
  return readdirSync(folder).map((name) => join(folder, name));
}

/** The document with the root's first member set to a string. */
export const retitled = (document: Document, title: string) =>
  document.replace([0], parseValue(JSON.stringify(title)));

export const outline = (title: string) => `{"title": "${title}", "children": []}\n`;

/** An outline of about this many megabytes, with characters of every width. */
export function bigOutline(title: string, megabytes = 3) {
  const item = `{"title": "${'aé€😀'.repeat(98)}"}`;
  return `{"title": "${title}", "children": [\n  ${Array(megabytes * 1050)
    .fill(item)
    .join(',\n  ')}\n]}\n`;
}

export const isRoot = process.getuid?.() === 0;
