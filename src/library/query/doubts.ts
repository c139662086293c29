// Conditions that are valid, but far more likely to be a mistake that would match nothing without a word.
import { functionCheck } from '../match/custom.js';
import { isMatcher, isPlainObject } from '../match/protocol.js';
import { splitKey } from './clause.js';
import { QueryError } from './errors.js';
import { isList, isRecord, type Fields } from './fields.js';
import { OPERATORS } from './operators.js';
import { preview } from './preview.js';

/** A condition is taken as written if some item meets `evidence`. If none does, `error` says what to write. */
export interface Doubt {
  readonly evidence: Fields;
  readonly error: QueryError;
}

/** The operators that other query languages write as the keys of a value, as in `{ hours: { $gte: 2 } }`. */
const NESTED_OPERATOR = new RegExp(`^\\$?(${Object.keys(OPERATORS).join('|')}|gte|lte|nin|not)$`);

const isFunction = (value: unknown): boolean => typeof value === 'function' && !isMatcher(value);

/** Whether a function or a RegExp lies inside plain objects and arrays, where it is only compared. */
function holdsTest(operand: unknown): boolean {
  const reached = new Set([operand]);
  for (const value of reached) {
    if (isList(value) || isPlainObject(value)) for (const inner of Object.values(value)) reached.add(inner);
    else if (value !== operand && (isFunction(value) || value instanceof RegExp)) return true;
  }
  return false;
}

function doubtAbout(key: string, operand: unknown): [evidence: Fields, advice: string] | undefined {
  if (/^\$(or|and|nor|not)$/.test(key)) {
    return [{ [`${key}$exists`]: true }, 'no item has such a field; to combine conditions, give a predicate'];
  }
  const [pattern, operator] = splitKey(key, {});
  if (!['eq', 'ne', 'contains'].includes(operator)) return undefined;
  const holding = (expected: unknown): Fields => ({
    [`${pattern}$${operator === 'ne' ? 'eq' : operator}`]: expected,
  });
  if (isFunction(operand)) {
    return [
      holding(functionCheck(isFunction)),
      'no item holds a function there; to test the value, give a predicate, or wrap it in functionCheck',
    ];
  }
  const names = isPlainObject(operand) ? Object.keys(operand) : [];
  if (names.length > 0 && names.every((name) => NESTED_OPERATOR.test(name))) {
    return [
      holding(functionCheck(isRecord)),
      `no item holds an object there; an operator goes into the key, as in ${preview(`${pattern}$ge`)}`,
    ];
  }
  if (!holdsTest(operand)) return undefined;
  return [
    holding(operand),
    'a function or RegExp inside a value is compared, not run; name the inner field, as in "owner.name"',
  ];
}

/** The doubtful ones among conditions that compile. */
export function doubtsAbout(conditions: Fields): Doubt[] {
  return Object.entries(conditions).flatMap(([key, operand]) => {
    const [evidence, advice] = doubtAbout(key, operand) ?? [];
    return evidence ? { evidence, error: new QueryError(`in the query key ${preview(key)}: ${advice}`) } : [];
  });
}
