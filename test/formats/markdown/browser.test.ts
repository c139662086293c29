import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { key } from '../../../src/editor/input.js';
import { initialState } from '../../../src/editor/state.js';
import { edited, open, SIZE } from '../../editor/harness.js';
import { round, typing } from '../../editor/random-keys.js';
import { reopen, useSessions } from '../../editor/session/running.js';
import { put } from '../../storage/sandbox.js';
import { openMarkdown, savedText } from './harness.js';

useSessions();

const PLAN =
  '# a\n\n- [ ] b\n  1. x\n     - y\n\n       text\n  2. [z](u)\n- c\n  - d\n    - e\n\n## f\n\n# g\n';

const browse = (text: string) => open('[]').run(() => initialState(openMarkdown(text), SIZE));

it('survives random keys, and undoes them all', () => {
  const property = fc.property(fc.array(typing, { minLength: 40, maxLength: 80, size: 'max' }), (steps) => {
    const editor = browse(PLAN);
    for (const [count, inputs] of steps.entries()) {
      const { document } = editor.state.outline;
      if (count % 3 === 0 && editor.mode !== 'browse') editor.input(key('escape'));
      editor.input(...inputs);
      if (editor.effect?.kind === 'edit-outside') editor.leaveEditor((text) => text.replace(/[ax]\b/, '7'));
      if (editor.state.outline.document === document) continue;
      savedText(editor.state.outline.document);
      editor.state.outline.document.check();
    }
    editor.type('<escape><escape><escape>');
    while (editor.state.undo) editor.type('u');
    expect(editor.text).toBe(PLAN);
  });
  fc.assert(property, round(30));
}, 0);

it("gives the user's editor an item at the left margin, and takes one item back", () => {
  const editor = browse('- a\n\t- b\n\t\t- c\n').type('jjE');
  expect(editor.effect).toMatchObject({ start: { text: '- b\n\t- c\n', extension: 'md' } });
  edited(editor, () => editor.leaveEditor((text) => `${text}\t- d\n`));
  expect(editor.text).toBe('- a\n\t- b\n\t\t- c\n\t\t- d\n');
  expect(editor.type('E').leaveEditor((text) => `${text}- e\n`).error).toContain('2 items at its top');
});

it('keeps a definition while its item is cut, and drops it once that is pasted', () => {
  const editor = browse('# a\n\n[x]: y\n\n# b\n\nSee [x].\n');
  expect(editor.type('jd').text).toBe('# b\n\nSee [x].\n\n[x]: y\n');
  expect(editor.type('p').text).toBe('# b\n\nSee [x].\n\n# a\n\n[x]: y\n');
});

it('recovers edits that were made after a save, with items that changed their indentation', async () => {
  const path = `${put('')}.md`;
  writeFileSync(path, PLAN);
  const app = await (await reopen(path)).type('jjJ>s');
  await app.type('>e!<enter>');
  const { text } = app;
  expect(text).toContain('     1. c!\n        - d\n          - e\n');
  app.session.abandon();
  const again = await (await reopen(path)).type('y');
  expect([again.text, (await again.type('s')).onDisk]).toEqual([text, text]);
});
