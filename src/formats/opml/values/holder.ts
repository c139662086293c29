import type { Value } from '../../../document/value.js';
import { CHILDREN, type Field } from './fields.js';

/** An item or the root, as an object: its fields, and last, if it has one, the list of its children. */
export abstract class Holder<List extends Value> implements Value {
  readonly kind = 'object';
  readonly isEmptyString = false;

  abstract readonly id: number;
  abstract readonly offset: number;
  abstract readonly fields: readonly Field[];
  abstract readonly list: List | undefined;

  get count(): number {
    return this.fields.length + (this.list ? 1 : 0);
  }

  valueAt(index: number): Value {
    return this.fields[index] ?? this.list!;
  }

  keyAt(index: number): string {
    return this.fields[index]?.key ?? CHILDREN;
  }

  indexOfKey(key: string): number {
    if (key === CHILDREN) return this.list ? this.fields.length : -1;
    return this.fields.findLastIndex((field) => field.key === key);
  }

  containersAt(index: number): number {
    return index < this.fields.length ? 0 : 1 + this.list!.count;
  }

  decode(): string {
    return '';
  }
}
