import { constants } from 'node:os';
import { Refusal } from '../../text/refusal.js';

/** How long a signal that came during a stop is given to reach its listener. */
const SIGNAL_MS = 30;

/** Stops the whole job, as Ctrl-Z does in a terminal that is not in raw mode. It resolves after `fg`. */
export async function stopJob(): Promise<void> {
  if (process.platform === 'win32') throw new Refusal('Windows cannot suspend a program');
  // The listeners would take the signal in place of stopping.
  const listeners = process.listeners('SIGTSTP');
  process.removeAllListeners('SIGTSTP');
  process.kill(0, 'SIGTSTP');
  for (const listener of listeners) process.on('SIGTSTP', listener);
  // `kill %1` wakes the job to end it. Taking the terminal before that signal is seen would stop it again.
  await new Promise((resolve) => setTimeout(() => setImmediate(resolve), SIGNAL_MS));
}

export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** The status by which a shell tells that a signal ended a program. */
export function statusFor(signal: (typeof ENDING_SIGNALS)[number]): number {
  return 128 + constants.signals[signal];
}
