// YAML in the benchmark: block style, with the tags of an item on one line. ../formats.js explains the exports.
export const extension = 'yaml';
export const parser = "js-yaml's `load`";
export const parse = "(await import('js-yaml')).load(text);";
export const growsTo = 100_000_000;

function itemText({ title, id, done, tags, sections }, indent) {
  const lines = [`title: ${title}`, `id: ${id}`, `done: ${done}`, `tags: [${tags.join(', ')}]`];
  const children = sections?.map((child) => `${indent}  - ${itemText(child, `${indent}    `)}`);
  if (children) lines.push('sections:');
  return `${lines.join(`\n${indent}`)}\n${children?.join('') ?? ''}`;
}

export const print = (root) => itemText(root, '');
