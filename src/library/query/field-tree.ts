import { firstRepeat } from '../../tree/paths.js';
import { rootPosition, type Position, type Tree } from '../../tree/tree.js';
import { CycleError } from './errors.js';
import { isList, isRecord, type Fields } from './fields.js';
import type { Notation } from './notation.js';
import { preview } from './preview.js';

/**
 * What flattening does with a field. A `leaf` becomes an entry of the flat data. A `branch` is an object or
 * list that is taken apart into entries. An `element` lies inside a list that stays whole as one leaf. A
 * `skipped` field is never entered.
 */
type Role = 'leaf' | 'branch' | 'element' | 'skipped';

/** One value somewhere in nested data. */
export interface Field {
  readonly value: unknown;
  /** Its name or index in what holds it. */
  readonly step: string | number;
  /** The flat key. V8 joins strings without copying them, so a long key costs little until it is read. */
  readonly key: string;
  /** What this field added to its parent's key. */
  readonly suffix: string;
  readonly role: Role;
  /** The names of its own fields, if it is an object. */
  readonly names: readonly string[] | undefined;
}

/** The `Tree` of any nested data, in which every field and list element is a node. */
export class FieldTree implements Tree<Field> {
  readonly top: Position<Field>;

  /** `skipped` names a top-level field whose content is left out, such as the children of an item. */
  constructor(
    data: unknown,
    private readonly notation: Notation,
    private readonly skipped?: string,
  ) {
    const names = isRecord(data) ? Object.keys(data) : undefined;
    this.top = rootPosition({ value: data, step: '', key: '', suffix: '', role: 'branch', names });
  }

  childCount({ value, names, role }: Field): number {
    if (role === 'skipped') return 0;
    return names?.length ?? (isList(value) ? value.length : 0);
  }

  childAt(parent: Field, index: number): Field {
    const { separator, beforeIndex, afterIndex } = this.notation;
    const isTop = parent === this.top.node;
    const step = parent.names ? parent.names[index]! : index;
    const value = (parent.value as Fields)[step];
    const suffix =
      typeof step === 'number' ? beforeIndex + step + afterIndex : isTop ? step : separator + step;
    const names = isRecord(value) ? Object.keys(value) : undefined;
    let role: Role = 'leaf';
    if (isTop && step === this.skipped) role = 'skipped';
    else if (parent.role !== 'branch') role = 'element';
    else if (names ? names.length > 0 : isList(value) && value.some(isRecord)) role = 'branch';
    return { value, step, key: parent.key + suffix, suffix, role, names };
  }

  /**
   * Throws `CycleError` when a walk enters a value that is its own ancestor. Only pointing at one is
   * harmless.
   */
  admit({ parent }: Position<Field>): void {
    if (!parent?.landmark || parent.node.value !== parent.landmark.value) return;
    const { key } = firstRepeat(parent, (field) => field.value)!.node;
    throw new CycleError(`the data contains itself at ${preview(key)}`);
  }
}
