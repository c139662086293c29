// The fuzzy list on a million items: how soon each key is answered, and how soon the ranking is final.
import { setTimeout as delay } from 'node:timers/promises';
import { browsing } from './browser.js';
import { timeNode, timeParse } from './processes.js';
import { heading, row } from './report.js';
import { median, medians } from './samples.js';

const IDLE_MS = 3000;
/** A quick typist's time between two keys. Each key then comes while the ranking for the last one is under way. */
const KEY_INTERVAL_MS = 60;

/** Nearly every label matches the first, and none the last. */
const QUERIES = ['e', 'hrvst', 'ambcedrid99', 'zq'];
const TYPED = 'harvest cedar 123';

/** How the prompt ends once all labels have been matched. The count is worked out from the labels that were written. */
function finalCount(titles, query) {
  const pattern = new RegExp([...query].join('.*'));
  const count = titles.filter((title) => pattern.test(title)).length;
  return new RegExp(
    `Jump to: ${query} +${count ? `${count.toLocaleString('en')} items?(?![s…])` : 'no match'}`,
  );
}

async function inList(terminal, use) {
  const open = await terminal.timeToShow('@', 'Jump to:');
  const result = await use(open);
  await terminal.timeToShow('\x1b', /^(?![^]*Jump to:)/);
  return result;
}

async function timeTyping(terminal) {
  const times = [];
  for (let length = 1; length <= TYPED.length; length++) {
    const text = TYPED.slice(0, length);
    // A space changes nothing on the screen that could be waited for.
    if (text.endsWith(' ')) terminal.child.write(' ');
    else times.push(await terminal.timeToShow(text.at(-1), `Jump to: ${text}`));
    await delay(KEY_INTERVAL_MS);
  }
  return { key: median(times), slowestKey: Math.max(...times) };
}

function timeRound(file, endings) {
  const timeQuery = (terminal, query) => inList(terminal, () => terminal.timeToShow(query, endings[query]));
  return browsing(file, async (terminal) => {
    const times = { cold: await timeQuery(terminal, 'hrvst') };
    await delay(IDLE_MS);
    for (const query of QUERIES) times[query] = await timeQuery(terminal, query);
    const typing = await inList(terminal, async (open) => ({ open, ...(await timeTyping(terminal)) }));
    const { last } = file.labels;
    await terminal.timeToShow('j', `${file.labels.first}*`);
    const move = await terminal.timeToShow(`M${last}\r`, /\[\+\]/);
    return { ...times, ...typing, move };
  });
}

export async function benchJump(title, file, rounds) {
  const titles = file.titles();
  const endings = Object.fromEntries(QUERIES.map((query) => [query, finalCount(titles, query)]));
  const { node, parse, times } = await medians(rounds, {
    node: timeNode,
    parse: () => timeParse(file),
    times: () => timeRound(file, endings),
  });
  const [keyBaseline, baseline] = [
    ['N', node],
    ['P', parse],
  ];
  heading(`The fuzzy list, ${title}`);
  row('N: `node -e 0`', node);
  row('`@` to the list', times.open, { baseline: keyBaseline, atMost: 0.2 });
  row('A typed letter to its first hits', times.key, { baseline: keyBaseline, atMost: 0.2 });
  row('The slowest of those letters', times.slowestKey, { baseline: keyBaseline });
  row('P: read and `JSON.parse`', parse);
  for (const query of QUERIES) row(`\`${query}\` to the final ranking`, times[query], { baseline });
  row('`hrvst` straight after the start', times.cold, { baseline });
  row("`M`, the last item's label and Enter", times.move, { baseline });
}
