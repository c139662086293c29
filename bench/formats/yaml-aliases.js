// YAML's bad case: every item has an anchor, an alias, a block scalar and a comment, which edits must look after.
export { extension, parse, parser } from './yaml.js';

function itemText({ title, id, sections = [] }, indent) {
  const lines = [`title: ${title}`, `id: &id${id} ${id}`, `same: *id${id}`, 'note: |', '  # Not a comment'];
  if (sections.length > 0) lines.push('# Its parts', 'sections:');
  const children = sections.map((child) => `${indent}- ${itemText(child, `${indent}  `)}`);
  return `${lines.join(`\n${indent}`)}\n${children.join('')}`;
}

export const print = (root) => itemText(root, '');
