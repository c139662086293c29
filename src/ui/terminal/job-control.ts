import { constants } from 'node:os';
import { Refusal } from '../../text/refusal.js';

/** Stops the whole job, as Ctrl-Z does in a terminal that is not in raw mode. It returns after `fg`. */
export function stopJob(): void {
  if (process.platform === 'win32') throw new Refusal('Windows cannot suspend a program');
  // The listeners would take the signal in place of stopping.
  const listeners = process.listeners('SIGTSTP');
  process.removeAllListeners('SIGTSTP');
  process.kill(0, 'SIGTSTP');
  for (const listener of listeners) process.on('SIGTSTP', listener);
}

export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** The status by which a shell tells that a signal ended a program. */
export function statusFor(signal: (typeof ENDING_SIGNALS)[number]): number {
  return 128 + constants.signals[signal];
}
