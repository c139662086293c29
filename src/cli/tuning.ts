import { statSync } from 'node:fs';

const SMALL_FILE_BYTES = 512 * 1024;

function isSmallFile(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size < SMALL_FILE_BYTES;
  } catch {
    // The load that follows says what is wrong.
    return false;
  }
}

/**
 * A command on a small file is over before V8's optimising compiler pays off, and the process would
 * still wait for that compiler's work at exit. So for such a file it is switched off.
 */
export async function tuneEngineFor(path: string): Promise<void> {
  if (path !== '-' && isSmallFile(path)) (await import('node:v8')).setFlagsFromString('--no-opt');
}
