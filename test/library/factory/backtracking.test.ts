import { createFactory } from 'draversal/factory';
import { contains, isHash, isList, isListOf, isStr } from 'draversal/match';
import { describe, expect, test } from 'vitest';
import { stepsToMatch } from '../../../src/library/factory/backtracking.js';
import { patternOf } from '../../../src/library/factory/pattern.js';
import { impatientFactory } from './impatient.js';

const run = 'a'.repeat(60);

// Most come in pairs, which differ only in what decides whether the engine reaches its worst case.
test.each([
  [/(a+)+b/, `${run}b`, true],
  [/(a+)+b/, run, false],
  [/(a+)+b/i, `${run}B`, true],
  [/a+|(a+)+b/, run, true],
  [/(a+)+b|a+/, run, false],
  [/(?:(a+)+b)??a+/, run, true],
  [/(?:(a+)+b)?a+/, run, false],
  [/(?!a)(a+)+b/, run, true],
  [/(?=(a+)+b)a+/, run, false],
  [/(a+)+b(?<=ab)/, `${run}b`, true],
  [/(a+)+b(?<!ab)/, `${run}b`, false],
  [/(a+)+\b-/, `${run}-`, true],
  [/(a+)+\B-/, `${run}-`, false],
  [/(.)(a+)+\1/, `x${run}x`, true],
  [/(.)(a+)+\1/, `x${run}y`, false],
  [/(a+){1,2}b/, run, true],
  [/.*.*.*.*.*.*b/, run, false],
  [/(a*)*/, run, true],
  [/(a+)+.!/u, `${run}🌲!`, true],
  [/(a+)+.!/, `${run}🌲!`, false],
])('whether %s settles soon on %s: %s', (regex, text, soon) => {
  expect(stepsToMatch(patternOf(regex), text, 30_000) < Infinity).toBe(soon);
});

describe('a pattern that would never end on the text of another matcher', () => {
  const runaway = isStr({ regex: /(\w+)+!/ });
  const digest = isHash('sha-256');

  test.each([
    ['under not', digest.and(runaway.not())],
    ['under not, in a list', isListOf(digest, { length: 1 }).and(contains(runaway).not())],
    ['in an unordered list', isList([runaway, digest], { checkOrder: false })],
  ])('is an error %s', (_, code) => {
    expect(() => impatientFactory({ code }, { seed: 1 }).batch(20)).toThrow(/code.*(too long|too hard)/);
  });

  test('rules out the later choices of an or', () => {
    const shape = { code: runaway.or(digest), nested: isListOf(runaway).or([digest]) };
    const items = createFactory(shape, { seed: 1 }).batch(20);
    expect(
      items.flatMap(({ code, nested }) => [code, ...nested]).filter((text) => !text.endsWith('!')),
    ).toEqual([]);
  });

  test('is an error on an override', () => {
    expect(() => impatientFactory({ code: runaway }).build({ code: run })).toThrow(
      'at code: the pattern takes too long',
    );
  });
});
