import { finishEdit } from '../outline/edits/finish.js';
import type { Change, Outline } from '../outline/outline.js';
import { Tracker } from './tracker.js';

type Version = Omit<Change, 'path'>;

/** The versions of an outline that its edits have made, and which of them is current. Handles share it. */
export class Versions {
  readonly tracker = new Tracker();
  /** The notes of the last edit that was asked for, unless an undo or a redo came after it. */
  notes: readonly string[] = [];
  private readonly outlines: Outline[];
  private current = 0;

  constructor(first: Outline) {
    this.outlines = [first];
  }

  get outline(): Outline {
    return this.outlines[this.current]!;
  }

  /** Ends an edit of the current version. One that changed nothing is no step to undo. */
  commit({ outline, notes = [] }: Version): void {
    const finished = finishEdit(this.outline, outline);
    this.notes = [...new Set(notes)];
    if (finished.document === this.outline.document) return;
    this.outlines.splice(++this.current, Infinity, finished);
  }

  /** Goes one version back or on. Says whether there was one. */
  step(direction: -1 | 1): boolean {
    if (!this.outlines[this.current + direction]) return false;
    this.current += direction;
    this.notes = [];
    this.tracker.forgetEdits();
    return true;
  }
}
