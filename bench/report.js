// Prints figures as Markdown tables, each beside the baseline that it is a ratio of.
export const ms = (value) => `${value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0)} ms`;
export const megabytes = (value) => `${(value / 1e6).toFixed(value < 1e8 ? 1 : 0)} MB`;

export function heading(title) {
  console.log(`\n## ${title}\n\n| Measure | Median | Ratio | Target |\n| --- | --- | --- | --- |`);
}

/** `baseline` is its name and its value. */
export function row(name, value, { unit = ms, baseline, atMost } = {}) {
  const ratio = baseline && value / baseline[1];
  const compared = baseline ? `${ratio.toPrecision(ratio < 10 ? 2 + (ratio >= 1) : 3)} ${baseline[0]}` : '';
  const target = atMost === undefined ? '' : `${atMost}${ratio > atMost ? ', missed' : ''}`;
  console.log(`| ${name} | ${unit(value)} | ${compared} | ${target} |`);
}
