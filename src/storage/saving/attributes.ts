// Access control lists (ACLs) and extended attributes. Node cannot read or write either, so the system's
// own programs are asked. A file's name reaches them as an argument, never as part of a script.
import type { DiskVersion } from '../stored-file.js';

const TIMEOUT_MS = 10_000;

/** Copies mode, ACL and extended attributes from the file `$1` to descriptor 3, and then lists both files. */
const COPY_AND_LIST =
  'cp --attributes-only --preserve=mode,xattr -- "$1" /dev/fd/3 && exec ls -dnqL -- "$1" /dev/fd/3';

/** What a program prints, or `undefined` if it is missing or fails. It gets `fd` as its descriptor 3. */
async function outputOf(program: string, args: string[], fd?: number): Promise<string | undefined> {
  // Loading this module takes a few milliseconds, which a command that saves nothing should not pay.
  const { spawnSync } = await import('node:child_process');
  const { status, stdout } = spawnSync(program, args, {
    stdio: ['ignore', 'pipe', 'ignore', fd ?? 'ignore'],
    encoding: 'utf8',
    timeout: TIMEOUT_MS,
    windowsHide: true,
  });
  return status === 0 ? stdout : undefined;
}

/**
 * The permission column of each line of `ls -l`, such as `-rw-r-----+`. A final `+` stands for an ACL.
 * On macOS a final `@` stands for extended attributes, and hides any `+`.
 */
function permissionsIn(listing: string | undefined): string[] {
  return listing?.match(/^\S+/gm) ?? [];
}

const isPlain = (permissions: string): boolean => !/[+@]$/.test(permissions);

async function permissionsOf(...paths: string[]): Promise<string[]> {
  return permissionsIn(await outputOf('/bin/ls', ['-dnqL', '--', ...paths]));
}

/** A file's ACL on Windows, without the file's name and the indentation that depends on it. */
async function windowsAclOf(path: string): Promise<string | undefined> {
  const icacls = `${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\icacls.exe`;
  return (await outputOf(icacls, [path]))?.slice(path.length).replace(/\s+/g, ' ');
}

/**
 * Gives the new file `copy` the ACL and extended attributes of `original`, where the system has a way.
 * Returns whether the two are now known to agree. If not, `copy` must not take the original's place.
 */
export async function matchAttributes(
  original: string,
  copy: { readonly path: string; readonly fd: number },
): Promise<boolean> {
  if (process.platform === 'win32') {
    const acl = await windowsAclOf(original);
    return acl !== undefined && acl === (await windowsAclOf(copy.path));
  }
  if (process.platform === 'darwin') {
    const both = await permissionsOf(original, copy.path);
    return both.length === 2 && both.every(isPlain);
  }
  // The listing shows whether `cp` also removed an ACL that the copy got from its folder.
  const both = permissionsIn(await outputOf('/bin/sh', ['-c', COPY_AND_LIST, 'sh', original], copy.fd));
  return both.length === 2 && both[0] === both[1];
}

/** The mode for a new file that holds the content of `path`. A copy of a private file is private too. */
export async function modeOfCopy(path: string, disk: DiskVersion | undefined): Promise<number> {
  if (!disk) return 0o666;
  // The group bits of a file with an ACL are the most that any entry allows, not what its group may do.
  const hasAcl = process.platform !== 'win32' && (await permissionsOf(path))[0]?.endsWith('+');
  return (disk.mode & (hasAcl ? 0o606 : 0o666)) | 0o600;
}
