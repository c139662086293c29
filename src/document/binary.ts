/** First bytes, read as Latin-1. */
const SIGNATURES: readonly (readonly [start: string, kind: string])[] = [
  ['\x1f\x8b', 'a gzip archive'],
  ['PK\x03\x04', 'a zip archive'],
  ['PK\x05\x06', 'a zip archive'],
  ['\x28\xb5\x2f\xfd', 'a Zstandard archive'],
  ['\xfd7zXZ\0', 'an xz archive'],
  ['BZh9', 'a bzip2 archive'],
  ['7z\xbc\xaf\x27\x1c', 'a 7-Zip archive'],
  ['mozLz40\0', 'a Firefox LZ4 archive'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['GIF8', 'a GIF image'],
  ['%PDF-', 'a PDF document'],
  ['SQLite format 3\0', 'an SQLite database'],
  ['\x7fELF', 'a program'],
];

/**
 * What a binary file is, as in "a gzip archive" or "binary data"; `undefined` for text. Only the first
 * bytes are read. UTF-16 counts as binary here, so rule it out first.
 */
export function binaryKind(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  const known = SIGNATURES.find(([start]) => head.startsWith(start))?.[1];
  return known ?? (head.includes('\0') ? 'binary data' : undefined);
}

/** The message for a binary file that was to be read in a format, or `undefined` if the bytes are text. */
export function describeBinary(bytes: Uint8Array, formatName: string): string | undefined {
  const kind = binaryKind(bytes);
  const wayOut = kind?.endsWith('archive') ? '; unpack it first' : '';
  return kind && `this is a binary file (${kind}), not ${formatName}${wayOut}`;
}
