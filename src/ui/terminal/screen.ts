// Where frames are written.
import { openSync } from 'node:fs';
import { isatty, WriteStream } from 'node:tty';

export interface Screen {
  readonly stream: WriteStream;
  readonly fd: number;
}

/** Standard output, or the controlling terminal if that is being captured, as in `$(…)`. Throws if there is none. */
export function openScreen(): Screen {
  if (isatty(1)) return { stream: process.stdout, fd: 1 };
  const fd = openSync(process.platform === 'win32' ? '\\\\.\\CONOUT$' : '/dev/tty', 'r+');
  const stream: WriteStream & { _refreshSize?(): void } = new WriteStream(fd);
  // Node follows the window's size only for its standard streams, and has no public way to ask again.
  process.on('SIGWINCH', () => stream._refreshSize?.());
  return { stream, fd };
}
