import { describe, expect, test } from 'vitest';
import type { Document } from '../../../src/document/document.js';
import { textOf } from '../../../src/document/rope.js';
import { finished } from '../../../src/document/steps.js';
import { isContainer, type Route, type Value, valueOn } from '../../../src/document/value.js';
import type { YamlClip } from '../../../src/formats/yaml/editing/clip.js';
import { parseYaml, YAML_FORMAT } from '../../../src/formats/yaml/format.js';
import { rounds } from '../../rounds.js';
import {
  type Data,
  dataOf,
  Dice,
  randomText,
  readByOther,
  shown,
  TRICKY,
  valueOf,
  written,
} from './texts.js';

/** The naive model: every container is a list of entries. */
type Model = { scalar: Data } | { isMap: boolean; entries: Entry[] };
type Entry = { key: string; node: Model };

function modelOf(data: Data): Model {
  if (data instanceof Map)
    return { isMap: true, entries: [...data].map(([key, each]) => ({ key, node: modelOf(each) })) };
  if (Array.isArray(data))
    return { isMap: false, entries: data.map((each) => ({ key: '', node: modelOf(each) })) };
  return { scalar: data };
}

function plain(model: Model): Data {
  if ('scalar' in model) return model.scalar;
  return model.isMap
    ? new Map(model.entries.map(({ key, node }) => [key, plain(node)]))
    : model.entries.map(({ node }) => plain(node));
}

function entriesOn(model: Model, route: Route) {
  const entries = (node: Model) => (node as { entries: Entry[] }).entries;
  return entries(route.reduce((node, index) => entries(node)[index]!.node, model));
}

function routesIn(value: Value, route: Route = []): Route[] {
  return [
    route,
    ...Array.from({ length: value.count }, (_, at) => routesIn(value.valueAt(at), [...route, at])).flat(),
  ];
}

function randomData(dice: Dice, depth = 2): Data {
  const members = () => Array.from({ length: dice.below(3) }, () => randomData(dice, depth - 1));
  const choice = dice.below(depth > 0 ? 6 : 4);
  if (choice < 4) return choice > 0 ? dice.pick(TRICKY) : dice.pick([null, true, 7, -0.25, 1e21]);
  return choice === 4 ? members() : new Map(members().map((each, index) => [`n${index}`, each]));
}

const commentsOf = (text: string): string[] => text.match(/# c\d+\./g)?.sort() ?? [];

/** Makes one random edit in both the document and the model. `gone` is the text whose comments may go. */
function edit(dice: Dice, document: Document, model: Model) {
  const routes = routesIn(document.root);
  const place = (from: Document) => {
    const route = dice.pick(routesIn(from.root).filter((each) => isContainer(valueOn(from.root, each))));
    const owner = valueOn(from.root, route);
    const key = [dice.pick(TRICKY.filter((each) => each !== '<<')), `new${dice.below(1e6)}`].find(
      (each) => owner.indexOfKey(each) < 0,
    )!;
    return { route, index: dice.below(owner.count + 1), key };
  };
  const choice = routes.length > 1 ? dice.below(9) : 0;
  if (choice === 0) {
    const [{ route, index, key }, data] = [place(document), randomData(dice)];
    entriesOn(model, route).splice(index, 0, { key, node: modelOf(data) });
    return {
      next: document.insert(route, index, valueOf(data), key),
      name: `insert ${shown(data)} at ${route}:${index}`,
    };
  }
  const route = dice.pick(routes.slice(1));
  const [parent, index] = [route.slice(0, -1), route.at(-1)!];
  const siblings = entriesOn(model, parent);
  const entry = siblings[index]!;
  const clip = document.clip(route) as YamlClip;
  if (choice === 1) {
    siblings.splice(index, 1);
    return {
      next: document.remove(route),
      name: `remove ${route}`,
      gone: textOf(clip.placed.member.with({ gap: '' })),
    };
  }
  if (choice === 2) {
    const data = randomData(dice);
    entry.node = modelOf(data);
    const gone = clip.value.count > 0 || isContainer(clip.value) ? textOf(clip.text) : '';
    return { next: document.replace(route, valueOf(data)), name: `replace ${route} by ${shown(data)}`, gone };
  }
  if (choice === 3 && clip.key !== undefined) {
    const key = dice.pick(
      [...TRICKY, 'long '.repeat(300)].filter(
        (each) => each !== '<<' && siblings.every(({ key }) => key !== each),
      ),
    );
    entry.key = key;
    return { next: document.rename(route, key), name: `rename ${route} to ${shown(key)}` };
  }
  if (choice === 4) {
    const order = siblings
      .map((_, at) => ({ at, rank: dice.below(99) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ at }) => at);
    siblings.splice(0, Infinity, ...order.map((at) => siblings[at]!));
    return { next: finished(document.reorder(parent, 0, order)), name: `reorder ${parent} to ${order}` };
  }
  if (choice === 5) {
    const excerpt = document.excerpt(route, 1e6);
    return {
      next: excerpt.text ? document.replace(route, excerpt.read(`${excerpt.text}\n`)) : document,
      name: `retype ${route}`,
    };
  }
  const isCopy = choice === 6;
  const rest = isCopy ? document : document.remove(route);
  if (!isCopy) siblings.splice(index, 1);
  const to = place(rest);
  const key =
    clip.key !== undefined && valueOn(rest.root, to.route).indexOfKey(clip.key) < 0 ? clip.key : to.key;
  entriesOn(model, to.route).splice(to.index, 0, { key, node: modelOf(plain(entry.node)) });
  const next = rest.insert(to.route, to.index, isCopy ? clip.duplicate() : clip, key);
  // The comments above the only item of a document stay, and go with it too.
  const isOnly =
    valueOn(document.root, parent).count === 1 && parent.length <= Number(document.root.kind === 'stream');
  return {
    next,
    mayRepeat: isCopy || isOnly,
    name: `${isCopy ? 'copy' : 'move'} ${route} to ${to.route}:${to.index}`,
  };
}

/** Runs a property on seeded texts, and shows the story of one that fails. */
function forTexts(count: number, property: (dice: Dice, text: string, story: string[]) => void) {
  const first = Number(process.env.FUZZ_SEED ?? 1);
  for (let seed = first; seed < first + rounds(count); seed++) {
    const dice = new Dice(seed);
    const text = randomText(dice);
    const story = [text];
    try {
      property(dice, text, story);
    } catch (error) {
      throw new Error(
        `Seed ${seed}\n${story.slice(-3).join('\n=====\n')}\n=====\n${(error as Error).message}`,
        { cause: error },
      );
    }
  }
}

function documentsOf({ root }: Document) {
  return root.kind === 'stream' ? dataOf(root) : [dataOf(root)];
}

describe('on random YAML', () => {
  test('any size of window reads what the other parser reads', () => {
    forTexts(120, (dice, text) => {
      const wanted = shown(readByOther(text));
      for (const size of [undefined, 1, 1 + dice.below(80)])
        expect(shown(documentsOf(parseYaml(text, size)))).toBe(wanted);
    });
  });

  test('edits agree with a naive model and lose no comment', () => {
    forTexts(120, (dice, text, story) => {
      const original = parseYaml(text);
      const isStream = original.root.kind === 'stream';
      const model = modelOf(dataOf(original.root));
      let document = original;
      for (let step = 0; step < 8; step++) {
        const { next, name, gone = '', mayRepeat } = edit(dice, document, model);
        const [before, after] = [written(document), written(next.finishEdit(document))];
        story.push(name, after);
        const wanted = shown(isStream ? plain(model) : [plain(model)]);
        expect(shown(readByOther(after, dice.pick(['1.1', '1.2'] as const)))).toBe(wanted);
        expect(shown(documentsOf(next))).toBe(wanted);
        finished(next.check()!);
        expect(commentsOf(before).filter((each) => !after.includes(each) && !gone.includes(each))).toEqual(
          [],
        );
        if (!mayRepeat) expect(commentsOf(after).length).toBeLessThanOrEqual(commentsOf(before).length);
        if (text.includes('\r\n')) expect(after).not.toMatch(/(?<!\r)\n/);
        const anchors = after.match(/&a\d+\S*/g) ?? [];
        expect(new Set(anchors).size).toBe(anchors.length);
        const reopens = dice.oneIn(4) && (!text.includes('\r\n') || after.includes('\n'));
        document = reopens ? finished(YAML_FORMAT.parser(Buffer.from(after), isStream).finish()) : next;
      }
      expect(written(original)).toBe(text);
    });
  });

  test('removing what was added, and swapping back, give the original bytes', () => {
    forTexts(120, (dice, text, story) => {
      // A block scalar may need the lines after it changed, and a document its marker.
      if (/[|>]/.test(text)) return;
      const document = parseYaml(text);
      for (const route of routesIn(document.root)) {
        const { count, kind } = valueOn(document.root, route);
        if (kind !== 'object' && kind !== 'array') continue;
        const index = dice.below(count + 1);
        const added = document.insert(route, index, valueOf('new'), 'key');
        story.push(text, `add at ${route}:${index}`, written(added));
        const removed = written(parseYaml(written(added)).remove([...route, index]));
        // A pair gets braces for a second member, and keeps them.
        const isPair = kind === 'object' && written(added).split('{').length > text.split('{').length;
        // The comment after a bare `[]` has no line of a key to stay on.
        const isBare = count === 0 && route.length <= Number(document.root.kind === 'stream');
        if (isPair || isBare) expect(commentsOf(removed)).toEqual(commentsOf(text));
        else expect(removed).toBe(text);
        if (count < 2) continue;
        const from = dice.below(count - 1);
        const swapped = finished(document.reorder(route, from, [from + 1, from]));
        story.push(text, `swap at ${route}:${from}`, written(swapped));
        const back = written(finished(parseYaml(written(swapped)).reorder(route, from, [from + 1, from])));
        // A comment that stood left of its item cannot do so on the line of a dash.
        if (back !== text)
          expect([/^#/m.test(text), back.replace(/^ +#/gm, '#')]).toEqual([
            true,
            text.replace(/^ +#/gm, '#'),
          ]);
      }
    });
  });
});

test('a random edit among aliases is refused exactly if it would change what one stands for', () => {
  const outcomes = new Set<boolean>();
  for (let seed = 1; seed <= rounds(300); seed++) {
    const dice = new Dice(seed);
    const latest = new Map<string, number>();
    // Each anchored scalar is a number of its own, so an alias that is read back shows which anchor it found.
    const meant = new Map<number, number>();
    let serial = 0;
    const scalar = () => {
      const name = dice.pick(['a', 'b', 'c', 'd', 'e', 'f']);
      const isAlias = latest.has(name) && !dice.oneIn(4);
      serial++;
      if (isAlias) meant.set(serial, latest.get(name)!);
      else latest.set(name, serial);
      return isAlias ? `{${serial}: *${name} }` : `&${name} ${serial}`;
    };
    const lists = Array.from({ length: 4 }, () => `- [${scalar()}, ${scalar()}, ${scalar()}]\n`);
    let document = parseYaml(lists.join(''));
    for (let step = 0; step < 5 && document.root.count > 1; step++) {
      const route = [dice.below(document.root.count)];
      const { kind, count } = valueOn(document.root, route);
      if (kind === 'array' && count > 0 && dice.oneIn(2)) route.push(dice.below(count));
      const rest = document.remove(route);
      const next = dice.oneIn(4)
        ? rest
        : rest.insert([], dice.below(rest.root.count + 1), document.clip(route));
      const holds = (data: Data): boolean =>
        Array.isArray(data)
          ? data.every(holds)
          : !(data instanceof Map) || [...data].every(([key, value]) => meant.get(Number(key)) === value);
      const succeeds = (attempt: () => unknown) => {
        try {
          return attempt() !== false;
        } catch {
          return false;
        }
      };
      const isSound = succeeds(() => readByOther(written(next)).every(holds));
      expect([seed, succeeds(() => (document = next.finishEdit(document)))]).toEqual([seed, isSound]);
      outcomes.add(isSound);
    }
  }
  expect(outcomes.size).toBe(2);
});
