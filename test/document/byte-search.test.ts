import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BytePattern, findPatterns, findPatternsPlainly } from '../../src/document/byte-search.js';
import { rounds } from '../rounds.js';

function offsetsBy(search, patterns, bytes, start = 0, end = bytes.length) {
  const offsets = [];
  search(patterns, bytes, start, end, (offset) => offsets.push(offset));
  return offsets.sort((a, b) => a - b);
}

it('ignores the case of ASCII letters, and of nothing else', () => {
  const bytes = Buffer.from(`${' '.repeat(300)}A[ a{ a[`);
  expect(offsetsBy(findPatterns, [BytePattern.inAnyAsciiCase('a[')], bytes)).toEqual([300, 306]);
});

it('finds with WebAssembly what the plain loop finds, also across the edge of a window', () => {
  const byte = fc.constantFrom(0x61, 0x61, 0x61, 0x41, 0, 0xc3);
  const pattern = fc
    .oneof(
      ...[3, 70].map((maxLength) =>
        fc.array(fc.tuple(byte, fc.constantFrom(0, 0x20, 0xe3)), { minLength: 1, maxLength, size: 'max' }),
      ),
    )
    .map(
      (pairs) =>
        new BytePattern(
          pairs.map(([value]) => value),
          pairs.map(([, mask]) => mask),
        ),
    );
  const scene = fc.record({
    patterns: fc.array(pattern, { minLength: 1, maxLength: 3 }),
    tail: fc.array(byte, { maxLength: 200, size: 'max' }),
    lead: fc.oneof(fc.integer({ min: 300, max: 400 }), fc.integer({ min: 65_400, max: 65_600 })),
    start: fc.nat(20),
    short: fc.nat(20),
  });
  const property = fc.property(scene, ({ patterns, tail, lead, start, short }) => {
    const own = patterns[0].values.subarray(0, patterns[0].length);
    const bytes = Buffer.concat([Buffer.alloc(lead, '~'), own, Buffer.from(tail)]);
    const range = [start, bytes.length - short];
    expect(offsetsBy(findPatterns, patterns, bytes, ...range)).toEqual(
      offsetsBy(findPatternsPlainly, patterns, bytes, ...range),
    );
  });
  fc.assert(property, { numRuns: rounds(200) });
});
