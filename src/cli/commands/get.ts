import { byteOrderMarkLength } from '../../document/bytes.js';
import { newArray } from '../../document/new-values.js';
import { oneLineJson } from '../../document/one-line.js';
import { chunksOf } from '../../document/rope.js';
import { membersOf, type Route, scalarText, type Value } from '../../document/value.js';
import { JSON_WRITER } from '../../formats/json/writer.js';
import { gatherForms } from '../../library/sections/gather.js';
import { nameForms } from '../../library/sections/inflection.js';
import { resolveAddress } from '../../outline/address.js';
import { Losses } from '../../outline/conversion/losses.js';
import { noSuchField, requireObject } from '../../outline/edits/fields.js';
import { type Field, fieldOfItem } from '../../outline/field.js';
import type { Item, ItemPosition } from '../../outline/item.js';
import type { Outline } from '../../outline/outline.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import type { FileFlags } from '../file-flags.js';
import type { Io } from '../io.js';
import { openOutline } from '../open.js';
import { jsonArray, printJson, report, Tally } from '../output.js';
import { STATUS } from '../status.js';

interface GetFlags extends FileFlags {
  readonly gather?: boolean;
  readonly json?: boolean;
  readonly rawOutput?: boolean;
}

function requireField(outline: Outline, position: ItemPosition, name: string): Field {
  const field = fieldOfItem(position.node, name, outline.layout);
  if (field) return field;
  requireObject(outline, position);
  throw noSuchField(outline, position, name);
}

/** The text of the value on `route`, at the left margin and with a line end. */
function* textAt({ document }: Outline, route: Route): Generator<Uint8Array | string, void> {
  if (document.root.kind === 'stream' && route.length === 0) {
    const bytes = document.original;
    yield bytes.subarray(byteOrderMarkLength(bytes));
    if (bytes.at(-1) === '\n'.charCodeAt(0)) return;
  } else {
    yield* chunksOf(document.clip(route).text);
  }
  yield '\n';
}

/** A string without its quotes and escapes, and with a line end. */
function bareLine(value: Value): string {
  const text = scalarText(value);
  if (!/\p{Cs}/u.test(text)) return `${text}\n`;
  throw new Refusal(
    `${quoted(text)} holds half of a surrogate pair, which UTF-8 cannot; leave --raw-output out`,
  );
}

function* bareLines(values: Iterable<Value>): Generator<string, void> {
  for (const value of values) yield value.kind === 'string' ? bareLine(value) : `${oneLineJson(value)}\n`;
}

function* jsonTexts(values: Iterable<Value>): Generator<string, void> {
  for (const value of values) yield oneLineJson(value);
}

function* gathered(outline: Outline, top: ItemPosition, name: string): Generator<Value, void> {
  const { children, raw } = outline.layout;
  if (children.includes(name)) {
    throw new Refusal(
      `${quoted(name)} holds the children, so it is not gathered; leave --gather out to print it`,
    );
  }
  const forms = nameForms(name).filter((form) => !children.includes(form));
  // The members of a list root are items, not fields.
  const read = (item: Item, form: string): Field | undefined =>
    item.role === 'list' && !raw ? undefined : fieldOfItem(item, form, outline.layout);
  for (const found of gatherForms(outline, top, forms, read)) yield found.value.value;
}

/** The values with their aliases resolved. The limit on that holds for all of them together. */
function allExpanded({ document }: Outline, values: Iterable<Value>): Iterable<Value> {
  return document.expanded ? membersOf(document.expanded(newArray([...values]))) : values;
}

async function printAsJson(io: Io, { document }: Outline, route: Route, value: Value): Promise<void> {
  const losses = new Losses();
  losses.reportTags(document, route);
  await printJson(io.stdout, JSON_WRITER.write(value, losses.report));
  for (const line of losses.messages) await report(io, line);
}

export async function get(
  io: Io,
  [path, item, name]: [string, string, string?],
  flags: GetFlags,
): Promise<number> {
  if (flags.gather && name === undefined) throw new Refusal('--gather needs a field; name it after the item');
  const { outline } = await openOutline(io, path, flags);
  const position = resolveAddress(outline, item);
  if (flags.gather) {
    const tally = new Tally();
    const values = tally.of(allExpanded(outline, gathered(outline, position, name!)));
    await printJson(io.stdout, flags.rawOutput ? bareLines(values) : jsonArray(jsonTexts(values)));
    return tally.count > 0 ? STATUS.done : STATUS.no;
  }
  const { value, route } =
    name === undefined ? { value: position.node.value, route: [] } : requireField(outline, position, name);
  const wholeRoute = [...outline.routeTo(position), ...route];
  const isResolved = flags.json || (flags.rawOutput && value.kind === 'alias');
  const meant = (isResolved && outline.document.expanded?.(value)) || value;
  if (flags.rawOutput && meant.kind === 'string') await printJson(io.stdout, [bareLine(meant)]);
  else if (isResolved) await printAsJson(io, outline, wholeRoute, meant);
  else await printJson(io.stdout, textAt(outline, wholeRoute));
  return STATUS.done;
}
