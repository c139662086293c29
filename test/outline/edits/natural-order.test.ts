import fc from 'fast-check';
import { expect, it } from 'vitest';
import { finished } from '../../../src/document/steps.js';
import { roughOrder } from '../../../src/outline/edits/rough-order.js';
import { naturalOrder } from '../../../src/outline/edits/sort.js';
import { runs } from '../../formats/json/texts.js';

/** The order that the built-in sort gives, by the rules that `sortChildren` states. */
function plainOrder(keys, descending, locale) {
  const collator = new Intl.Collator(locale, { numeric: true });
  const rank = (key) => (typeof key === 'string' ? 1 : 0);
  const compare = (a, b) =>
    rank(a) - rank(b) || (rank(a) ? collator.compare(a, b) : Number(a > b) - Number(a < b));
  const present = [...keys.keys()].filter((index) => keys[index] !== undefined);
  present.sort((a, b) => compare(keys[a], keys[b]) * (descending ? -1 : 1));
  return [...present, ...[...keys.keys()].filter((index) => keys[index] === undefined)];
}

const textOf = (parts) => fc.array(fc.constantFrom(...parts), { maxLength: 6 }).map((each) => each.join(''));
const NUMBERS = [0, -0, 1, -1, -2.5, 1000, 999, -1e-9, Infinity, -Infinity];
const PLAIN = [...'abz 12-_.', '10', '90'];
// The phonebook collator contradicts itself on a run of digits of two scripts, so the Arabic one stands apart.
const ODD = [...'AchäåßæéÉ日й🔑²\0\t\u0301\ud800', '007', ' ٣ ', 'x'.repeat(300), '1'.repeat(70)];

it('gives the order of the collator alone, in any language', () => {
  const key = fc.oneof(
    { arbitrary: textOf([...PLAIN, ...ODD]), weight: 6 },
    fc.constantFrom(...NUMBERS, 9007199254740993n, 9007199254740992n),
    fc.constant(undefined),
  );
  const keys = fc.array(key, { minLength: 500, maxLength: 700 });
  const locale = fc.constantFrom('en', 'cs', 'da', 'sv', 'th', 'de-u-co-phonebk');
  const property = fc.property(keys, fc.boolean(), locale, (...given) => {
    expect(finished(naturalOrder(...given))).toEqual(plainOrder(...given));
  });
  fc.assert(property, runs(40));
});

it('guesses right where there are no capitals or accents, which is what makes it fast', () => {
  const key = fc.oneof(
    textOf(PLAIN),
    textOf(['same start ', '1', '7 ']),
    fc.constantFrom(...NUMBERS, undefined),
  );
  // With so many characters in use, a weight takes two bytes.
  const ideographs = Array.from({ length: 300 }, (_, index) => `${String.fromCharCode(0x4e00 + index)}1`);
  const keys = fc
    .tuple(fc.array(key, { minLength: 2, maxLength: 200, size: 'max' }), fc.constantFrom([], ideographs))
    .map((lists) => lists.flat());
  const property = fc.property(keys, fc.boolean(), fc.constant('en'), (...given) => {
    expect([...finished(roughOrder(...given))]).toEqual(plainOrder(...given));
  });
  fc.assert(property, runs(200));
});
