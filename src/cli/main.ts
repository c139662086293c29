import { processIo } from './io.js';
import { run } from './run.js';

/** The program's entry point. `argv` is without the names of Node and of the script. */
export async function main(argv: readonly string[]): Promise<void> {
  process.exitCode = await run(argv, processIo());
}
