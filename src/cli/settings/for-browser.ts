// What the browser gets from the settings. No command but `browse`, on a terminal, comes here.
import { existsSync } from 'node:fs';
import { LAYOUT_PARTS, layoutOptions } from '../../outline/layout.js';
import { printable } from '../../text/printable.js';
import type { BrowserSettings } from '../../ui/opening.js';
import type { FileFlags } from '../file-flags.js';
import type { Io } from '../io.js';
import type { Flags } from './file-rules.js';
import { homeFolder, settingsPath } from './location.js';

/** The options that can keep a file from opening, if they no longer fit it. */
const READING_OPTIONS = [...LAYOUT_PARTS, 'from', 'encoding'];

const MOST_FAULTS_SHOWN = 2;

function describeFaults(path: string, faults: readonly string[]): string | undefined {
  if (faults.length === 0) return undefined;
  const later = faults.slice(MOST_FAULTS_SHOWN).map((fault) => /\d+/.exec(fault)![0]);
  const more = later.length > 0 ? [`more in line ${[...new Set(later)].join(', ')}`] : [];
  return `${printable(path)}: ${[...faults.slice(0, MOST_FAULTS_SHOWN), ...more].join(' · ')}`;
}

/** Reads the settings, and puts the options that were `given` over those that they hold for the file. */
export async function withSettings<Given extends FileFlags>(
  env: Io['env'],
  file: string,
  given: Given,
): Promise<{ flags: Given; settings: BrowserSettings | undefined }> {
  const [path, home] = [settingsPath(env), homeFolder(env)];
  if (path === undefined) return { flags: given, settings: undefined };
  const remember: BrowserSettings['remember'] = async (view) => {
    await (await import('./remember.js')).remember(path, home, view);
    return path;
  };
  if (!existsSync(path)) return { flags: given, settings: { remember } };

  const { keys, styles, rules, faults } = await (await import('./read.js')).readSettings(path);
  const { overridden, rulesFor } = await import('./file-rules.js');
  const matching = file === '-' ? [] : rulesFor(rules, file, home);
  const flags = [...matching.map((rule) => rule.flags), given as Flags].reduce(overridden);
  const decisive = matching.findLast((rule) =>
    READING_OPTIONS.some((name) => name in rule.flags && name in flags && !(name in given)),
  );
  const fallback = decisive && {
    place: `${printable(path)}: line ${decisive.line}`,
    options: { layout: layoutOptions(given), from: given.from, encoding: given.encoding },
  };
  const warning = describeFaults(path, faults);
  return { flags: flags as Given, settings: { keys, styles, warning, fallback, remember } };
}
