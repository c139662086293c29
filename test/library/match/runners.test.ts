// The library comes first, to show that it does not depend on being imported after vitest.
import { conforms, isDict, isInt, isList, isPartialDict, isPositive, isStr, optional } from 'draversal/match';
import { stripVTControlCharacters } from 'node:util';
import { expect as jestExpect } from 'expect';
import { describe, expect, test, vi } from 'vitest';

describe.each([
  ['vitest', expect],
  ['Jest', jestExpect],
])('inside %s', (_, runner) => {
  const task = { title: 'Sand the door', hours: 2, tags: ['wood', 'prep'] };

  test('nested matchers pass, bare or called', () => {
    const shape = { title: isStr, hours: isPositive.and(isInt), tags: [isStr({ minLength: 4 }), isStr] };
    runner(task).toEqual(shape);
    runner(task).toStrictEqual(shape);
    runner(task).toEqual(isDict({ ...shape, note: optional(isStr) }));
    runner(task).toMatchObject({ hours: isInt });
    runner([task]).toContainEqual(isPartialDict({ tags: isList }));
    runner(task).toEqual(runner.objectContaining({ title: isStr }));
  });

  test('a matcher may be the whole expectation', () => {
    runner('a').toEqual(isStr);
    runner(1).not.toEqual(isStr);
    runner([1, 2]).toEqual(isList([isPositive, 1], { checkOrder: false }));
    expect(() => runner('a').not.toEqual(isStr)).toThrow();
  });

  test('a wrong value fails', () => {
    expect(() => runner(task).toEqual({ ...task, title: isInt })).toThrow(/isInt|deeply equal/);
    expect(() => runner(task).toEqual({ ...task, hours: isInt({ gt: 2 }) })).toThrow(/isInt|deeply equal/);
  });

  test('the matcher keeps the value', () => {
    const title = isStr();
    runner(task).toEqual({ ...task, title });
    expect(title.value).toBe('Sand the door');
  });

  test("the runner's own matchers work inside a shape", () => {
    expect(conforms({ n: runner.any(Number) }, { n: 1 })).toBe(true);
    expect(isPartialDict({ n: runner.any(Number) }).matches({ n: '1' })).toBe(false);
  });
});

test("Jest's failure shows the description", () => {
  let message;
  try {
    jestExpect({ hours: 0 }).toEqual({ hours: isInt({ gt: 2 }) });
  } catch (error) {
    message = stripVTControlCharacters(error.message);
  }
  expect(message).toContain('"hours": isInt({ gt: 2 })');
});

test("vitest's failure shows the description", () => {
  expect(() => expect({ hours: 0 }).toEqual(isDict({ hours: isPositive }))).toThrow(
    'to deeply equal isDict({ hours: isPositive })',
  );
});

test('vitest compares the arguments of a mock', () => {
  const save = vi.fn();
  save('a', 1);
  expect(save).toHaveBeenCalledWith(isStr, isPositive);
  expect(save).not.toHaveBeenCalledWith(isInt, isPositive);
});
