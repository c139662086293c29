export type { QueryOptions } from './query/clause.js';
export { DictSearchQuery, type Query } from './query/dict-search-query.js';
export { ArgumentError, CycleError, DraversalError, PathError, QueryError } from './query/errors.js';
export { flattenDict, reconstructItem } from './query/flatten.js';
export type { KeyOptions } from './query/notation.js';
export { translate } from './query/wildcard.js';
export { demo, type DemoItem } from './traversal/demo.js';
export { DictTraversal } from './traversal/dict-traversal.js';
export { fromRows, RowError, toRows, type Nested, type RowOptions } from './traversal/rows.js';
export type {
  Conditions,
  ItemAndPath,
  Mapped,
  Place,
  Predicate,
  Selection,
  Target,
  TraversalOptions,
  Visitor,
} from './traversal/types.js';
export { validateData, ValidationError, type ValidateOptions } from './traversal/validate.js';
export type { Path } from '../tree/tree.js';
