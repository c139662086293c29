import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { validateData } from '../../src/library/index.js';
import { draversal, KEYED, KEYED_LAYOUT, lines, output, refusal, useFolder, write } from './harness.js';
import { rounds } from '../rounds.js';

useFolder();

const LAYOUT = ['--children', 'sections', '--label', 'title'];

async function faults(...words) {
  const { status, out, err } = await draversal('validate', ...words);
  expect({ status, err }).toEqual({ status: out ? 1 : 0, err: '' });
  return out.split('\n').slice(0, -1);
}

describe('the rules', () => {
  test('a sound outline prints nothing', async () => {
    expect(await output('validate', 'book.json')).toBe('');
    expect(await output('validate', write('new.json', '{"title": "x"}'))).toBe('');
  });

  test('every fault has its line, column and address', async () => {
    write(
      'a.json',
      lines(
        '{"title": "é", "sections": [7,',
        '  {},',
        '  {"sections": null},',
        '  {"title": "b", "sections": [{"title": "c", "sections": "none"}]}',
        ']}',
      ),
    );
    expect(await faults('a.json', ...LAYOUT)).toEqual([
      'a.json:1:29: 0: an item must be an object, not a number',
      'a.json:2:3: 1: an item must have at least one field',
      'a.json:3:3: 2: the item has no label field "title"',
      'a.json:3:16: 2: the children field "sections" must be an array, not null',
      'a.json:4:58: 3.0: the children field "sections" must be an array, not a string',
    ]);
  });

  test('a detected label is required too', async () => {
    write('a.json', { title: 'a', sections: [{ title: 'b', sections: [{ title: 'c' }] }, { pages: 1 }] });
    expect(await faults('a.json')).toEqual([
      expect.stringContaining('1: the item has no label field "title"'),
    ]);
  });

  test('a misspelt label is not taken for a second label field, unless it is given as one', async () => {
    write('a.json', { title: 'a', sections: [{ titel: 'b' }, { title: 'c' }] });
    expect(await faults('a.json')).toEqual(['a.json:4:5: 0: the item has no label field "title"']);
    expect(await faults('a.json', '--label', 'title,titel')).toEqual([]);
  });

  test('children in an object are one fault', async () => {
    expect(await faults(write('a.json', KEYED), ...KEYED_LAYOUT)).toEqual([
      'a.json:3:19: .: the children field "dependencies" must be an array, not an object',
    ]);
  });

  test('with no label anywhere, only the root needs its children field', async () => {
    expect(await faults(write('a.json', { sections: [{ x: [] }] }), '--children', 'sections')).toEqual([]);
    expect(await faults(write('a.json', '{"x": null}'), '--children', 'sections')).toEqual([
      'a.json:1:1: .: the root has no children field "sections"',
    ]);
  });

  test('a list root is not an item', async () => {
    expect(await faults(write('a.jsonl', '{"title":"a"}\n{}\n'), ...LAYOUT)).toEqual([
      'a.jsonl:2:1: 1: an item must have at least one field',
    ]);
  });

  test('JSON with no outline is a fault, unless --raw is given', async () => {
    expect(await faults(write('a.json', '42'))).toEqual([
      'a.json:1:1: .: an item must be an object, not a number',
    ]);
    expect(await faults(write('a.json', '[1, 2]'))).toEqual([
      expect.stringContaining('no outline was found'),
    ]);
    expect(await faults('a.json', '--raw')).toEqual([]);
  });

  test('broken JSON is an error, not a fault', async () => {
    expect(await refusal('validate', write('a.json', '{"title": }'))).toContain('a.json');
  });

  test('the first fault is the one that validateData throws', async () => {
    const { item } = fc.letrec((tie) => ({
      item: fc.record(
        {
          title: fc.constantFrom('a', '', null),
          sections: fc.oneof(
            { maxDepth: 3 },
            fc.constantFrom([], null, 'x', {}),
            fc.array(tie('child'), { maxLength: 3 }),
          ),
        },
        { requiredKeys: [], noNullPrototype: true },
      ),
      child: fc.oneof(
        { arbitrary: tie('item'), weight: 8 },
        { arbitrary: fc.constantFrom(1, null, []), weight: 1 },
      ),
    }));
    await fc.assert(
      fc.asyncProperty(fc.array(item, { maxLength: 3 }), async (sections) => {
        const data = { title: 'top', sections };
        let expected;
        try {
          validateData(data, 'sections', 'title');
        } catch ({ path, reason }) {
          expected = `${path.join('.')}: ${reason}`;
        }
        const [first] = await faults(write('a.json', data), ...LAYOUT, '--at', '');
        expect(first?.replace(/^\S+ /, '')).toBe(expected);
      }),
      { seed: 3, numRuns: rounds(100) },
    );
  });
});

describe('--schema', () => {
  const against = (schema, path = 'book.json', ...words) =>
    faults(path, '--schema', write('s.json', schema), ...words);
  const reasons = async (schema, fields) => {
    const found = await against(
      { properties: { v: schema } },
      write('a.json', `{"title": "t", "v": ${fields}}`),
      ...LAYOUT,
    );
    return found.map((line) => line.replace(/^\S+ \S+ /, ''));
  };

  test('points at the value at fault', async () => {
    const schema = {
      properties: { pages: { type: 'integer', maximum: 10 } },
      dependentRequired: { note: ['pages'] },
    };
    expect(await against(schema)).toEqual([
      'book.json:13:42: 1.0: field "pages" must be <= 10',
      'book.json:14:42: 1.1: field "pages" must be of type integer',
    ]);
  });

  test('the children field is neither extra nor missing', async () => {
    const schema = {
      required: ['title', 'sections'],
      properties: { title: true },
      additionalProperties: false,
    };
    write('a.json', '{"title": "a", "sections": [{"title": "b"}]}');
    expect(await against(schema, 'a.json', ...LAYOUT)).toEqual([
      'a.json:1:29: 0: the item lacks the required field "sections"',
    ]);
  });

  test('faults come in the order of the text', async () => {
    write('a.json', lines('{"sections": [', '{"title": 1}, {}', '], "title": 2}'));
    const found = await against({ properties: { title: { type: 'string' } } }, 'a.json', ...LAYOUT);
    expect(found.map((line) => line.split(' ', 2).join(' '))).toEqual([
      'a.json:2:11: 0:',
      'a.json:2:15: 1:',
      'a.json:3:13: .:',
    ]);
  });

  test.each([
    [{ enum: ['a', 1] }, '2', 'field "v" must be one of "a", 1'],
    [{ const: 'a' }, '2', 'field "v" must be "a"'],
    [{ format: 'date' }, '"2024-13-01"', 'field "v" must match format "date"'],
    [{ pattern: '^\\_' }, '"a"', 'field "v" must match pattern "^\\_"'],
    [{ additionalProperties: false }, '{"a/~\\u001b": 1}', 'field "v.a/~\\u001b" is not allowed'],
    [{ additionalProperties: { type: 'string' } }, '{"a/~": 1}', 'field "v.a/~" must be of type string'],
    [{ additionalProperties: false }, '{"__proto__": 1}', 'field "v.__proto__" is not allowed'],
    [{ required: ['constructor'] }, '{}', 'field "v" lacks the required field "constructor"'],
    [
      { items: { type: ['string', 'null'] } },
      '["a", /* b */ NaN,]',
      'field "v.1" must be of type string or null',
    ],
    [
      { anyOf: [{ type: 'string' }, { minimum: 5 }] },
      '2',
      'field "v" must be of type string, or must be >= 5',
    ],
    [{ if: { type: 'number' }, then: { minimum: 5 } }, '2', 'field "v" must be >= 5'],
    [{ properties: { a: { const: 1 } } }, '{"a": 1, "a": 2}', 'field "v.a" must be 1'],
    [{ items: [{ type: 'string' }] }, '[1]', 'field "v.0" must be of type string'],
    [{ prefixItems: [{ type: 'string' }] }, '[1]', 'field "v.0" must be of type string'],
    [{ multipleOf: 0.01 }, '19.991', 'field "v" must be multiple of 0.01'],
    [{ multipleOf: 1 }, '1e-20', 'field "v" must be multiple of 1'],
    [{ multipleOf: 3 }, '1e30', 'field "v" must be multiple of 3'],
    [{ multipleOf: 2 }, 'Infinity', 'field "v" must be multiple of 2'],
    [{ const: { valueOf: 1 } }, '{"valueOf": 2}', 'field "v" must be {"valueOf":1}'],
    [
      { uniqueItems: true },
      '[{"valueOf": 1, "constructor": {}}, 2, {"constructor": {}, "valueOf": 1.0}]',
      'field "v" must not have duplicate items (items 0 and 2 are identical)',
    ],
  ])('%j on %s', async (schema, value, reason) => {
    expect(await reasons(schema, value)).toEqual([reason]);
  });

  test.each([
    [{ multipleOf: 0.01 }, '19.99'],
    [{ multipleOf: 0.1 }, '-0.3'],
    [{ multipleOf: 1e-8 }, '1e21'],
    [{ multipleOf: 250 }, '0'],
    [{ uniqueItems: true }, '[{"valueOf": 1}, {"valueOf": 2}, {"toString": 1}, {"toString": 2}]'],
    [{ uniqueItems: true }, '[1, "1", [1], null, NaN, [], {}]'],
    [{ uniqueItems: false }, '[1, 1]'],
    [{ enum: [{ toString: 1, constructor: [] }] }, '{"constructor": [], "toString": 1}'],
    [{ const: 0 }, '-0.0'],
  ])('%j accepts %s', async (schema, value) => {
    expect(await reasons(schema, value)).toEqual([]);
  });

  describe('a choice between references is one fault', () => {
    const $defs = {
      text: { type: 'string' },
      large: { minimum: 5 },
      short: { maxLength: 1, not: { $ref: '#/$defs/list' } },
      list: { type: 'array', items: { $ref: '#/$defs/list' } },
      point: { required: ['x'], properties: { y: { $ref: '#/$defs/text' } } },
    };
    const to = (...names) => names.map((name) => ({ $ref: `#/$defs/${name}` }));

    test.each([
      [{ anyOf: to('text', 'large') }, '2', ['must be of type string, or must be >= 5']],
      [{ oneOf: to('text', 'list') }, '2', ['must be of type string, or must be of type array']],
      [{ anyOf: to('text', 'point') }, '{"y": 1}', ['must match a schema in anyOf']],
      [{ anyOf: to('text', 'list') }, '[[1]]', ['must match a schema in anyOf']],
      [{ oneOf: to('list', 'text', 'large') }, '"a"', ['must match exactly one schema in oneOf']],
      [
        { anyOf: [{ anyOf: to('text', 'list') }, ...to('large')] },
        '2',
        ['must be of type string, or must be of type array, or must be >= 5'],
      ],
      [
        { ...to('large')[0], anyOf: to('text', 'list') },
        '2',
        ['must be >= 5', 'must be of type string, or must be of type array'],
      ],
      [{ contains: to('list')[0] }, '[1, 2]', ['must contain at least 1 valid item(s)']],
      [
        { propertyNames: to('short')[0] },
        '{"ab": 1, "c": 2, "de": 3}',
        ['may not have a field named "ab"', 'may not have a field named "de"'],
      ],
    ])('%j on %s', async (v, value, messages) => {
      write('a.json', `{"title": "t", "v": ${value}}`);
      const found = await against({ $defs, properties: { v } }, 'a.json', ...LAYOUT);
      expect(found).toEqual(messages.map((message) => `a.json:1:21: .: field "v" ${message}`));
    });
  });

  test.each(['iri', 'idn-email', 'constructor'])(
    'warns of the format %s, and checks the rest',
    async (format) => {
      write('s.json', {
        properties: { title: { format }, pages: { minimum: 2 } },
        default: { format: 'other' },
      });
      expect(await draversal('validate', 'book.json', '--schema', 's.json')).toMatchObject({
        status: 1,
        out: 'book.json:14:42: 1.1: field "pages" must be >= 2\n',
        err: `draversal: s.json: the unknown format "${format}" is ignored\n`,
      });
    },
  );

  test.each([
    'http://json-schema.org/draft-06/schema#',
    'https://json-schema.org/draft-07/schema',
    'https://json-schema.org/draft/2019-09/schema',
    'https://json-schema.org/draft/2020-12/schema',
  ])('reads %s, and follows references within the file', async ($schema) => {
    const schema = {
      $schema,
      definitions: { n: { minimum: 2 } },
      properties: { pages: { $ref: '#/definitions/n' } },
    };
    expect(await against(schema)).toEqual(['book.json:14:42: 1.1: field "pages" must be >= 2']);
  });

  test('--schema-only leaves the rules out', async () => {
    const words = [{ required: ['version'] }, write('a.json', KEYED), ...KEYED_LAYOUT];
    expect((await against(...words)).join()).toContain('must be an array');
    expect(await against(...words, '--schema-only')).toEqual([
      'a.json:1:1: .: the item lacks the required field "version"',
    ]);
  });

  test('--raw checks the document as one value', async () => {
    expect(await against({ items: { maximum: 1 } }, write('a.json', '[1, 2]'), '--raw')).toEqual([
      'a.json:1:5: .: field "1" must be <= 1',
    ]);
  });

  test('warns of a keyword that would silently check nothing', async () => {
    const result = await draversal(
      'validate',
      'book.json',
      '--schema',
      write('s.json', { requird: ['x'], 'x-note': 1 }),
    );
    expect(result).toMatchObject({
      status: 0,
      err: 'draversal: s.json: the unknown keyword "requird" is ignored\n',
    });
  });

  test.each([
    ['{"type": "objet"}', 'not a valid JSON Schema: "/type" must be one of'],
    ['{"pattern": "("}', 'not a valid JSON Schema'],
    ['{"type": ', 's.json'],
    ['[]', 'an object, or true or false'],
    ['{"$ref": "other.json"}', 'other files and URLs are not read'],
    ['{"$ref": "https://schemas.invalid/item.json"}', 'other files and URLs are not read'],
    ['{"$ref": "#"}', 'without end'],
    ['{"$async": true}', 'asynchronous'],
    ['{"$schema": "http://json-schema.org/draft-04/schema#"}', 'use draft 6, 7'],
  ])('refuses the schema %s', async (text, message) => {
    expect(await refusal('validate', 'book.json', '--schema', write('s.json', text))).toContain(message);
  });

  test('refuses a missing schema, and options that do not fit', async () => {
    expect(await refusal('validate', 'book.json', '--schema', 'gone.json')).toBe('gone.json: no such file');
    expect(await refusal('validate', 'book.json', '--schema-only')).toContain('needs --schema');
    expect(await refusal('validate', '-', '--schema', '-')).toContain('cannot be both');
  });
});
