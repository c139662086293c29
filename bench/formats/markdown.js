// Markdown in the benchmark: two levels of headings, and task lists below them. ../formats.js explains the exports.
export const extension = 'md';
export const parser = "`@lezer/markdown`'s `parse`";
export const parse = "(await import('@lezer/markdown')).parser.parse(text);";
export const topLabel = (fileName) => fileName;
export const growsTo = 50_000_000;

const HEADING_LEVELS = 2;

function printItem({ title, done, tags, sections = [] }, depth) {
  const below = sections.map((child) => printItem(child, depth + 1)).join('');
  if (depth <= HEADING_LEVELS)
    return `\n${'#'.repeat(depth)} ${title}\n\nAbout *${tags.join('* and *')}*.\n\n${below}`;
  return `${'  '.repeat(depth - HEADING_LEVELS - 1)}- [${done ? 'x' : ' '}] ${title}\n${below}`;
}

export const print = (root) => root.sections.map((item) => printItem(item, 1)).join('');
