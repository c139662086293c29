import { checkArgument, checkOptions, FLAG, RECORD, type Expectation } from './arguments.js';
import { compileQuery, type Clause, type QueryOptions } from './clause.js';
import { FieldTree, type Field } from './field-tree.js';
import { isRecord } from './fields.js';
import { byFlatKey, NESTED, reconstructItem } from './flatten.js';
import { KEY_OPTIONS, notationOf, SEPARATOR, type KeyOptions } from './notation.js';
import type { TypeName } from './operators.js';
import { scan } from './scan.js';

/** A `func` condition: it is given the flattened data, and a key that matched the pattern. */
type KeyPredicate = (flat: Record<string, unknown>, key: string) => unknown;

/** Keys of the form `pattern$operator`, each with the value that its operator takes. */
export interface Query {
  readonly [key: `${string}$func`]: KeyPredicate;
  readonly [key: `${string}$type`]: TypeName;
  readonly [key: `${string}$exists`]: boolean;
  readonly [key: `${string}$regex`]: string | RegExp;
  readonly [key: string]: unknown;
}

const FUNCTIONS: Expectation = [
  (value) => isRecord(value) && Object.values(value).every((each) => typeof each === 'function'),
  'an object of functions',
];

const QUERY_OPTIONS = {
  ...KEY_OPTIONS,
  supportWildcards: FLAG,
  supportRegex: FLAG,
  operatorSeparator: SEPARATOR,
  operators: FUNCTIONS,
};

/**
 * Conditions on the flat keys of nested data, such as `{ '*.price$lt': 10 }`. A key's pattern is
 * exact, a shell wildcard, or a `/regex/` anchored at the start. Values may be or hold matchers.
 */
export class DictSearchQuery implements Required<QueryOptions> {
  /** A frozen copy of the conditions. */
  readonly query: Query;
  /** Whether `*`, `?` and `[…]` in a key are shell wildcards. */
  readonly supportWildcards: boolean;
  /** Whether a key between slashes is a regular expression. */
  readonly supportRegex: boolean;
  /** Stands between the names of nested fields. */
  readonly fieldSeparator: string;
  /** Spells a list index, with `%s` for the number. */
  readonly listIndexIndicator: string;
  /** Stands between a key's pattern and its operator. */
  readonly operatorSeparator: string;
  /** A frozen copy of the operators that were added. */
  readonly operators: NonNullable<QueryOptions['operators']>;
  readonly #clauses: readonly Clause[];

  /** Throws `QueryError` at once for an unknown operator, a broken regex or an unusable value. */
  constructor(query: Query = {}, options: QueryOptions = {}) {
    checkArgument('query', query, RECORD);
    checkOptions(options, QUERY_OPTIONS);
    this.query = Object.freeze({ ...query });
    this.supportWildcards = options.supportWildcards ?? true;
    this.supportRegex = options.supportRegex ?? true;
    this.fieldSeparator = options.fieldSeparator ?? '.';
    this.listIndexIndicator = options.listIndexIndicator ?? '#%s';
    this.operatorSeparator = options.operatorSeparator ?? '$';
    this.operators = Object.freeze({ ...options.operators });
    this.#clauses = compileQuery(this.query, this);
  }

  /**
   * The matching values by their flat keys, or `{}` unless every key of the query matched somewhere.
   * `options` replace the query's own for this call.
   */
  execute(data: object, options?: KeyOptions): Record<string, unknown> {
    checkArgument('data', data, NESTED);
    checkOptions(options, KEY_OPTIONS);
    const { fieldSeparator = this.fieldSeparator, listIndexIndicator = this.listIndexIndicator } =
      options ?? {};
    const settings = { ...this, fieldSeparator, listIndexIndicator };
    const clauses = options ? compileQuery(this.query, settings) : this.#clauses;
    const matches: Field[] = [];
    const holds = scan(clauses, new FieldTree(data, notationOf(settings)), ({ node }, isMatch) => {
      if (isMatch) matches.push(node);
    });
    return holds ? byFlatKey(matches) : {};
  }

  /** `reconstructItem`, with this query's separators. */
  reconstructItem(key: string, item: object): unknown {
    const { fieldSeparator, listIndexIndicator } = this;
    return reconstructItem(key, item, { fieldSeparator, listIndexIndicator });
  }
}
