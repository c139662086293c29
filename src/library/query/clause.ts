import { suggest } from './arguments.js';
import { QueryError } from './errors.js';
import { isList, isRecord, readField, type Fields } from './fields.js';
import { notationOf, type KeyOptions } from './notation.js';
import { matchesAtStart, OPERATORS, type Operator, type ValueTest } from './operators.js';
import { preview } from './preview.js';
import { Wildcard } from './wildcard.js';

/** Written as a method, so that a function whose parameters have narrower types fits. */
type CustomOperator = { holds(value: unknown, operand: unknown): unknown }['holds'];

/** How a query's keys are read. */
export interface QueryOptions extends KeyOptions {
  /** Whether `*`, `?` and `[…]` in a key are shell wildcards. The default is `true`. */
  readonly supportWildcards?: boolean;
  /** Whether a key between slashes is a regular expression. The default is `true`. */
  readonly supportRegex?: boolean;
  /** Stands between a key's pattern and its operator. The default is `$`. */
  readonly operatorSeparator?: string;
  /** Operators of your own, by name. Each is given a value of the data, and the one in the query. */
  readonly operators?: Readonly<Record<string, CustomOperator>>;
}

/** One entry of a query, ready to run. */
export interface Clause {
  /**
   * The query key without its operator. A flat key equal to it always matches, even if it is a pattern too.
   */
  readonly pattern: string;
  readonly wildcard: Wildcard | undefined;
  readonly regex: ((key: string) => boolean) | undefined;
  readonly test: ValueTest;
  /** Whether the test may run the caller's code, which must see only the keys that it asked for. */
  readonly runsUserCode: boolean;
  /** Whether the clause holds when nothing matches, as `exists: false` does. */
  readonly wantsNone: boolean;
  /** Whether its wildcard or regex can match a branch: an object or list that flattening takes apart. */
  readonly matchesBranches: boolean;
  /** Whether its wildcard or regex can match an element of a list that flattening leaves whole. */
  readonly matchesElements: boolean;
}

/**
 * The operators that are tried on branches as well as leaves. They accept an object only if the query asks
 * for one, whereas `ne` or `exists` would accept every object on the way to a leaf.
 */
const BRANCH_OPERATORS: readonly string[] = ['eq', 'in', 'is', 'type'];

/** Reads every entry of a query. Throws a `QueryError` that names the key of the first bad one. */
export function compileQuery(query: Readonly<Fields>, options: QueryOptions = {}): Clause[] {
  return Object.entries(query).map(([key, operand]) => {
    try {
      return compileClause(key, operand, options);
    } catch (error) {
      if (error instanceof QueryError) error.message = `in the query key ${preview(key)}: ${error.message}`;
      throw error;
    }
  });
}

function compileClause(key: string, operand: unknown, options: QueryOptions): Clause {
  const [pattern, operator] = splitKey(key, options);
  const isRegex = readsAsRegex(pattern, options);
  const isWildcard = !isRegex && options.supportWildcards !== false && /[*?[]/.test(pattern);
  const custom = readField(options.operators, operator) as CustomOperator | undefined;
  return {
    pattern,
    wildcard: isWildcard ? new Wildcard(pattern) : undefined,
    regex: isRegex ? matchesAtStart(pattern.slice(1, -1)) : undefined,
    test: custom ? (value) => Boolean(custom(value, operand)) : OPERATORS[operator as Operator](operand),
    runsUserCode:
      custom !== undefined || typeof operand === 'function' || isRecord(operand) || isList(operand),
    wantsNone: !custom && operator === 'exists' && operand === false,
    matchesBranches: BRANCH_OPERATORS.includes(operator),
    matchesElements: pattern.includes(notationOf(options).beforeIndex),
  };
}

function readsAsRegex(pattern: string, options: QueryOptions): boolean {
  return options.supportRegex !== false && /^\/.+\/$/s.test(pattern);
}

/** Parts a query's key. Throws `QueryError` for an operator that is not known. */
export function splitKey(key: string, options: QueryOptions): [pattern: string, operator: string] {
  const { operatorSeparator = '$' } = options;
  const at = key.lastIndexOf(operatorSeparator);
  if (at <= 0 || readsAsRegex(key, options)) return [key, 'eq'];
  const [pattern, name] = [key.slice(0, at), key.slice(at + operatorSeparator.length)];
  const known = Object.keys({ ...OPERATORS, ...options.operators });
  if (known.includes(name)) return [pattern, name];
  // A nested name such as `items.$ref` starts with the separator, and has no operator.
  if (pattern.endsWith(notationOf(options).separator)) return [key, 'eq'];
  throw new QueryError(
    `unknown operator ${preview(name)} (if it is part of a name, end the key with "${operatorSeparator}eq"); ` +
      suggest(name, known),
  );
}
