// Conditions as they are typed: `done=false priority>=2 note?`.
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';

/** A scalar as a file spells it, so that long numbers compare exactly. A string is decoded. */
export interface Scalar {
  readonly kind: string;
  readonly text: string;
}

export interface Condition {
  readonly field: string;
  /** A text that one of the field's scalars must be, if the condition says so. A number has many spellings, so none. */
  readonly required?: string | undefined;
  /**
   * Whether the condition holds for a field's scalar, or for the scalars in its list. An item that lacks the
   * field fails without this being called.
   */
  holds(values: readonly Scalar[]): boolean;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const OPERATOR = String.raw`==|!=|<=|>=|[=<>~]|\?(?=\s|$)`;
const FIELD_AND_OPERATOR = new RegExp(
  String.raw`\s*(${QUOTED}|[^"=<>~?!\s][^=<>~?!]*?)\s*(${OPERATOR})`,
  'y',
);
/** An unquoted value may hold spaces: it runs up to the next word that starts a condition. */
const VALUE = new RegExp(
  String.raw`\s*(${QUOTED}(?=\s|$)|\S.*?(?=\s+(?:${QUOTED}|[^"=<>~?!\s]+)\s*(?:${OPERATOR})|\s*$))`,
  'ys',
);
const NUMBER = /^-?(\d+(\.\d+)?([eE][+-]?\d+)?|Infinity)$/;
const FIRST_MARK = 0x300;
const SHORT_TEXT = 40;
const INTEGER = /^-?\d+$/;

const ORDERS: Readonly<Record<string, (sign: number) => boolean>> = {
  '<': (sign) => sign < 0,
  '<=': (sign) => sign <= 0,
  '>': (sign) => sign > 0,
  '>=': (sign) => sign >= 0,
};

/** Compiles a pattern that the user typed. It ignores case unless it holds a capital. */
export function typedRegExp(pattern: string, flags = ''): RegExp {
  if (!/\p{Lu}/u.test(pattern.replace(/\\[pP]\{[^}]*\}|\\./g, ''))) flags += 'i';
  // Unicode mode is stricter about escapes, so a pattern that it rejects gets a second chance.
  try {
    return new RegExp(pattern, flags + 'u');
  } catch {
    try {
      return new RegExp(pattern, flags);
    } catch (error) {
      const reason = (error as Error).message.split(': ').at(-1)!.toLowerCase();
      throw new Refusal(`bad regular expression ${quoted(pattern)}: ${reason}`);
    }
  }
}

/** Orders two numbers by their spellings; whole numbers of any length exactly. NaN if either is NaN. */
export function compareNumbers(a: string, b: string): number {
  let x: number | bigint = Number(a);
  let y: number | bigint = Number(b);
  if (x === y && !Number.isSafeInteger(x) && INTEGER.test(a) && INTEGER.test(b))
    [x, y] = [BigInt(a), BigInt(b)];
  return x < y ? -1 : x > y ? 1 : x === y ? 0 : NaN;
}

/** Text in NFC. Below the first combining mark it always is, and for a short text the loop beats the call. */
function composed(text: string): string {
  if (text.length > SHORT_TEXT) return text.normalize();
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >= FIRST_MARK) return text.normalize();
  return text;
}

function unquote(text: string): string {
  if (!new RegExp(`^${QUOTED}$`).test(text)) return text;
  try {
    return JSON.parse(text) as string;
  } catch {
    // Such as "\d+": the backslashes are meant for a regular expression.
    return text.slice(1, -1);
  }
}

function testFor(operator: string, spelled: string): (value: Scalar) => boolean {
  const wanted = unquote(spelled).normalize();
  const textOnly = unquote(spelled) !== spelled;
  const numeric = !textOnly && NUMBER.test(wanted);
  if (operator === '~') {
    const pattern = typedRegExp(wanted);
    return ({ text }) => pattern.test(composed(text));
  }
  const inOrder = ORDERS[operator];
  if (!inOrder) {
    const float = Number(wanted);
    return ({ kind, text }) =>
      kind === 'number' && numeric
        ? Number(text) === float && compareNumbers(text, wanted) === 0
        : (kind === 'string' || !textOnly) && composed(text) === wanted;
  }
  return ({ kind, text }) => {
    if (numeric) return NUMBER.test(text) && inOrder(compareNumbers(text, wanted));
    const own = composed(text);
    return kind === 'string' && inOrder(own < wanted ? -1 : own > wanted ? 1 : 0);
  };
}

/** Reads one or more conditions. The refusal names the part that it could not read. */
export function parseConditions(text: string): Condition[] {
  const conditions: Condition[] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  do {
    const rest = text.slice(at).trim();
    const [, name, operator] = take(FIELD_AND_OPERATOR) ?? [];
    if (name === undefined || operator === undefined) {
      throw new Refusal(
        `bad condition ${quoted(rest)}: write field OP value, with = != < <= > >= or ~, or field?`,
      );
    }
    const field = unquote(name);
    if (operator === '?') {
      conditions.push({ field, holds: () => true });
      continue;
    }
    const spelled = take(VALUE)?.[1];
    if (spelled === undefined || (operator !== '~' && /^[=<>~]/.test(spelled))) {
      throw new Refusal(
        `bad condition ${quoted(rest)}: a value must follow ${operator}; put odd or empty text in "quotes"`,
      );
    }
    const test = testFor(operator, spelled);
    const required = /^==?$/.test(operator) && !NUMBER.test(spelled) ? unquote(spelled) : undefined;
    conditions.push({ field, required, holds: (values) => values.some(test) !== (operator === '!=') });
  } while (text.slice(at).trim() !== '');
  return conditions;
}
