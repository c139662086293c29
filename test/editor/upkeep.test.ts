import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { WAYS } from '../outline/nesting/ways.js';
import { brokenRules, withRuledFields } from '../outline/upkeep/ruled.js';
import { rounds } from '../rounds.js';
import { edited, open } from './harness.js';

const item = (label, ...children) => ({ label, children });
const ruled = () =>
  withRuledFields(
    item('top', item('m', item('x', item('q')), item('c')), item('k'), item('d', item('z'), item('y'))),
  );
const { layout, write } = WAYS['one list'];

it('is part of the one undo step, and follows the message of the edit', () => {
  const editor = open(write(ruled()), { layout }).type('j');
  expect(edited(editor, 'd').notice).toMatch(/^Cut "m".*\. Also updated "index"$/);
  expect(edited(editor, 'P').notice).toBe('Also updated "parentUid", "depth"');
  expect(edited(editor, 'p').notice).toMatch(/^Set a fresh "uid"\. Also updated "parentUid"/);
});

it.each([
  '',
  ':raw<enter>:raw<enter>',
  ':layout<enter>',
  ':layout --raw<enter>:raw<enter>',
  ':layout --label name<enter>',
])('stays off after %j', (keys) => {
  const editor = open(write(ruled()), { layout: { ...layout, upkeep: false } }).type(keys);
  expect(editor.error).toBeUndefined();
  expect(edited(editor.type('j'), ']').notice).toBeUndefined();
});

const KEYS = [
  ...'jjjkkG><][dpPu',
  'jy',
  'anew<enter>',
  'oafter<enter>',
  'Obefore<enter>',
  ':sort<enter>',
  'U',
  'L',
];

describe.each(Object.entries(WAYS).filter(([name]) => name !== 'wrappers'))('%s', (_, way) => {
  it('keeps every rule true under random keys, and undoes to the original bytes', () => {
    const text = way.write(ruled());
    let edits = 0;
    const property = fc.property(
      fc.array(fc.constantFrom(...KEYS), { minLength: 30, maxLength: 40 }),
      (all) => {
        const editor = open(text, { layout: way.layout }).type('L');
        for (const keys of all) {
          editor.type(keys);
          if (editor.mode !== 'browse') editor.type('<escape>');
          expect(brokenRules(editor.state.outline)).toEqual([]);
        }
        for (; editor.state.undo; edits++) editor.type('u');
        expect(editor.text).toBe(text);
      },
    );
    fc.assert(property, { seed: 3, numRuns: rounds(10) });
    expect(edits).toBeGreaterThan(3);
  });
});
