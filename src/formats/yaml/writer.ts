// Writes any value as a new YAML file, in block style with two spaces a level.
import { isContainer, scalarText, type Value } from '../../document/value.js';
import { grouped } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { MAX_DEPTH, Style } from './node.js';
import { MAX_IMPLICIT_KEY_LENGTH, spellBlock, spellNumber, spellString } from './quoting.js';

const STEP = '  ';

/** A scalar or an empty collection. A block scalar's lines start with `indent`. */
function leafText(value: Value, indent: string): string {
  if (isContainer(value)) return value.kind === 'object' ? '{}' : '[]';
  const text = scalarText(value);
  if (value.kind === 'number') return spellNumber(text);
  if (value.kind === 'null' || value.kind === 'boolean') return text;
  return (text.includes('\n') && spellBlock(text, Style.Literal, indent, '\n')) || spellString(text, false);
}

function keyText(key: string, indent: string): string {
  const text = spellString(key, false);
  return text.length > MAX_IMPLICIT_KEY_LENGTH ? `? ${text}\n${indent}:` : `${text}:`;
}

function* documentText(root: Value): Generator<string, void> {
  if (root.count === 0) yield `${leafText(root, STEP)}\n`;
  const open = [{ value: root, next: 0, indent: '' }];
  // The dashes that wait for the first member of their collection to complete their line.
  let pending = '';
  for (let frame = open.at(-1); frame; frame = open.at(-1)) {
    if (frame.next === frame.value.count) {
      open.pop();
      continue;
    }
    const key = frame.value.keyAt(frame.next);
    const value = frame.value.valueAt(frame.next++);
    const head = (pending || frame.indent) + (key === undefined ? '-' : keyText(key, frame.indent));
    const indent = frame.indent + STEP;
    pending = value.count > 0 && key === undefined ? `${head} ` : '';
    if (!pending) yield value.count > 0 ? `${head}\n` : `${head} ${leafText(value, indent)}\n`;
    if (value.count > 0 && open.push({ value, next: 0, indent }) > MAX_DEPTH)
      throw new Refusal(`it is nested deeper than the limit of ${grouped(MAX_DEPTH)} levels for YAML`);
  }
}

/** A stream becomes several documents. Aliases must have been expanded. */
export function* yamlText(root: Value): Generator<string, void> {
  if (root.kind !== 'stream') return yield* documentText(root);
  for (let index = 0; index < root.count; index++) {
    if (index > 0) yield '---\n';
    yield* documentText(root.valueAt(index));
  }
}
