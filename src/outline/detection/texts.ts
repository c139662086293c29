// How well some texts would do as labels.
import { scalarText, type Value } from '../../document/value.js';
import { spread } from './maps.js';
import { suggestsLines } from './names.js';
import type { Node } from './sample.js';

const TEXTS_READ = 24;
const TEXT_BYTES = 160;

/** The highest `quality`, which short phrases that all differ get. */
export const MAX_QUALITY = 1.1;

const NO_LETTER = /^[ -@[-`{-~]*$/;
const STAMP = /^\d{4}-\d\d-\d\d[T ]\d|^\w{3},? \w+ \w+ \d+[ :]\d/;
const HEX = /^[#{]?(?=.*\d)[\da-f-]{6,}\}?$/i;
const ADDRESS = /^([a-z][\w+.-]*:\/\/|data:)/;
/** One word with a digit, or several words that are joined as in code: `sysUser`, `sys_user`. */
const IDENTIFIER = /\d|[a-z][A-Z_]/;
const WORDS = /[ \u0080-\uffff]/;
/** Where one kind of character gives way to another. Words have few such seams, and random codes many. */
const SEAMS = /[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[a-zA-Z])/g;

export function isAddress(text: string): boolean {
  return ADDRESS.test(text);
}

/** How much a text looks like something that a person would call an item, from 0 to a little over 1. */
function readability(text: string): number {
  if (NO_LETTER.test(text)) return 0.25;
  if (STAMP.test(text) || HEX.test(text)) return 0.1;
  if (ADDRESS.test(text)) return 0.3;
  if (text.length > 60) return text.length > 140 ? 0.5 : 0.75;
  if (WORDS.test(text)) return text.length > 35 ? 1 : MAX_QUALITY;
  if (text.length >= 7 && (text.match(SEAMS)?.length ?? 0) > text.length * 0.3) return 0.35;
  if (/[=,;{<]/.test(text)) return 0.5;
  if (/\/|\.(html?|md)$/.test(text)) return 0.75;
  if (text.length < 3 || !/[a-z]/.test(text)) return 0.65;
  if (IDENTIFIER.test(text)) return 0.85;
  return 1;
}

/** As many members of a list as are worth decoding, spread from its first to its last. */
export function someOf<T>(all: readonly T[]): T[] {
  return spread(all.length, TEXTS_READ).map((index) => all[index]!);
}

export function textsOf(all: readonly { value: Value }[]): string[] {
  return someOf(all).map(({ value }) => scalarText(value, TEXT_BYTES));
}

/** 1 if no text repeats, and 0 if there is only one, again and again. */
export function variety(texts: readonly string[]): number {
  return texts.length > 1 ? (new Set(texts).size - 1) / (texts.length - 1) : 1;
}

/** Whether texts look generated: they all differ, have no spaces, and nearly all have the same length. */
function areIdentifiers(texts: readonly string[]): boolean {
  const { length } = texts[texts.length >> 1]!;
  if (texts.length < 5 || length < 7 || variety(texts) < 0.9) return false;
  const isRandom = new Set(texts.map((text) => text.replace(/\d/g, ''))).size > texts.length / 2;
  return (
    isRandom &&
    texts.filter((text) => text.length === length && !WORDS.test(text)).length >= texts.length * 0.85
  );
}

/** Readable and varied texts score about 1. There must be at least one. */
export function quality(texts: readonly string[]): number {
  const scores = [...new Set(texts)].map(readability);
  const readable = scores.reduce((sum, score) => sum + score) / scores.length;
  return (
    (areIdentifiers(texts) ? Math.min(readable, 0.2) : readable) * (0.25 + 0.75 * Math.sqrt(variety(texts)))
  );
}

/** Whether strings read as entries, and not as the identifiers of items that are kept elsewhere. */
export function areReadable(strings: readonly { value: Value }[]): boolean {
  return strings.length > 0 && quality(textsOf(strings)) > 0.28;
}

/** Whether a list is a text, split into its lines. */
export function holdsLines({ key, value, members }: Node): boolean {
  if (value.kind !== 'array' || !members.every((line) => line.value.kind === 'string')) return false;
  return suggestsLines(key!) || members.some((line) => scalarText(line.value, 400).endsWith('\n'));
}
