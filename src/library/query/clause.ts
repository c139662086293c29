import { suggest } from './arguments.js';
import { QueryError } from './errors.js';
import { isList, isRecord, type Fields } from './fields.js';
import { notationOf, type KeyOptions } from './notation.js';
import { matchesAtStart, OPERATORS, type Operator, type ValueTest } from './operators.js';
import { preview } from './preview.js';
import { Wildcard } from './wildcard.js';

/** How a query's keys are read. */
export interface QueryOptions extends KeyOptions {
  /** Whether `*`, `?` and `[…]` in a key are shell wildcards. The default is `true`. */
  readonly supportWildcards?: boolean;
  /** Whether a key between slashes is a regular expression. The default is `true`. */
  readonly supportRegex?: boolean;
  /** Stands between a key's pattern and its operator. The default is `$`. */
  readonly operatorSeparator?: string;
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
const BRANCH_OPERATORS: readonly Operator[] = ['eq', 'in', 'is', 'type'];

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
  return {
    pattern,
    wildcard: isWildcard ? new Wildcard(pattern) : undefined,
    regex: isRegex ? matchesAtStart(pattern.slice(1, -1)) : undefined,
    test: OPERATORS[operator](operand),
    runsUserCode: typeof operand === 'function' || isRecord(operand) || isList(operand),
    wantsNone: operator === 'exists' && operand === false,
    matchesBranches: BRANCH_OPERATORS.includes(operator),
    matchesElements: pattern.includes(notationOf(options).beforeIndex),
  };
}

function readsAsRegex(pattern: string, options: QueryOptions): boolean {
  return options.supportRegex !== false && /^\/.+\/$/s.test(pattern);
}

function splitKey(key: string, options: QueryOptions): [pattern: string, operator: Operator] {
  const { operatorSeparator = '$' } = options;
  const at = key.lastIndexOf(operatorSeparator);
  if (at <= 0 || readsAsRegex(key, options)) return [key, 'eq'];
  const [pattern, name] = [key.slice(0, at), key.slice(at + operatorSeparator.length)];
  if (Object.hasOwn(OPERATORS, name)) return [pattern, name as Operator];
  // A nested name such as `items.$ref` starts with the separator, and has no operator.
  if (pattern.endsWith(notationOf(options).separator)) return [key, 'eq'];
  throw new QueryError(
    `unknown operator ${preview(name)} (if it is part of a name, end the key with "${operatorSeparator}eq"); ` +
      suggest(name, Object.keys(OPERATORS)),
  );
}
