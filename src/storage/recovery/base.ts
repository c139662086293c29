import { createHash } from 'node:crypto';
import {
  type ByteRange,
  type ChunkHooks,
  chunksOf,
  isRope,
  type Piece,
  type Rope,
  type Shift,
} from '../../document/rope.js';
import { slicesOf } from '../slices.js';
import { Placements } from './placements.js';
import { IdleWork } from './idle-work.js';

/** A byte range of a region. */
export interface Extent {
  readonly region: Region;
  readonly start: number;
  readonly end: number;
}

/**
 * A text that journal records can point into: the content on disk (`base`), or an item in it that was moved.
 * Saving re-indented such an item, and `shift` undoes that to give the text that is still in memory.
 */
export type Region = 'base' | { readonly of: Extent; readonly shift: Shift };

/** Where the pieces of the document in memory lie in the base content. */
export interface PieceLocations {
  readonly length: number;
  readonly ranges: Placements<Region>;
  readonly ropes: WeakMap<Rope, Extent>;
}

/** Work on a text offers a pause after this many of its pieces. */
export const STEP_PIECES = 4096;

/** A moved part shorter than this is simply copied into the journal when an edit needs it. */
const MIN_UNSHIFTED_BYTES = 4096;

function* digestOf(piece: Piece, hooks?: ChunkHooks): Generator<void, string> {
  const hash = createHash('sha256');
  for (const slice of slicesOf(chunksOf(piece, hooks))) {
    hash.update(slice);
    yield;
  }
  return hash.digest('hex');
}

function* locatePieces(text: Piece): Generator<unknown, PieceLocations> {
  const ranges = new Placements<Region>();
  const ropes = new WeakMap<Rope, Extent>();
  const moved: { rope: Rope; shift: Shift; extent: Extent }[] = [];
  const place = (piece: ByteRange | Rope, extent: Extent): void => {
    if (!isRope(piece)) return ranges.add(piece, extent.region, extent.start);
    ropes.set(piece, extent);
    if (piece.shift && extent.end - extent.start >= MIN_UNSHIFTED_BYTES)
      moved.push({ rope: piece, shift: piece.shift, extent });
  };

  let length = 0;
  let count = 0;
  const placed: ChunkHooks['placed'] = (piece, start, end) => place(piece, { region: 'base', start, end });
  for (const chunk of chunksOf(text, { placed })) {
    length += chunk.length;
    if (++count % STEP_PIECES === 0) yield;
  }
  for (const { rope, shift, extent } of moved) {
    const region = { of: extent, shift: { from: shift.to, to: shift.from } };
    const found: [ByteRange | Rope, Extent][] = [];
    const inMemory = yield* digestOf(
      { pieces: () => rope.pieces() },
      { placed: (piece, start, end) => found.push([piece, { region, start, end }]) },
    );
    // With ragged indentation, shifting back does not give the same text.
    if (inMemory !== (yield* digestOf({ shift: region.shift, pieces: () => [rope] }))) continue;
    for (const [piece, where] of found) place(piece, where);
  }
  yield* ranges.sortAhead();
  return { length, ranges, ropes };
}

/**
 * The content on disk, which a journal's records refer to. After a save the document in memory
 * still consists of the bytes first read, so its pieces have to be found again in the new content.
 */
export class Base {
  readonly locations: IdleWork<PieceLocations>;
  readonly sha256: IdleWork<string>;

  constructor(readonly text: Piece) {
    this.locations = new IdleWork(locatePieces(text));
    this.sha256 = new IdleWork(digestOf(text));
  }

  stop(): void {
    this.locations.stop();
    this.sha256.stop();
  }
}
