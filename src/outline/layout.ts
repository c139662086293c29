import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { mostSimilar } from '../text/similar.js';

/** Where a document keeps its outline. docs/outlines.md explains each part, under its option's name. */
export interface Layout {
  /**
   * Fields that hold an item's children; the first that is there counts. With `id` they hold the children's
   * ids. It is empty only in the raw view, and with `keyed` or `parent`.
   */
  readonly children: readonly string[];
  /** Fields that name an item. It is empty only in the raw view, and where keys name the items. */
  readonly label: readonly string[];
  /** JSON Pointer to the root. */
  readonly at: string;
  /** Whether every member of every object and array is an item. */
  readonly raw: boolean;
  /** Further lists of children, all of which count. */
  readonly also?: readonly string[];
  /** Whether the objects within an item are its children, named by their keys. */
  readonly keyed?: boolean;
  /** With `keyed`: the members that are fields, whatever they hold. */
  readonly fields?: readonly string[];
  /** The field by which rows are linked. With it, the root is a flat list of rows. */
  readonly id?: string;
  /** With `id`: the field that holds the id of a row's parent. */
  readonly parent?: string;
  /** With `id`: the field that sorts siblings. */
  readonly order?: string;
  /** With `false`, edits leave alone the fields that follow the structure. It is never detected. */
  readonly upkeep?: boolean;
}

/** The parts of a layout that the user gave. The others are detected. */
export type LayoutOptions = { readonly [Part in keyof Layout]?: Layout[Part] | undefined };

export function rawLayout(at = ''): Layout {
  return { children: [], label: [], at, raw: true };
}

/**
 * Reads the names of `--children` or `--label`. A comma parts them, `\,` is a comma within a name, and
 * `\\` a backslash. Any other backslash, and every space, is part of the name.
 */
export function parseFieldList(text: string): string[] {
  const names = [''];
  for (const [token] of text.matchAll(/\\[\\,]|[^]/g)) {
    if (token === ',') names.push('');
    else names[names.length - 1] += token.at(-1)!;
  }
  if (names.includes(''))
    throw new Refusal(`${quoted(text)} lacks a field name: give one or more, as in "title" or "title,name"`);
  return names;
}

/** The text that `parseFieldList` reads as these names. */
export function fieldListText(names: readonly string[]): string {
  return names.map((name) => name.replace(/[\\,]/g, '\\$&')).join(',');
}

/** An empty list has nothing to detect, so a new file gets the usual names where none are given. */
export function layoutOfNewFile(given: LayoutOptions): LayoutOptions {
  return given.raw
    ? given
    : {
        ...given,
        children: given.children ?? (given.keyed || given.fields || given.parent ? [] : ['children']),
        label: given.label ?? ['title'],
      };
}

/** The parts of a layout, in the order in which they are shown. Each has an option of its name. */
export const LAYOUT_PARTS = [
  'raw',
  'keyed',
  'id',
  'parent',
  'order',
  'children',
  'also',
  'fields',
  'label',
  'at',
] as const;

type Part = (typeof LAYOUT_PARTS)[number];

/** Each part, with those that it rules out and why. */
const CLASHES: readonly (readonly [Part, readonly Part[], string])[] = [
  ['raw', ['children', 'label', 'also', 'keyed', 'fields', 'id', 'parent', 'order'], 'shows every member'],
  ['keyed', ['also', 'id', 'parent', 'order'], 'takes the objects in an item as its children'],
  ['also', ['fields', 'id', 'parent', 'order'], 'names lists within an item'],
  ['fields', ['id', 'parent', 'order'], 'belongs to --keyed'],
];

/** Refuses options that contradict each other. */
export function requireConsistent(given: LayoutOptions): void {
  const isGiven = (part: Part): boolean => given[part] !== undefined && given[part] !== false;
  for (const [part, others, reason] of CLASHES) {
    const other = isGiven(part) && others.find(isGiven);
    if (other) throw new Refusal(`--${part} ${reason}, so it does not go with --${other}`);
  }
}

/** Picks what concerns the layout from among other options, and refuses parts that contradict each other. */
export function layoutOptions(flags: LayoutOptions): LayoutOptions {
  const options = Object.fromEntries(LAYOUT_PARTS.map((part) => [part, flags[part]]));
  requireConsistent(options);
  return flags.upkeep === false ? { ...options, upkeep: false } : options;
}

/** The parts that a layout has, each with its value as its option takes it. A switch has none. */
export function layoutParts(layout: Layout): [part: Part, value: string | undefined][] {
  return LAYOUT_PARTS.flatMap((part): [Part, string | undefined][] => {
    const value = layout[part];
    if (typeof value === 'string') return [[part, value]];
    if (typeof value === 'object') return value.length > 0 ? [[part, fieldListText(value)]] : [];
    return value ? [[part, undefined]] : [];
  });
}

/** The arguments that give this layout. */
export function layoutArguments(layout: Layout): string[] {
  return layoutParts(layout).flatMap(([part, value]) =>
    value === undefined ? [`--${part}`] : [`--${part}`, value],
  );
}

const SWITCHES: readonly Part[] = ['raw', 'keyed'];
const FIELD_LISTS: readonly Part[] = ['children', 'also', 'fields', 'label'];

/** Reads arguments such as `layoutArguments` gives, or `--part=value`. Each part that is not given is `undefined`. */
export function parseLayoutArguments(words: readonly string[]): LayoutOptions {
  const given: Partial<Record<Part, unknown>> = Object.fromEntries(
    LAYOUT_PARTS.map((part) => [part, undefined]),
  );
  const options = LAYOUT_PARTS.map((part) => `--${part}`);
  for (const rest = [...words]; rest.length > 0;) {
    const [option = '', attached] = rest.shift()!.split(/=(.*)/s);
    const part = LAYOUT_PARTS[options.indexOf(option)];
    if (part === undefined) {
      const meant = mostSimilar(option, options);
      const help = meant ? `did you mean ${meant}?` : `there are ${options.join(' ')}`;
      throw new Refusal(`no layout option ${quoted(option)}; ${help}`);
    }
    if (SWITCHES.includes(part)) {
      if (attached !== undefined) throw new Refusal(`${option} takes no value`);
      given[part] = true;
      continue;
    }
    const value = attached ?? (options.includes(rest[0] ?? '') ? undefined : rest.shift());
    if (value === undefined) throw new Refusal(`${option} needs a value`);
    given[part] = FIELD_LISTS.includes(part) ? parseFieldList(value) : value;
  }
  requireConsistent(given as LayoutOptions);
  return given as LayoutOptions;
}

export function isSameLayout(a: Layout, b: Layout): boolean {
  return a === b || JSON.stringify(layoutArguments(a)) === JSON.stringify(layoutArguments(b));
}
