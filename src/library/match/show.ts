import { quoted } from '../../text/printable.js';
import {
  type Fault,
  isByteArray,
  isDateObject,
  isMatcher,
  isObject,
  isPlainObject,
  type Key,
  RULE,
  tagOf,
} from './protocol.js';

/** How many levels of nesting a description spells out. */
const SHOWN_LEVELS = 4;
const SHOWN_MEMBERS = 8;
const SHOWN_LENGTH = 240;
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** Any value as one line of bounded length, close to how it would be written in code. */
export function show(value: unknown, levels = SHOWN_LEVELS): string {
  const text = showUncut(value, levels);
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH).replace(/\p{Cs}$/u, '')}…` : text;
}

function showUncut(value: unknown, levels: number): string {
  if (isMatcher(value)) return levels < 0 ? '…' : value[RULE].describe(levels);
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return value.name || '(function)';
  if (!isObject(value)) return String(value);
  if (isDateObject(value)) return `Date(${Number.isNaN(value.getTime()) ? 'invalid' : value.toISOString()})`;
  if (value instanceof RegExp || value instanceof URL) return value.toString();
  if (value instanceof Error) return `${value.name}(${quoted(value.message)})`;
  if (isByteArray(value)) return `bytes [${showMembers(value, 0)}]`;
  if (Array.isArray(value)) return `[${showMembers(value, levels - 1)}]`;
  if (value instanceof Set || value instanceof Map) {
    return `${tagOf(value)} [${showMembers(value, levels - 1)}]`;
  }
  const fields = showMembers(Object.keys(value), levels - 1, (key) => {
    const field = (value as Record<string, unknown>)[key];
    return `${IDENTIFIER.test(key) ? key : quoted(key)}: ${show(field, levels - 1)}`;
  });
  const name = isPlainObject(value) ? '' : `${value.constructor?.name ?? tagOf(value)} `;
  return name + (fields ? `{ ${fields} }` : '{}');
}

/** The first few members, joined by commas. */
export function showMembers<Member>(
  members: Iterable<Member>,
  levels: number,
  spell = (member: Member): string => show(member, levels),
): string {
  const shown: string[] = [];
  for (const member of members) {
    if (levels < 0 || shown.length === SHOWN_MEMBERS) return [...shown, '…'].join(', ');
    shown.push(spell(member));
  }
  return shown.join(', ');
}

/** A path as it would be written in code, such as `owner.tags[0]`. */
export function showPath(path: readonly Key[]): string {
  const steps = path.map((key) => {
    if (typeof key === 'number') return `[${key}]`;
    return IDENTIFIER.test(key) ? `.${key}` : `[${quoted(key)}]`;
  });
  return steps.join('').replace(/^\./, '');
}

/** The usual fault: "expected this, got that". */
export function wrongValue(expected: unknown, actual: unknown): Fault {
  return { reason: () => `expected ${show(expected)}, got ${show(actual, 2)}` };
}
