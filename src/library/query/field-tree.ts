import { firstRepeat } from '../../tree/paths.js';
import { rootPosition, type Position, type Tree } from '../../tree/tree.js';
import { CycleError } from './errors.js';
import { isList, isRecord, type Fields } from './fields.js';
import type { Notation } from './notation.js';
import { preview } from './preview.js';

/**
 * A field's part in the flattened data. A `leaf` is one of its entries and a `branch` is taken apart
 * into them. An `element` lies inside a list that is a leaf. A `sealed` field is never entered.
 */
export type Role = 'leaf' | 'branch' | 'element' | 'sealed';

/** One value somewhere in nested data. */
export interface Field {
  readonly value: unknown;
  /** Its name or index in what holds it. */
  readonly step: string | number;
  /** The flat key. Strings that are joined share their parts, so this is cheap until it is read. */
  readonly key: string;
  /** What this field added to its parent's key. */
  readonly suffix: string;
  readonly role: Role;
  /** The names of its own fields, if it is an object. */
  readonly names: readonly string[] | undefined;
}

/** Nested data as the engine sees it, with every field and list element a node. */
export class FieldTree implements Tree<Field> {
  readonly top: Position<Field>;

  /** `sealed` names a field of `data` itself to stay out of. */
  constructor(
    data: unknown,
    private readonly notation: Notation,
    private readonly sealed?: string,
  ) {
    const names = isRecord(data) ? Object.keys(data) : undefined;
    this.top = rootPosition({ value: data, step: '', key: '', suffix: '', role: 'branch', names });
  }

  childCount({ value, names, role }: Field): number {
    if (role === 'sealed') return 0;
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
    if (isTop && step === this.sealed) role = 'sealed';
    else if (parent.role !== 'branch') role = 'element';
    else if (names ? names.length > 0 : isList(value) && value.some(isRecord)) role = 'branch';
    return { value, step, key: parent.key + suffix, suffix, role, names };
  }

  /** A link back to an ancestor is harmless until a walk goes into it. */
  admit({ parent }: Position<Field>): void {
    if (!parent?.landmark || parent.node.value !== parent.landmark.value) return;
    const { key } = firstRepeat(parent, (field) => field.value)!.node;
    throw new CycleError(`the data contains itself at ${preview(key)}`);
  }
}
