import { DraversalError } from '../library/query/errors.js';

/** What the command would refuse, with the command's own message. Nothing was changed. */
export class OutlineError extends DraversalError {
  override name = 'OutlineError';
}

/** The file cannot be read, the text does not parse, or the layout does not fit it. */
export class OpenError extends OutlineError {
  override name = 'OpenError';
}

/** An address leads to no item or to several, or the item of a handle is gone. */
export class AddressError extends OutlineError {
  override name = 'AddressError';
}

/** An edit cannot be made exactly. */
export class EditError extends OutlineError {
  override name = 'EditError';
}

/** Nothing was written. The outline keeps its edits. */
export class SaveError extends OutlineError {
  override name = 'SaveError';
}

/** Another program changed or removed the file after it was read. */
export class ChangedOnDiskError extends SaveError {
  override name = 'ChangedOnDiskError';
}
