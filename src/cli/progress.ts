import type { Progress } from '../storage/stored-file.js';
import type { Io } from './io.js';
import { print } from './output.js';

const SHOW_AFTER_MS = 333;
const BAR_COLUMNS = 20;
const CLEAR_LINE = '\r\x1b[K';

/**
 * Runs `work`, with a bar on a terminal's standard error once it has taken a while. The bar is wiped after.
 */
export async function withProgress<Result>(
  { stderr, env }: Io,
  verb: string,
  work: (onProgress: Progress | undefined) => Promise<Result>,
  now: () => number = Date.now,
): Promise<Result> {
  if (!stderr.isTerminal || env.TERM === 'dumb') return work(undefined);
  const draw = (text: string): Promise<void> => print(stderr, [CLEAR_LINE + text]).catch(() => {});
  const start = now();
  let shown: number | undefined;
  try {
    return await work((done, total) => {
      // Input with no known size is a pipe, and the program that writes it may be using the terminal.
      if (total === undefined) return;
      const percent = Math.floor((100 * done) / Math.max(done, total, 1));
      if (percent === shown || now() - start < SHOW_AFTER_MS) return;
      shown = percent;
      const bar = '█'.repeat((percent * BAR_COLUMNS) / 100).padEnd(BAR_COLUMNS, '░');
      void draw(`${verb} ${bar} ${percent}%`);
    });
  } finally {
    if (shown !== undefined) await draw('');
  }
}
