/** What a row is looked up by. */
export type Key = string | number;

/** The key of an id: `7`, `7n` and `'7'` have the same. It is `undefined` for a value that is no id. */
export function keyOf(id: unknown): Key | undefined {
  if (typeof id === 'number') return Number.isNaN(id) ? undefined : id;
  if (typeof id === 'bigint') return keyOf(String(id));
  if (typeof id !== 'string' || id === '') return undefined;
  if (id[0]! > '9') return id;
  const number = Number(id);
  return !Number.isNaN(number) && String(number) === id ? number : id;
}

/** Mixes one more integer into a hash, so that each of its bits affects the low ones. */
function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/**
 * Numbers keys in the order in which they are added. It is a hash table of a size known in advance, since
 * filling and asking a `Map` of a million keys takes longer than all the rest of `fromRows`.
 */
export class RowIndex {
  private readonly keys: Key[] = [];
  /** Two integers for each slot: a key's hash, and its number plus one, so that 0 means a free slot. */
  private readonly slots: Int32Array;
  /** Varies, so that no set of ids collides every time. */
  private readonly seed = Math.floor(Math.random() * 2 ** 31);

  constructor(capacity: number) {
    this.slots = new Int32Array(4 * 2 ** Math.ceil(Math.log2(capacity + 1)));
  }

  /** Gives the key the next number. If it has one already, that is returned instead. */
  add(key: Key): number | undefined {
    const hash = this.hashOf(key);
    const at = this.slotFor(key, hash);
    if (this.slots[at + 1] !== 0) return this.slots[at + 1]! - 1;
    this.slots[at] = hash;
    this.slots[at + 1] = this.keys.push(key);
    return undefined;
  }

  numberOf(key: Key | undefined): number | undefined {
    const found = key === undefined ? 0 : this.slots[this.slotFor(key, this.hashOf(key)) + 1]!;
    return found === 0 ? undefined : found - 1;
  }

  private hashOf(key: Key): number {
    if (typeof key === 'number' && (key | 0) === key) return mix(mix(this.seed, key), 0);
    const text = String(key);
    let hash = this.seed;
    for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
    return hash;
  }

  /** Where the slot starts that holds the key, or else the free one that would. */
  private slotFor(key: Key, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (hash << 1) & mask;
    while (slots[at + 1] !== 0 && (slots[at] !== hash || this.keys[slots[at + 1]! - 1] !== key)) {
      at = (at + 2) & mask;
    }
    return at;
  }
}
