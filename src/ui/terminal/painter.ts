import type { Frame } from '../frame/frame.js';

/** A terminal that knows these two shows all that lies between them at once, without flicker. */
const BEGIN_UPDATE = '\x1b[?2026h';
const END_UPDATE = '\x1b[?2026l';
const HIDE_CURSOR = '\x1b[?25l';
const SHOW_CURSOR = '\x1b[?25h';
const ERASE_ROW = '\x1b[2K';

function moveTo(row: number, column: number): string {
  return `\x1b[${row + 1};${column + 1}H`;
}

/** Turns frames into the escape codes that change only the rows that differ. It never clears the screen. */
export class Painter {
  private shownRows: readonly string[] = [];
  private shownCursor = '';

  /** Call it when the screen may no longer hold the last frame. */
  forget(): void {
    this.shownRows = [];
  }

  paint(rows: readonly string[], caret: Frame['caret']): string {
    const changes = rows
      .map((row, index) => (row === this.shownRows[index] ? '' : moveTo(index, 0) + ERASE_ROW + row))
      .join('');
    const cursor = caret ? moveTo(caret.row, caret.column) + SHOW_CURSOR : '';
    const isSame = changes === '' && cursor === this.shownCursor;
    [this.shownRows, this.shownCursor] = [rows, cursor];
    return isSame ? '' : BEGIN_UPDATE + HIDE_CURSOR + changes + cursor + END_UPDATE;
  }
}
