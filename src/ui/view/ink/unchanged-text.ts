/** Stands in for Ink's wrapping and cleaning of text. Our rows are clipped and printable already. */
export default function unchangedText(text: string): string {
  return text;
}
