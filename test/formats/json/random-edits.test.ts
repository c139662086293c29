import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { textOf } from '../../../src/document/rope.js';
import { finished } from '../../../src/document/steps.js';
import { isContainer, valueOn } from '../../../src/document/value.js';
import { parseValue } from '../../../src/formats/json/editing/clip.js';
import { JSON_FORMAT, parseDocument } from '../../../src/formats/json/format.js';
import {
  container,
  key,
  LAYOUTS,
  minified,
  model,
  modelOf,
  notesIn,
  routesOf,
  runs,
  untidyText,
} from './texts.js';

const textIn = (document) => textOf(document.text);
const reopened = (document) =>
  finished(JSON_FORMAT.parser(Buffer.from(textIn(document)), document.root.kind === 'stream').finish());
const pick = (choices, number) => choices[number % choices.length];
const containersOf = (document) => routesOf(document).filter(({ value }) => isContainer(value));
const modelOn = (root, route) => route.reduce((at, index) => at.members[index].value, root);
const keyFor = (list, spelled) => (list.keyed ? { key: JSON.stringify(JSON.parse(spelled)) } : {});

const step = fc.record({
  kind: fc.constantFrom('insert', 'remove', 'replace', 'rename', 'reverse', 'move', 'move'),
  where: fc.nat(),
  other: fc.nat(),
  place: fc.nat(),
  value: model,
  key,
  save: fc.boolean(),
});

/** Makes one edit in the document and, by other means, in the model. `route` leads to a container around it. */
function apply(document, root, { kind, where, other, place, value, key }) {
  const { route } = pick(containersOf(document), where);
  const list = modelOn(root, route);
  const content = parseValue(minified(value));
  if (kind === 'insert' || list.members.length === 0) {
    const index = place % (list.members.length + 1);
    list.members.splice(index, 0, { ...keyFor(list, key), value: modelOf(content) });
    return {
      edited: document.insert(route, index, content, JSON.parse(key)),
      route,
      keepsNotes: true,
    };
  }
  const index = other % list.members.length;
  const target = [...route, index];
  if (kind === 'rename' && list.keyed) {
    Object.assign(list.members[index], keyFor(list, key));
    return { edited: document.rename(target, JSON.parse(key)), route, keepsNotes: true };
  }
  if (kind === 'reverse') {
    const order = [...list.members.keys()].slice(index, index + 2 + (place % 3)).reverse();
    list.members.splice(index, order.length, ...order.map((at) => list.members[at]));
    return { edited: finished(document.reorder(route, index, order)), route, keepsNotes: true };
  }
  const isOnlyDocument = document.root.kind === 'stream' && route.length === 0 && list.members.length === 1;
  if (kind === 'replace' || kind === 'rename' || isOnlyDocument) {
    list.members[index].value = modelOf(content);
    return { edited: document.replace(target, content), route };
  }
  const [member] = list.members.splice(index, 1);
  const without = document.remove(target);
  if (kind === 'remove') return { edited: without, route };
  const to = pick(containersOf(without), place).route;
  const home = modelOn(root, to);
  const at = other % (home.members.length + 1);
  home.members.splice(at, 0, { ...keyFor(home, key), value: member.value });
  return {
    edited: without.insert(to, at, document.clip(target), JSON.parse(key)),
    route: [],
    keepsNotes: true,
  };
}

/** The text of a document, before and after the container on `route`. */
function around(document, route) {
  const { source } = document.version;
  const { start, end } = valueOn(document.root, route);
  return [source.text(0, start), source.text(end, source.bytes.length)];
}

function checkEdits(text, steps, checkText = () => {}) {
  let document = parseDocument(text);
  const root = modelOf(document.root);
  const versions = [[document, text]];
  for (const each of steps) {
    const before = reopened(document);
    const { edited, route, keepsNotes } = apply(document, root, each);
    const after = reopened(edited);
    expect(modelOf(edited.root)).toEqual(root);
    expect(modelOf(after.root)).toEqual(root);
    expect(around(after, route)).toEqual(around(before, route));
    expect(edited.version.depthBound).toBeGreaterThanOrEqual(after.version.source.facts.depth);
    if (keepsNotes) expect(notesIn(textIn(edited))).toEqual(notesIn(textIn(document)));
    finished(edited.check());
    checkText(textIn(edited), root);
    versions.push([edited, textIn(edited)]);
    document = each.save ? after : edited;
  }
  for (const [version, itsText] of versions) expect(textIn(version)).toBe(itsText);
}

function checkAddThenRemove(text, { where, place, value, key }) {
  const document = parseDocument(text);
  const { route, value: list } = pick(containersOf(document), where);
  const index = place % (list.count + 1);
  // A bare word between documents that touch needs a space, which its removal cannot tell from the file's own.
  const spelled = list.kind === 'stream' ? `[${minified(value)}]` : minified(value);
  const added = document.insert(route, index, parseValue(spelled), JSON.parse(key));
  expect(textIn(added.remove([...route, index]))).toBe(text);
  expect(textIn(reopened(added).remove([...route, index]))).toBe(text);
}

const steps = fc.array(step, { minLength: 1, maxLength: 6 });

const STAYS_TRUE = {
  lines: (text, root) => expect(text.trimEnd().split('\n')).toHaveLength(root.members.length),
  crlf: (text) => expect(text.replaceAll('\r\n', '')).not.toMatch(/[\r\n]/),
  cr: (text) => expect(text).not.toContain('\n'),
};

describe.each(Object.entries(LAYOUTS))('%s', (name, write) => {
  it('agrees with a naive model under random edits', () => {
    fc.assert(
      fc.property(container, steps, (value, all) => checkEdits(write(value), all, STAYS_TRUE[name])),
      runs(40),
    );
  });

  it('is restored by removing what was added, also after a save', () => {
    fc.assert(
      fc.property(container, step, (value, each) => checkAddThenRemove(write(value), each)),
      runs(60),
    );
  });
});

describe('with white space and comments anywhere', () => {
  it('agrees with a naive model under random edits', () => {
    fc.assert(
      fc.property(untidyText, steps, (text, all) => checkEdits(text, all)),
      runs(250),
    );
  });

  it('is restored by removing what was added, also after a save', () => {
    fc.assert(fc.property(untidyText, step, checkAddThenRemove), runs(500));
  });
});

describe.each([
  'pretty',
  'minified',
  'crlf',
  'tabbed',
  'trailing commas',
  'commented',
  'comma first',
  'lines',
])('a move in %s', (name) => {
  it('is undone by moving back', () => {
    const property = fc.property(container, step, (value, { where, other, place }) => {
      const text = LAYOUTS[name](value);
      const document = parseDocument(text);
      const members = routesOf(document).slice(1);
      fc.pre(members.length > 1);
      const from = pick(members, where).route;
      const clip = document.clip(from);
      const without = document.remove(from);
      const left = valueOn(without.root, from.slice(0, -1)).count;
      fc.pre(left > 0 || name !== 'comma first');
      const { route, value: list } = pick(containersOf(without), other);
      const to = [...route, place % (list.count + 1)];
      const key = clip.key;
      fc.pre((list.kind === 'object') === (key !== undefined));
      const moved = without.insert(route, to.at(-1), clip, key);
      // Once saved, a list that was left with one member no longer shows how its members were parted.
      for (const version of left > 1 ? [moved, reopened(moved)] : [moved]) {
        const back = version.remove(to).insert(from.slice(0, -1), from.at(-1), version.clip(to), key);
        expect(textIn(back)).toBe(text);
      }
    });
    fc.assert(property, runs(60));
  });
});
