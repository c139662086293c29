import { describe, expect, it } from 'vitest';
import { addressOf } from '../../src/outline/address.js';
import { item, open } from './outlines.js';

const outline = open(
  JSON.stringify({
    other: 1,
    top: {
      t: 'Root',
      c: [
        { t: 'One ', c: ['x'] },
        { t: 'Two', c: [{ t: 'a > b' }, { t: '1.0' }, { t: 'cafe\u0301\n' }, '/etc'] },
        { t: 'Same', c: { key: { t: 'own' } } },
        { t: 'Same' },
      ],
    },
  }),
  { at: '/top' },
);

describe('resolveAddress', () => {
  it.each([
    ['.', '.'],
    ['1.0', '1.0'],
    ['/top', '.'],
    ['/top/c/2/c/key', '2.0'],
    ['One > x', '0.0'],
    ['Two>a > b', '1.0'],
    ['> Two > 1.0', '1.1'],
    ['Two > café', '1.2'],
    ['Two > /etc', '1.3'],
    ['Same > own', '2.0'],
    ['Same > key', '2.0'],
    ['Root', '.'],
    ['Root > Two', '1'],
  ])('takes %j for %s', (address, path) => expect(addressOf(item(outline, address))).toBe(path));

  it.each([
    ['4', '"Root" has 4 children'],
    ['3.0', 'no children'],
    ['Same', 'matches 2 items: 2, 3'],
    ['Tow > a', 'did you mean "Two"?'],
    ['Two > nothing', '"Two" has no child "nothing"'],
    ['/top/c/1/t', 'a part of item 1'],
    ['/top/c', 'a part of item .'],
    ['/other', 'outside the outline'],
    ['/top/c/9', 'nothing is at'],
  ])('refuses %j', (address, reason) => expect(() => item(outline, address)).toThrow(reason));
});

it('gives the pointer of an item', () => {
  expect(outline.pointerTo(item(outline, '2.0'))).toBe('/top/c/2/c/key');
});
