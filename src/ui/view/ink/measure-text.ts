/**
 * Stands in for Ink's measuring of text, whose cache grows with every row ever drawn. All our text
 * lies in boxes of a fixed size that it was clipped to, so its own size decides nothing.
 */
export default function measureText(): { width: number; height: number } {
  return { width: 0, height: 0 };
}
