import { describe, expect, it } from 'vitest';
import { newNumber } from '../../../src/document/new-values.js';
import { JSON_NOTATION } from '../../../src/formats/json/typed-text.js';
import { parseAssignment, setField, unsetField } from '../../../src/outline/edits/fields.js';
import { item, open, saved } from '../outlines.js';

function set(text, address, assignment) {
  const outline = open(text);
  return saved(setField(outline, item(outline, address), parseAssignment(assignment, JSON_NOTATION)));
}

function unset(text, name) {
  const outline = open(text);
  return saved(unsetField(outline, outline.root, name));
}

describe('setField', () => {
  it.each([
    ['{"t":"a"}', '.', 't=1=2', '{"t":"1=2"}'],
    ['{"t":"a"}', '.', 't=', '{"t":""}'],
    ['{"t":"a"}', '.', 'n:=9223372036854775807', '{"t":"a","n":9223372036854775807}'],
    ['{"t":"\\u0061"}', '.', 't=a', '{"t":"\\u0061"}'],
    ['{"t":"a","m":{}}', '.', 'm.x=1', '{"t":"a","m":{"x":"1"}}'],
    ['{"t":"a"}', '.', 'm.x=1', '{"t":"a","m.x":"1"}'],
    ['[{"m":{"x":0}},{"m":null}]', '1', 'm.x:=1', '[{"m":{"x":0}},{"m":{"x":1}}]'],
    ['["a"]', '0', 't=b', '["b"]'],
  ])('in %s at %s: %s', (before, address, assignment, after) =>
    expect(set(before, address, assignment)).toBe(after),
  );

  it.each([
    ['["a"]', '0', 'x=1', 'a plain value'],
    ['[]', '.', 'x=1', 'a list'],
    ['{}', '.', 'x', 'not an assignment'],
    ['{}', '.', '=1', 'not an assignment'],
    ['{}', '.', ':=1', 'not an assignment'],
    ['{}', '.', 'x:=yes', 'write = in place of :='],
  ])('refuses in %s at %s: %s', (text, address, assignment, reason) => {
    expect(() => set(text, address, assignment)).toThrow(reason);
  });
});

describe('unsetField', () => {
  it('removes duplicates too, and nothing that only has the same name', () => {
    expect(unset('{"a":1,"t":"x","a":2}', 'a')).toBe('{"t":"x"}');
    expect(unset('{"t":"x","a.b":1,"a":{"b":2}}', 'a.b')).toBe('{"t":"x","a":{"b":2}}');
  });

  it('names a similar field', () => {
    expect(() => unset('{"t":"x","done":1}', 'dome')).toThrow('did you mean "done"?');
  });
});

describe('an object of one member that is named by its key', () => {
  const set = (text, field) => {
    const outline = open(text, { keyed: true, children: [], label: [] });
    return saved(setField(outline, outline.at([0]), { field, value: newNumber(2) }));
  };

  it('keeps its name when it gets a field', () => {
    expect(set('[{"Home":{"a":1}}]', 'b')).toBe('[{"Home":{"a":1,"b":2}}]');
    expect(set('[{"Home":{"a":1}}]', 'a')).toBe('[{"Home":{"a":2}}]');
    expect(() => set('[{"Home":"index.md"},{"Use":"use.md"}]', 'b')).toThrow('would take its name away');
  });

  it('is a record if its siblings are', () => {
    expect(set('[{"a":1},{"a":1,"b":1}]', 'b')).toBe('[{"a":1,"b":2},{"a":1,"b":1}]');
  });
});
