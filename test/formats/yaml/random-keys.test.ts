import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { key } from '../../../src/editor/input.js';
import { parseYaml } from '../../../src/formats/yaml/format.js';
import { open } from '../../editor/harness.js';
import { round, typing } from '../../editor/random-keys.js';
import { dataOf, readByOther, shown } from './texts.js';

const TEXTS = {
  'names as keys': readFileSync(new URL('../../../examples/handbook.yml', import.meta.url), 'utf8'),
  'labels after the children':
    '- items:\r\n  - name: a1 # c\r\n    note: |\r\n      x\r\n  - {name: a2, items: [{name: x}]}\r\n  name: a\r\n\r\n# b\r\n- name: b\r\n  items:',
  'linked rows':
    '- id: 1\n  name: a\n- id: 2\n  parent: 1\n  name: a1\n- id: 3\n  parent: 1\n  name: x\n- id: 4\n  name: b\n',
  documents: '# a\nname: a\nitems:\n    -   name: a1\n---\nname: b\nitems: []\n---\nname: x\n',
};

test.each(Object.entries(TEXTS))(
  'random keys on %s leave what the other parser reads, and undo',
  (_, text) => {
    let edits = 0;
    const property = fc.property(fc.array(typing, { minLength: 40, maxLength: 80, size: 'max' }), (steps) => {
      const editor = open(text, { parse: parseYaml });
      for (const [count, inputs] of steps.entries()) {
        const before = editor.state.outline.document;
        if (count % 3 === 0 && editor.mode !== 'browse') editor.input(key('escape'));
        editor.input(...inputs);
        if (editor.effect?.kind === 'edit-outside') editor.leaveEditor((yaml) => yaml.replace(/\bx\b/, '7'));
        const { document } = editor.state.outline;
        if (document === before) continue;
        const data = dataOf(document.root);
        expect(shown(readByOther(editor.text))).toBe(shown(document.root.kind === 'stream' ? data : [data]));
        edits++;
      }
      editor.type('<escape><escape><escape>');
      while (editor.state.undo) editor.type('u');
      expect(editor.text).toBe(text);
    });
    fc.assert(property, round(15));
    expect(edits).toBeGreaterThan(0);
  },
);
