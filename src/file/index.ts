export { AddressError, ChangedOnDiskError, EditError, OpenError, OutlineError, SaveError } from './errors.js';
export { openOutline, parseOutline } from './open.js';
export type {
  AddOptions,
  Address,
  OpenOptions,
  OutlineFile,
  OutlineItem,
  OutlineLayout,
  ParseOptions,
  SearchOptions,
  SortOptions,
} from './types.js';
