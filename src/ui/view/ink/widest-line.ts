/** Stands in for the measure by which Ink decides to wrap. Our rows are clipped before Ink sees them. */
export default function widestLine(): number {
  return 0;
}
