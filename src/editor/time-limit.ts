import { Script } from 'node:vm';
import { Refusal } from '../text/refusal.js';

const LIMIT_MS = 1000;

let sandbox: { work?: () => unknown } | undefined;
let script: Script | undefined;

/**
 * Runs work that uses a regular expression of the user's. One that backtracks without end cannot be
 * interrupted from JavaScript, but a script's timeout stops it.
 */
export function withTimeLimit<Result>(work: () => Result): Result {
  sandbox ??= {};
  script ??= new Script('work()');
  sandbox.work = work;
  try {
    return script.runInNewContext(sandbox, { timeout: LIMIT_MS }) as Result;
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new Refusal(
      'the regular expression took too long and was stopped; avoid nested repeats, as in (a+)+',
    );
  } finally {
    sandbox.work = undefined;
  }
}
