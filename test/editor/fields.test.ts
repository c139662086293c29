import { describe, expect, it } from 'vitest';
import { edited, jsonOf, open, refused, sketched } from './harness.js';

const layout = { children: ['c'], label: ['t'] };
const ITEM = '{"t":"x","n":1.10,"l":[1,2],"c":[]}';
const pane = (text = ITEM) => open(text, { layout }).type('i');

describe('the fields pane', () => {
  it('lists all but the children, as the file spells them', () => {
    expect(pane().pane).toEqual(['t "x"', 'n 1.10', 'l [1, 2]']);
  });

  it.each([
    ['', 'e<ctrl-u>12<enter>', '{"t":"12","n":1.10,"l":[1,2],"c":[]}'],
    ['', 'e<ctrl-u>12<tab><enter>', '{"t":12,"n":1.10,"l":[1,2],"c":[]}'],
    ['', 'e<ctrl-o>"<enter>', '{"t":"x\\n\\"","n":1.10,"l":[1,2],"c":[]}'],
    ['j', 'e<ctrl-u>9223372036854775807<enter>', '{"t":"x","n":9223372036854775807,"l":[1,2],"c":[]}'],
    ['j', 'e<tab><enter>', '{"t":"x","n":"1.10","l":[1,2],"c":[]}'],
    ['G', 'e<left>, 3<enter>', '{"t":"x","n":1.10,"l":[1,2,3],"c":[]}'],
    ['', 'ak<enter>null<enter>', '{"t":"x","n":1.10,"l":[1,2],"k":"null","c":[]}'],
    ['', 'aa.b<enter><tab>{"z": 0}<enter>', '{"t":"x","n":1.10,"l":[1,2],"a.b":{"z":0},"c":[]}'],
    ['j', 'r"<enter>', '{"t":"x","n\\"":1.10,"l":[1,2],"c":[]}'],
    ['G', 'd', '{"t":"x","n":1.10,"c":[]}'],
  ])('after %j, %s gives %s', (moves, keys, after) => {
    expect(edited(pane().type(moves), keys)).toMatchObject({ text: after, mode: 'fields' });
  });

  it('chooses the new field, and a neighbour of a deleted one', () => {
    const editor = pane('{"c":[],"t":"x"}');
    expect([editor.type('ak<enter>v<enter>').field, editor.type('d').field]).toEqual(['k', 't']);
    expect(refused(editor.type('d'), 'd')).toBe('this item has no fields; a adds one');
  });

  it.each([
    ['jex<enter>', 'not valid JSON', 'n (JSON): 1.10x|'],
    ['je 2<enter>', 'only one value', 'n (JSON): 1.10 2|'],
    ['je<ctrl-u>{"a":1,"a":2}<enter>', 'the key "a" stands twice', 'n (JSON): {"a":1,"a":2}|'],
    ['an<enter>', 'the key "n" is already there', 'New field: n|'],
    ['ac<enter>', 'the key "c" is already there', 'New field: c|'],
    ['r<ctrl-u>l<enter>', 'the key "l" is already there', 'Rename to: l|'],
  ])('keeps the prompt open after %s', (keys, reason, prompt) => {
    const editor = pane();
    expect(refused(editor, keys)).toContain(reason);
    expect(editor.prompt).toBe(prompt);
    expect(editor.type('<escape>').mode).toBe('fields');
  });

  it('switches between text and JSON without losing any', () => {
    const editor = pane().type('e "q"');
    expect([editor.type('<tab>').prompt, editor.type('<tab>').prompt]).toEqual([
      't (JSON): "x \\"q\\""|',
      't (text): x "q"|',
    ]);
  });

  it.each(['e<enter>', 'e<tab><enter>', 'je<enter>', 'jr<enter>'])('keeps every byte after %s', (keys) => {
    expect(pane('{"t":"\\u0078","l":[ 1 ]}').type(keys).state.undo).toBeUndefined();
  });

  it('keeps the comments and the duplicate keys that a value has', () => {
    const editor = pane('{"l":{"a":1, /* why */ "a":2},"t":"x"}');
    expect(edited(editor, 'e<left>0<enter>').text).toBe('{"l":{"a":1, /* why */ "a":20},"t":"x"}');
  });

  it('sends a very long value to the editor', () => {
    expect(refused(pane(JSON.stringify({ l: Array(20_000).fill(0), t: 'x' })), 'e')).toContain('E opens it');
  });

  describe('with a long text', () => {
    const note = Array.from({ length: 30 }, (_, line) => `line ${line}`).join('\n');
    const reading = () => pane(JSON.stringify({ t: 'x', note, z: 0 })).type('j');

    it('wraps it between words and at its own line breaks', () => {
      expect(pane(JSON.stringify({ t: `${'word '.repeat(8)}end\nnext` })).pane).toEqual([
        't "word word word word word word',
        'word word end',
        'next"',
      ]);
    });

    it('scrolls through it before it goes on', () => {
      const editor = reading();
      expect(editor.type('jj').pane[0]).toBe('note line 2');
      expect(editor.type('k').pane[0]).toBe('note line 1');
      expect(editor.type('<pagedown>').pane).toContain('line 29"');
      expect(editor.type('j').field).toBe('z');
    });

    it('shows it from the start once it is shorter than the scroll', () => {
      const editor = reading().type('<pagedown>e<ctrl-u>short<enter>');
      expect(editor.pane).toEqual(['t "x"', 'note "short"', 'z 0']);
      expect(editor.type('k').field).toBe('t');
    });
  });
});

describe('E', () => {
  const editing = () => sketched('R(A*(x) B)').type('E');

  it('hands over the item at the margin, and puts it back indented, as one edit', () => {
    const editor = editing();
    expect(editor.effect).toMatchObject({ start: { text: jsonOf('A(x)') } });
    edited(editor, () => editor.leaveEditor(() => jsonOf('C(y z)')));
    expect(editor.text).toBe(jsonOf('R(C(y z) B)'));
  });

  it('spreads a long minified item out, and packs it again', () => {
    const text = JSON.stringify([{ t: 'x', note: 'n'.repeat(90) }]);
    const editor = open(text, { layout }).type('jE');
    expect(editor.effect).toMatchObject({ start: { text: expect.stringMatching(/^{\n {2}"t": "x",\n/) } });
    expect(editor.leaveEditor((spread) => spread.replace('x', 'y')).text).toBe(text.replace('x', 'y'));
  });

  it('keeps the line ends of the file', () => {
    const crlf = (sketch: string) => jsonOf(sketch).replaceAll('\n', '\r\n');
    expect(
      open(crlf('R(A)'))
        .type('jE')
        .leaveEditor(() => jsonOf('B(x)')).text,
    ).toBe(crlf('R(B(x))'));
  });

  it('makes no edit of an unchanged text', () => {
    const { notice, state } = editing().leaveEditor((text) => text);
    expect([notice, state.undo]).toEqual(['No change', undefined]);
  });

  it.each([
    ['{"title": "C",,}', 'not valid JSON'],
    ['{"title": "C", "title": "D"}', 'the key "title" stands twice'],
  ])('keeps %j for another try at the same item', (text, reason) => {
    const editor = editing().leaveEditor(() => text);
    expect(editor.error).toContain(reason);
    expect(editor.error).toContain('kept in draft.json');
    expect(editor.type('GE').effect).toMatchObject({ start: { text: jsonOf('B') } });
    expect(editor.type('KE').effect).toMatchObject({ start: { text, path: 'draft.json' } });
    expect(editor.leaveEditor(() => jsonOf('C'))).toMatchObject({
      view: 'R(C* B)',
      state: { draft: undefined },
    });
  });

  it('gives a kept text up once it is emptied', () => {
    const editor = editing().leaveEditor(() => '{');
    editor.type('E').leaveEditor(() => '\n');
    expect(editor.type('E').effect).toMatchObject({ start: { text: jsonOf('A(x)') } });
  });

  it('does not let the root become something else', () => {
    expect(
      sketched('R*(A)')
        .type('E')
        .leaveEditor(() => '42').error,
    ).toContain('the root must stay an object');
  });
});
