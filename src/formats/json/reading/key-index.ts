import { Byte } from '../../../document/bytes.js';
import { MemberTable } from './member-table.js';

/** An object whose keys can be read both from its bytes and decoded. */
interface KeyedBytes {
  readonly source: { readonly bytes: Buffer };
  readonly table: MemberTable;
  readonly count: number;
  keyAt(index: number): string | undefined;
}

const FNV_PRIME = 0x01000193;

function hashOf(key: string): number {
  let hash = 0;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), FNV_PRIME);
  return hash;
}

/** The same as `hashOf` the decoded key. Plain ASCII is read where it lies. */
function hashAt(object: KeyedBytes, member: number): number {
  const { bytes } = object.source;
  let hash = 0;
  for (let at = object.table.start(member) + 1; bytes[at] !== Byte.Quote; at++) {
    if (bytes[at]! >= 0x80 || bytes[at] === Byte.Backslash) return hashOf(object.keyAt(member)!);
    hash = Math.imul(hash ^ bytes[at]!, FNV_PRIME);
  }
  return hash;
}

/** A hash table of the keys of one large object. It holds no strings: about ten bytes a member. */
export class KeyIndex {
  /** For each bucket its last member, and for each member the one before it in its bucket; else -1. */
  private readonly last: Int32Array;
  private readonly earlier: Int32Array;

  constructor(private readonly object: KeyedBytes) {
    this.last = new Int32Array(2 ** Math.ceil(Math.log2(object.count))).fill(-1);
    this.earlier = new Int32Array(object.count);
    for (let member = 0; member < object.count; member++) {
      const bucket = this.bucketOf(hashAt(object, member));
      this.earlier[member] = this.last[bucket]!;
      this.last[bucket] = member;
    }
  }

  /** The last of the members `[from, to)` that has this key, or -1. */
  lastIn(key: string, from: number, to: number): number {
    for (
      let member = this.last[this.bucketOf(hashOf(key))]!;
      member >= from;
      member = this.earlier[member]!
    ) {
      if (member < to && this.object.keyAt(member) === key) return member;
    }
    return -1;
  }

  private bucketOf(hash: number): number {
    return (hash ^ (hash >>> 15)) & (this.last.length - 1);
  }
}
