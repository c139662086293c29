// Values that belong to no file. An edit takes them, and the document writes them in its own format.
import { isContainer, type Kind, reserveIds, type Value } from './value.js';

class NewValue implements Value {
  readonly id = reserveIds(1);
  readonly offset = 0;

  constructor(
    readonly kind: Kind,
    private readonly text = '',
    private readonly members: readonly Value[] = [],
    private readonly keys: readonly string[] = [],
  ) {}

  get count(): number {
    return this.members.length;
  }

  get isEmptyString(): boolean {
    return this.kind === 'string' && this.text === '';
  }

  valueAt(index: number): Value {
    return this.members[index]!;
  }

  keyAt(index: number): string | undefined {
    return this.keys[index];
  }

  indexOfKey(key: string): number {
    return this.keys.lastIndexOf(key);
  }

  containersAt(index: number): number {
    return Number(isContainer(this.valueAt(index)));
  }

  decode(): string {
    return this.text;
  }
}

/** A container whose members are made each time that they are asked for, so that a large one takes no room. */
export function lazyContainer(
  kind: Kind,
  count: number,
  valueAt: (index: number) => Value,
  keyAt: (index: number) => string | undefined = () => undefined,
): Value {
  return {
    kind,
    count,
    valueAt,
    keyAt,
    id: reserveIds(1),
    offset: 0,
    isEmptyString: false,
    indexOfKey(key) {
      let index = kind === 'object' ? count - 1 : -1;
      while (index >= 0 && keyAt(index) !== key) index--;
      return index;
    },
    containersAt: (index) => Number(isContainer(valueAt(index))),
    decode: () => '',
  };
}

export function newString(text: string): Value {
  return new NewValue('string', text);
}

/** A string must be spelled as a JSON number. It may have more digits than JavaScript can hold. */
export function newNumber(value: number | string): Value {
  return new NewValue('number', String(value));
}

export function newBoolean(value: boolean): Value {
  return new NewValue('boolean', String(value));
}

export function newNull(): Value {
  return new NewValue('null', 'null');
}

export function newArray(members: readonly Value[] = []): Value {
  return new NewValue('array', '', members);
}

export function newObject(entries: readonly (readonly [key: string, value: Value])[] = []): Value {
  return new NewValue(
    'object',
    '',
    entries.map(([, value]) => value),
    entries.map(([key]) => key),
  );
}
