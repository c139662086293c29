// Turns the parser's complaint into the mistake that most likely lies behind it.
import { describeBinary } from '../../../document/binary.js';
import { LineCounter } from '../../../document/line-column.js';
import { ParseFault } from '../../../document/parse-fault.js';
import { grouped, quoted } from '../../../text/printable.js';
import { MAX_DEPTH } from '../node.js';

/** How much text on each side of a fault is looked at. */
const CONTEXT_BYTES = 2000;
const SHOWN_LENGTH = 40;

/** The text around a fault. */
interface Surroundings {
  /** The parser's own words. */
  readonly problem: string;
  /** The fault's line, and its two parts. */
  readonly line: string;
  readonly before: string;
  readonly after: string;
  /** The last line before that one which is not blank. */
  readonly previous: string;
}

type Cause = readonly [matches: (around: Surroundings) => boolean, message: string];

const says =
  (pattern: RegExp) =>
  ({ problem }: Surroundings): boolean =>
    pattern.test(problem);

const isAboutLayout = says(
  /indentation|separator is expected|block mapping|after a mapping key|missed comma/,
);
const inLayout =
  (matches: Cause[0]): Cause[0] =>
  (around) =>
    isAboutLayout(around) && matches(around);

const TEMPLATE = /(?<!\$)\{\{|\{%|<%/;

/** Likely mistakes, the most telling first. */
const CAUSES: readonly Cause[] = [
  [says(/^null byte/), 'a NUL byte, as in a binary or damaged file; restore the file from a copy'],
  [says(/maxDepth/), `the nesting is deeper than the limit of ${grouped(MAX_DEPTH)} levels`],
  [says(/non-printable|valid JSON character/), 'a control character; write it as an escape in double quotes'],
  [
    ({ line, previous }) => [line, previous].some((text) => /^([<=>|])\1{6}( |$)/.test(text)),
    'a merge-conflict marker; resolve the conflict first',
  ],
  [
    ({ line }) => /^%(YAML|TAG) /.test(line),
    'a directive may stand once, after a "..." or at the top, and before a "---"',
  ],
  [({ line }) => line.startsWith('```'), 'a Markdown code fence is not YAML; delete the fence lines'],
  [
    ({ line, problem }) => problem.startsWith('tab char') || /^ *\t/.test(line),
    'a tab in the indentation; YAML indents with spaces only',
  ],
  [
    inLayout(({ line, previous }) => /(^ *|[:-])\u00a0/m.test(`${previous}\n${line}`)),
    'a no-break space (U+00A0) here or on the line above is not white space to YAML; type a plain space',
  ],
  [
    ({ line, previous }) => TEMPLATE.test(line) || /^\s*(\{\{|\{%|<%)/.test(previous),
    'this looks like a template ({{ or {%), which is YAML only once it is rendered; render it, or quote the value',
  ],
  [
    says(/escape sequence|hexadecimal/),
    'a backslash in double quotes starts an escape; use single quotes, or \\\\',
  ],
  [says(/within a \w+ quoted/), 'a quote is not closed'],
  [says(/within a flow/), 'a [ or { is not closed'],
  [
    says(/^deficient/),
    'a quote or bracket above is not closed, or this line of its value must be indented further',
  ],
  [
    inLayout(({ before, after }) => /^[@`%]/.test(after) && /(^|[:-] )\s*$/.test(before)),
    'a plain value cannot start with this character; put the value in quotes',
  ],
  [
    inLayout(({ before, after }) => after.startsWith(':') && /: +\S/.test(before)),
    'a second ": " on the line; put the value in quotes',
  ],
  [
    inLayout(({ before, after }) => after.startsWith('#') && /\S$/.test(before)),
    'a comment needs a space before its #',
  ],
  [
    inLayout(({ before }) => /["'\]}]\s*$/.test(before)),
    'text goes on after a closing quote or bracket; add a comma, or put the whole value in quotes',
  ],
  [
    says(/after a mapping key|multiline key|whitespace character is expected/),
    'a key needs a colon and a space after it, here or on the line above',
  ],
  [says(/^missed comma/), 'a comma is missing, or a [ or { above is not closed'],
  [
    isAboutLayout,
    'wrong indentation; line it up with its siblings, and check the line above for a missing colon',
  ],
];

function surroundingsOf(bytes: Buffer, offset: number, problem: string): Surroundings {
  const lines = bytes.toString('utf8', Math.max(0, offset - CONTEXT_BYTES), offset).split(/\r\n?|\n/);
  const before = lines.pop()!.replace(/^\ufeff/, '');
  const after = /^[^\r\n]*/.exec(bytes.toString('utf8', offset, offset + CONTEXT_BYTES))![0];
  const previous = lines.findLast((line) => line.trim() !== '') ?? '';
  return { problem, line: before + after, before, after, previous };
}

/** One line for the user: where the text is wrong, the text itself, the likely cause and the way out. */
export function faultAt(bytes: Buffer, offset: number, problem: string): ParseFault {
  const binary = describeBinary(bytes, 'YAML');
  if (binary) return new ParseFault(binary, offset);
  const around = surroundingsOf(bytes, offset, problem);
  const cause = CAUSES.find(([matches]) => matches(around))?.[1] ?? problem;
  const { line, column } = new LineCounter(bytes).locate(offset);
  const near = (around.before.length > SHOWN_LENGTH ? around.after : around.line).trim();
  const shown = near
    ? `at ${quoted(near, SHOWN_LENGTH)}`
    : `after ${quoted(around.previous.trim(), SHOWN_LENGTH)}`;
  return new ParseFault(`line ${line}, column ${column}, ${shown}: ${cause}`, offset);
}
