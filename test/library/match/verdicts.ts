import { expect, test } from 'vitest';

/** One test for each row of matcher, values that it takes and values that it refuses. */
export function testVerdicts(rows) {
  test.each(rows.map((row) => [row[0].description, ...row]))('%s', (_, matcher, taken, refused) => {
    expect(taken.filter((value) => !matcher.matches(value))).toEqual([]);
    expect(refused.filter((value) => matcher.matches(value))).toEqual([]);
    expect(refused.filter((value) => !matcher.explain(value).message)).toEqual([]);
  });
}
