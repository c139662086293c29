import { conforms, isMatcher } from '../match/compare.js';
import { suggest } from './arguments.js';
import { QueryError } from './errors.js';
import { isList, isRecord, type Fields } from './fields.js';
import { preview } from './preview.js';

/** Decides on one value. `flat` gives the flattened data, which is made only if it is asked for. */
export type ValueTest = (value: unknown, key: string, flat: () => Fields) => boolean;

const isText = (value: unknown): value is string => typeof value === 'string';
const isNumber = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';
const isInteger = (value: unknown): boolean => Number.isInteger(value) || typeof value === 'bigint';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isNull = (value: unknown): boolean => value === null;
const isDate = (value: unknown): boolean => value instanceof Date;

const TYPES = {
  string: isText,
  number: isNumber,
  integer: isInteger,
  boolean: isBoolean,
  null: isNull,
  array: isList,
  object: isRecord,
  str: isText,
  int: isInteger,
  float: (value: unknown) => isNumber(value) && !isInteger(value),
  bool: isBoolean,
  NoneType: isNull,
  list: isList,
  dict: isRecord,
};

/** What the `type` operator takes: JSON's names and Python's. A `float` is a number that is not whole. */
export type TypeName = keyof typeof TYPES;

/** Each operator turns the value given in a query into a test, or throws `QueryError` if it cannot use it. */
export const OPERATORS = {
  eq: (operand) => equalTo(operand),
  ne(operand) {
    const isEqual = equalTo(operand);
    return (value) => !isEqual(value);
  },
  gt: ordering((value, bound) => value > bound),
  ge: ordering((value, bound) => value >= bound),
  lt: ordering((value, bound) => value < bound),
  le: ordering((value, bound) => value <= bound),
  contains(operand) {
    const isEqual = equalTo(operand);
    return (value) => {
      if (isText(value))
        return isText(operand) ? value.includes(operand) : operand instanceof RegExp && isEqual(value);
      return (isRecord(value) ? Object.keys(value) : membersOf(value))?.some(isEqual) ?? false;
    };
  },
  in(operand) {
    if (isText(operand)) return (value) => isText(value) && operand.includes(value);
    const members = membersOf(operand) ?? refuse('an array, a Set or a string', operand);
    const simple = new Set(members.filter(isSimple));
    const others = members.filter((member) => !isSimple(member)).map(equalTo);
    return (value) => simple.has(value) || others.some((isEqual) => isEqual(value));
  },
  is: (operand) => (value) => Object.is(value, operand),
  exists: (operand) =>
    isBoolean(operand) ? (value) => value !== undefined : refuse('true or false', operand),
  type(operand) {
    if (!isText(operand)) return refuse('the name of a type', operand);
    if (Object.hasOwn(TYPES, operand)) return TYPES[operand as TypeName];
    throw new QueryError(`unknown type ${preview(operand)}; ${suggest(operand, Object.keys(TYPES))}`);
  },
  regex(operand) {
    if (!isText(operand) && !(operand instanceof RegExp)) return refuse('a string or a RegExp', operand);
    const matches = matchesAtStart(operand);
    return (value) => isText(value) && matches(value);
  },
  func(operand) {
    if (typeof operand !== 'function') return refuse('a function', operand);
    return (_value, key, flat) => Boolean((operand as (flat: Fields, key: string) => unknown)(flat(), key));
  },
} satisfies Record<string, (operand: unknown) => ValueTest>;

/** The name of an operator, as it follows the `$` of a query's key. */
export type Operator = keyof typeof OPERATORS;

/** A test of whether text starts with a match of `pattern`. In a string, a leading `(?i)` ignores case. */
export function matchesAtStart(pattern: string | RegExp): (text: string) => boolean {
  let sticky: RegExp;
  try {
    sticky = isText(pattern)
      ? new RegExp(pattern.replace(/^\(\?i\)/, ''), pattern.startsWith('(?i)') ? 'iy' : 'y')
      : new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}y`);
  } catch (error) {
    throw new QueryError((error as SyntaxError).message, { cause: error });
  }
  return (text) => {
    sticky.lastIndex = 0;
    return sticky.test(text);
  };
}

function refuse(wanted: string, operand: unknown): never {
  throw new QueryError(`the operator takes ${wanted}, not ${preview(operand)}`);
}

/** Whether equality with this value needs no deep comparison. */
function isSimple(value: unknown): boolean {
  return value === null || (typeof value !== 'object' && !isMatcher(value));
}

function equalTo(operand: unknown): (value: unknown) => boolean {
  if (isSimple(operand)) return (value) => value === operand || Object.is(value, operand);
  if (!(operand instanceof RegExp)) return (value) => conforms(operand, value);
  // Unlike `test`, `search` ignores the index at which an expression with the `g` flag last stopped.
  return (value) => (isText(value) ? value.search(operand) >= 0 : conforms(operand, value));
}

function membersOf(value: unknown): unknown[] | undefined {
  return isList(value) ? value : value instanceof Set ? [...(value as Set<unknown>)] : undefined;
}

/** Only values of the operand's own kind have an order, so `'10'` is neither above nor below `9`. */
function ordering(holds: (value: number, bound: number) => boolean): (operand: unknown) => ValueTest {
  return (operand) => {
    const isSameKind =
      [isNumber, isText, isDate].find((isKind) => isKind(operand)) ??
      refuse('a number, a string or a Date', operand);
    if (!isText(operand) && Number.isNaN(Number(operand))) refuse('a value that has an order', operand);
    return (value) => isSameKind(value) && holds(value as number, operand as number);
  };
}
