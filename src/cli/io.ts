import { fstatSync, writeSync } from 'node:fs';

/** Somewhere to write. */
export interface Sink {
  readonly isTerminal: boolean;
  /** Settles once the system has taken the bytes, so a slow reader slows the writer. */
  write(bytes: Uint8Array): Promise<void>;
}

/** What a command knows of the process that it runs in. */
export interface Io {
  readonly stdout: Sink;
  readonly stderr: Sink;
  /** Whether standard input is a pipe or a file, and so may hold a document. */
  readonly hasInput: boolean;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Ends the process at once. Left to itself, Node would first let V8 finish optimising code that will never run. */
  readonly exit?: (status: number) => void;
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

const isDevice = (descriptor: number): boolean => fstatSync(descriptor).isCharacterDevice();

/**
 * Writes straight to a file descriptor. Node's stream for it takes milliseconds to load, so it is made
 * only for a terminal, or once the descriptor turns out not to block.
 */
function descriptorSink(descriptor: number, openStream: () => NodeJS.WriteStream): Sink {
  const isTerminal = isDevice(descriptor) && openStream().isTTY === true;
  let stream: NodeJS.WriteStream | undefined;
  return {
    isTerminal,
    async write(bytes) {
      try {
        while (!isTerminal && !stream && bytes.length > 0)
          bytes = bytes.subarray(writeSync(descriptor, bytes));
      } catch (error) {
        if (errorCode(error) !== 'EAGAIN') throw error;
      }
      if (bytes.length === 0) return;
      // A failure reaches the callback below; with no listener it would also end the process.
      const target = (stream ??= openStream().on('error', () => {}));
      await new Promise<void>((resolve, reject) => {
        target.write(bytes, (error) => (error ? reject(error) : resolve()));
      });
    },
  };
}

export function processIo(): Io {
  return {
    stdout: descriptorSink(1, () => process.stdout),
    stderr: descriptorSink(2, () => process.stderr),
    hasInput: !isDevice(0),
    env: process.env,
    exit: (status) => process.exit(status),
  };
}
