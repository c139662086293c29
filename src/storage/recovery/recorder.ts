import { isUtf8 } from 'node:buffer';
import { type ByteRange, isRope, type Piece, type Rope } from '../../document/rope.js';
import { type Extent, type Region, type PieceLocations, STEP_PIECES } from './base.js';
import { type Composition, frame, type Part } from './frames.js';
import { Placements } from './placements.js';

/** New text up to this length is spelled out in its record; longer text is stored once and referred to. */
const INLINE_BYTES = 200;

function append(parts: Part[], part: Part): void {
  const last = parts.at(-1);
  if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
  else if (part !== '') parts.push(part);
}

/** Turns versions of a document into records. Each holds only the pieces that no earlier one has. */
export class Recorder {
  private readonly numbers = new WeakMap<Exclude<Region, 'base'> | Rope, number>();
  private readonly stored = new Placements<number>();
  /** The texts that have a number but are not written yet. */
  private pending: (Buffer | Composition)[] = [];

  /** `lastNumber` is that of the last text in the journal so far. */
  constructor(
    private readonly locations: PieceLocations,
    private lastNumber = 0,
  ) {}

  /** Lets later records refer to `range`, whose bytes are those of `parts`. */
  adopt(range: ByteRange, parts: readonly Part[]): void {
    this.stored.add(range, this.define(parts), 0);
  }

  /** The frames that record one version, in batches. The last batch holds the record that makes them count. */
  *framesFor(text: Piece, cursor: readonly number[], time: number): Generator<Buffer[], void> {
    const steps = this.describe(text);
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield this.pendingFrames();
    yield [...this.pendingFrames(), ...frame('edit', { time, cursor, document: step.value })];
  }

  private pendingFrames(): Buffer[] {
    const frames: Buffer[] = [];
    let compositions: Composition[] = [];
    const flush = (): void => {
      if (compositions.length > 0) frames.push(...frame('join', compositions));
      compositions = [];
    };
    for (const next of this.pending.splice(0)) {
      if (Buffer.isBuffer(next)) {
        flush();
        frames.push(...frame('text', next));
      } else {
        compositions.push(next);
      }
    }
    flush();
    return frames;
  }

  private *describe(root: Piece): Generator<void, Part[]> {
    const top = { pieces: [root], next: 0, parts: [] as Part[] };
    const stack: (typeof top & { rope?: Rope })[] = [top];
    for (let level = stack.at(-1), count = 1; level; level = stack.at(-1), count++) {
      if (count % STEP_PIECES === 0) yield;
      const { rope, parts } = level;
      const piece = level.pieces[level.next++];
      if (piece === undefined) {
        stack.pop();
        if (!rope) continue;
        const number = this.define(rope.shift ? { from: rope.shift.from, to: rope.shift.to, parts } : parts);
        this.numbers.set(rope, number);
        stack.at(-1)!.parts.push(number);
      } else if (typeof piece === 'string') {
        append(parts, piece);
      } else if (isRope(piece)) {
        const extent = this.locations.ropes.get(piece);
        const known = extent ? this.partFor(extent) : this.numbers.get(piece);
        if (known === undefined) stack.push({ rope: piece, pieces: piece.pieces(), next: 0, parts: [] });
        else parts.push(known);
      } else {
        this.describeRange(piece, parts);
      }
    }
    return top.parts;
  }

  private describeRange(range: ByteRange, parts: Part[]): void {
    const { source } = range;
    for (const section of this.locations.ranges.cover(range)) {
      if (section.target !== undefined) {
        const { target: region, offset } = section;
        parts.push(this.partFor({ region, start: offset, end: offset + section.end - section.start }));
        continue;
      }
      for (const rest of this.stored.cover({ ...section, source })) {
        const bytes = source.bytes.subarray(rest.start, rest.end);
        if (rest.target !== undefined) {
          parts.push([rest.target, rest.offset, rest.offset + bytes.length]);
        } else if (bytes.length <= INLINE_BYTES && isUtf8(bytes)) {
          append(parts, bytes.toString());
        } else {
          const number = this.define(bytes);
          this.stored.add({ ...rest, source }, number, 0);
          parts.push(number);
        }
      }
    }
  }

  private partFor({ region, start, end }: Extent): Part {
    if (region === 'base') return [0, start, end];
    const numberOf = (known: Region): number => (known === 'base' ? 0 : this.numbers.get(known)!);
    const unwritten: Exclude<Region, 'base'>[] = [];
    for (let next: Region = region; next !== 'base' && !this.numbers.has(next); next = next.of.region) {
      unwritten.push(next);
    }
    for (const next of unwritten.reverse()) {
      const whole = [numberOf(next.of.region), next.of.start, next.of.end] as const;
      this.numbers.set(next, this.define({ ...next.shift, parts: [whole] }));
    }
    return [numberOf(region), start, end];
  }

  private define(text: Buffer | Composition): number {
    this.pending.push(text);
    return ++this.lastNumber;
  }
}
