import type { Document } from '../document/document.js';
import { checkArgument, checkOptions, type Expectation, FLAG, TEXT } from '../library/query/arguments.js';
import { ArgumentError } from '../library/query/errors.js';
import { layoutOptions, type LayoutOptions, type LAYOUT_PARTS } from '../outline/layout.js';
import { detectOutline } from '../outline/open.js';
import { loadFile, loadText } from '../storage/reading/load.js';
import { absolutePath, TEXTS, WHOLE_TEXT } from './arguments.js';
import { OpenError } from './errors.js';
import { OpenOutline } from './outline-file.js';
import { refusingWith, rethrow } from './refusals.js';
import type { OpenOptions, OutlineFile, ParseOptions } from './types.js';
import { Saver } from './saver.js';

const LAYOUT_OPTIONS: Record<(typeof LAYOUT_PARTS)[number], Expectation> = {
  children: TEXTS,
  label: TEXTS,
  also: TEXTS,
  fields: TEXTS,
  keyed: FLAG,
  raw: FLAG,
  id: TEXT,
  parent: TEXT,
  order: TEXT,
  at: TEXT,
};
const PARSE_OPTIONS = { ...LAYOUT_OPTIONS, from: TEXT, upkeep: FLAG };

function givenLayout(options: ParseOptions): LayoutOptions {
  const lists = Object.entries(LAYOUT_OPTIONS).flatMap(([part, expected]) => {
    const names = options[part as keyof ParseOptions];
    return expected === TEXTS && names !== undefined ? [[part, [names].flat()] as const] : [];
  });
  const given = { ...options, ...Object.fromEntries(lists) } as LayoutOptions;
  return refusingWith(ArgumentError, () => layoutOptions(given));
}

function opened(document: Document, name: string, layout: LayoutOptions, saver?: Saver): OutlineFile {
  return new OpenOutline(
    refusingWith(OpenError, () => detectOutline(document, name, layout)),
    saver,
  );
}

/** Reads a file as the command would. Throws `OpenError` with the cause, and for bad text the line and column. */
export async function openOutline(path: string | URL, options: OpenOptions = {}): Promise<OutlineFile> {
  checkOptions(options, { ...PARSE_OPTIONS, encoding: TEXT });
  const layout = givenLayout(options);
  const reading = { from: options.from, encoding: options.encoding, leavesSignals: true };
  const { document, file } = await loadFile(absolutePath(path), reading).catch((error: unknown) =>
    rethrow(OpenError, error),
  );
  return opened(document, file.name, layout, new Saver(file, document));
}

/** Reads a text in memory, whose result `toString` gives. It is asynchronous since a format is loaded on demand. */
export async function parseOutline(text: string, options: ParseOptions = {}): Promise<OutlineFile> {
  checkArgument('text', text, WHOLE_TEXT);
  checkOptions(options, PARSE_OPTIONS);
  const layout = givenLayout(options);
  const document = await loadText(text, options.from).catch((error: unknown) => rethrow(OpenError, error));
  return opened(document, 'text', layout);
}
