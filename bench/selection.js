// Edits of a selection: every tenth item is a hit, and `A` marks them all. Ten times the hits may take ten times as long.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { browsing } from './browser.js';
import { heading, row } from './report.js';
import { medians } from './samples.js';

const ROUNDS = 3;
const HIT_EVERY = 10;

const STEPS = {
  mark: '`A`',
  flip: '`x`',
  cancel: 'Esc during `>`, until it has stopped',
  indent: '`>`',
  cut: '`d`',
  paste: '`P`',
};

const SHAPES = {
  nested: {
    options: ['--children', 'sections', '--label', 'title'],
    data: (rows) => ({ title: 'tasks.json', sections: rows }),
  },
  linked: {
    options: ['--id', 'id', '--parent', 'parent', '--label', 'title'],
    data: (rows) => rows.map((each, index) => ({ id: index + 1, parent: null, ...each })),
  },
};

function writeTasks(folder, items, { options, data }) {
  const path = join(folder, 'tasks.json');
  const rows = Array.from({ length: items }, (_, index) => ({
    title: `${index % HIT_EVERY === 1 ? 'urgent' : 'task'} ${index}`,
    done: false,
  }));
  writeFileSync(path, JSON.stringify(data(rows), null, 2));
  return { path, options, labels: { root: 'tasks.json' }, hits: (items / HIT_EVERY).toLocaleString('en') };
}

function timeEdits(file, cancels) {
  const { hits, options } = file;
  const use = async (terminal) => {
    await terminal.timeToShow('/urgent\r', `1 of ${hits} `);
    const times = { mark: await terminal.timeToShow('A', `${hits} selected`) };
    times.flip = await terminal.timeToShow('x', `Flipped a boolean in ${hits} items`);
    if (cancels) {
      await terminal.timeToShow('>', 'Moving');
      times.cancel = await terminal.timeToShow('\x1b', 'was cancelled');
    }
    times.indent = await terminal.timeToShow('>', '└── urgent 1*');
    times.cut = await terminal.timeToShow('d', `Cut ${hits} items`);
    times.paste = await terminal.timeToShow('gP', /urgent \d+\*/);
    return times;
  };
  return browsing(file, use, { options });
}

export async function benchSelection(folder, items) {
  for (const [name, shape] of Object.entries(SHAPES)) {
    const timed = async (count) => {
      const file = writeTasks(folder, count, shape);
      const { times } = await medians(ROUNDS, { times: () => timeEdits(file, count === items) });
      rmSync(file.path);
      return { ...times, hits: file.hits };
    };
    const [tenth, all] = [await timed(items / 10), await timed(items)];
    heading(`A selection of ${all.hits} hits among ${name} siblings`);
    for (const [step, label] of Object.entries(STEPS))
      row(label, all[step], tenth[step] ? { baseline: [`× at ${tenth.hits}`, tenth[step]], atMost: 12 } : {});
  }
}
