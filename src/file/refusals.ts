// The layers below throw `Refusal`, which is not public. Here it becomes the error of the step that failed.
import { ChangedOnDisk } from '../storage/saving/save.js';
import { Refusal } from '../text/refusal.js';
import { ChangedOnDiskError } from './errors.js';

type ErrorClass = new (message: string) => Error;

/** Throws a refusal as an error of this class, and any other error as it is. */
export function rethrow(Kind: ErrorClass, error: unknown): never {
  if (error instanceof ChangedOnDisk) throw new ChangedOnDiskError(error.message);
  throw error instanceof Refusal ? new Kind(error.message) : error;
}

export function refusingWith<Result>(Kind: ErrorClass, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return rethrow(Kind, error);
  }
}
