import { isMatcher, mismatch } from '../match/compare.js';
import { checkArgument, checkOptions, TEXT, type Expectation } from '../query/arguments.js';
import { DraversalError } from '../query/errors.js';
import { isList, isRecord, readField, type Fields } from '../query/fields.js';
import { preview } from '../query/preview.js';
import { pathOf } from '../../tree/paths.js';
import { rootPosition, type Position } from '../../tree/tree.js';
import { Walk } from '../../tree/walk.js';
import { shallowCopy } from './copy.js';
import { FAULTS } from './faults.js';
import { ObjectTree } from './object-tree.js';

/** The first fault that `validateData` found. The message has the path and the reason. */
export class ValidationError extends DraversalError {
  override name = 'ValidationError';

  constructor(
    /** The child indexes from the root to the item at fault. */
    readonly path: number[],
    /** What is wrong, without the path. */
    readonly reason: string,
    /** For a fault of shape, the keys and indexes from the item to the value that does not fit. */
    readonly fieldPath: (string | number)[] = [],
  ) {
    const field = fieldPath.length > 0 ? `, field ${preview(fieldPath.join('.'))}` : '';
    super(`at ${path.length > 0 ? preview(path, 200) : 'the root'}${field}: ${reason}`);
  }
}

/** What `validateData` holds the data to. */
export interface ValidateOptions {
  /** The field that holds an item's children. */
  readonly childrenField: string;
  /** A field that every item must have. */
  readonly labelField?: string;
  /**
   * What every item, the root too, must look like. An object names some fields, each with a value or
   * a matcher, and leaves the others free. A matcher is given the item without its children field.
   */
  readonly shape?: object;
}

/**
 * `ObjectTree` may go round a cycle a few times before it notices. Validation must report the first repeated
 * item, so it turns that check off and looks for cycles itself.
 */
class TreeWithoutCycleCheck extends ObjectTree<unknown> {
  override admit(): void {}
}

const SHAPE: Expectation = [(value) => isMatcher(value) || isRecord(value), 'an object or a matcher'];

/**
 * Checks that `data` is an outline, and throws a `ValidationError` for the first fault in document
 * order. Every item must be a non-empty object that is not its own ancestor, and a children field an
 * array. With a label field every item must have it; without one the root must have the children field.
 */
export function validateData(data: unknown, options: ValidateOptions): void;
export function validateData(data: unknown, childrenField: string, labelField?: string): void;
export function validateData(
  data: unknown,
  fieldOrOptions: ValidateOptions | string,
  labelField?: string,
): void {
  const options =
    typeof fieldOrOptions === 'object' ? fieldOrOptions : { childrenField: fieldOrOptions, labelField };
  checkOptions(options, { childrenField: TEXT, labelField: TEXT, shape: SHAPE });
  checkArgument('childrenField', options.childrenField, TEXT);

  const ancestors: unknown[] = [];
  const depthOf = new Map<unknown, number>();
  const tree = new TreeWithoutCycleCheck(options.childrenField);
  for (const at of new Walk(tree, rootPosition(data))) {
    if (tree.childCount(at.node) > 0) {
      const depth = depthOf.get(at.node) ?? Infinity;
      if (depth < at.depth && ancestors[depth] === at.node) {
        throw new ValidationError(pathOf(at), 'the item is its own ancestor, which makes a cycle');
      }
      depthOf.set(at.node, at.depth);
      ancestors[at.depth] = at.node;
    }
    const reason = faultOf(at, options);
    if (reason) throw new ValidationError(pathOf(at), reason);
    const mismatched =
      options.shape && shapeMismatch(at.node as Fields, options.shape, options.childrenField);
    if (mismatched) throw new ValidationError(pathOf(at), mismatched.message, mismatched.path);
  }
}

function faultOf(
  { node, parent }: Position<unknown>,
  { childrenField, labelField }: ValidateOptions,
): string | undefined {
  if (!isRecord(node)) return FAULTS.notAnObject(kindOf(node));
  if (Object.keys(node).length === 0) return FAULTS.empty();
  const children = readField(node, childrenField);
  if (labelField !== undefined) {
    if (readField(node, labelField) === undefined) return FAULTS.noLabel(labelField);
  } else if (!parent && children === undefined) return FAULTS.noChildrenField(childrenField);
  if (children === undefined || isList(children)) return undefined;
  return FAULTS.childrenNotAnArray(childrenField, kindOf(children));
}

function shapeMismatch(item: Fields, shape: object, childrenField: string): ReturnType<typeof mismatch> {
  if (isMatcher(shape)) return mismatch(shape, shallowCopy(item, childrenField));
  for (const [name, expected] of Object.entries(shape)) {
    const mismatched = mismatch(expected, readField(item, name));
    if (mismatched) return { path: [name, ...mismatched.path], message: mismatched.message };
  }
  return undefined;
}

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (isList(value)) return 'array';
  if (typeof value !== 'object' || isRecord(value)) return typeof value;
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}
