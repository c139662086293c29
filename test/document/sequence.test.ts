import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textOf } from '../../src/document/rope.js';
import { Sequence } from '../../src/document/sequence.js';
import { rounds } from '../rounds.js';

/** A leaf whose members are the characters of a text. */
const leafOf = (text: string) => ({
  text,
  count: text.length,
  slice: (from: number, to: number) => leafOf(text.slice(from, to)),
  pieces: () => [text],
});

test('a sequence splices and finds as a string does', () => {
  const texts = fc.array(fc.stringMatching(/^[a-z]{1,4}$/), { maxLength: 120, size: 'max' });
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(), fc.nat(50), texts), { maxLength: 20 }),
    (splices) => {
      let [sequence, model] = [Sequence.of([]), ''];
      for (const [place, length, added] of splices) {
        const from = place % (model.length + 1);
        const to = Math.min(from + length, model.length);
        sequence = sequence.splice(from, to, added.map(leafOf));
        model = model.slice(0, from) + added.join('') + model.slice(to);
        expect([textOf(sequence), sequence.count]).toEqual([model, model.length]);
        expect(sequence.findLast(({ text }) => text.lastIndexOf('q'))).toBe(model.lastIndexOf('q'));
        if (from < model.length) expect(sequence.leafAt(from).text).toBe(model[from]);
      }
    },
  );
  fc.assert(property, { numRuns: rounds(50), seed: 1 });
});
