// Times full walks of a million items, and the nesting of a million rows, by the built library and by its alternatives.
import { hierarchy, stratify } from 'd3-hierarchy';
import TreeModel from 'tree-model';
import { DictTraversal, fromRows } from '../dist/node/library/index.mjs';
import { median } from './samples.js';

const ITEMS = 1_000_000;
const FAN_OUT = 10;
const WARM_UPS = 2;
const ROUNDS = 9;

/** A balanced outline, read from JSON so that it lies in memory as a user's would. */
function makeOutline() {
  const items = Array.from({ length: ITEMS }, (_, index) => ({ title: `Item ${index}`, rank: index % 7 }));
  for (let index = 1; index < ITEMS; index++) {
    (items[Math.floor((index - 1) / FAN_OUT)].children ??= []).push(items[index]);
  }
  return JSON.parse(JSON.stringify(items[0]));
}

const traverse = (data) => new DictTraversal(data, { childrenField: 'children' });

// Each walk adds up a field of every item, so none can skip work. The first is the baseline.
const WALKS = {
  'hand-written loop with a stack'(data) {
    let sum = 0;
    const stack = [data];
    while (stack.length > 0) {
      const { rank, children } = stack.pop();
      sum += rank;
      if (children) for (let index = children.length - 1; index >= 0; index--) stack.push(children[index]);
    }
    return sum;
  },
  'draversal: for…of'(data) {
    let sum = 0;
    for (const item of traverse(data)) sum += item.rank;
    return sum;
  },
  'draversal: reversed()'(data) {
    let sum = 0;
    for (const item of traverse(data).reversed()) sum += item.rank;
    return sum;
  },
  'draversal: next(), moving the cursor'(data) {
    let sum = 0;
    const traversal = traverse(data);
    for (let item = traversal.current; item; item = traversal.next()) sum += item.rank;
    return sum;
  },
  'draversal: entries(), making every path'(data) {
    let sum = 0;
    for (const { item } of traverse(data).entries()) sum += item.rank;
    return sum;
  },
  'visit(), with the place of every item'(data) {
    let sum = 0;
    traverse(data).visit({ enter: (item) => (sum += item.rank) });
    return sum;
  },
  'fold()': (data) => traverse(data).fold((item, sums) => sums.reduce((a, b) => a + b, item.rank)),
  'd3-hierarchy: build and eachBefore'(data) {
    let sum = 0;
    hierarchy(data).eachBefore((node) => (sum += node.data.rank));
    return sum;
  },
  'tree-model: parse and walk'(data) {
    let sum = 0;
    new TreeModel().parse(data).walk((node) => void (sum += node.model.rank));
    return sum;
  },
};

/** The median time of each walk, all in one run. The first row is the hand-written baseline. */
export async function benchLibrary() {
  const data = makeOutline();
  const expected = Object.values(WALKS)[0](data);
  return Object.entries(WALKS).map(([name, walk]) => {
    // One walk's rounds run together, so that none pays for collecting another's garbage.
    const times = Array.from({ length: WARM_UPS + ROUNDS }, () => {
      const start = performance.now();
      if (walk(data) !== expected) throw new Error(`${name} did not visit every item once`);
      return performance.now() - start;
    });
    return { name, ms: median(times.slice(WARM_UPS)) };
  });
}

/** Rows of the same outline, read from JSON. `idOf` spells the ids, and `placeOf` orders the rows. */
function makeRows(idOf, placeOf) {
  const rows = Array.from({ length: ITEMS }, (_, place) => {
    const index = placeOf(place);
    const parentId = index === 0 ? null : idOf(Math.floor((index - 1) / FAN_OUT));
    return { id: idOf(index), parentId, title: `Item ${index}`, rank: index % 7 };
  });
  return JSON.parse(JSON.stringify(rows));
}

// The multiplier shares no factor with the number of items, so it reaches each of them once.
const scattered = (place) => (place * 618_031) % ITEMS;

const TABLES = {
  'numbers for ids, parents first': () => makeRows(Number, Number),
  'text for ids, in scattered order': () => makeRows((index) => `item-${index.toString(36)}`, scattered),
};

/** For each table, the median times of `fromRows` and of d3's `stratify`, which take turns. */
export function benchRows(rounds = ROUNDS) {
  return Object.entries(TABLES).map(([name, make]) => {
    const rows = make();
    const time = (nest) => {
      const start = performance.now();
      const root = nest();
      const ms = performance.now() - start;
      if (traverse(root).countChildren() !== ITEMS - 1) throw new Error('a row was not nested');
      return ms;
    };
    const pairs = Array.from({ length: 1 + rounds }, () => [
      time(() => fromRows(rows)[0]),
      time(() => stratify()(rows)),
    ]).slice(1);
    return { name, ms: median(pairs.map(([ours]) => ours)), d3: median(pairs.map(([, d3]) => d3)) };
  });
}
