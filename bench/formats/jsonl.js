// JSON Lines in the benchmark: one record for each child of the root. ../formats.js explains the exports.
export const extension = 'jsonl';
export const parser = '`JSON.parse` of each line';
export const parse = "text.trimEnd().split('\\n').map((line) => JSON.parse(line));";
export const print = (root) => root.sections.map((item) => `${JSON.stringify(item)}\n`).join('');
export const topLabel = (fileName) => fileName;
