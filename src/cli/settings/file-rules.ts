// The section `files` of the settings: the browser's default options, by path.
import { realpathSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { LAYOUT_PARTS, layoutOptions } from '../../outline/layout.js';
import { attempt } from '../../storage/system-error.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { BROWSE_OPTIONS } from '../arguments/options.js';
import { parseRequest } from '../arguments/parser.js';

/** Options by their names as flags, such as `readOnly`. */
export type Flags = Readonly<Record<string, unknown>>;

export interface FileRule {
  readonly pattern: string;
  readonly flags: Flags;
  /** Its line in the settings. */
  readonly line: number;
}

/** Options of which a later source replaces all if it gives one, since a mix would mean something else. */
const GROUPS: readonly (readonly string[])[] = [LAYOUT_PARTS, ['readOnly', 'autosave']];

/** What the parser gives for switches such as `--no-mouse` when they are absent. */
const ON_BY_DEFAULT = BROWSE_OPTIONS.flatMap(({ name }) => /^no-(\w+)$/.exec(name)?.[1] ?? []);

const STRAY_WORDS = { usage: '[word...]', about: '' };

/** Reads the options of a rule as the command line would. */
export function parseFileOptions(words: readonly string[]): Flags {
  // `--pick` changes what the program is for, so only a caller may ask for it.
  const options = BROWSE_OPTIONS.filter(({ name }) => name !== 'pick');
  const request = parseRequest({ name: 'browse', summary: '', operands: [STRAY_WORDS], options }, words);
  if (typeof request === 'string') throw new Refusal(`--${request} is not an option for a file`);
  const [operand] = request.operands[0] as string[];
  if (operand !== undefined) throw new Refusal(`${quoted(operand)} belongs to no option`);
  const flags = request.flags as Flags;
  layoutOptions(flags);
  if (flags.readOnly && flags.autosave) throw new Refusal('--read-only and --autosave do not go together');
  return flags;
}

/** `earlier`, with the options that `later` gives in place of its own. */
export function overridden(earlier: Flags, later: Flags): Flags {
  const isGiven = (name: string): boolean =>
    later[name] !== undefined && !(later[name] === true && ON_BY_DEFAULT.includes(name));
  const replaced = GROUPS.filter((group) => group.some(isGiven)).flat();
  const kept = Object.entries(earlier).filter(([name]) => !isGiven(name) && !replaced.includes(name));
  return { ...later, ...Object.fromEntries(kept) };
}

function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

/** The pattern that matches this path alone. */
function literal(path: string): string {
  return withSlashes(path).replace(/[\\*?[\]{}()!|"]/g, '\\$&');
}

/** A pattern from the file system's root. One that names no start may match in any folder. */
function anchored(pattern: string, home: string | undefined): string {
  if (home !== undefined && pattern.startsWith('~/'))
    return literal(resolve(home)).replace(/\/$/, '') + pattern.slice(1);
  return /^(\/|\*\*|[a-z]:\/)/i.test(pattern) ? pattern : `**/${pattern.replace(/^\.\//, '')}`;
}

/** The absolute paths of a file: with symbolic links followed, and as it was given. */
function pathsOf(file: string): string[] {
  return [attempt(() => realpathSync(file)) ?? resolve(file), resolve(file)];
}

/** The pattern under which a file's own options are remembered. */
export function patternFor(file: string): string {
  return literal(pathsOf(file)[0]!);
}

/** Whether a pattern is the path of this very file. */
export function namesFile(pattern: string, file: string, home: string | undefined): boolean {
  return pathsOf(file).some((path) => [literal(path), withSlashes(path)].includes(anchored(pattern, home)));
}

/** The rules for a file, the weakest first: patterns in their order, and then those that name it. */
export function rulesFor(rules: readonly FileRule[], file: string, home: string | undefined): FileRule[] {
  const paths = pathsOf(file).map(withSlashes);
  const own = rules.filter(({ pattern }) => namesFile(pattern, file, home));
  const matches = ({ pattern }: FileRule): boolean =>
    paths.some((path) => picomatch.isMatch(path, anchored(pattern, home), { dot: true }));
  return [...rules.filter((rule) => !own.includes(rule) && matches(rule)), ...own];
}
