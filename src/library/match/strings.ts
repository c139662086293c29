import { callable, createMatcher } from './matcher.js';
import { among, checkOptions, MUST_BE, optionArguments, type Requirement } from './options.js';
import { isByteArray, tagOf } from './protocol.js';
import { sizeOf } from './size.js';
import { inSpan, type SpecOf } from './spec.js';
import type { Refinable } from './types.js';

/** What a string or a byte array must be like. */
export interface TextOptions {
  /** In code points for a string, in bytes for a byte array. */
  readonly minLength?: number;
  readonly maxLength?: number;
  /** No letter may be in the other case. */
  readonly case?: 'lower' | 'upper';
  /** Must match the whole text. Bytes are read as UTF-8. */
  readonly regex?: RegExp | string;
}

const OPTIONS: Readonly<Record<string, Requirement>> = {
  minLength: MUST_BE.count,
  maxLength: MUST_BE.limit,
  case: among('lower', 'upper'),
  regex: ['a RegExp or a string', (value) => typeof value === 'string' || tagOf(value) === 'RegExp'],
};

/** With the `m` flag `^` and `$` would stop at a line's ends, hence the lookarounds. */
function anchored({ source, flags }: RegExp): RegExp {
  return new RegExp(`^(?<![\\s\\S])(?:${source})(?![\\s\\S])`, flags.replace(/[gy]/g, ''));
}

function textFamily<Value>(kind: string, as: SpecOf<'text'>['as']): Refinable<Value, TextOptions> {
  return callable((options: TextOptions = {}) => {
    checkOptions(kind, options, OPTIONS);
    const { minLength = 0, maxLength = Infinity, case: letterCase } = options;
    const regex = options.regex === undefined ? undefined : new RegExp(options.regex);
    const whole = regex && anchored(regex);
    const length = [minLength, maxLength] as const;
    const limited = minLength > 0 || maxLength < Infinity;

    function check(actual: unknown): boolean {
      const isString = typeof actual === 'string';
      if (isString ? as === 'bytes' : as === 'string' || !isByteArray(actual)) return false;
      if (limited && !inSpan(length, sizeOf(actual)!)) return false;
      if (!whole && !letterCase) return true;
      const text = isString ? actual : new TextDecoder().decode(actual as Uint8Array);
      if (letterCase && text !== (letterCase === 'lower' ? text.toLowerCase() : text.toUpperCase()))
        return false;
      return !whole || whole.test(text);
    }
    const spec = { type: 'text', as, length, case: letterCase, regex } as const;
    return createMatcher({ kind, args: optionArguments(options), spec, check });
  });
}

/** Matches a string. */
export const isStr = textFamily<string>('isStr', 'string');

/** Matches a `Uint8Array`, which includes Node's `Buffer`. */
export const isBytes = textFamily<Uint8Array>('isBytes', 'bytes');

/** Matches a string or a `Uint8Array`. */
export const isAnyStr = textFamily<string | Uint8Array>('isAnyStr', undefined);
