import type { Encoding } from './encoding.js';

/** Hears how far a load or a save has come, in bytes. A pipe has no known total. */
export type Progress = (done: number, total?: number) => void;

/** A file as it lay on disk at one moment. */
export interface DiskVersion {
  /** Differs after any write to the file, and after its replacement. Renewed if a failed save is undone. */
  stamp: string;
  readonly mode: number;
  /** All the bytes of a small file, which tell a real change from a mere `touch`. */
  readonly content: Buffer | undefined;
}

/** Where a document came from, and how to put it back. Every save gives a new one. */
export interface StoredFile {
  /** As it was given. */
  readonly path: string;
  /** The base name, or "stdin". */
  readonly name: string;
  readonly isStdin: boolean;
  /** Whether it was missing or empty when it was opened, and has not been saved since. */
  readonly isNew: boolean;
  /** Why it cannot be saved in place, such as "no write permission". */
  readonly readOnly: string | undefined;
  readonly encoding: Encoding;
  /** Set if the encoding would write some untouched character with other bytes; says which. */
  readonly respelled: string | undefined;
  /** What was last read or written. A pipe has none. */
  readonly disk: DiskVersion | undefined;
}
