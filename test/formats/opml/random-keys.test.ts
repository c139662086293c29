import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { oneLineJson } from '../../../src/document/one-line.js';
import { key } from '../../../src/editor/input.js';
import { initialState } from '../../../src/editor/state.js';
import { open, SIZE } from '../../editor/harness.js';
import { round, typing } from '../../editor/random-keys.js';
import { opened, parseOpml, readStrictly } from './texts.js';

const EXAMPLE = readFileSync(new URL('../../../examples/feeds.opml', import.meta.url), 'utf8');

/** An empty list of children has no text, so it is not there when the file is read again. */
const dataOf = ({ root }) => oneLineJson(root).replace(/(, )?"children": \[\]/g, '');

test.each(['', 'R'])(
  'random keys after %j leave well-formed text that reads as what is shown',
  (start) => {
    let edits = 0;
    const property = fc.property(
      fc.array(typing, { minLength: 40, maxLength: 120, size: 'max' }),
      (steps) => {
        const editor = open('[]')
          .run(() => initialState(opened(EXAMPLE), SIZE))
          .type(`jj${start}`);
        for (const [count, step] of steps.entries()) {
          const { document } = editor.state.outline;
          if (count % 3 === 0 && editor.mode !== 'browse') editor.input(key('escape'));
          editor.input(...[step].flat());
          if (editor.effect?.kind === 'edit-outside')
            editor.leaveEditor((text) => text.replace('notes', 'n'));
          if (editor.state.outline.document === document) continue;
          readStrictly(editor.text);
          expect(dataOf(parseOpml(editor.text))).toBe(dataOf(editor.state.outline.document));
          edits++;
        }
        editor.type('<escape><escape><escape>');
        while (editor.state.undo) editor.type('u');
        expect(editor.text).toBe(EXAMPLE);
      },
    );
    fc.assert(property, round(15));
    expect(edits).toBeGreaterThan(0);
  },
  0,
);
