import fc from 'fast-check';
import { expect, it } from 'vitest';
import { textOf } from '../../../src/document/rope.js';
import { finished } from '../../../src/document/steps.js';
import { contextOf } from '../../../src/formats/json/editing/context.js';
import { reordered } from '../../../src/formats/json/editing/reorder.js';
import { styleAt } from '../../../src/formats/json/editing/style.js';
import { JSON_LINES, parseDocument } from '../../../src/formats/json/format.js';
import { key, LAYOUTS, model, runs } from './texts.js';

const members = fc.array(fc.record({ key, value: model }), { minLength: 2, maxLength: 40, size: 'medium' });
const laidOut = fc
  .tuple(members, fc.boolean(), fc.constantFrom(...Object.values(LAYOUTS)))
  .map(([all, keyed, write]) =>
    parseDocument(write({ keyed, members: keyed ? all : all.map(({ value }) => ({ value })) })),
  );

const oddGap = fc.constantFrom(', ', ',\n\n', ', // a\n', ',\n/* b */ ', ' /* c */,\n', '\n, ');
const mostlyUsual = fc
  .tuple(
    fc.constantFrom(',', ', ', ',\n  '),
    fc.array(fc.oneof({ arbitrary: fc.constant(''), weight: 4 }, oddGap), {
      minLength: 1,
      maxLength: 40,
      size: 'max',
    }),
    fc.constantFrom('', ',', ' // d\n'),
  )
  .map(([usual, gaps, end]) =>
    parseDocument(`[${gaps.map((gap, index) => index + (gap || usual)).join('')}"z"${end}]`),
  );

const damagedLines = fc
  .array(fc.constantFrom('1\n', '{}\n', 'oops\n', '"a" 2\n', '[] // e\n'), { minLength: 2, maxLength: 20 })
  .map((lines) => finished(JSON_LINES.parser(Buffer.from(lines.join(''))).finish()));

/** The container with every member taken apart, so that none can trade places as it is. */
function takenApart(container) {
  for (let index = 0; index < container.count; index++)
    container = container.replace(index, container.memberAt(index));
  return container;
}

it('writes the same text whether members are taken apart or not, also in a second round', () => {
  const round = fc.tuple(fc.constantFrom(0, 0, 1), fc.array(fc.nat(), { minLength: 40, maxLength: 40 }));
  const property = fc.property(
    fc.oneof(laidOut, mostlyUsual, damagedLines),
    fc.tuple(round, round),
    (document, rounds) => {
      const context = contextOf(document.version, []);
      let [fast, plain] = [context.container, context.container];
      for (const [from, ranks] of rounds) {
        const order = Array.from({ length: Math.min(40, fast.count - from) }, (_, offset) => from + offset);
        order.sort((a, b) => ranks[a - from] - ranks[b - from]);
        [fast, plain] = [fast, takenApart(plain)].map((container) =>
          finished(reordered({ ...context, container }, styleAt(context, from), from, order)),
        );
        expect(textOf(fast)).toBe(textOf(plain));
      }
    },
  );
  fc.assert(property, runs(500));
});
