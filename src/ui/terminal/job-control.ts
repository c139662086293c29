import { constants } from 'node:os';
import { Refusal } from '../../text/refusal.js';

/** How long to wait after a stop, so that a signal sent meanwhile reaches its listener first. */
const SIGNAL_MS = 30;

/** Stops the whole job, as Ctrl-Z does in a terminal that is not in raw mode. It resolves after `fg`. */
export async function stopJob(): Promise<void> {
  if (process.platform === 'win32') throw new Refusal('Windows cannot suspend a program');
  // While SIGTSTP has a listener, it calls that and does not stop the process.
  const listeners = process.listeners('SIGTSTP');
  process.removeAllListeners('SIGTSTP');
  process.kill(0, 'SIGTSTP');
  for (const listener of listeners) process.on('SIGTSTP', listener);
  // `kill %1` sends SIGTERM and wakes the job in the background. If we took the terminal there before
  // handling SIGTERM, the system would stop the job again.
  await new Promise((resolve) => setTimeout(() => setImmediate(resolve), SIGNAL_MS));
}

export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** The exit status that shells give to a program that this signal ended. */
export function statusFor(signal: (typeof ENDING_SIGNALS)[number]): number {
  return 128 + constants.signals[signal];
}
