// A cache of compiled code for Node 20, which has none of its own. V8 trusts such data: it crashes on data
// that is damaged, or that another build of the same Node version made. So both are ruled out here first.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

/** Room for everything about twice over, so that two installs can take turns. */
const MAX_CACHE_BYTES = 4 * 1024 * 1024;

/** A cache file is a checksum of this length, and then V8's data. */
const CHECKSUM_BYTES = 4;

function userCacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === 'win32') return LOCALAPPDATA && join(LOCALAPPDATA, 'Cache');
  if (!HOME || !isAbsolute(HOME)) return undefined;
  return join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

/** Whether the folder, or else the nearest one above it that exists, belongs to this user. */
function isOwn(folder: string): boolean {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (!stats) return dirname(folder) !== folder && isOwn(dirname(folder));
  return !process.getuid || stats.uid === process.getuid();
}

/**
 * Makes draversal's cache folder and gives its path. Code is run from it, so there is none if the place
 * belongs to another user, as under sudo, or if others may write there.
 */
export function ownCacheFolder(): string | undefined {
  const base = userCacheFolder();
  if (!base) return undefined;
  const folder = join(base, 'draversal');
  try {
    if (!isOwn(folder)) return undefined;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return process.platform === 'win32' || (statSync(folder).mode & 0o022) === 0 ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** Tells this Node from any other, also from another build of the same version. */
function nodeIdentity(): string {
  const { size, mtimeMs, ino } = statSync(process.execPath);
  return [process.execPath, size, mtimeMs, ino, process.version, process.versions.v8].join();
}

export class CodeCache {
  /** Before 20.15 Node has no checksum that is quick to load. */
  static readonly isSupported = typeof crc32 === 'function';

  private readonly nodeChecksum = crc32(nodeIdentity());
  private readonly compiled: { file: string; sourceChecksum: number; script: Script }[] = [];
  private hasMissed = false;

  constructor(private readonly folder: string) {}

  /** Compiles the source, with the cached code if this Node made that from the same source. */
  compile(path: string, source: string): Script {
    const file = join(this.folder, `${this.nodeChecksum.toString(16)}-${basename(path)}.bin`);
    const sourceChecksum = crc32(source, this.nodeChecksum);
    const cachedData = readChecked(file, sourceChecksum);
    const script = new Script(source, { filename: path, cachedData });
    if (!cachedData || script.cachedDataRejected) this.hasMissed = true;
    this.compiled.push({ file, sourceChecksum, script });
    return script;
  }

  /**
   * V8 compiles a function at its first call, so this is best called at exit. A run that needed a new part
   * has also called new functions in the other parts, so then all of them are written again.
   */
  save(): void {
    if (!this.hasMissed) return;
    try {
      mkdirSync(this.folder, { recursive: true });
      for (const { file, sourceChecksum, script } of this.compiled) {
        writeChecked(file, sourceChecksum, script.createCachedData());
      }
    } catch {
      // A full or read-only disk only makes the next start slower.
    }
    removeOldest(this.folder);
  }
}

function readChecked(file: string, sourceChecksum: number): Buffer | undefined {
  try {
    const content = readFileSync(file);
    const data = content.subarray(CHECKSUM_BYTES);
    return content.readUInt32LE() === crc32(data, sourceChecksum) ? data : undefined;
  } catch {
    return undefined;
  }
}

function writeChecked(file: string, sourceChecksum: number, data: Buffer): void {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(data, sourceChecksum));
  const temporary = `${file}.${process.pid}`;
  writeFileSync(temporary, Buffer.concat([checksum, data]));
  renameSync(temporary, file);
}

/** Keeps the newest files that fit in the limit. */
function removeOldest(folder: string): void {
  try {
    const files = readdirSync(folder).map((name) => join(folder, name));
    const newestFirst = files
      .map((path) => ({ path, ...statSync(path) }))
      .sort((a, b) => b.mtimeMs - a.mtimeMs);
    let bytes = 0;
    for (const { path, size } of newestFirst) if ((bytes += size) > MAX_CACHE_BYTES) rmSync(path);
  } catch {
    // Another run is changing the folder, and will do this when it ends.
  }
}
