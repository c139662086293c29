// Sizes at which recursion would overflow the stack, and work that grows with the file would not end.
import { describe, expect, it } from 'vitest';
import { open } from './harness.js';

describe('a million siblings', () => {
  const text = JSON.stringify({
    title: 'r',
    children: Array.from({ length: 1e6 }, (_, index) => `n${index}`),
  });
  const layout = { children: ['children'], label: ['title'] };

  it('can be paged, folded, edited and undone', () => {
    const editor = open(text, { layout }).type(`G${'<pageup>'.repeat(500)}`);
    expect(editor.label).toBe('n989999');
    expect(editor.type('10G[[dgp').rows.slice(0, 3)).toEqual(['r', 'n999999*', 'n0']);
    expect(editor.type('uuuu').text === text).toBe(true);
  });

  it('can be filtered down to nearly all of them', () => {
    const editor = open(text, { layout }).type('f').paste('n').type('<enter>N');
    expect(editor.state.search!.run.hits.place(editor.state.cursor)).toEqual({
      before: 999_999,
      isHit: true,
    });
    expect(editor.type('k'.repeat(1000)).label).toBe('n998999');
  });
});

it.each([
  [
    'an outline',
    '{"t":"n","c":['.repeat(9500) + '"one","two"' + ']}'.repeat(9500),
    { children: ['c'], label: ['t'] },
    9500,
  ],
  ['the raw view', '['.repeat(19_000) + '"one","two"' + ']'.repeat(19_000), { raw: true }, 19_000],
])('works at the bottom of 19,000 levels in %s', (_, text, layout, depth) => {
  const editor = open(text, { layout }).type('/').paste('two').type('<enter>');
  expect(editor.state.cursor).toHaveLength(depth);
  expect(editor.type('f<escape>' + 'k'.repeat(301)).state.cursor).toHaveLength(depth - 300);
  expect(editor.type(' G').state.cursor).toHaveLength(depth - 300);
  editor.type('z0G[e!<enter>');
  expect(editor.text === text.replace('"one","two"', '"two!","one"')).toBe(true);
  expect(editor.type('Zuu').text === text).toBe(true);
});

it('shows, scrolls and edits a 10 MB label and a 10 MB field', () => {
  const item = { title: 'é word '.repeat(1_250_000), note: 'a line\n'.repeat(1_250_000) };
  const editor = open(JSON.stringify([item]));
  expect(editor.type('jiG<pagedown><pagedown>').pane).toContain('a line');
  editor.type('eend<enter><escape>e<ctrl-w>end<enter>');
  const [{ title, note }] = JSON.parse(editor.text);
  expect([title.length, title.slice(-10), note.slice(-10)]).toEqual([
    item.title.length - 2,
    'word é end',
    'a line\nend',
  ]);
});
