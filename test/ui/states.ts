// States of the editor for the frame builders to draw, reached by keys and with no terminal.
import type { Document } from '../../src/document/document.js';
import { applied, dispatch } from '../../src/editor/dispatch.js';
import type { Input } from '../../src/editor/input.js';
import { type FileStatus, initialState, type State } from '../../src/editor/state.js';
import { parseDocument } from '../../src/formats/json/format.js';
import type { LayoutOptions } from '../../src/outline/layout.js';
import { detectOutline } from '../../src/outline/open.js';
import type { Line, Tone } from '../../src/ui/frame/line.js';
import { KeyDecoder } from '../../src/ui/terminal/key-decoder.js';

export const item = (title: string, ...children: object[]) =>
  children.length > 0 ? { title, children } : { title };

/** Each label names the only child of the one before. */
export const chain = (first: string, ...rest: string[]): object =>
  rest.length > 0 ? item(first, chain(...(rest as [string]))) : item(first);

export const SAMPLE = item(
  'root',
  item('Child 1'),
  item('Child 2', { title: 'Grandchild 1', pages: 12, tags: ['draft'] }, item('Grandchild 2', item('Leaf'))),
  item('Child 3'),
);

/** Keys come a second apart. */
let time = 0;

/** Takes one input, and ends any search that it starts. */
export function after(state: State, input: Input): State {
  const next = dispatch(state, input, (time += 1000));
  if (next.search?.run.done !== false) return next;
  next.search.run.advance(() => false);
  return applied(next, (same) => same);
}

export interface Setting {
  data?: unknown;
  /** Stands in for `data`. */
  document?: Document;
  columns?: number;
  rows?: number;
  file?: Partial<FileStatus>;
  layout?: LayoutOptions;
}

/** `keys` are spelled as a terminal sends them. */
export function stateAfter(
  keys: string,
  {
    data = SAMPLE,
    document = parseDocument(JSON.stringify(data)),
    columns = 80,
    rows = 24,
    file,
    layout,
  }: Setting = {},
) {
  const outline = detectOutline(
    document,
    'book.json',
    layout ?? { children: ['children'], label: ['title'] },
  );
  const decoder = new KeyDecoder();
  return [...decoder.decode(Buffer.from(keys)), ...decoder.timeOut()].reduce(
    after,
    initialState(outline, { columns, rows }, file),
  );
}

export const textOf = (line: Line) => line.map(([text]) => text).join('');

export const inTone = (line: Line, wanted: Tone) =>
  line.filter(([text, tone]) => tone === wanted && text !== '').map(([text]) => text);
