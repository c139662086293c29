import { expect, test } from 'vitest';
import { hiddenParts } from '../../../src/outline/detection/hidden.js';
import { detectOutline, outlineWithLayout } from '../../../src/outline/open.js';
import { documentOf } from './opened.js';

const adviceFor = (outline) => hiddenParts(outline).map(({ advice }) => advice);
const files = [{ name: 'a.txt' }];
const disk = { name: 'r', folders: [{ name: 'A', folders: [], files }] };
const records = (length) => Array.from({ length }, (_, n) => ({ n }));

test.each([
  [
    'a second list',
    disk,
    { children: ['folders'] },
    'the records in "files" are not in the tree; try --also files',
  ],
  [
    'a list that an earlier name shadows',
    disk,
    { children: ['folders', 'files'] },
    'the records in "files" are not in the tree; try --children folders --also files',
  ],
  [
    'a long list inside a field',
    { name: 'r', items: files, run: { steps: records(20) } },
    { children: ['items'] },
    'the records in "run.steps" are not in the tree; try --also run.steps',
  ],
  [
    'a list in linked rows',
    [{ id: 1, parent: 0, name: 'A', files }],
    { id: 'id', parent: 'parent' },
    'the records in "files" are not in the tree; try --raw',
  ],
  [
    'a list that is named as a field',
    { a: { loc: {}, files } },
    { keyed: true, fields: ['loc', 'files'] },
    'the records in "files" are not in the tree; try --fields loc',
  ],
  [
    'the rest of the file',
    { toc: files, log: records(9) },
    { at: '/toc' },
    'most of the file lies outside the outline; try --at /log, or --raw',
  ],
])('%s is named, with a layout that shows it', (_, data, given, advice) => {
  const outline = detectOutline(documentOf(data), 'file', given);
  expect(adviceFor(outline)).toEqual([advice]);
  expect(adviceFor(outlineWithLayout(outline.document, 'file', hiddenParts(outline)[0].layout))).toEqual([]);
});

test.each([
  ['all lists shown', disk],
  ['plain lists and objects as fields', { name: 'r', tags: ['a'], by: { who: { id: 1 } }, items: files }],
  ['children inside a field', { name: 'r', in: { kept: [{ name: 'A', in: { kept: files } }] } }],
  ['a small wrapper', { ok: true, page: { size: 2 }, data: [disk, disk] }],
  ['the raw view', { a: 1, b: records(2), c: { d: records(2) }, e: [1] }],
])('with %s nothing is hidden', (_, data) => {
  expect(adviceFor(detectOutline(documentOf(data), 'file'))).toEqual([]);
});

test('the advice is the same after an edit', () => {
  const inner = { name: 'a', body: { rows: records(20) } };
  const toc = [inner, { name: 'b', children: records(30) }];
  const layout = { at: '/toc', children: ['children'], label: ['name'] };
  const document = documentOf({ settings: records(8), toc });
  const advice = ['the records in "body.rows" are not in the tree; try --also body.rows'];
  expect(adviceFor(detectOutline(document, 'file', layout))).toEqual(advice);
  expect(adviceFor(detectOutline(document.remove([1, 0, 1, 0, 0]), 'file', layout))).toEqual(advice);
});
