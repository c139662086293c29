import { bytesOf, type Piece, type Rope, type Shift, shifted } from '../../../document/rope.js';
import { finished } from '../../../document/steps.js';
import { scan } from '../reading/scanner.js';

/** The text of an element. */
export interface ElementText extends Rope {
  /** Whether it may hold line breaks that are data. */
  readonly hasVerbatim: boolean;
}

/** An element with the text around it, in the order in which they are written. */
export interface EntryParts<Element> {
  /** Foreign content that lies between two items. It stays in their parent when they move. */
  readonly foreign: string;
  readonly space: string;
  /** The comments above the element, with the white space after them. */
  readonly comments: string;
  readonly element: Element;
  /** The comments and white space at the end of its last line. */
  readonly trail: string;
  /** The indentation that the element's own text was written for, if it starts a line. */
  readonly indent: string | undefined;
  /** The change from `indent` to that of the place where it now is. */
  readonly shift: Shift | undefined;
}

/** An element with its indentation changed, except within its values. */
export function reindented(element: ElementText, shift: Shift | undefined): Piece {
  if (!shift || shift.from === shift.to || !element.hasVerbatim) return shifted(element, shift);
  const source = finished(scan(bytesOf(element), true));
  const pieces: Piece[] = [];
  let start = 0;
  for (const verbatim of source.verbatim) {
    pieces.push(shifted({ source, start, end: verbatim.start }, shift), { source, ...verbatim });
    start = verbatim.end;
  }
  pieces.push(shifted({ source, start, end: source.bytes.length }, shift));
  const bytes = bytesOf({ pieces: () => pieces });
  return { source: { bytes }, start: 0, end: bytes.length };
}

/** One child of an edited list. */
export class Entry<Element extends ElementText> implements Rope {
  readonly count = 1;
  private text: Piece[] | undefined;

  constructor(readonly parts: EntryParts<Element>) {}

  slice(): this {
    return this;
  }

  with(changes: Partial<EntryParts<Element>>): Entry<Element> {
    return new Entry({ ...this.parts, ...changes });
  }

  pieces(): Piece[] {
    const { foreign, space, comments, element, trail, shift } = this.parts;
    return (this.text ??= [
      foreign + space,
      comments && shifted(comments, shift),
      reindented(element, shift),
      trail,
    ]);
  }
}
