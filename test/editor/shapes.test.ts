// The edits on outlines that are not a root object with an array of objects.
import { describe, expect, it } from 'vitest';
import { edited, open, refused } from './harness.js';

const layout = { children: ['c'], label: ['t'] };
const RAW = { raw: true };

/** Each row has the keys that lead to the place, the keys of one edit, and the text after it. */
function editsOf(text: string, options: object, rows: string[][]) {
  it.each(rows)('after %j, %j gives %j', (moves, keys, after) => {
    expect(edited(open(text, options).type(moves), keys).text).toBe(after);
  });
}

function refusalsOf(text: string, options: object, rows: string[][]) {
  it.each(rows)('refuses %j: %s', (keys, reason) => {
    expect(refused(open(text, options), keys)).toContain(reason);
  });
}

describe('a list root', () => {
  const TEXT = '[{"t":"b"},{"t":"a","c":[{"t":"x"}]}]';
  editsOf(TEXT, { layout }, [
    ['', 'an<enter>', '[{"t":"b"},{"t":"a","c":[{"t":"x"}]},{"t":"n"}]'],
    ['G', '<', '[{"t":"b"},{"t":"a","c":[]},{"t":"x"}]'],
    ['jj', '>', '[{"t":"b","c":[{"t":"a","c":[{"t":"x"}]}]}]'],
    ['', ':sort<enter>', '[{"t":"a","c":[{"t":"x"}]},{"t":"b"}]'],
  ]);
  refusalsOf(TEXT, { layout }, [
    ['e', 'no label of its own'],
    ['ie', 'edited in the tree'],
    ['ia', 'is a list'],
  ]);

  it('can be emptied and filled again', () => {
    expect(open(TEXT, { layout }).type('jddan<enter>').text).toBe('[{"t":"n"}]');
  });
});

describe('children in a map', () => {
  const TEXT = '{"t":"r","c":{"b":{"c":{"a":{}}},"a":{"v":1}}}';
  editsOf(TEXT, { layout }, [
    ['', 'an<enter>', '{"t":"r","c":{"b":{"c":{"a":{}}},"a":{"v":1},"n":{}}}'],
    ['G', 'e2<enter>', '{"t":"r","c":{"b":{"c":{"a":{}}},"a2":{"v":1}}}'],
    ['G', 'r2<enter>', '{"t":"r","c":{"b":{"c":{"a":{}}},"a2":{"v":1}}}'],
    ['G', '[', '{"t":"r","c":{"a":{"v":1},"b":{"c":{"a":{}}}}}'],
    ['', ':sort<enter>', '{"t":"r","c":{"a":{"v":1},"b":{"c":{"a":{}}}}}'],
    ['G', 'yp2<enter>', '{"t":"r","c":{"b":{"c":{"a":{}}},"a":{"v":1},"a2":{"v":1}}}'],
    ['G', 'yP', '{"t":"r","c":{"b":{"c":{"a":{}}},"a":{"v":1,"c":{"a":{"v":1}}}}}'],
  ]);
  refusalsOf(
    TEXT,
    { layout },
    ['aa<enter>', 'Gob<enter>', 'G>', 'jj<', 'Ge<ctrl-u>b<enter>', 'Gr<ctrl-u>b<enter>', 'Gyp<enter>'].map(
      (keys) => [keys, 'is already there'],
    ),
  );

  it('asks for another key for a paste', () => {
    expect(open(TEXT, { layout }).type('Gyp').prompt).toBe('"a" is taken; paste as: a|');
  });
});

describe('string leaves', () => {
  const TEXT = '{"t":"r","c":[{"t":"o","c":[]},"b","a"]}';
  editsOf(TEXT, { layout }, [
    ['G', 'o12<enter>', '{"t":"r","c":[{"t":"o","c":[]},"b","a","12"]}'],
    ['G', 'e<ctrl-u>true<enter>', '{"t":"r","c":[{"t":"o","c":[]},"b","true"]}'],
    ['G', 'iex<enter>', '{"t":"r","c":[{"t":"o","c":[]},"b","ax"]}'],
    ['jj', '>', '{"t":"r","c":[{"t":"o","c":["b"]},"a"]}'],
    ['', ':sort<enter>', '{"t":"r","c":["a","b",{"t":"o","c":[]}]}'],
  ]);
  refusalsOf(TEXT, { layout }, [
    ...['Ga', 'G>', 'GyP'].map((keys) => [keys, 'cannot have children']),
    ...['Gia', 'Gid', 'Gir'].map((keys) => [keys, 'has no fields']),
  ]);
});

describe('JSON Lines', () => {
  const TEXT = '{"t":"b"}\n{"t":"a"}\n';
  editsOf(TEXT, { layout }, [
    ['j', 'on<enter>', '{"t":"b"}\n{"t":"n"}\n{"t":"a"}\n'],
    ['j', ']', '{"t":"a"}\n{"t":"b"}\n'],
    ['G', '>', '{"t":"b","c":[{"t":"a"}]}\n'],
    ['j', 'd', '{"t":"a"}\n'],
  ]);
  refusalsOf(TEXT, { layout }, [
    ['y', 'a list of documents'],
    ['E', 'a list of documents'],
  ]);

  it('keeps its last document', () => {
    expect(refused(open(TEXT, { layout }).type('jd'), 'd')).toContain('the last document cannot be removed');
  });

  it('keeps a document from the editor on one line', () => {
    const editor = open(TEXT, { layout }).type('jE');
    expect(editor.leaveEditor(() => '{\n  "t": "c"\n}\n').text).toBe('{"t":"c"}\n{"t":"a"}\n');
  });
});

describe('the raw view', () => {
  const TEXT = '{"s":"x","n":1,"l":[true]}';
  editsOf(TEXT, { layout: RAW }, [
    ['j', 'e<ctrl-u>12<enter>', '{"s":"12","n":1,"l":[true]}'],
    ['j', 'e<ctrl-u>12<tab><enter>', '{"s":12,"n":1,"l":[true]}'],
    ['jj', 'e.10<enter>', '{"s":"x","n":1.10,"l":[true]}'],
    ['jj', 'r2<enter>', '{"s":"x","n2":1,"l":[true]}'],
    ['jjj', 'e2<enter>', '{"s":"x","n":1,"l2":[true]}'],
    ['j', 'ok<enter>v<enter>', '{"s":"x","k":"v","n":1,"l":[true]}'],
    ['G', 'o<tab>null<enter>', '{"s":"x","n":1,"l":[true,null]}'],
    ['Gyg', 'Pk<enter>', '{"s":"x","n":1,"l":[true],"k":true}'],
  ]);
  refusalsOf(TEXT, { layout: RAW }, [
    ['an<enter>', 'is already there'],
    ['a<enter>', 'type a name'],
    ['ja', 'cannot have children'],
    ['jjex<enter>', 'not valid JSON'],
    ['jjyGp', 'would lose its key'],
    ['G<', 'has no key or label'],
  ]);

  it.each([
    ['[]', 'ax<enter>', '[\n  "x"\n]'],
    ['42', 'e0<enter>', '420'],
    ['42', 'e<ctrl-u>{}<enter>', '{}'],
    ['null\n', 'ie<tab><enter>', '"null"\n'],
  ])('opens %j by itself, and edits it', (text, keys, after) => {
    const editor = open(text);
    expect(editor.state.outline.layout.raw).toBe(true);
    expect(edited(editor, keys).text).toBe(after);
  });
});
