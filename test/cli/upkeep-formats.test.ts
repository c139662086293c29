// Upkeep knows no format, so each one only has to show that its own style survives.
import { expect, it } from 'vitest';
import { draversal, lines, read, useFolder, write } from './harness.js';

useFolder();

async function afterEdits(file, text, ...edits) {
  write(file, text);
  for (const [command, ...rest] of edits)
    expect(await draversal(command, file, ...rest)).toMatchObject({ status: 0 });
  return read(file);
}

it('keeps nested YAML true, with its comments', async () => {
  const before = lines(
    '- id: 1',
    '  parent_id: ~',
    '  title: A',
    '  order: 1 # first',
    '  children:',
    '    - { id: 3, parent_id: 1, title: C, order: 1 }',
    '    - { id: 5, parent_id: 1, title: E, order: 2 }',
    '- id: 2',
    '  parent_id: ~',
    '  title: B',
    '  order: 2',
  );
  const edits = [
    ['move', 'A > C', '.', '--index', '0'],
    ['add', 'B', '--named', 'D'],
  ];
  expect(await afterEdits('menu.yaml', before, ...edits)).toBe(
    lines(
      '- { id: 3, parent_id: null, title: C, order: 1 }',
      '- id: 1',
      '  parent_id: ~',
      '  title: A',
      '  order: 2 # first',
      '  children:',
      '    - { id: 5, parent_id: 1, title: E, order: 1 }',
      '- id: 2',
      '  parent_id: ~',
      '  title: B',
      '  order: 3',
      '  children:',
      '    - { id: 6, parent_id: 2, title: D, order: 1 }',
    ),
  );
});

it('keeps linked rows in YAML true', async () => {
  const row = (id, parent, name, level) => [
    `- id: ${id}`,
    `  parent: ${parent}`,
    `  name: ${name}`,
    `  level: ${level}`,
  ];
  const before = lines(...row(1, 0, 'A', 1), ...row(2, 1, 'B', 2), ...row(3, 0, 'C', 1));
  expect(await afterEdits('rows.yaml', before, ['move', 'A', 'C'], ['add', '.', '--named', 'D'])).toBe(
    lines(...row(1, 3, 'A', 2), ...row(2, 1, 'B', 3), ...row(3, 0, 'C', 1), ...row(4, 0, 'D', 1)),
  );
});

it('keeps the attributes of OPML true', async () => {
  const opml = (...items) =>
    lines(
      '<opml version="2.0">',
      '  <body>',
      ...items.map(([text, id], index) => `    <outline text="${text}" id="${id}" index="${index}"/>`),
      '  </body>',
      '</opml>',
    );
  const edits = [
    ['move', 'B', '.', '--index', '0'],
    ['add', '.', '--named', 'C', '--index', '1'],
  ];
  expect(await afterEdits('list.opml', opml(['A', 7], ['B', 8]), ...edits)).toBe(
    opml(['B', 8], ['C', 9], ['A', 7]),
  );
});

it('finds no rule in Markdown, whose levels are its structure', async () => {
  write('notes.md', lines('# A', '', '## B', '', '### C', '', '## D', '', '### E', '', '# F'));
  expect(await draversal('move', 'notes.md', 'A > B', '.')).toMatchObject({ status: 0, err: '' });
});
