import { Browser } from './browser.js';
import type { BrowseOptions } from './opening.js';
import { ENDING_SIGNALS, statusFor } from './terminal/job-control.js';
import { Terminal } from './terminal/terminal.js';

/**
 * Runs the browser and gives the exit status with what was picked, or says that there is no terminal to read keys from.
 * However the process ends, the terminal is given back and unsaved edits stay in the journal.
 */
export async function browse(
  options: BrowseOptions,
): Promise<{ status: number; picked: string | undefined } | 'no-terminal'> {
  const terminal = Terminal.open(options.mouse ?? true);
  if (!terminal) return 'no-terminal';
  const browser = new Browser(terminal, options);
  const failure = new Promise<never>((_, reject) => process.on('uncaughtException', reject));
  for (const signal of ENDING_SIGNALS) {
    // Ctrl-C and Ctrl-\ in the user's editor reach this process too, but are not meant for it.
    process.on(signal, () => {
      if (!terminal.isOrWasJustLent || !/INT|QUIT/.test(signal)) browser.stop(statusFor(signal));
    });
  }
  if (process.platform !== 'win32') process.on('SIGTSTP', () => browser.askToSuspend());
  process.on('exit', () => terminal.close());
  try {
    const status = await Promise.race([browser.run(), failure]);
    return { status, picked: browser.picked };
  } finally {
    browser.stop(2);
  }
}
