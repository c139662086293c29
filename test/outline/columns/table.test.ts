import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { newNumber } from '../../../src/document/new-values.js';
import { finished } from '../../../src/document/steps.js';
import { fieldOf, scalarText } from '../../../src/document/value.js';
import { parseDocument } from '../../../src/formats/json/format.js';
import { formatNamed } from '../../../src/formats/registry.js';
import { gatherForms } from '../../../src/library/sections/gather.js';
import { parseColumns } from '../../../src/outline/columns/column.js';
import { Table } from '../../../src/outline/columns/table.js';
import type { LayoutOptions } from '../../../src/outline/layout.js';
import { detectOutline } from '../../../src/outline/open.js';
import { Walk } from '../../../src/tree/walk.js';
import { rounds } from '../../rounds.js';

function tableOf(json: string, columns: string, layout: LayoutOptions = { children: ['c'], label: ['t'] }) {
  return new Table(detectOutline(parseDocument(json), 'file', layout), parseColumns(columns));
}

const rowsOf = (table: Table) =>
  [...new Walk(table.outline, table.outline.root)].map(({ node }) =>
    table.wholeCells(node).map(({ text }) => text),
  );

/** The total of a root whose children hold these values, which are JSON texts. */
function totalOf(total: string, values: string[]) {
  const children = values.map((value) => `{"t": "x", "v": ${value}}`);
  return rowsOf(tableOf(`{"t": "r", "c": [${children}]}`, `${total}(v)`))[0][0];
}

describe('a total', () => {
  it.each([
    ['sum', ['0.1', '0.2'], '0.3'],
    ['sum', ['1.50', '2.5'], '4.00'],
    ['sum', ['-0.25', '0.2'], '-0.05'],
    ['sum', ['9223372036854775807', '1'], '9223372036854775808'],
    ['sum', Array(10).fill('999999999999999'), '9999999999999990'],
    ['sum', ['1e3', '25E-2'], '1000.25'],
    ['sum', ['1e999999999', '0.5'], 'Infinity'],
    ['sum', ['1e-999999999', '2'], '2'],
    ['sum', ['NaN', '0.5'], 'NaN'],
    ['sum', ['"2"', '"0.5"', 'null', '""'], '2.5'],
    ['sum', ['2', '"soon"', '[1]', 'true'], '2?'],
    ['sum', ['null'], ''],
    ['min', ['10', '9', '"abc"'], '9'],
    ['max', ['"10"', '"9"'], '10'],
    ['max', ['9007199254740992', '9007199254740993'], '9007199254740993'],
    ['min', ['"2027-03-05"', '"2027-01-15"', '""', 'null'], '2027-01-15'],
    ['max', ['"2027-03-05"', '"2027-01-15"'], '2027-03-05'],
    ['min', ['"01/05/2027"', '"15/01/2027"'], '01/05/2027?'],
    ['min', ['"1 May 2027"', '"15 Jan 2027"'], '1 May 2027?'],
    ['max', ['"2027-9-1"', '"2027-10-01"'], '2027-9-1?'],
    ['min', ['"15.01.2027"', '"15.01.2027"'], '15.01.2027'],
    ['max', ['"2027-09-01T10:00"', '"2027-10-01T09:00"'], '2027-10-01T09:00'],
    ['count', ['true', 'false', 'true', 'false', 'false', 'null'], '2/5'],
    ['count', ['"true"', '"false"'], '1/2'],
    ['count', ['"a"', '0', '[]', 'null'], '3'],
  ])('%s of %j is %j', (total, values, expected) => {
    expect(totalOf(total, values)).toBe(expected);
  });

  it("is an item's own value, and else that of the nearest descendants, for each column by itself", () => {
    const json = `{"t": "r", "c": [
      {"t": "a", "h": 5, "c": [{"t": "a1", "h": 100, "d": true}]},
      {"t": "b", "h": null, "d": false, "c": [{"t": "b1", "h": 2, "d": true}, "plain"]}]}`;
    expect(rowsOf(tableOf(json, 'sum(h),count(d),h')).map((row) => row.join('|'))).toEqual([
      '7|1/2|',
      '5|1/1|5',
      '100|1/1|100',
      '2|0/1|null',
      '2|1/1|2',
      '||',
    ]);
  });

  it.each([
    ['linked rows', '[{"id":1},{"id":2,"p":1,"h":2},{"id":3,"p":1,"h":3}]', { id: 'id', parent: 'p' }],
    ['keys as names', '{"a": {"h": {"h": 2}, "y": {"h": 3}}}', { keyed: true }],
    ['wrapped items', '[{"a": [{"x": {"h": 2}}, {"y": {"h": 3}}]}]', { keyed: true }],
  ])('gathers through %s', (_, json, layout) => {
    expect(rowsOf(tableOf(json, 'sum(h)', layout)).flat()).toEqual(['5', '5', '2', '3']);
  });

  it('agrees with the gathering of the sections library', () => {
    const parents = fc.array(fc.tuple(fc.nat(), fc.option(fc.integer({ min: -9, max: 9 }), { freq: 2 })), {
      maxLength: 150,
      size: 'max',
    });
    const property = fc.property(parents, (rows) => {
      const items = [{ t: 'r', c: [] as object[] }];
      for (const [parent, h] of rows) {
        const item = { t: 'x', c: [], ...(h !== null && { h }) };
        items[parent % items.length].c.push(item);
        items.push(item);
      }
      const table = tableOf(JSON.stringify(items[0]), 'sum(h),min(h),count(h)');
      const { outline } = table;
      const expected = [...new Walk(outline, outline.root)].map((at) => {
        const found = [...gatherForms(outline, at, ['h'], (item, name) => fieldOf(item.value, name))];
        const numbers = found.map(({ value }) => Number(scalarText(value)));
        if (numbers.length === 0) return ['', '', ''];
        return [numbers.reduce((a, b) => a + b), Math.min(...numbers), numbers.length].map(String);
      });
      expect(rowsOf(table)).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: rounds(100) });
  });

  it('reads only the edited subtrees again', () => {
    const leaves = Array(100).fill({ t: 'x', h: 1 });
    const before = tableOf(JSON.stringify({ t: 'r', c: Array(20).fill({ t: 'p', c: leaves }) }), 'sum(h)');
    expect(rowsOf(before)[0]).toEqual(['2000']);
    const { outline } = before.outline.remove(before.outline.at([3, 7]));
    const childAt = vi.spyOn(outline, 'childAt');
    const after = new Table(outline, before.columns, before);
    expect(after.wholeCells(outline.root.node)[0].text).toBe('1999');
    expect(childAt).toHaveBeenCalledTimes(20 + 99);
  });

  it('follows an edit below a linked row, whose own text stays', () => {
    const rows = Array.from({ length: 100 }, (_, id) => (id === 0 ? { id } : { id, p: 0, h: 1 }));
    const before = tableOf(JSON.stringify(rows), 'sum(h)', { id: 'id', parent: 'p' });
    expect(rowsOf(before)[1]).toEqual(['99']);
    const { outline } = before.outline.remove(before.outline.at([0, 7]));
    expect(rowsOf(new Table(outline, before.columns, before)).slice(0, 2)).toEqual([['98'], ['98']]);
  });

  it('counts what a YAML alias stands for, also after its anchor is edited', async () => {
    const text = `t: r\nrate: &r 2\nc:\n- t: p\n  c:\n${'  - {t: x, h: *r}\n'.repeat(50)}`;
    const document = finished((await formatNamed('yaml')).parser(Buffer.from(text)).finish());
    const outline = detectOutline(document, 'file', { children: ['c'], label: ['t'] });
    const before = new Table(outline, parseColumns('sum(h),h'));
    expect(rowsOf(before).slice(1, 3)).toEqual([
      ['100', ''],
      ['2', '2'],
    ]);
    const edited = outline.withDocument(document.replace([1], newNumber(3)).finishEdit(document));
    expect(rowsOf(new Table(edited, before.columns, before))[1]).toEqual(['150', '']);
  });

  it('takes linear time for all the items of a deep chain', () => {
    const depth = 2000;
    const table = tableOf('{"t":"x","c":['.repeat(depth) + '{"t":"x","h":1}' + ']}'.repeat(depth), 'sum(h)');
    const childAt = vi.spyOn(table.outline, 'childAt');
    expect(new Set(rowsOf(table).flat())).toEqual(new Set(['1']));
    expect(childAt.mock.calls.length).toBeLessThan(depth * 32);
  });
});
