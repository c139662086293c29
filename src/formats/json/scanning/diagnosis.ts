// Turns a fault of the grammar into the mistake that most likely lies behind it.
import { describeBinary } from '../../../document/binary.js';
import { Byte, byteOrderMarkLength } from '../../../document/bytes.js';
import { LineCounter } from '../../../document/line-column.js';
import { quoted } from '../../../text/printable.js';
import type { ScanFault } from './fault.js';

/** How much text on each side of a fault is looked at. */
const CONTEXT_BYTES = 200;
const SHOWN_LENGTH = 30;

/** The text around a fault. */
interface Surroundings {
  readonly problem: string;
  /** The start of the whole text. */
  readonly textStart: string;
  readonly before: string;
  /** From the first wrong character on. */
  readonly after: string;
}

type Cause = readonly [matches: (around: Surroundings) => boolean, message: string];

const startsWith =
  (pattern: RegExp) =>
  ({ after }: Surroundings): boolean =>
    pattern.test(after);

const startsLine = ({ before }: Surroundings): boolean => /(^|[\r\n])$/.test(before);
const wantsKey = ({ problem }: Surroundings): boolean => problem.startsWith('expected a key');
const wantsComma = ({ problem }: Surroundings): boolean => problem.startsWith('expected ","');
const isOutside = ({ problem }: Surroundings): boolean => problem.startsWith('expected the end');

/** Likely mistakes, the most telling first. */
const CAUSES: readonly Cause[] = [
  [startsWith(/^\0/), 'a NUL byte, as in a binary or damaged file; restore the file from a copy'],
  [startsWith(/^(```|~~~)/), 'a Markdown code fence is not JSON; delete the fence lines'],
  [
    (around) => startsLine(around) && /^([<=>|])\1{6}/.test(around.after),
    'a merge-conflict marker; resolve the conflict first',
  ],
  [
    ({ textStart }) => /^\s*<(opml\b|[?!][^]*<opml\b)/i.test(textStart),
    'this looks like OPML, not JSON; give --from opml',
  ],
  [
    ({ textStart }) => /^\s*<[!?a-z]/i.test(textStart),
    'this looks like HTML or XML, not JSON; convert it first',
  ],
  [
    ({ textStart }) => textStart.startsWith('version https://git-lfs'),
    'this is a Git LFS pointer, not the file itself; run git lfs pull',
  ],
  [
    ({ textStart }) => /^(\s*#+ .*[\r\n])+\s*- \S/.test(textStart),
    'this looks like Markdown or YAML, not JSON; give --from markdown or --from yaml',
  ],
  [
    ({ textStart }) => /^(\s*#.*[\r\n])*\s*(---|%YAML|- \S|[a-z_][\w-]*:\s)/i.test(textStart),
    'this looks like YAML, not JSON; give --from yaml',
  ],
  [
    ({ textStart }) => /^\s*((var|let|const|export)\s|[a-z_$][\w$.]*(\s*=\s*|\()[[{])/i.test(textStart),
    'this looks like JavaScript, not JSON; keep only the value',
  ],
  [
    ({ textStart }) => /^(?=\s*[^\s[{])[^]*?[\r\n]```/.test(textStart),
    'text around a Markdown code fence is not JSON; keep only what is inside the fence',
  ],
  [
    ({ textStart }) => /^(\s*#+ .*[\r\n])+\s*[^\s[{#]/.test(textStart),
    'this looks like Markdown, not JSON; give --from markdown',
  ],
  [startsWith(/^'/), 'single quotes are not JSON; use double quotes'],
  [startsWith(/^[“”„‘’«»＂]/), 'curly quotes are not JSON; use straight double quotes'],
  [
    ({ problem, before }) => problem.startsWith('a string runs') && /[“”][\s,\]}]*$/.test(before),
    'a string ends in curly quotes; close it with a straight double quote',
  ],
  [
    (around) => !around.problem.startsWith('a string') && /”\s*[:,]\s*"$/.test(around.before),
    'a string before this ends in curly quotes; close it with a straight double quote',
  ],
  [startsWith(/^[，：｛｝［］]/), 'full-width punctuation is not JSON; use the ASCII character'],
  [startsWith(/^(?![ \t\r\n])[\p{Z}\p{Cf}]/u), 'an invisible character, such as a no-break space; delete it'],
  [startsWith(/^#/), 'a comment cannot start with #; use //'],
  [
    (around) => wantsKey(around) && /^[\p{L}\p{N}_$-]+\s*:/u.test(around.after),
    'an unquoted key; put it in double quotes',
  ],
  [
    startsWith(/^(True|False|None)\b/),
    "Python's True, False and None are not JSON; write true, false or null",
  ],
  [startsWith(/^undefined\b/), 'undefined is not JSON; write null'],
  [startsWith(/^(\.\.\.|…)/), 'an ellipsis stands for something left out; delete it, or get the whole text'],
  [
    (around) => wantsComma(around) && around.before.endsWith('"') && /^[\p{L}\p{N}]/u.test(around.after),
    'a double quote inside a string ends it; write \\"',
  ],
  [
    (around) => wantsComma(around) && /^(["[{]|-?\d|(true|false|null)\b)/.test(around.after),
    'a missing comma; put one before this',
  ],
  [
    ({ before, after }) => after.startsWith(',') && /[,[{]\s*$/.test(before),
    'a comma with no value before it; delete it',
  ],
  [
    (around) => isOutside(around) && around.after.startsWith(','),
    'a comma outside any array; put [ and ] around the values, or delete it',
  ],
  [
    (around) => isOutside(around) && /^[\]}]/.test(around.after),
    'a closing bracket with nothing to close; delete it',
  ],
  [
    ({ problem, after }) => problem.startsWith('expected a value') && /^\p{L}/u.test(after),
    'expected a value; text needs double quotes',
  ],
];

function surroundingsOf(bytes: Buffer, { offset, problem }: ScanFault): Surroundings {
  const first = byteOrderMarkLength(bytes);
  return {
    problem,
    textStart: bytes.toString('utf8', first, first + 10 * CONTEXT_BYTES),
    before: bytes.toString('utf8', Math.max(first, offset - CONTEXT_BYTES), offset),
    after: bytes.toString('utf8', offset, offset + CONTEXT_BYTES),
  };
}

/** The last characters of the last line of `text`, in quotes. */
function quotedEnd(text: string): string {
  const line = [
    ...text
      .split(/[\r\n]/)
      .at(-1)!
      .trim(),
  ];
  const shown = (line.length > SHOWN_LENGTH ? '…' : '') + line.slice(-SHOWN_LENGTH).join('');
  return quoted(shown, shown.length);
}

/** The text of a fault: what follows on its line, or at the end of a line, what went before. */
function excerpt({ before, after }: Surroundings): string {
  const line = after.split(/[\r\n]/)[0]!;
  return line ? `at ${quoted(line, SHOWN_LENGTH)}` : `after ${quotedEnd(before)}`;
}

function place(lines: LineCounter, offset: number): string {
  const { line, column } = lines.locate(offset);
  return `line ${line}, column ${column}`;
}

function describeTruncation(bytes: Buffer, fault: ScanFault): string {
  let end = bytes.length;
  while (end > fault.offset && bytes[end - 1]! <= Byte.Space) end--;
  const lines = new LineCounter(bytes);
  const opened = place(lines, fault.offset);
  const last = quotedEnd(bytes.toString('utf8', Math.max(0, end - CONTEXT_BYTES), end));
  return (
    `${place(lines, end)}: the text ends too early, after ${last}: ${fault.problem} (it starts at ` +
    `${opened}); if it was truncated, get a whole copy`
  );
}

/** One line for the user: where the text is wrong, the text itself, the likely cause and the way out. */
export function describeFault(bytes: Buffer, fault: ScanFault): string {
  if (fault.kind === 'empty') return fault.problem;
  const binary = describeBinary(bytes, 'JSON');
  if (binary) return binary;
  if (fault.kind === 'truncated') return describeTruncation(bytes, fault);
  const around = surroundingsOf(bytes, fault);
  const cause = fault.kind === 'unexpected' ? CAUSES.find(([matches]) => matches(around))?.[1] : undefined;
  return `${place(new LineCounter(bytes), fault.offset)}, ${excerpt(around)}: ${cause ?? fault.problem}`;
}
