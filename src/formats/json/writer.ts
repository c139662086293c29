// Writes a value of any format as a new JSON or JSON Lines file.
import { isContainer, isList, scalarText, type Value } from '../../document/value.js';
import type { ReportLoss, Writer } from '../../document/writer.js';

/** Indenting takes room by the square of the depth, so it grows no further than this. */
const MAX_INDENTED_DEPTH = 100;

const BROKEN_LINE = 'a line that does not parse has no value';

function scalarJson(value: Value, key: string | undefined, lose: ReportLoss): string {
  const text = scalarText(value);
  if (value.kind === 'string' || value.kind === 'alias') return JSON.stringify(text);
  if (value.kind !== 'number' || /^-?\d/.test(text)) return text;
  lose(key, 'JSON has no NaN or Infinity, so they became null');
  return 'null';
}

/** Strict JSON, indented by two spaces or on one line. Numbers keep all their digits. */
function* jsonParts(root: Value, isIndented: boolean, lose: ReportLoss): Generator<string, void> {
  const open: { value: Value; key: string | undefined; next: number; written: number }[] = [];
  const margin = (): string =>
    isIndented ? `\n${'  '.repeat(Math.min(open.length, MAX_INDENTED_DEPTH))}` : '';
  const enter = (value: Value, key: string | undefined): string => {
    if (!isContainer(value)) return scalarJson(value, key, lose);
    open.push({ value, key, next: 0, written: 0 });
    return value.kind === 'object' ? '{' : '[';
  };
  yield enter(root, undefined);
  for (let frame = open.at(-1); frame; frame = open.at(-1)) {
    if (frame.next === frame.value.count) {
      open.pop();
      yield (frame.written > 0 ? margin() : '') + (frame.value.kind === 'object' ? '}' : ']');
      continue;
    }
    const [key, member] = [frame.value.keyAt(frame.next), frame.value.valueAt(frame.next++)];
    if (member.kind === 'invalid') {
      lose(undefined, BROKEN_LINE);
      continue;
    }
    const name = key === undefined ? '' : JSON.stringify(key) + (isIndented ? ': ' : ':');
    yield (frame.written++ > 0 ? ',' : '') + margin() + name + enter(member, key ?? frame.key);
  }
  yield '\n';
}

export const JSON_WRITER = {
  takes: 'value',
  write: (root, lose) => jsonParts(root, true, lose),
} satisfies Writer;

/** Each member of a list is a line. Any other value is the only line. */
export const JSON_LINES_WRITER: Writer = {
  takes: 'value',

  *write(root, lose) {
    if (!isList(root)) return yield* jsonParts(root, false, lose);
    for (let index = 0; index < root.count; index++) {
      const record = root.valueAt(index);
      if (record.kind === 'invalid') lose(undefined, BROKEN_LINE);
      else yield* jsonParts(record, false, lose);
    }
  },
};
