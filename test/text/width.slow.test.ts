import stringWidth from 'string-width';
import { expect, it } from 'vitest';
import { printable } from '../../src/text/printable.js';
import { widthOf } from '../../src/text/width.js';

it('widthOf agrees with string-width on every letter, digit, sign and symbol of the first two planes', () => {
  const differing = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code))
    .filter((char) => /[\p{L}\p{N}\p{P}\p{S}\p{Zs}]/u.test(char) && printable(char) === char)
    .filter((char) => widthOf(char) !== stringWidth(char));
  expect(differing).toEqual([]);
});
