import { describe, expect, test } from 'vitest';
import { oneLineJson } from '../../../src/document/one-line.js';
import { textOf } from '../../../src/document/rope.js';
import { labelOf } from '../../../src/outline/label.js';
import { compileSearch } from '../../../src/outline/search.js';
import { inBody, opened, parseOpml } from './texts.js';

function rootOf(text: string) {
  const document = parseOpml(text);
  expect(textOf(document.text)).toBe(text);
  return JSON.parse(oneLineJson(document.root));
}

const itemsOf = (body: string) => rootOf(inBody(body)).children;

test('outline elements are items, their attributes fields, and the head holds the fields of the root', () => {
  const head = `<head>\n<title>\n A &amp; <![CDATA[<B>]]><!-- no -->\n</title><ownerName/></head>`;
  const body = `<outline text="é" n='1'><outline text="b"/></outline><outline></outline>`;
  expect(rootOf(`\ufeff<opml>${head}<body>${body}</body></opml>`)).toEqual({
    title: 'A & <B>',
    ownerName: '',
    children: [{ text: 'é', n: '1', children: [{ text: 'b' }] }, {}],
  });
});

test('the label is text, else title, and a file without a title goes by its name', () => {
  const outline = opened(
    `<opml><body><outline title="t" text="x"/><outline text="" title="t"/></body></opml>`,
  );
  expect([[], [0], [1]].map((path) => labelOf(outline, outline.at(path)))).toEqual(['file.opml', 'x', 't']);
});

test('the comments of an item are its remarks', () => {
  const document = parseOpml(inBody('<!-- a -->\n<outline/> <!-- b -->\n<outline/>'));
  expect([0, 1].map((index) => document.remarks([1, index]))).toEqual([['<!-- a -->', '<!-- b -->'], []]);
});

test.each([
  ['&lt;&gt;&amp;&quot;&apos;', `<>&"'`],
  ['&#233;&#xE9;&#x1F600;&#55357;&#56832;&#133;', 'éé😀😀\x85'],
  ['&amp;lt;', '&lt;'],
  ['a&#10;b\r\n\tc', 'a\nb  c'],
  ['&eacute;&nbsp;', 'é\xa0'],
  ['R&D &> ?a=1&copy=2 &unknown; &#0; &#x110000;', 'R&D &> ?a=1&copy=2 &unknown; &#0; &#x110000;'],
  ['a < b <outline> c', 'a < b <outline> c'],
  ['the "best" é', 'the "best" é'],
  ['"Élan": 12" vinyl', '"Élan": 12" vinyl'],
  ['by <a href="x" rel="y">us</a>.', 'by <a href="x" rel="y">us</a>.'],
])('the value %j reads as %j', (raw, text) => {
  expect(itemsOf(`<outline text="${raw}" n="1"/>\n<outline text="${raw}"/>`)).toEqual([
    { text, n: '1' },
    { text },
  ]);
});

test.each([
  ['<outline text=a n=0/>', { text: 'a', n: '0' }],
  ['<outline text="a"n = "1" / >', { text: 'a', n: '1' }],
  ['<OUTLINE text="a"></Outline >', { text: 'a' }],
  ['<outline text="a" text="a"/>', { text: 'a' }],
  ['<outline children="3"><outline/></outline>', { '@children': '3', children: [{}] }],
  ['<?pi a > b ?><!-- <outline text="no"/> --><outline/>', {}],
  [
    '<outline>1 <3 <x a="1"><![CDATA[<outline/>]]></x>\n</outline>',
    { '#content': '1 <3 <x a="1"><![CDATA[<outline/>]]></x>' },
  ],
])('%s opens', (text, item) => {
  expect(itemsOf(text)).toEqual([item]);
});

test('a DTD is passed over, and its entities stay as they are written', () => {
  const doctype = `<!DOCTYPE opml [<!-- it's ] --><!ENTITY a "]><outline/>"><!ENTITY b SYSTEM "secret.txt">]>`;
  expect(rootOf(`${doctype}<opml><body><outline text="&a;&b;"/></body></opml>`).children).toEqual([
    { text: '&a;&b;' },
  ]);
});

test('a long file reads the same whichever quotes it has, and its faults are found', () => {
  const item = (index: number) => `<outline text="é ${index}" n=""><outline a="/" ba="&lt;>" /></outline>`;
  const body = Array.from(
    { length: 1000 },
    (_, index) => item(index) + (index % 400 ? '' : '<!-- c -->'),
  ).join('\n');
  const wanted = Array.from({ length: 1000 }, (_, index) => ({
    text: `é ${index}`,
    n: '',
    children: [{ a: '/', ba: '<>' }],
  }));
  expect([itemsOf(body), itemsOf(body.replaceAll('"', "'"))]).toEqual([wanted, wanted]);
  expect(() => itemsOf(body.replace('"é 300" n=""', '$& text="b"'))).toThrow(
    'line 305, column 28: "text" has two',
  );
});

test('a tag reads the same wherever the text is cut for the tokenizer', () => {
  const tags = `<outline text="a "b" é" n=1><!-- c --><outline text='d'/></outline>`;
  const wanted = [{ text: 'a "b" é', n: '1', children: [{ text: 'd' }] }];
  for (let padding = 16_230; padding < 16_320; padding++)
    expect(itemsOf(' '.repeat(padding) + tags)).toEqual(wanted);
});

test.each([
  [
    inBody('<outline text="a/>\n<outline text="b"/>'),
    'line 5, column 10: it is unclear where the value of "text" ends',
  ],
  [inBody('<outline text="é title="b"/>'), 'line 5, column 10: it is unclear where the value of "text" ends'],
  [
    inBody('<outline text="a"\n<outline text="b"/>'),
    'line 5, column 10: it is unclear where the value of "text" ends',
  ],
  [
    inBody('<outline open text="a"/>'),
    'line 5, column 9: in the tag <outline>, name="value" or ">" must come here',
  ],
  [inBody('<outline text=/>'), 'line 5, column 10: the attribute "text" has no value'],
  [inBody('<outline text="é" text="b"/>'), 'line 5, column 19: "text" has two values in one tag'],
  [
    inBody('<outline text="a">'),
    'line 6, column 1: </body> comes while the <outline> of line 5 is still open',
  ],
  [inBody('<outline/></outline>'), 'line 5, column 11: </outline> closes nothing that is open'],
  [inBody('<outline></outline\n<outline/>'), 'line 5, column 10: this end tag lacks its ">"'],
  [
    inBody('<group><outline/></group>'),
    'line 5, column 8: an <outline> belongs in <body> or in another, not in the <group>',
  ],
  [inBody('<!-- open'), 'the text ends while the <body> of line 4 is still open'],
  [inBody('') + inBody(''), 'line 9, column 1: <opml> comes after the end of <opml>'],
  ['<opml><body><outline text="a', 'line 1, column 22: it is unclear'],
  ['<!DOCTYPE html>\n<html>', 'line 2, column 1: this is not OPML: it starts with <html>, not <opml>'],
  ['<opml><head/></opml>', 'it has no <body> element'],
  ['{"a": 1}', 'it has no <opml> element'],
  ['PK\x03\x04', 'this is a binary file (a zip archive), not OPML'],
])('%j is refused with its line', (text, message) => {
  expect(() => parseOpml(text)).toThrow(message);
});

describe('a search', () => {
  const labels = [
    'plain',
    'R&amp;D lab',
    '&#80;&#x6c;ain',
    'two\nlines',
    '\u212Aelvin',
    'caf&eacute;',
    '東京',
  ];
  const outline = opened(
    inBody(labels.map((label) => `<outline text="x"><outline text="${label}"/></outline>`).join('\n')),
  );
  const hits = (text: string) => {
    const search = compileSearch({ text });
    return [...search.walk(outline)].filter((at) => search.isHit(outline, at)).map((at) => at.parent.index);
  };

  test.each([
    ['plain', [0, 2]],
    ['r&d l', [1]],
    ['two lines', [3]],
    ['kelvin', [4]],
    ['café', [5]],
    ['東京', [6]],
  ])('finds %s however the file spells it', (text, wanted) => {
    expect(hits(text)).toEqual(wanted);
  });

  test('passes over the items that cannot hold the text', () => {
    const many = opened(
      inBody(Array.from({ length: 100 }, (_, index) => `<outline text="n${index}"/>`).join('')),
    );
    expect([...many.walk(many.root, { text: 'N42' })].map((at) => labelOf(many, at))).toEqual(['T', 'n42']);
  });
});
