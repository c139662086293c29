import { describe, expect, it } from 'vitest';
import { compareNumbers, parseConditions, typedRegExp } from '../../../src/library/query/conditions.js';

/** Strings are given in quotes, other scalars as they are spelled. */
function scalar(spelled) {
  if (spelled.startsWith('"')) return { kind: 'string', text: JSON.parse(spelled) };
  return { kind: { true: 'boolean', false: 'boolean', null: 'null' }[spelled] ?? 'number', text: spelled };
}

describe('a condition', () => {
  it.each([
    ['a=1', ['1', '1.0', '"1"'], ['10', '"1.0"', 'true']],
    ['a="1"', ['"1"'], ['1']],
    ['a==false', ['false', '"false"'], ['0', 'null']],
    ['a=null', ['null'], ['""']],
    ['a=""', ['""'], ['null']],
    ['a = two words', ['"two words"'], ['"two"', '"Two words"']],
    ['a=café', ['"cafe\u0301"'], ['"cafe"']],
    ['a!=1', ['2', '"x"', 'null'], ['1.0']],
    ['a>9223372036854775806', ['9223372036854775807', 'Infinity'], ['9223372036854775806', 'NaN']],
    ['a>=2', ['2', '10', '"10"'], ['1.99', '"x"', 'true', 'null']],
    ['a<2024-03', ['"2024-02-29"'], ['"2024-03-01"', '1']],
    ['a<=é', ['"é"'], ['"e\u0302"']],
    ['a~^ab', ['"ABC"'], ['"cab"']],
    ['a~^Ab', ['"Abc"'], ['"abc"']],
    ['a~"^\\d+$"', ['12', '"12"'], ['1.5']],
    ['a?', ['null', 'false'], []],
  ])('%s', (text, meets, fails) => {
    const [condition] = parseConditions(text);
    expect([...meets, ...fails].filter((each) => condition.holds([scalar(each)]))).toEqual(meets);
  });

  it('holds of a list if it holds of a member, and != if no member is equal', () => {
    const list = ['"x"', '"y"'].map(scalar);
    expect(parseConditions('a=y a=z a!=y a!=z').map(({ holds }) => holds(list))).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });
});

describe('parseConditions', () => {
  it.each([
    [' done=false  priority>=2 note? ', ['done', 'priority', 'note']],
    ['Node Type = Hash Join rows > 5', ['Node Type', 'rows']],
    ['a="x b=1" "c=d"~e', ['a', 'c=d']],
    ['url=http://x/?q=1', ['url']],
  ])('finds the fields in %j', (text, fields) => {
    expect(parseConditions(text).map(({ field }) => field)).toEqual(fields);
  });

  it.each(['', 'done', '=1', 'a=', 'a=>1', 'a<>1', 'a!1', 'a? b', '"a=1'])('refuses %j', (text) => {
    expect(() => parseConditions(text)).toThrow('bad condition');
  });

  it('refuses a bad pattern with the reason', () => {
    expect(() => parseConditions('a~[')).toThrow('bad regular expression "[": unterminated character class');
  });
});

it('ignores case unless a pattern has a capital outside its escapes', () => {
  expect(['a\\S', '\\p{Lu}', 'A', 'a\\-'].map((pattern) => typedRegExp(pattern).flags)).toEqual([
    'iu',
    'iu',
    'u',
    'i',
  ]);
});

it('orders numbers by value', () => {
  const pairs = [
    ['2', '10'],
    ['1.10', '1.1'],
    ['-0', '0'],
    ['1e3', '999'],
    ['NaN', '1'],
  ];
  expect(pairs.map(([a, b]) => compareNumbers(a, b))).toEqual([-1, 0, 0, 1, NaN]);
});
