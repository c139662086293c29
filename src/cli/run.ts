import { printable } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { dispatch, VERSION_FLAGS } from './dispatch.js';
import type { Io } from './io.js';
import { printLines, report } from './output.js';
import { paletteFor } from './palette.js';
import { BROWSE } from './arguments/catalogue.js';
import { parseRequest } from './arguments/parser.js';
import type { CommandSpec } from './arguments/spec.js';
import { STATUS } from './status.js';

/** The build puts the package's version in its place. */
declare const DRAVERSAL_VERSION: string;

async function helpLines(io: Io, command: CommandSpec | undefined): Promise<string[]> {
  const { commandHelp, programHelp } = await import('./arguments/help.js');
  const palette = await paletteFor(io);
  return command ? commandHelp(command, palette) : programHelp(palette);
}

async function execute(argv: readonly string[], io: Io): Promise<number> {
  const { command, words } = dispatch(argv, io.hasInput);
  const aboutProgram = words.some((word) => VERSION_FLAGS.includes(word)) ? 'version' : 'help';
  const request = command ? parseRequest(command, words) : aboutProgram;
  if (typeof request === 'string') {
    await printLines(io.stdout, request === 'version' ? [DRAVERSAL_VERSION] : await helpLines(io, command));
    return STATUS.done;
  }
  const handler = await command!.load();
  const status = await handler(io, request.operands as never, request.flags as never);
  // Only the browser may have work under way when it returns.
  if (command !== BROWSE) io.exit?.(status);
  return status;
}

function messageFor(error: unknown, { env }: Io): string {
  if (error instanceof Refusal) return error.message;
  if (env.DRAVERSAL_DEBUG && error instanceof Error && error.stack) return error.stack;
  return `internal error: ${printable(String(error))}; please report it, with DRAVERSAL_DEBUG=1 for details`;
}

/** Runs one command line and gives its exit status. Every failure becomes one message on standard error. */
export async function run(argv: readonly string[], io: Io): Promise<number> {
  try {
    return await execute(argv, io);
  } catch (error) {
    await report(io, messageFor(error, io));
    return STATUS.error;
  }
}
