import type { InvalidText } from '../../document/document.js';
import { LineCounter } from '../../document/line-column.js';
import type { ItemPosition } from '../../outline/item.js';
import type { Outline } from '../../outline/outline.js';
import { printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { firstWhere } from '../../tree/binary-search.js';
import { Walk } from '../../tree/walk.js';
import type { FileFlags } from '../file-flags.js';
import type { Io } from '../io.js';
import { addresses } from '../item-names.js';
import { openOutline } from '../open.js';
import { printLines, Tally } from '../output.js';
import { STATUS } from '../status.js';
import { type Check, linkCheck, noOutline, structureCheck } from '../validation/rules.js';
import { schemaCheck } from '../validation/schema.js';

interface ValidateFlags extends FileFlags {
  readonly schema?: string;
  readonly schemaOnly?: boolean;
}

interface Finding {
  readonly offset: number;
  readonly address: string;
  readonly reason: string;
}

/** Linked rows, and the items of several lists, can lie in the file in another order than in the tree. */
function inFileOrder(outline: Outline): Iterable<ItemPosition> {
  const { id, also } = outline.layout;
  const walk = new Walk(outline, outline.root);
  return id === undefined && !also
    ? walk
    : [...walk].sort((a, b) => a.node.value.offset - b.node.value.offset);
}

/**
 * Yields the faults in the order of the text. An item is checked before its children, so a fault in a field
 * that comes after them is held back until theirs have been yielded.
 */
function* findings(outline: Outline, checks: readonly Check[]): Generator<Finding, void> {
  const { raw } = outline.layout;
  const addressOf = addresses();
  const isItem = ({ node }: ItemPosition): boolean => raw || node.role === 'item' || node.role === 'value';
  // A stack with the earliest fault on top. An item's faults all come before those held back for its
  // ancestors.
  const waiting: Finding[] = [];
  for (const at of raw ? [outline.root] : inFileOrder(outline)) {
    if (!isItem(at) || at.node.value.kind === 'invalid') continue;
    while (waiting.length > 0 && waiting.at(-1)!.offset <= at.node.value.offset) yield waiting.pop()!;
    const found: Finding[] = [];
    for (const check of checks) {
      for (const { value, reason } of check(at))
        found.push({ offset: value.offset, address: addressOf(at), reason });
    }
    if (found.length === 0) continue;
    for (const finding of found.sort((a, b) => a.offset - b.offset).reverse()) waiting.push(finding);
  }
  yield* waiting.reverse();
}

/** Adds the lines that do not parse, which are faults under any layout and any schema. */
function* withInvalidLines(outline: Outline, others: Iterable<Finding>): Generator<Finding, void> {
  const { root, invalid } = outline.document;
  const waiting = invalid.toReversed();
  const findingFor = ({ start, reason }: InvalidText): Finding => {
    const index = firstWhere(root.count, (each) => root.valueAt(each).offset >= start);
    const address = outline.layout.at === '' ? `${index}` : `/${index}`;
    return { offset: start, address, reason: `this line is not valid JSON: ${reason}` };
  };
  for (const finding of others) {
    while (waiting.length > 0 && waiting.at(-1)!.start <= finding.offset) yield findingFor(waiting.pop()!);
    yield finding;
  }
  yield* waiting.reverse().map(findingFor);
}

function* faultLines(outline: Outline, name: string, found: Iterable<Finding>): Generator<string, void> {
  const counter = new LineCounter(outline.document.original);
  for (const { offset, address, reason } of found) {
    const { line, column } = counter.locate(offset);
    yield printable(`${name}:${line}:${column}: ${address}: ${reason}`);
  }
}

export async function validate(io: Io, [path]: [string], flags: ValidateFlags): Promise<number> {
  const { schema, schemaOnly, raw, label } = flags;
  if (schemaOnly && schema === undefined) throw new Refusal('--schema-only needs --schema <file>');
  if (schema === '-' && path === '-') {
    throw new Refusal('standard input cannot be both the outline and the schema; name a file for one');
  }
  const schemaCheckFor = schema === undefined ? undefined : await schemaCheck(io, schema);
  const { outline, file } = await openOutline(io, path, flags, { warns: false });
  const checks = schemaCheckFor ? [schemaCheckFor(outline.document)] : [];
  if (!schemaOnly && !raw) checks.unshift(outline.layout.raw ? noOutline : structureCheck(outline, label));
  if (!schemaOnly && outline.layout.id !== undefined) checks.unshift(linkCheck(outline));
  const tally = new Tally();
  await printLines(
    io.stdout,
    faultLines(
      outline,
      file.isStdin ? file.name : path,
      tally.of(withInvalidLines(outline, findings(outline, checks))),
    ),
  );
  return tally.count > 0 ? STATUS.no : STATUS.done;
}
