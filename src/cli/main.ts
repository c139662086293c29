import { argumentEncodingFault } from './arguments/argument-encoding.js';
import { processIo } from './io.js';
import { report } from './output.js';
import { run } from './run.js';
import { STATUS } from './status.js';

/** The program's entry point. `argv` is without the names of Node and of the script. */
export async function main(argv: readonly string[]): Promise<void> {
  const io = processIo();
  const fault = argumentEncodingFault(argv);
  if (fault) await report(io, fault);
  process.exitCode = fault ? STATUS.error : await run(argv, io);
}
