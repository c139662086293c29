import { describe, expect, test } from 'vitest';
import { oneLineJson } from '../../../src/document/one-line.js';
import { ParseFault } from '../../../src/document/parse-fault.js';
import { isContainer, membersOf, scalarText, type Value } from '../../../src/document/value.js';
import { parseYaml, YAML_FORMAT } from '../../../src/formats/yaml/format.js';
import { yamlText } from '../../../src/formats/yaml/writer.js';
import { rounds } from '../../rounds.js';
import { dataOf, Dice, randomText, readByOther, shown, TRICKY, valueOf } from './texts.js';

const json = (text: string, windowBytes?: number) => oneLineJson(parseYaml(text, windowBytes).root);

function expanded(text: string) {
  const document = parseYaml(text);
  return oneLineJson(document.expanded!(document.root));
}

describe('reading', () => {
  test.each([
    ['', '[]'],
    ['# only a comment\n', '[]'],
    ['a\n---\nb\n...\nc\n---\n', '["a", "b", "c", null]'],
    ['\ufeff- a\n- b\n', '["a", "b"]'],
    ['a: 1\n\ufeff---\nb: 2\n', '[{"a": 1}, {"b": 2}]'],
    ['- a\r- b: 1\r  c: 2\r', '["a", {"b": 1, "c": 2}]'],
    [
      '[no, 1:30, 2027-01-01, ~, True, 1.10, +1, .5, 1., 007, 0x1F, 0o17, -.inf]',
      '["no", "1:30", "2027-01-01", null, true, 1.10, 1, 0.5, 1.0, 7, 31, 15, -Infinity]',
    ],
    ['- 123456789012345678901234567890', '[123456789012345678901234567890]'],
    ['- !ENV [A, b]\n- !!python/name:a.b\n- !Ref 1\n- !!str 2\n- !!int "3"', '[["A", "b"], "", "1", "2", 3]'],
    ['404: a\ntrue: b\n? [c]\n: d\n? e\n: ', '{"404": "a", "true": "b", "[c]": "d", "e": null}'],
    ['a: &n [1]\nb: *n', '{"a": [1], "b": *n}'],
    ["a:\n  - b: 'x\n\n'\n    c: 1\n", '{"a": [{"b": "x\\n", "c": 1}]}'],
    [
      'a: [\n  1,\n]\nb:\n  c: {\n    d: 2 # e\n  }\nf: |\n  }\n  g\n',
      '{"a": [1], "b": {"c": {"d": 2}}, "f": "}\\ng\\n"}',
    ],
    ['%TAG !e! tag:e,2000:\n---\n- !e!x a\n- !e!x b\n- !e!x c\n', '["a", "b", "c"]'],
    ['é: "日本"\n🙂: [\u0100]', '{"é": "日本", "🙂": ["Ā"]}'],
  ])('%j', (text, wanted) => {
    expect([json(text), json(text, 1)]).toEqual([wanted, wanted]);
  });

  test('gives offsets in bytes', () => {
    expect(parseYaml('é: [ü, x]').root.valueAt(0).valueAt(1).offset).toBe(9);
  });

  test('finds a key among many, also after an edit', () => {
    const document = parseYaml(
      Array.from({ length: 100 }, (_, index) => `k${index % 99}: ${index}\n`).join(''),
    );
    const keys = ['k0', 'k50', 'k98', 'k'];
    expect(keys.map((key) => document.root.indexOfKey(key))).toEqual([99, 50, 98, -1]);
    expect(keys.map((key) => document.remove([99]).remove([20]).root.indexOfKey(key))).toEqual([
      0, 49, 97, -1,
    ]);
  });

  test('tells the anchor, tag and comments of a member', () => {
    const document = parseYaml(
      '# apart\n\n# above\n- &n !t a # beside\n  # below\n# next\n- | # header\n  # text\n',
    );
    expect([document.remarks!([0]), document.remarks!([1])]).toEqual([
      ['&n !t', '# above', '# beside', '# below'],
      ['# next', '# header'],
    ]);
  });

  test('keeps from a prompt what JSON would lose', () => {
    const printed = (text: string) => YAML_FORMAT.notation.print(parseYaml(text).clip([]), 1000);
    expect(printed('a: [x, "#"]')).toBe('{"a": ["x", "#"]}');
    for (const text of ['- a # c', '- !t a', '[&a 1, *a]', '1: a'])
      expect(() => printed(text)).toThrow('a prompt would lose');
  });
});

describe('bad input', () => {
  test.each([
    ['a:\n\t- b\n', /^line 2, column 1, at "- b": a tab/],
    ['a:\n  b: 1\n c: 2\n', /^line 3, column 2, at "c: 2": wrong indentation/],
    ['é: 1\nb: c: d\n', /^line 2, column 5, .*a second ": "/],
    ['a: {{ .Values.a }}-x\n', /^line 1, .*template/],
    ['{{- if .Values.a }}\na: 1\n{{- end }}\n', /^line 1, .*template/],
    ['a: 1\n{% if b %}\n', /^line 2, .*template/],
    ['a: "b\nc: 1\n', /^line 2, .*not closed/],
    ['a: [b, c\n', /not closed/],
    ['a: "C:\\docs"\n', /^line 1, column 8, .*backslash/],
    ["a: 'it's'\n", /^line 1, .*after a closing quote/],
    ['a: "b"# c\n', /^line 1, column 7, .*a space before its #/],
    ['a:\u00a0b\nc: 1\n', /^line 2, .*no-break space/],
    ['a: @b\n', /^line 1, column 4, .*cannot start with/],
    ['a: 1\nb\nc: 2\n', /needs a colon/],
    ['a: 1\n<<<<<<< HEAD\nb: 2\n=======\n', /merge-conflict/],
    ['a: *.md\n', /^line 1, column 4, .*no anchor/],
    ['&a x\n---\n*a\n', /^line 3, .*no anchor/],
    ['a: \x1b[0m\n', /^line 1, column 4, at "a: \\u001b\[0m": a control character/],
    ['\x1f\x8b\x08\0', /binary file/],
    ['['.repeat(100_000), /^line 1, .*limit of 1,000 levels/],
    ['- '.repeat(100_000), /^line 1, .*limit of 1,000 levels/],
  ])('%j', (text, message) => {
    for (const size of [undefined, 1]) {
      expect(() => parseYaml(text, size)).toThrow(message);
      expect(() => parseYaml(text, size)).toThrow(ParseFault);
    }
  });

  test('is not what reaches the limit of depth', () => {
    expect(json('- '.repeat(1000) + 'a')).toBe(`${'['.repeat(1000)}"a"${']'.repeat(1000)}`);
  });
});

describe('expanding', () => {
  test.each([
    ['a: &n [1]\nb: *n', '{"a": [1], "b": [1]}'],
    ['- &n 1\n- &n 2\n- *n', '[1, 2, 2]'],
    ['- &n a\n- *n : 1', '["a", {"a": 1}]'],
    [
      '- &a {x: 1, z: 1}\n- &b {x: 2, w: 2}\n- z: 3\n  <<: [*a, *b]',
      '[{"x": 1, "z": 1}, {"x": 2, "w": 2}, {"z": 3, "x": 1, "w": 2}]',
    ],
    ['- &a {x: 1}\n- &b {<<: *a, w: 2}\n- {<<: *b, x: 3}', '[{"x": 1}, {"x": 1, "w": 2}, {"x": 3, "w": 2}]'],
    ['"<<": {a: 1}', '{"<<": {"a": 1}}'],
  ])('%j', (text, wanted) => {
    expect(expanded(text)).toBe(wanted);
  });

  test('refuses a bomb and a circle, which open as their text', () => {
    const bomb = Array.from(
      { length: 60 },
      (_, level) => `- &a${level} [${level ? `*a${level - 1}, *a${level - 1}` : 'x'}]\n`,
    ).join('');
    expect(parseYaml(bomb).root.count).toBe(60);
    expect(() => expanded(bomb)).toThrow('more than the limit of 64 MiB');
    expect(() => expanded('&a [*a]')).toThrow('the alias *a leads to a value that holds itself');
  });
});

describe('a probe', () => {
  const holds = (value: Value, text: string): boolean =>
    isContainer(value)
      ? membersOf(value).some((each) => holds(each, text))
      : scalarText(value).toLowerCase().includes(text);

  test.each([
    ['- a\n- b\n- Two words', 'two words', 2],
    ['- a\n- two\n  words', 'two words', 1],
    ['- a\n- "tw\\x6f"', 'two', 1],
    ['- a\n- "t\\\n  wo"', 'two', 1],
    ["- a\n- 'it''s'", "it's", 1],
    ['- a\n- 0x1F', '31', 1],
    ['- a\n- 日本', '日本', 1],
    ['- a\n- b', 'c', 2],
  ])('in %j skips to %j', (text, sought, index) => {
    const document = parseYaml(text);
    expect(document.probe({ text: sought })!(document.root, 0)).toBe(index);
  });

  test('never skips a match', () => {
    for (let seed = 1; seed <= rounds(200); seed++) {
      const dice = new Dice(seed);
      const document = parseYaml(randomText(dice));
      const { root } = document.insert([], dice.below(document.root.count + 1), valueOf('word'), 'new');
      const text = dice.pick(['word', 'one two', "it's", 'null', '12', '-1.5', '🙂', 'no item']);
      const probe = document.probe({ text }) ?? ((_, from) => from);
      for (const [index, member] of membersOf(root).entries()) {
        if (holds(member, text)) expect(probe(root, dice.below(index + 1))).toBeLessThanOrEqual(index);
        expect(document.probe({ ids: [member.id] })!(root, 0)).toBeLessThanOrEqual(index);
      }
    }
  });
});

describe('the writer', () => {
  test('lays a value out in block style', () => {
    const { root } = parseYaml('{a: [{b: 1, c: [[x, no]]}, [], "p\\nq"], d: {e: {}}}');
    expect([...yamlText(root)].join('')).toBe(
      'a:\n  - b: 1\n    c:\n      - - x\n        - "no"\n  - []\n  - |-\n    p\n    q\nd:\n  e: {}\n',
    );
  });

  test.each(['1.1', '1.2'] as const)('writes what YAML %s reads back', (version) => {
    const data = [new Map([...TRICKY, 'k'.repeat(2000)].map((text) => [text, [text]])), 1e21, null];
    const text = [...yamlText(valueOf(data))].join('');
    expect(shown(readByOther(text, version))).toBe(shown([data]));
    expect(shown(dataOf(parseYaml(text).root))).toBe(shown(data));
  });
});
