import { readFileSync } from 'node:fs';

function unescaped(spelled: string) {
  return spelled.replace(/\\E|\\(.)|\^(.)/g, (_, plain, control) =>
    control ? String.fromCharCode(control.charCodeAt(0) ^ 0x40) : (plain ?? '\x1b'),
  );
}

/** Each terminal's keys, from a copy of its terminfo entry, so that none need be installed. */
export const TERMINALS = readFileSync(new URL('terminfo-keys.txt', import.meta.url), 'utf8')
  .split('\n\n')
  .slice(1)
  .map((entry) => {
    const [name, ...capabilities] = entry.trim().split(/\s+/);
    const keys = capabilities.map((each) => each.split('='));
    return { name, keys: keys.map(([capability, spelled]) => ({ capability, sent: unescaped(spelled) })) };
  });
