import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { conforms, mismatch } from '../../../src/library/match/compare.js';

class Point {
  constructor(public x) {}
}

describe('plain values', () => {
  test.each([
    [NaN, NaN],
    [0, -0],
    [
      { a: 1, b: [2] },
      { b: [2], a: 1 },
    ],
    [{ a: 1 }, Object.assign(Object.create(null), { a: 1 })],
    [{ a: [new Date(5)] }, runInNewContext('({ a: [new Date(5)] })')],
    [/a/i, /a/i],
    [new Uint8Array([1, 2]), Buffer.from([1, 2])],
    [new Map([['k', { a: 1 }]]), new Map([['k', { a: 1 }]])],
    [new Set([1, { a: 1 }, { a: 2 }]), new Set([{ a: 2 }, { a: 1 }, 1])],
    [new Point(1), new Point(1)],
  ])('%o equals %o', (expected, actual) => expect(conforms(expected, actual)).toBe(true));

  test.each([
    [1, '1'],
    [null, undefined],
    [{}, []],
    [[], {}],
    [{}, null],
    [{ a: undefined }, {}],
    [{}, { a: undefined }],
    [[1], [1, 2]],
    [new Date(1), new Date(2)],
    [/a/i, /a/],
    [new URL('https://a.example'), new URL('https://b.example')],
    [new Error('a'), new Error('b')],
    [new Map([['k', undefined]]), new Map([['j', undefined]])],
    [new Set([1, 2]), new Set([1, 3])],
    [new Point(1), new Point(2)],
    [{ x: 1 }, new Point(1)],
    [new WeakMap(), new WeakMap()],
  ])('%o differs from %o', (expected, actual) => expect(conforms(expected, actual)).toBe(false));

  test('JSON values conform exactly when they are equal', () => {
    const sorted = (value) =>
      JSON.stringify(value, (_, v) =>
        v && typeof v === 'object' && !Array.isArray(v) ? { pairs: Object.entries(v).sort() } : v,
      );
    const property = fc.property(fc.jsonValue(), fc.jsonValue(), (a, b) => {
      expect(conforms(a, JSON.parse(JSON.stringify(a)))).toBe(true);
      expect(conforms(a, b)).toBe(sorted(a) === sorted(b));
    });
    fc.assert(property, { seed: 11, numRuns: 300 });
  });
});

test('a mismatch gives the path and the reason', () => {
  expect(mismatch({ a: [1, { b: 2 }] }, { a: [1, { b: 3 }] })).toEqual({
    path: ['a', 1, 'b'],
    message: 'expected 2, got 3',
  });
  expect(mismatch({ a: 1 }, {})).toEqual({ path: ['a'], message: 'missing, expected 1' });
  expect(mismatch({}, { z: 'x' })).toEqual({ path: ['z'], message: 'unexpected, got "x"' });
  expect(mismatch([1], [])).toEqual({ path: [], message: 'expected 1 item, got 0' });
  expect(mismatch([1], [1])).toBeUndefined();
});

test('inherited keys do not count, and __proto__ is data', () => {
  const withProto = (n) => JSON.parse(`{"__proto__":{"n":${n}}}`);
  expect(conforms(withProto(1), withProto(1))).toBe(true);
  expect(mismatch(withProto(1), withProto(2)).path).toEqual(['__proto__', 'n']);
  expect(conforms(JSON.parse('{"__proto__":{}}'), {})).toBe(false);
  expect(conforms({ constructor: Object }, {})).toBe(false);
});

test('ends on cycles and on heavily shared values', () => {
  const ring = (...names) => {
    const nodes = names.map((name) => ({ name }));
    nodes.forEach((node, index) => (node.next = nodes[(index + 1) % nodes.length]));
    return nodes[0];
  };
  expect(conforms(ring('a'), ring('a', 'a'))).toBe(true);
  expect(mismatch(ring('a'), ring('a', 'b')).path).toEqual(['next', 'name']);
  const shared = () => Array.from({ length: 80 }).reduce((below) => [below, below], 0);
  expect(conforms(shared(), shared())).toBe(true);
});
