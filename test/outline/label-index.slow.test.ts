import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { finished } from '../../src/document/steps.js';
import { Hits } from '../../src/editor/view/hits.js';
import { JSON_FORMAT, JSON_LINES } from '../../src/formats/json/format.js';
import { MARKDOWN } from '../../src/formats/markdown/format.js';
import { OPML } from '../../src/formats/opml/format.js';
import { YAML_FORMAT } from '../../src/formats/yaml/format.js';
import {
  addLabelled,
  clipOf,
  duplicateOf,
  moveItem,
  pasteItem,
  removeItem,
} from '../../src/outline/edits/items.js';
import { renameItem } from '../../src/outline/edits/relabel.js';
import { sortChildren } from '../../src/outline/edits/sort.js';
import { HitFinder } from '../../src/outline/hit-finder.js';
import { LabelIndex } from '../../src/outline/label-index/label-index.js';
import { casesOf } from '../../src/outline/label-index/literal.js';
import { labelOf } from '../../src/outline/label.js';
import { detectOutline, outlineWithLayout } from '../../src/outline/open.js';
import { compileSearch } from '../../src/outline/search.js';
import { Refusal } from '../../src/text/refusal.js';
import { isWithin, pathOf } from '../../src/tree/paths.js';
import { Walk } from '../../src/tree/walk.js';
import { rounds } from '../rounds.js';
import { WAYS } from './nesting/ways.js';
import { open, RAW } from './outlines.js';

const CHARS = [...'aabkKsSſ01 :"\\/\n\0éÉßẞΣςσяЯвᲀ日🔑', 'e\u0301', '\u0301', '\u212a', '\uf900', '\ud83d'];
const text = fc.string({ unit: fc.constantFrom(...CHARS), maxLength: 5 });

const parsed = (format, source) => finished(format.parser(Buffer.from(source)).finish());
const itemsOf = (outline, top = outline.root) => [...new Walk(outline, top)];
const partsOf = (index, outline, top = outline.root) => [...index.partsBelow(outline, top)].filter(Boolean);

function labelsIn(part) {
  const labelAt = part.readerFor(part.count);
  return Array.from({ length: part.count }, (_, rank) => labelAt(rank));
}

function hitsOf(request, outline, top, index) {
  const hits = new Hits();
  new HitFinder(compileSearch(request), outline, top, hits, index).advance(() => false);
  const paths = Array.from({ length: hits.count }, (_, rank) => hits.pathAt(rank));
  const probes = paths.slice(0, 30).flatMap((path) => [path, path.slice(0, -1), [...path, 0], [...path, 99]]);
  const places = probes.map((path) => hits.place(path));
  // The batches must answer as the tree that is made of them does.
  expect(probes.map((path) => hits.tree.place(path))).toEqual(places);
  expect(paths.map((_, rank) => hits.tree.pathAt(rank))).toEqual(paths);
  return paths;
}

function plainHitsOf(request, outline, top) {
  const search = compileSearch(request);
  return itemsOf(outline, top)
    .filter((at) => search.isHit(outline, at))
    .map(pathOf);
}

/** The hits of the walk that passes over what the file's bytes rule out. */
function probedHitsOf(request, outline, top) {
  const search = compileSearch(request);
  return [...search.walk(outline, top)].filter((at) => search.isHit(outline, at)).map(pathOf);
}

/** A random text is seldom in a label, least of all in one that the file does not spell out. */
function pieceOf(label, choice) {
  const chars = [...label];
  const start = choice % (chars.length || 1);
  const piece = chars.slice(start, start + 1 + ((choice >> 8) % 6)).join('') || 'a';
  return (choice >> 16) % 2 ? piece.toLowerCase() : piece;
}

const step = fc.record({
  kind: fc.constantFrom('add', 'remove', 'move', 'copy', 'sort', 'rename', 'undo'),
  item: fc.nat(),
  target: fc.nat(),
  index: fc.nat(),
  label: text,
  sought: text.map((whole) => [...whole].slice(0, 2).join('') || 'a'),
});

function edited(versions, { kind, item, target, index, label }) {
  const outline = versions.at(-1);
  const all = itemsOf(outline);
  const [from, to] = [all[item % all.length], all[target % all.length]];
  const place = index % (outline.childCount(to.node) + 1);
  if (kind === 'undo') return versions[item % versions.length];
  if (kind === 'add') return addLabelled(outline, to, place, label).outline;
  if (kind === 'sort') return finished(sortChildren(outline, to)).outline;
  if (kind === 'rename') return renameItem(outline, from, label);
  if (!from.parent) return outline;
  if (kind === 'remove') return removeItem(outline, from).outline;
  if (kind === 'copy') return pasteItem(outline, to, place, duplicateOf(clipOf(outline, from))).outline;
  return isWithin(pathOf(to), pathOf(from)) ? outline : moveItem(outline, from, to, 0).outline;
}

/** Compares the index with a plain walk in every version that the steps lead to. */
function checkEdits(start, steps, itemsPerBlock) {
  const index = new LabelIndex(Infinity, itemsPerBlock);
  const versions = [start];
  for (const each of steps) {
    const outline = versions.at(-1);
    const all = itemsOf(outline);
    for (const top of [all[each.target % all.length], outline.root]) {
      const stored = partsOf(index, outline, top).flatMap((part) =>
        labelsIn(part).map((label, rank) => [pathOf(part.positionAt(rank)), label, part.labelAt(rank)]),
      );
      const labelled = (at) => [
        pathOf(at),
        labelOf(outline, at).normalize(),
        labelOf(outline, at).normalize(),
      ];
      expect(stored).toEqual(itemsOf(outline, top).slice(1).map(labelled));
      const shown = pieceOf(labelOf(outline, all[each.item % all.length]), each.index);
      for (const request of [
        { text: each.sought },
        { text: shown },
        { text: `${shown.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}.`, regex: true },
        { text: '^\\p{L}.?$|(?<!a)1', regex: true },
      ]) {
        const expected = plainHitsOf(request, outline, top);
        expect(hitsOf(request, outline, top, index)).toEqual(expected);
        expect(probedHitsOf(request, outline, top)).toEqual(expected);
      }
      const inFields = { text: shown, allFields: true };
      expect(probedHitsOf(inFields, outline, top)).toEqual(plainHitsOf(inFields, outline, top));
    }
    try {
      versions.push(edited(versions, each));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
}

const steps = fc.array(step, { minLength: 4, maxLength: 10 });
const seededRuns = (full) => ({ seed: Number(process.env.FUZZ_SEED ?? 17), numRuns: rounds(full) });
const blockSizes = fc.constantFrom(1, 2, 4, 1000);

describe('the index agrees with a plain walk, through edits and undo,', () => {
  const model = (label, depth) => ({
    label,
    isFile: depth === 0,
    children: depth === 0 ? [] : ['b', 'É', 'a1'].map((part) => model(label + part, depth - 1)),
  });
  const top = model('s', 2);
  const bullets = ({ children }, indent = '') =>
    children.map((child) => `${indent}- ${child.label}\n${bullets(child, `${indent}  `)}`).join('');
  const yaml = ({ children }, indent = '') =>
    children
      .map(
        (child) =>
          `${indent}- name: ${child.label}\n${child.isFile ? '' : `${indent}  children:\n`}${yaml(child, `${indent}    `)}`,
      )
      .join('');
  const xml = ({ children }) =>
    children.map((child) => `<outline text="${child.label}">${xml(child)}</outline>\n`).join('');
  const detected = (format, source) => () => detectOutline(parsed(format, source), 'file');
  const oddYaml = [
    '- name: "\\u00c9t\\xe9 \\"a\\"\\\n    b \\U0001F511 \\_\\N\\L\\e"',
    "- {name: 'it''s  e\u0301', n: 0x1F}",
    '- name: >-\n    one\n    two\n\n    \u212aſ\n  children: &list',
    '  - [~, .5, 1., +1, 1e3, -.INF, .NaN, True, 0o17, FALSE, 007]',
    '  - {size: 0x1F, "k\\x41": , b: +.inf}',
    '  - plain\n    Σ text # comment',
    '  - !!str 12',
    '  - "\\U0001F511"',
    '  -',
    '- name: &label |\n    first\n    second',
    '- name: *label\n  children: *list',
    '- ? key\n  : [[a], []]\n',
  ].join('\n');
  const oddMarkdown = [
    '---\ntitle: Front\n---\n',
    'Under\nlined\n=====\n',
    '- [x] a\\*b &amp; &#75;&eacute; *e\u0301*\n  wrapped \u212aſ\nlazy',
    '- [re\\]f &auml;][r]',
    '- [ ]',
    '-\n  1. <http://x.y/Σ>\n  2) `co de`\n',
    '## Closed ##\n\nbody\n\n##\n',
    '[r]: http://far/away "Title"\n',
  ].join('\n');
  const oddOpml = `<opml version="2.0"><head><title>Head</title></head><body>
    <outline text="a&amp;b &#75;&#xe9; &lt;e\u0301&gt; &quot;&apos;"><outline text='one\ntwo\tthree&#10;'/></outline>
    <outline title="\u212aſ &#x1F511;"/><outline/><outline text=""/><!-- Σ -->
    <outline text="p"><outline text="q"><outline text="r"/></outline></outline>
    <outline type="rss" xmlUrl="x?a=1&amp;b"><note>inner <![CDATA[Σ <x>]]> text</note></outline></body></opml>`;
  const laidOut = (format, source, layout) => () =>
    outlineWithLayout(parsed(format, source), 'file', { ...RAW, raw: false, ...layout });
  const starts = {
    'oddly spelled YAML': laidOut(YAML_FORMAT, oddYaml, { label: ['name'], children: ['children'] }),
    'that YAML by its keys': laidOut(YAML_FORMAT, oddYaml, { keyed: true }),
    'that YAML in the raw view': laidOut(YAML_FORMAT, oddYaml, RAW),
    'oddly spelled Markdown': detected(MARKDOWN, oddMarkdown),
    'that Markdown in the raw view': laidOut(MARKDOWN, oddMarkdown, RAW),
    'oddly spelled OPML': detected(OPML, oddOpml),
    'that OPML in the raw view': laidOut(OPML, oddOpml, RAW),
    ...Object.fromEntries(
      Object.entries(WAYS).map(([name, { layout, write, isLines }]) => [
        name,
        () => outlineWithLayout(parsed(isLines ? JSON_LINES : JSON_FORMAT, write(top)), 'file', layout),
      ]),
    ),
    YAML: detected(YAML_FORMAT, yaml(top)),
    'linked rows in YAML': () =>
      outlineWithLayout(parsed(YAML_FORMAT, WAYS.parents.write(top)), 'file', WAYS.parents.layout),
    Markdown: detected(MARKDOWN, `# One\n\n${bullets(top)}\n## Two\n\ntext\n\n## [Three](x)\n`),
    OPML: detected(OPML, `<opml version="2.0"><head/><body>\n${xml(top)}</body></opml>\n`),
  };

  it.each(Object.entries(starts))('for %s', (_, start) => {
    const property = fc.property(steps, blockSizes, (some, size) => checkEdits(start(), some, size));
    fc.assert(property, seededRuns(15));
  });

  it.each(Object.entries(starts))(
    'and so does the probing walk, for every piece of a label in %s',
    (_, start) => {
      const outline = start();
      const labels = itemsOf(outline).map((at) => [...labelOf(outline, at)]);
      const pieces = labels.flatMap((chars) =>
        chars.flatMap((_, at) => [1, 3, 8].map((length) => chars.slice(at, at + length).join(''))),
      );
      const misses = (text) =>
        probedHitsOf({ text }, outline, outline.root).length !==
        plainHitsOf({ text }, outline, outline.root).length;
      expect([...new Set(pieces)].filter(misses)).toEqual([]);
    },
  );

  it('for any JSON, however it is spelled', () => {
    const { item } = fc.letrec((tie) => ({
      item: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(text, fc.nat(20), fc.constantFrom(true, null, [], [[1], 'a'])),
        fc.record(
          {
            n: fc.oneof(text, fc.nat(9)),
            t: fc.oneof(text, text, fc.constantFrom(7, false, null, ['line\n', 'more'], {})),
            c: fc.oneof(
              fc.array(tie('item'), { maxLength: 3 }),
              fc.dictionary(text, tie('item'), { maxKeys: 3 }),
              text,
            ),
            d: fc.array(tie('item'), { maxLength: 2 }),
          },
          { requiredKeys: [] },
        ),
      ),
    }));
    const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
    const spellings = fc.constantFrom(
      (data) => JSON.stringify(data),
      (data) => JSON.stringify(data, null, 2),
      (data) => JSON.stringify(data).replace(/(?<=")t(?=")|[k\x7f-\uffff]/g, escape),
      (data) =>
        JSON.stringify(data, null, 1)
          .replaceAll('\n', ' /* "t": */\n')
          .replaceAll('"n":', '"t":')
          .replaceAll('"d":', '"c":'),
    );
    const roots = fc.oneof(
      fc.array(item, { minLength: 1, maxLength: 5 }),
      fc.dictionary(text, fc.array(item, { maxLength: 3 })),
    );
    const layouts = fc.constantFrom(
      {},
      { label: ['t', 'n'], children: ['c', 'd'] },
      { also: ['d'] },
      { keyed: true },
      RAW,
    );
    const property = fc.property(
      roots,
      spellings,
      layouts,
      steps,
      blockSizes,
      (root, spell, layout, some, size) => checkEdits(open(spell(root), layout), some, size),
    );
    fc.assert(property, seededRuns(200));
  });

  it.each([
    ['nested', (rows) => open(JSON.stringify(rows))],
    ['linked', (rows) => open(JSON.stringify(rows), { children: [], id: 'id', parent: 'up' })],
    [
      'YAML',
      (rows) => detectOutline(parsed(YAML_FORMAT, rows.map(({ t }) => `- title: ${t}\n`).join('')), 'file'),
    ],
    ['Markdown', (rows) => detectOutline(parsed(MARKDOWN, rows.map(({ t }) => `- ${t}\n`).join('')), 'file')],
    [
      'OPML',
      (rows) =>
        detectOutline(
          parsed(OPML, `<opml><body>${rows.map(({ t }) => `<outline text="${t}"/>`).join('')}</body></opml>`),
          'file',
        ),
    ],
  ])('and reads only the blocks around an edit again: %s', (_, opened) => {
    const before = opened(Array.from({ length: 600 }, (_, id) => ({ t: `n${id}`, id, up: null })));
    const after = addLabelled(before, before.root, 300, 'new').outline;
    const index = new LabelIndex(Infinity, 8);
    const blocks = new Set(partsOf(index, before).map(({ block }) => block));
    expect(blocks.size).toBeGreaterThan(30);
    expect(partsOf(index, after).filter(({ block }) => !blocks.has(block)).length).toBeLessThan(5);
  });
});

describe('a search', () => {
  const labels = Array.from({ length: 12_000 }, (_, number) => `Label ${number} é${'x'.repeat(number % 70)}`);
  labels[5000] = `${'long '.repeat(9000)}label 77`;
  const outline = open(JSON.stringify(labels.map((t) => ({ t, note: 'decoy' }))));

  it.each([
    ['is empty', () => new LabelIndex(Infinity)],
    ['outgrows its budget', () => new LabelIndex(100_000)],
  ])('finds each hit once while the index %s', (_, newIndex) => {
    for (const request of [
      { text: 'label 7' },
      { text: 'decoy' },
      { text: `É${'x'.repeat(65)}` },
      { text: `é${'x'.repeat(65)}` },
      { text: '77', regex: true },
      { text: 'l \\d+7 ', regex: true },
      { text: '7[0-3]\\s', regex: true },
      { text: '\\d{4}\\s.$', regex: true },
    ]) {
      const index = newIndex();
      const expected = plainHitsOf(request, outline, outline.root);
      expect(hitsOf(request, outline, outline.root, index)).toEqual(expected);
      partsOf(index, outline);
      expect(hitsOf(request, outline, outline.root, index)).toEqual(expected);
    }
  });

  it('still gets every label from an index that is too large to keep', () => {
    const index = new LabelIndex(100_000);
    expect(partsOf(index, outline).flatMap(labelsIn)).toEqual(labels);
    expect(index.status).toBe('too large');
  });

  it('knows every other case of every character', () => {
    const all = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code)).filter(
      (char) => char === char.normalize(),
    );
    const cased = all.filter((char) => /\p{Changes_When_Casemapped}/u.test(char));
    const joined = cased.join('');
    const missed = cased.filter((char) =>
      joined.match(new RegExp(char, 'giu')).some((other) => !casesOf(char).includes(other)),
    );
    expect(missed).toEqual([]);
  });
});
