// Measures and cuts printable text in screen columns. The string-width package gives the same answers, which
// the tests check, but loading it takes longer than drawing the first frame.
import { eastAsianWidth } from 'get-east-asian-width';

/** Latin, Greek, Cyrillic, punctuation, arrows and box lines: one column each. */
const NARROW = String.raw` -~\u00a0-\u00ac\u00ae-\u02ff\u0370-\u0482\u2010-\u2027\u2030-\u205e\u2190-\u21ff\u2500-\u25fc`;

/** Text in which every code unit is a grapheme of one column. */
const ALL_NARROW = new RegExp(`^[${NARROW}]*$`);

/** Ideographs, kana, Hangul syllables and full-width forms: two columns each. */
const WIDE = String.raw`\u3000-\u3029\u3041-\u3096\u30a1-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff60`;

/**
 * Matches a narrow or wide character that is followed by another such, or by the end of the text. A grapheme
 * always ends there, so most text needs no `Intl.Segmenter`.
 */
const CERTAIN_BOUNDARY = new RegExp(`[${NARROW}${WIDE}](?:[${NARROW}${WIDE}]|$)`);

/** Text is segmented this many code units at a time, since the segmenter slows down on long strings. */
const WINDOW = 256;

let segmenter: Intl.Segmenter | undefined;

function segments(text: string): Intl.Segments {
  return (segmenter ??= new Intl.Segmenter()).segment(text);
}

/** The user-perceived characters of a text, made as they are asked for. */
export function* graphemes(text: string): Generator<string, void> {
  for (let at = 0; at < text.length;) {
    if (CERTAIN_BOUNDARY.exec(text.slice(at, at + 2))?.index === 0) {
      yield text[at++]!;
      continue;
    }
    // The window does not end inside a surrogate pair.
    const window = text.slice(at, at + WINDOW + (text.codePointAt(at + WINDOW - 1)! > 0xffff ? 1 : 0));
    const length = (CERTAIN_BOUNDARY.exec(window)?.index ?? window.length - 1) + 1;
    const lastMayBeCut = length === window.length && at + length < text.length;
    for (const { segment, index } of segments(window.slice(0, length))) {
      // A grapheme that touches the window's end may continue past it, so the next window starts with it.
      if (lastMayBeCut && index > 0 && index + segment.length === length) break;
      at += segment.length;
      yield segment;
    }
  }
}

/** The string index at which the grapheme that ends at `index` starts. */
export function graphemeBefore(text: string, index: number): number {
  const start = Math.max(0, index - WINDOW);
  return index === 0 ? 0 : start + segments(text.slice(start, index)).containing(index - start - 1)!.index;
}

/** The string index at which the grapheme that starts at `index` ends. */
export function graphemeAfter(text: string, index: number): number {
  return index + (graphemes(text.slice(index)).next().value?.length ?? 0);
}

function graphemeWidth(grapheme: string): number {
  if (grapheme.length === 1 && CERTAIN_BOUNDARY.test(grapheme)) return ALL_NARROW.test(grapheme) ? 1 : 2;
  const visible = grapheme.replace(/^[\p{Default_Ignorable_Code_Point}\p{Cf}\p{Mn}\p{Me}]+/u, '');
  if (visible === '') return 0;
  if (/^(\p{Emoji}[\ufe0f\p{Emoji_Modifier}]|\p{Regional_Indicator}{2})/u.test(visible)) return 2;
  // Spacing marks, and the half-width kana's voicing marks, take a column of their own.
  const trailing = visible.match(/(?<!^)[\p{Mc}\uff9e\uff9f]/gu)?.length ?? 0;
  return eastAsianWidth(visible.codePointAt(0)!) + trailing;
}

/** How many screen columns the text takes. */
export function widthOf(text: string): number {
  if (ALL_NARROW.test(text)) return text.length;
  let width = 0;
  for (const grapheme of graphemes(text)) width += graphemeWidth(grapheme);
  return width;
}

/** The longest prefix of the text that fits in `columns`. The rest of the text is not measured. */
export function fitting(text: string, columns: number): string {
  if (columns < 0) return '';
  if (ALL_NARROW.test(text.slice(0, columns + 1))) return text.slice(0, columns);
  let length = 0;
  for (const grapheme of graphemes(text)) {
    if ((columns -= graphemeWidth(grapheme)) < 0) break;
    length += grapheme.length;
  }
  return text.slice(0, length);
}

/** The text, or as much of it as fits before an ellipsis. */
export function clipped(text: string, columns: number): string {
  if (fitting(text, columns).length === text.length) return text;
  return columns > 0 ? fitting(text, columns - 1) + '…' : '';
}

/** The text, or as much of its end as fits after an ellipsis. */
export function clippedAtStart(text: string, columns: number): string {
  const tail = [...graphemes(text.slice(-WINDOW - 16 * Math.max(0, columns)))];
  let width = tail.reduce((sum, grapheme) => sum + graphemeWidth(grapheme), 0);
  if (width <= columns) return tail.join('');
  let first = 0;
  while (first < tail.length && width > columns - 1) width -= graphemeWidth(tail[first++]!);
  return columns > 0 ? '…' + tail.slice(first).join('') : '';
}

/** The text with spaces after it, so that it takes at least `columns`. */
export function padded(text: string, columns: number): string {
  return text + ' '.repeat(Math.max(0, columns - widthOf(text)));
}
