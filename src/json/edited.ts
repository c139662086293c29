import { Member } from './member.js';
import type { Piece, Rope } from './rope.js';
import { marginsOf, Run } from './run.js';
import { Sequence } from './sequence.js';
import type { Kind, Probe, Value, ValueReader } from './value.js';

const BRACKETS: Partial<Record<Kind, string>> = { object: '{}', array: '[]' };

/** A container taken apart, so that its members can change while all other text stays. */
export class Edited implements ValueReader, Rope {
  private constructor(
    readonly kind: Kind,
    readonly id: number,
    /** Comments on the line of the opening bracket. */
    readonly head: string,
    readonly members: Sequence,
    /** White space and comments between the last member's own text and the closing bracket. */
    readonly foot: string,
  ) {}

  /** The same container, with the same text. Takes constant time. */
  static from(container: Value): Edited {
    if (container instanceof Edited) return container;
    const { head, foot } = marginsOf(container);
    const runs = container.count > 0 ? [new Run(container, 0, container.count)] : [];
    return new Edited(container.kind, container.id, head, Sequence.of(runs), foot);
  }

  with(members: Sequence, foot = this.foot): Edited {
    return new Edited(this.kind, this.id, this.head, members, foot);
  }

  /** Puts any number of members in the place of one. */
  replace(index: number, ...members: Member[]): Edited {
    return this.with(this.members.replace(index, members));
  }

  get count(): number {
    return this.members.count;
  }

  memberAt(index: number): Member {
    return this.members.memberAt(index);
  }

  valueAt(at: number): Value {
    const { leaf, index } = this.members.locate(at);
    return leaf instanceof Member ? leaf.parts.value : leaf.span.valueAt(index);
  }

  keyAt(at: number): string | undefined {
    const { leaf, index } = this.members.locate(at);
    return leaf instanceof Member ? leaf.decodedKey : leaf.span.keyAt(index);
  }

  indexOfKey(key: string): number {
    return this.kind === 'object' ? this.members.indexOfKey(key) : -1;
  }

  seek(from: number, probe: Probe): number {
    return this.members.seek(from, probe);
  }

  pieces(): Piece[] {
    const [open = '', close = ''] = BRACKETS[this.kind] ?? '';
    return [open + this.head, this.members, this.foot + close];
  }
}
