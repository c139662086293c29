import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/arguments/catalogue.js';
import { isInstalled, output, useFolder, write } from './harness.js';

useFolder();

/** What is typed after `draversal`, and what Tab then offers. */
const OFFERS = {
  s: ['search', 'set', 'show', 'sort', 'stats'],
  my: ['my book.json'],
  'show bo': ['book.json'],
  'show book.json bo': [],
  'show book.json --for': ['--format'],
  'show book.json --format ma': ['markdown'],
  'show --label bo': [],
  'book.json --rea': ['--read-only'],
  'get book.json . --raw-': ['--raw-output'],
  'validate book.json --schema my': ['my book.json'],
  'completion z': ['zsh'],
  '--raw sho': ['show'],
  '--label title sho': ['show'],
  '--format json sho': ['show'],
  '--format ma': ['markdown'],
  '--label title show bo': ['book.json'],
  '--label title book.json --rea': ['--read-only'],
  '--depth 1 --raw show book.json --for': ['--format'],
  '--label get show book.json --for': ['--format'],
  '--label get show book.json --gat': [],
  'search book.json show --for': [],
};

/** Each driver completes every line of the file `typed`, and prints its offers with a `|` after each. */
const DRIVERS = {
  bash: `source ./completions
    while read -ra COMP_WORDS; do
      COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _draversal
      printf '%s|' "\${COMPREPLY[@]}"; echo
    done < typed`,
  fish: `source ./completions
    for line in (cat typed)
      printf '%s|' (complete -C $line | string replace -r '\\t.*' ''); echo
    end`,
  // zsh completes only in its line editor, which needs a terminal.
  zsh: `zmodload zsh/zpty
    session() {
      autoload -U compinit; compinit -D -u; source ./completions
      insert_all() { compstate[vared]=; _main_complete; compstate[insert]=all; offered=$compstate[nmatches] }
      zle -C insert-all complete-word insert_all
      zle-line-init() {
        for typed in "\${(@f)$(<typed)}"; do
          BUFFER=$typed; CURSOR=$#BUFFER; zle insert-all
          (( offered )) && printf '%s|' "\${(@Q)\${(z)BUFFER#\${typed% *} }}"; echo
        done > offers
        zle accept-line
      }
      zle -N zle-line-init
      vared -c unused
    }
    functions session > driver.zsh
    zpty terminal "TERM=xterm zsh -f -i -c 'source ./driver.zsh; session'"
    zpty -r terminal > /dev/null
    cat offers`,
};

/** zsh offers an option that takes a value with an equals sign after it, which is dropped here. */
function offersOf(shell, lines) {
  write('typed', lines.map((line) => `draversal ${line}\n`).join(''));
  const env = { PATH: process.env.PATH, HOME: process.cwd() };
  return execFileSync(shell, ['-c', DRIVERS[shell]], { encoding: 'utf8', env, timeout: 60_000 })
    .split('\n')
    .slice(0, -1)
    .map((row) => row.split(/=?\|/).filter(Boolean).sort());
}

describe.each(['bash', 'zsh', 'fish'])('%s', (shell) => {
  test('has a script that knows every command and option', async () => {
    const script = await output('completion', shell);
    for (const { name, options } of COMMANDS) {
      expect(script).toContain(name);
      for (const option of options)
        expect(script).toContain(`${shell === 'fish' ? '-l ' : '--'}${option.name}`);
    }
  });

  test.skipIf(!isInstalled(shell))('completes commands, options, values and files', async () => {
    write('my book.json', '{}');
    write('completions', await output('completion', shell));
    // bash splits a word at its equals sign before it completes.
    const expected =
      shell === 'bash'
        ? { ...OFFERS, 'show book.json --format = j': ['json'] }
        : { ...OFFERS, '--label=title sho': ['show'] };
    const lines = Object.keys(expected);
    const offers = offersOf(shell, lines);
    expect(Object.fromEntries(lines.map((line, index) => [line, offers[index]]))).toEqual(expected);
  });
});
