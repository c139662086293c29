// Searches as people make them: short and long texts, with many hits and with none, typed at once or key by key.
import { setTimeout as delay } from 'node:timers/promises';
import { browsing } from './browser.js';
import { timeNode, timeParse } from './processes.js';
import { heading, megabytes, ms, row } from './report.js';
import { median, medians } from './samples.js';

const IDLE_MS = 3000;
/** A quick typist's time between two keys. */
const KEY_INTERVAL_MS = 100;
const MANY_HITS = 100_000;

/**
 * The first text meets code that has not run yet. `title` is in no label, but in every item's text, as a key. The
 * last expression holds no fixed text, so every label is tested.
 */
export const PLAIN_TEXTS = {
  labels: ['999999', 'zq', 'ar', 'harvest', ' 12345', 'amber zebra', 'title'],
  regex: ['^amber .* 9+$', '(cedar|ridge) 1', '\\d{6}7', '\\w+\\s9{6}'],
  'all fields': ['999999', 'zq'],
};

export const ACCENTED_TEXTS = {
  labels: ['sœur 9999', 'café', 'crème'],
  regex: ['^café .* 9+$', '\\d{6}7'],
};

const MODES = {
  labels: { keys: '/', isHit: (label, text) => label.includes(text) },
  regex: { keys: '/\t\t', isHit: (label, text) => new RegExp(text).test(label) },
  'all fields': { keys: '/\t', isHit: (label, text) => label.includes(text) },
};

/** A query, with the number of hits that the labels which were written give it. */
function queryOf(titles, mode, text) {
  const hits = titles.reduce((count, title) => count + MODES[mode].isHit(title, text), 0);
  const prompt = `Search ${mode} /${text}`.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const ending = (count) => new RegExp(`${prompt} +${hits === 0 ? 'no hits' : count}`);
  return {
    mode,
    text,
    hits,
    firstHit: ending('[\\d,]+ of '),
    finalCount: ending(`[\\d,]+ of ${hits.toLocaleString('en')}(?![\\d,…])`),
  };
}

function queriesFor(titles, textsByMode) {
  return Object.fromEntries(
    Object.entries(textsByMode).map(([mode, texts]) => [
      mode,
      texts.map((text) => queryOf(titles, mode, text)),
    ]),
  );
}

/** Milliseconds from the last key of a query until the screen shows `expected`. Esc then ends the search. */
async function timeQuery(terminal, { mode, text }, expected, isKeyByKey) {
  await terminal.timeToShow(MODES[mode].keys, `Search ${mode} /`);
  for (const key of isKeyByKey ? text.slice(0, -1) : '') {
    terminal.child.write(key);
    await delay(KEY_INTERVAL_MS);
  }
  const time = await terminal.timeToShow(isKeyByKey ? text.at(-1) : text, expected);
  await terminal.timeToShow('\x1b', /^(?![^]*Search [a-z ]+ \/)/);
  return time;
}

const TYPINGS = { atOnce: false, keyByKey: true };

/** Gives `{ [text]: { atOnce, keyByKey } }`. */
async function timeEach(queries, time) {
  const times = {};
  for (const query of queries) {
    times[query.text] = {};
    for (const [name, isKeyByKey] of Object.entries(TYPINGS))
      times[query.text][name] = await time(query, isKeyByKey);
  }
  return times;
}

/** One browser takes all queries, and then the first again after a move and an edit. */
function afterIdling(file, groups) {
  return browsing(file, async (terminal) => {
    await delay(IDLE_MS);
    const time = (query, isKeyByKey) => timeQuery(terminal, query, query.finalCount, isKeyByKey);
    const times = {};
    for (const [name, queries] of Object.entries(groups)) times[name] = await timeEach(queries, time);
    await terminal.timeToShow('jJe!\r', '!*');
    await delay(KEY_INTERVAL_MS);
    return { ...times, edited: await time(groups.labels[0], false), memory: terminal.peakBytes };
  });
}

/** Each query has a browser of its own, and is typed as soon as the tree shows. */
function afterOpening(file, queries) {
  return timeEach(queries, (query, isKeyByKey) =>
    browsing(file, (terminal) => timeQuery(terminal, query, query.firstHit, isKeyByKey)),
  );
}

/** Moves down and up during the first quarter of a second, in which the index is being built. */
function keysWhileIndexing(file) {
  return browsing(file, async (terminal) => {
    const times = [];
    for (const end = performance.now() + 250; performance.now() < end; await delay(5)) {
      // The next frame to end may still be the first tree's, so each key waits for its own effect.
      const [key, label] = times.length % 2 === 0 ? ['j', file.labels.first] : ['k', file.labels.root];
      times.push(await terminal.timeToShow(key, `${label}*`));
    }
    return { usual: median(times), worst: Math.max(...times) };
  });
}

/** A row for each query, with the slower way of typing it, and then the worst of those that share a target. */
function report(title, queries, times, baseline, targetOf) {
  heading(title);
  const slower = ({ text }) => Math.max(...Object.values(times[text]));
  for (const query of queries) {
    const { atOnce, keyByKey } = times[query.text];
    const name = `\`"${query.text.replace('|', '\\|')}"\`, ${query.hits.toLocaleString('en')} found`;
    row(`${name}: ${ms(atOnce)} at once, ${ms(keyByKey)} key by key`, slower(query), {
      baseline,
      atMost: targetOf(query),
    });
  }
  for (const [atMost, group] of groupedBy(queries, targetOf))
    if (group.length > 1)
      row(`The worst of ${group.length}`, Math.max(...group.map(slower)), { baseline, atMost });
}

function groupedBy(values, keyOf) {
  return [...new Set(values.map(keyOf))].map((key) => [key, values.filter((value) => keyOf(value) === key)]);
}

export async function benchSearch(title, file, texts, rounds) {
  const groups = queriesFor(file.titles(), texts);
  const { node, parse, idle, opened, keys } = await medians(rounds, {
    node: timeNode,
    parse: () => timeParse(file),
    idle: () => afterIdling(file, groups),
    opened: () => afterOpening(file, groups.labels),
    keys: () => keysWhileIndexing(file),
  });
  const [P, N] = [
    ['P', parse],
    ['N', node],
  ];
  heading(`Search, ${title}, ${megabytes(file.bytes)}`);
  row('P: read and `JSON.parse`', parse);
  row('N: `node -e 0`', node);
  row('A key while the index is built', keys.usual, { baseline: N, atMost: 0.08 });
  row('The slowest of those keys', keys.worst, { baseline: N });
  row(`\`"${texts.labels[0]}"\` after a move and an edit`, idle.edited, { baseline: P });
  row('Peak memory after all searches', idle.memory, {
    unit: megabytes,
    baseline: ['× the file', file.bytes],
    atMost: 1.5,
  });
  const plainTarget = ({ hits }) => (hits < MANY_HITS ? 0.006 : 0.03);
  report('After three idle seconds, to the final count', groups.labels, idle.labels, P, plainTarget);
  report('Straight after opening, to the first hit or "no hits"', groups.labels, opened, P, () => 0.04);
  report('Regular expressions, after three idle seconds', groups.regex, idle.regex, P, () => 0.04);
  if (groups['all fields'])
    report(
      'All fields, after three idle seconds',
      groups['all fields'],
      idle['all fields'],
      P,
      () => undefined,
    );
}
