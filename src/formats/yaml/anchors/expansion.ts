// A view of a value in which aliases are what they stand for, and merge keys have been applied.
import { isContainer, type Kind, membersOf, type Value } from '../../../document/value.js';
import { printable } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { Collection, memberAt } from '../editing/collection.js';
import type { Key } from '../member.js';
import { Span } from '../reading/span.js';
import type { Links } from './references.js';

/** How much text aliases may add to one value. */
const MAX_ADDED_BYTES = 64 << 20;

/** What a value costs besides its text. */
const VALUE_BYTES = 8;

const MERGE_KEY = '<<';

export class Expansion {
  /** The sizes of the values with an anchor, by id. */
  private readonly sizes = new Map<number, number>();

  constructor(private readonly links: Links) {
    // In this order all that a value refers to is known before it, so a long chain costs no stack.
    for (const { anchor } of links.aliases.values()) this.sizeOfAnchored(anchor!.node);
  }

  /** Refuses a value that would be endless or too large. The view itself is made as it is read. */
  of(value: Value): Value {
    let added = 0;
    for (const pending = this.links.aliases.size > 0 ? [value] : []; pending.length > 0;) {
      const next = pending.pop()!;
      for (let index = 0; index < next.count; index++) pending.push(next.valueAt(index));
      if (next.kind !== 'alias') continue;
      const size = this.sizeOf(next);
      const name = printable(next.decode(200));
      if (Number.isNaN(size))
        throw new Refusal(`the alias ${name} leads to a value that holds itself, which JSON cannot`);
      if ((added += size) > MAX_ADDED_BYTES)
        throw new Refusal(
          `aliases such as ${name} expand to more than the limit of ${MAX_ADDED_BYTES >> 20} MiB`,
        );
    }
    return this.view(value);
  }

  view(value: Value): Value {
    const target = this.targetOf(value);
    return isContainer(target) ? new Expanded(target, this) : target;
  }

  targetOf(value: Value): Value {
    return value.kind === 'alias' ? this.links.aliases.get(value.id)!.anchor!.node : value;
  }

  /** A key that is an alias goes by the text of the scalar that it stands for. */
  keyOf(mapping: Value, index: number): string | undefined {
    const key = mapping.keyAt(index);
    const alias = key?.startsWith('*') ? keyAsWritten(mapping, index)?.references[0] : undefined;
    const target = alias?.isAlias ? this.targetOf(alias.node) : undefined;
    return target && !isContainer(target) ? target.decode(Infinity) : key;
  }

  private sizeOfAnchored(value: Value): number {
    if (!this.sizes.has(value.id)) {
      // If this is asked for again before it is known, the value holds itself.
      this.sizes.set(value.id, NaN);
      this.sizes.set(value.id, this.sizeOfText(value));
    }
    return this.sizes.get(value.id)!;
  }

  private sizeOf(value: Value): number {
    const target = this.targetOf(value);
    return this.links.anchors.has(target.id) ? this.sizeOfAnchored(target) : this.sizeOfText(target);
  }

  private sizeOfText(value: Value): number {
    let size = VALUE_BYTES + (isContainer(value) ? 0 : value.decode(Infinity).length);
    for (let index = 0; index < value.count; index++)
      size += (this.keyOf(value, index)?.length ?? 0) + this.sizeOf(value.valueAt(index));
    return size;
  }
}

function keyAsWritten(mapping: Value, index: number): Key | undefined {
  return mapping instanceof Span || mapping instanceof Collection
    ? memberAt(mapping, index).parts.key
    : undefined;
}

/** The mappings that a member merges into its own, or `undefined` if it is an ordinary member. */
function mergedBy(mapping: Value, index: number, expansion: Expansion): Value[] | undefined {
  if (mapping.keyAt(index) !== MERGE_KEY || !keyAsWritten(mapping, index)?.text.endsWith(MERGE_KEY))
    return undefined;
  const value = expansion.targetOf(mapping.valueAt(index));
  const sources = value.kind === 'array' ? membersOf(value).map((each) => expansion.targetOf(each)) : [value];
  return sources.every(({ kind }) => kind === 'object') ? sources : undefined;
}

/** A mapping's own keys win over merged ones, and of those the earlier. Merged keys stand where `<<` stood. */
function mergedEntries(mapping: Value, expansion: Expansion): [string, Value][] {
  const entries = new Map<string, { value: Value; rank: number }>();
  const open = [{ mapping, index: 0, rank: -1 }];
  for (let ranks = 0, frame = open.at(-1); frame; frame = open.at(-1)) {
    if (frame.rank < 0) frame.rank = ranks++;
    const { mapping: source, rank } = frame;
    const index = frame.index++;
    if (index === source.count) {
      open.pop();
      continue;
    }
    const sources = mergedBy(source, index, expansion);
    for (const each of sources?.reverse() ?? []) open.push({ mapping: each, index: 0, rank: -1 });
    const key = expansion.keyOf(source, index)!;
    if (!sources && rank <= (entries.get(key)?.rank ?? rank))
      entries.set(key, { value: source.valueAt(index), rank });
  }
  return Array.from(entries, ([key, { value }]) => [key, value]);
}

class Expanded implements Value {
  readonly isEmptyString = false;
  readonly kind: Kind;
  readonly id: number;
  readonly offset: number;
  readonly count: number;
  private readonly merged: [string, Value][] | undefined;

  constructor(
    private readonly inner: Value,
    private readonly expansion: Expansion,
  ) {
    ({ kind: this.kind, id: this.id, offset: this.offset } = inner);
    this.merged = inner.indexOfKey(MERGE_KEY) < 0 ? undefined : mergedEntries(inner, expansion);
    this.count = this.merged?.length ?? inner.count;
  }

  valueAt(index: number): Value {
    return this.expansion.view(this.merged?.[index]![1] ?? this.inner.valueAt(index));
  }

  keyAt(index: number): string | undefined {
    return this.merged?.[index]![0] ?? this.expansion.keyOf(this.inner, index);
  }

  indexOfKey(key: string): number {
    return this.merged?.findIndex(([name]) => name === key) ?? this.inner.indexOfKey(key);
  }

  containersAt(index: number): number {
    return this.merged ? Number(isContainer(this.valueAt(index))) : this.inner.containersAt(index);
  }

  decode(): string {
    return '';
  }
}
