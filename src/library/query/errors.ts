/** What every error that the library throws on purpose is an instance of. */
export class DraversalError extends Error {
  override name = 'DraversalError';
}

/** An argument or option is of the wrong type, unknown, or out of range. Nothing was changed. */
export class ArgumentError extends DraversalError {
  override name = 'ArgumentError';
}

/** An index, path, key or name is malformed or leads to nothing. Nothing was changed. */
export class PathError extends DraversalError {
  override name = 'PathError';
}

/** A query has an unknown operator, a broken pattern, or a value that its operator cannot use. */
export class QueryError extends DraversalError {
  override name = 'QueryError';
}

/** Data contains itself, or would after an edit. */
export class CycleError extends DraversalError {
  override name = 'CycleError';
}
