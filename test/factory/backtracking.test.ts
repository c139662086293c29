import { expect, test } from 'vitest';
import { stepsToMatch } from '../../src/factory/backtracking.js';
import { patternOf } from '../../src/factory/pattern.js';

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
