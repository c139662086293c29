import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { argumentEncodingFault } from '../../../src/cli/arguments/argument-encoding.js';
import { BIN, BOOK, read, useFolder } from '../harness.js';

useFolder();

describe.skipIf(process.platform !== 'linux')('the built program', () => {
  /** Only a shell can pass bytes that are not UTF-8. `octal` is a format for its `printf`. */
  const setTitle = (octal) =>
    spawnSync(
      'sh',
      ['-c', `"$0" "$1" set book.json . --label title "title=$(printf '${octal}')"`, process.execPath, BIN],
      { encoding: 'utf8' },
    );

  test('refuses a byte that is not UTF-8, and changes nothing', () => {
    const { status, stderr } = setTitle('caf\\351');
    expect(stderr).toMatch(/^draversal: the argument "title=caf\ufffd" is not valid UTF-8; [^\n]*\n$/);
    expect([status, read()]).toEqual([2, BOOK]);
  });

  test('saves a U+FFFD that is meant', () => {
    expect(setTitle('\\357\\277\\275').status).toBe(0);
    expect(read()).toBe(BOOK.replace('Book', '\ufffd'));
  });
});

describe.skipIf(process.platform === 'win32')('argumentEncodingFault', () => {
  const faultIn = (...latin1) => {
    const words = latin1.map((word) => Buffer.from(word, 'latin1'));
    return argumentEncodingFault(words.map(String), () => [Buffer.from('node'), ...words]);
  };

  test.each(['\xff', 'a\xe2\x82', '\xc0\xaf', '\xed\xa0\x80', '\xef\xbf\xbd\x80'])('refuses %j', (bytes) => {
    expect(faultIn('\xef\xbf\xbd', '', bytes, 'last')).toContain('is not valid UTF-8');
  });

  test('where the bytes are unknown, refuses only U+FFFD and names the way out', () => {
    expect(argumentEncodingFault(['title=é'], () => [])).toBeUndefined();
    expect(argumentEncodingFault(['title=\ufffd'], () => [])).toContain('write it as \\ufffd');
  });
});
