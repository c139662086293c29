/**
 * Stands in for Ink's Output, which takes every row apart into cells and their styles for each frame.
 * Our rows are clipped and never overlap, so each is only given its column. That also keeps the
 * columns straight on a terminal that thinks an emoji narrower or wider than we do.
 */
export default class Output {
  private readonly rows: string[];

  constructor({ height }: { height: number }) {
    this.rows = new Array<string>(height).fill('');
  }

  write(column: number, top: number, text: string): void {
    text.split('\n').forEach((line, offset) => {
      if (line === '' || top + offset >= this.rows.length) return;
      this.rows[top + offset] += column > 0 ? `\x1b[${column + 1}G${line}` : line;
    });
  }

  get(): { output: string; height: number } {
    return { output: this.rows.join('\n'), height: this.rows.length };
  }
}
