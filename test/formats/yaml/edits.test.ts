import { describe, expect, test } from 'vitest';
import type { Document } from '../../../src/document/document.js';
import { newString } from '../../../src/document/new-values.js';
import { routeOf } from '../../../src/document/pointer.js';
import { textOf } from '../../../src/document/rope.js';
import { finished } from '../../../src/document/steps.js';
import { valueOn } from '../../../src/document/value.js';
import { YamlDocument } from '../../../src/formats/yaml/document.js';
import { Collection, memberAt } from '../../../src/formats/yaml/editing/collection.js';
import { Scalar } from '../../../src/formats/yaml/editing/scalar.js';
import { parseYaml, YAML_FORMAT } from '../../../src/formats/yaml/format.js';
import type { YamlNode } from '../../../src/formats/yaml/node.js';
import { readByOther, TRICKY, written } from './texts.js';

type Edit = (document: Document) => Document;

const at = (document: Document, pointer: string) => routeOf(document.root, pointer);
const typed = (json: string) => YAML_FORMAT.notation.parse(json);

const set =
  (pointer: string, json: string): Edit =>
  (document) =>
    document.replace(at(document, pointer), typed(json));
const add =
  (pointer: string, index: number, json: string, key?: string): Edit =>
  (document) =>
    document.insert(at(document, pointer), index, typed(json), key);
const remove =
  (pointer: string): Edit =>
  (document) =>
    document.remove(at(document, pointer));
const rename =
  (pointer: string, key: string): Edit =>
  (document) =>
    document.rename(at(document, pointer), key);
const reorder =
  (pointer: string, ...order: number[]): Edit =>
  (document) =>
    finished(document.reorder(at(document, pointer), 0, order));
/** `to` names the container as it is once the member has left. */
const move =
  (pointer: string, to: string, index: number, key?: string): Edit =>
  (document) => {
    const clip = document.clip(at(document, pointer));
    const rest = document.remove(at(document, pointer));
    return rest.insert(at(rest, to), index, clip, key ?? clip.key);
  };
const copy =
  (pointer: string, to: string, index: number, key?: string): Edit =>
  (document) =>
    document.insert(at(document, to), index, document.clip(at(document, pointer)).duplicate(), key);
const retype =
  (pointer: string, change: (text: string) => string): Edit =>
  (document) => {
    const excerpt = document.excerpt(at(document, pointer), 1e6);
    return document.replace(at(document, pointer), excerpt.read(change(excerpt.text)));
  };
const both =
  (...edits: Edit[]): Edit =>
  (document) =>
    edits.reduce((next, edit) => edit(next), document);

function edited(text: string, edit: Edit) {
  const before = parseYaml(text);
  const after = edit(before).finishEdit(before);
  finished(after.check()!);
  return written(after);
}

function table(cases: [name: string, before: string, edit: Edit, after: string][]) {
  test.each(cases)('%s', (_, before, edit, after) => {
    expect(edited(before, edit)).toBe(after);
    expect(edited(before.replaceAll('\n', '\r\n'), edit)).toBe(
      before.includes('\n') ? after.replaceAll('\n', '\r\n') : after,
    );
  });
}

describe('a changed scalar', () => {
  table([
    ['stays plain', 'a:   x   # c\n', set('/a', '"z w"'), 'a:   z w   # c\n'],
    ['keeps single quotes', "a: 'x'\n", set('/a', `"it's"`), "a: 'it''s'\n"],
    ['keeps double quotes', 'a: "x"\n', set('/a', '"z"'), 'a: "z"\n'],
    ['gets double quotes for an escape', "a: 'x'\n", set('/a', '"\\u001b"'), 'a: "\\u001b"\n'],
    ['keeps its anchor and tag', 'a: &n !Ref x\nb: *n\n', set('/a', '"z"'), 'a: &n !Ref z\nb: *n\n'],
    ['loses a tag of another kind', 'a: !!str 1\n', set('/a', '2'), 'a: 2\n'],
    [
      'stays a literal block',
      'a: | # c\n    x\nb: 1\n',
      set('/a', '"p\\n# q\\n"'),
      'a: | # c\n    p\n    # q\nb: 1\n',
    ],
    ['stays a folded block', 'a: >-\n  x\n', set('/a', '"p\\nq"'), 'a: >-\n  p\n\n  q\n'],
    [
      'becomes a block for several lines',
      '- a: x # c\n',
      set('/0/a', '"p\\nq"'),
      '- a: |- # c\n    p\n    q\n',
    ],
    ['fills an empty value', 'a: # c\nb:\n', set('/a', '1e3'), 'a: 1.0e+3 # c\nb:\n'],
    ['is quoted for a flow collection', 'a: [x, z]\n', set('/a/0', '"p, q"'), 'a: ["p, q", z]\n'],
    ['gives a lone key its colon', '{a, b: 1}\n', set('/a', '2'), '{a: 2, b: 1}\n'],
    ['may be an alias', 'a: &n 1\nb: 2\n', set('/b', '*n'), 'a: &n 1\nb: *n\n'],
    ['as a key keeps its quotes', `'a': 1\n`, rename('/a', 'b'), `'b': 1\n`],
    ['as a key stays a string', 'a: 1\n', rename('/a', 'on'), '"on": 1\n'],
  ]);

  test.each(['1.1', '1.2'] as const)('reads back as typed in YAML %s', (version) => {
    for (const text of TRICKY) {
      const fill: Edit = (document) =>
        [[0], [1, 0], [2], [3]].reduce((next, route) => next.replace(route, newString(text)), document);
      const after = edited("- x\n- [x]\n- 'x'\n- >\n  x\n", fill);
      expect(readByOther(after, version)).toEqual([[text, [text], text, text]]);
    }
  });
});

describe('a new member', () => {
  const MIXED =
    'one:\n- t: a\n  sub:\n  - t: b\n- t: c\ntwo:\n    - t: d\n      sub:\n          - t: e\n    - t: f\n';
  table([
    [
      'follows unindented dashes',
      MIXED,
      add('/one/1', 1, '[{"t":"n"}]', 'sub'),
      MIXED.replace('t: c\n', 't: c\n  sub:\n  - t: "n"\n'),
    ],
    [
      'follows indented dashes',
      MIXED,
      add('/two/1', 1, '["x"]', 'sub'),
      `${MIXED}      sub:\n          - x\n`,
    ],
    ['follows wide dashes', '-   a: 1\n', add('', 1, '{"a":2,"b":3}'), '-   a: 1\n-   a: 2\n    b: 3\n'],
    ['follows a dash on its own line', '-\n  a: 1\n', add('', 1, '{"a":2}'), '-\n  a: 1\n-\n  a: 2\n'],
    ['follows flow items', '- { a: 1 }\n', add('', 1, '{"a":2,"b":3}'), '- { a: 1 }\n- { a: 2, b: 3 }\n'],
    [
      'follows the same field',
      '- tags: [a]\n- t: b\n',
      add('/1', 1, '["p","q"]', 'tags'),
      '- tags: [a]\n- t: b\n  tags: [p, q]\n',
    ],
    ['follows chosen quotes', `- t: 'a'\n`, add('', 1, '{"t":"b"}'), `- t: 'a'\n- t: 'b'\n`],
    ['ignores forced quotes', `- 'a: b'\n`, add('', 1, '"c"'), `- 'a: b'\n- c\n`],
    ['takes the line of the dash', '- a: 1\n', add('/0', 0, '2', 'b'), '- b: 2\n  a: 1\n'],
    ['keeps blank lines in rhythm', '- a\n\n- b\n', add('', 2, '"c"'), '- a\n\n- b\n\n- c\n'],
    [
      'stays in its group',
      '- a\n- b\n\n# two\n\n- c\n',
      add('', 2, '"x"'),
      '- a\n- b\n- x\n\n# two\n\n- c\n',
    ],
    ['adds no final newline', '- a\n- b', add('', 2, '"c"'), '- a\n- b\n- c'],
    ['opens [] into a block', 'a: [] # c\nb: 1\n', add('/a', 0, '{"t":"x"}'), 'a: # c\n  - t: x\nb: 1\n'],
    ['leaves [] flow among flow lists', '- a: [x]\n- a: []\n', add('/1/a', 0, '"z"'), '- a: [x]\n- a: [z]\n'],
    ['lines up with a comment below []', 'a: []\n    # - x\n', add('/a', 0, '1'), 'a:\n    - 1\n    # - x\n'],
    ['fills a null', 'a: ~\n', both(set('/a', '[]'), add('/a', 0, '1')), 'a:\n  - 1\n'],
    [
      'gets a line in a spread flow list',
      'a: [\n  x, # c\n]\n',
      add('/a', 1, '"z"'),
      'a: [\n  x, # c\n  z,\n]\n',
    ],
    ['starts an empty file', '', add('', 0, '{"t":"x"}'), '- t: x\n'],
    ['stands apart from a lone comment', '# c\n', add('', 0, '"x"'), '# c\n\n- x\n'],
    ['goes below a header', '### YamlMime:TOC\n- a\n', add('', 0, '"x"'), '### YamlMime:TOC\n- x\n- a\n'],
    ['is a document in a stream', 'a: 1\n---\na: 2\n', add('', 0, '{"a":0}'), 'a: 0\n---\na: 1\n---\na: 2\n'],
  ]);
});

describe('removing', () => {
  table([
    ['takes the comments of the member', '- a\n# b\n- b # b\n  # b\n- c\n', remove('/1'), '- a\n- c\n'],
    [
      'leaves comments that stand apart',
      '- a\n\n# part\n\n- b\n- c\n',
      remove('/1'),
      '- a\n\n# part\n\n- c\n',
    ],
    ['keeps groups apart', '- a\n\n- b\n- c\n', remove('/1'), '- a\n\n- c\n'],
    ['moves the next key to the dash', '- a: 1\n  b: 2\n', remove('/0/a'), '- b: 2\n'],
    ['the last child leaves []', 'a: &n # c\n  - x\nb: 1\n', remove('/a/0'), 'a: &n [] # c\nb: 1\n'],
    ['the last key leaves {}', '- a: 1\n', remove('/0/a'), '- {}\n'],
    ['the last flow member takes its comma', '[a, b]\n', remove('/1'), '[a]\n'],
    ['the only item leaves the heading', '# Tasks\n- a\n', remove('/0'), '# Tasks\n[]\n'],
    [
      'brings a null back',
      'a:\nb: 1\n',
      both(set('/a', '[]'), add('/a', 0, '1'), remove('/a/0'), set('/a', 'null')),
      'a:\nb: 1\n',
    ],
    ['empties a file again', '# c', both(add('', 0, '1'), remove('/0')), '# c'],
  ]);
});

describe('a moved member', () => {
  table([
    [
      'takes its comments, and leaves the gaps',
      '# a\n- a # a\n\n- b\n- c\n',
      reorder('', 2, 1, 0),
      '- c\n\n- b\n# a\n- a # a\n',
    ],
    [
      'is indented with its block scalar',
      '- s:\n    - x\n# c\n- t: |\n    # p\n\n    - q\n',
      move('/1', '/0/s', 0),
      '- s:\n    # c\n    - t: |\n        # p\n\n        - q\n    - x\n',
    ],
    [
      'keeps a line of spaces in a block scalar',
      '- - |\n    p\n      \n    q\n  - x\n',
      move('/0/0', '', 1),
      '- - x\n- |\n  p\n    \n  q\n',
    ],
    ['adds no line to a scalar that keeps them', '- a\n\n- |+\n  p\n', reorder('', 1, 0), '- |+\n  p\n- a\n'],
    [
      'takes no comment into a block scalar',
      '- a\n\n    # c\n\n- |\n  p\n',
      reorder('', 1, 0),
      '- |\n  p\n\n# c\n\n- a\n',
    ],
    [
      'becomes flow in a flow list',
      'a: [x]\nb:\n  - t: p, q\n    u: [1]\n',
      move('/b/0', '/a', 1),
      'a: [x, {t: "p, q", u: [1]}]\nb: []\n',
    ],
    [
      'keeps its comment in a flow list',
      'a: [x, z]\nb:\n  - p # c\n',
      move('/b/0', '/a', 1),
      'a: [x, p, # c\n  z]\nb: []\n',
    ],
    ['leaves a flow list', 'a: [x, {t: 1}]\nb:\n- p\n', move('/a/1', '/b', 0), 'a: [x]\nb:\n- {t: 1}\n- p\n'],
    [
      'goes from a key to a dash',
      'a:\n  t: 1\n  u: 2\nb:\n  - p\n',
      move('/a', '/b', 1),
      'b:\n  - p\n  - t: 1\n    u: 2\n',
    ],
    [
      'keeps a key that is no string',
      'a:\n  404: x\nb: {c: 1}\n',
      move('/a/404', '/b', 1),
      'a: {}\nb: {c: 1, 404: x}\n',
    ],
    ['may be a document', 'a: 1\n\n---\nb: 2\n', reorder('', 1, 0), 'b: 2\n\n---\na: 1\n'],
    [
      'keeps its directives',
      '%YAML 1.2\n---\na: 1\n---\nb: 2\n',
      reorder('', 1, 0),
      '---\nb: 2\n...\n%YAML 1.2\n---\na: 1\n',
    ],
  ]);

  test('keeps the ids of its values, and a copy has none of them', () => {
    const before = parseYaml('- s: [x]\n- t:\n    u: 1\n');
    const { id } = valueOn(before.root, [1, 0]);
    expect(valueOn(move('/1', '/0/s', 0)(before).root, [0, 0, 0, 0]).id).toBe(id);
    expect(valueOn(copy('/1', '', 0)(before).root, [0, 0]).id).not.toBe(id);
  });
});

describe('an excerpt', () => {
  const TEXT = 'a:\n    # above\n    - &n # note\n      t: 1 # one\n      u: |\n        p\n    - *n\n';

  test('stands at the left margin, with its anchor and the comments inside it', () => {
    expect(textOf(parseYaml(TEXT).clip([0, 0]).text)).toBe('&n\nt: 1 # one\nu: |\n  p');
  });

  table([
    [
      'goes back where it was',
      TEXT,
      retype('/a/0', (text) => text.replace('1', '2')),
      TEXT.replace('1', '2'),
    ],
    [
      'keeps a new comment at its end',
      '- a: 1\n- b\n',
      retype('/0', (text) => `${text}\n# c\n`),
      '- a: 1\n # c\n- b\n',
    ],
    [
      'of the root has the header once',
      '# h\n\na: 1\n',
      retype('', (text) => `${text}\nb: 2\n`),
      '# h\n\na: 1\nb: 2\n',
    ],
  ]);

  test.each([
    ['a: [', /^not valid YAML: line 1, column 5/],
    ['a\n---\nb', /second document/],
    ['# c', /no value/],
  ])('is refused as %j', (text, message) => {
    expect(() =>
      edited(
        TEXT,
        retype('/a/0', () => text),
      ),
    ).toThrow(message);
  });
});

describe('anchors', () => {
  const TEXT = 'base: &b\n  x: &x 1\n  z: *x\nweb:\n  <<: *b\n';

  test.each<[string, string, Edit, string]>([
    [
      'removing the anchor',
      TEXT,
      remove('/base'),
      'the alias *b at "/web/<<" would be left without its anchor &b at "/base"',
    ],
    [
      'replacing what holds it',
      '- [&a 1]\n- *a\n',
      set('/0', '2'),
      'the alias *a at "/1" would be left without its anchor &a at "/0/0"',
    ],
    [
      'moving the alias up',
      TEXT,
      reorder('', 1, 0),
      'the alias *b at "/web/<<" would come before its anchor &b at "/base"',
    ],
    [
      'moving it to another document',
      '[&a 1, *a]\n---\n[]\n',
      move('/0/1', '/1', 0),
      'or be in another document',
    ],
    [
      'moving it past a namesake',
      '[&a 1, *a, &a 2]\n',
      reorder('', 0, 2, 1),
      'would stand for the anchor &a at "/2", and not for its anchor &a at "/0"',
    ],
    [
      'removing the nearer namesake',
      '[&a 1, &a 2, *a]\n',
      remove('/1'),
      'would stand for the anchor &a at "/0"',
    ],
    [
      'removing an anchor that a typed alias uses',
      '- [&a 1, *a]\n- 2\n',
      (document) => remove('/0')(set('/1', '*a')(document).finishEdit(document)),
      'the alias *a at "/0" would',
    ],
    [
      'removing an anchor whose alias has moved out',
      '- [&a 1, *a]\n',
      both(move('/0/1', '', 1), remove('/0')),
      'would be left without its anchor &a',
    ],
    [
      'typing an unknown alias',
      TEXT,
      set('/web', '*c'),
      'the alias *c at "/web" would have no anchor &c before it',
    ],
  ])('refuse %s', (_, text, edit, message) => {
    expect(() => edited(text, edit)).toThrow(message);
  });

  table([
    ['move if they stay ahead', '- &a 1\n- 2\n- *a\n', move('/0', '', 1), '- 2\n- &a 1\n- *a\n'],
    [
      'are not repeated by a copy',
      TEXT,
      copy('/base', '', 1, 'two'),
      TEXT.replace('web', 'two:\n  x: &x-2 1\n  z: *x-2\nweb'),
    ],
    [
      'stay in a copy whose original is gone',
      '- &a 1\n- 2\n',
      (document) => remove('/0')(document).insert([], 1, document.clip([0]).duplicate()),
      '- 2\n- &a 1\n',
    ],
  ]);
});

describe('the check before a save', () => {
  /** A document whose only value means one thing and is written as another, as a fault in an edit would leave it. */
  function miswritten(meaning: string, text: string) {
    const good = parseYaml('a: x\n').replace([0], newString('z'));
    const root = Collection.from(good.root as YamlNode);
    const wrong = root.splice(0, 1, [memberAt(root, 0).with({ value: new Scalar('string', meaning, text) })]);
    const stream = good.text as Collection;
    const origin = {
      format: YAML_FORMAT,
      bytes: good.original,
      lineBreak: '\n',
      isStream: false,
      ownClips: new WeakSet(),
      addedNames: new Set<string>(),
    };
    return new YamlDocument(origin, stream.splice(0, 1, [memberAt(stream, 0).with({ value: wrong })]));
  }

  test.each([
    ['12', /would not hold what was meant at "\/a"/],
    ['x #y', /would not hold what was meant at "\/a"/],
    ['x\nb: 1', /would not hold what was meant at ""/],
    ['a: b', /would not open again: line 1/],
  ])('refuses %j without quotes', (text, message) => {
    expect(() => finished(miswritten(text, text).check())).toThrow(message);
  });
});
