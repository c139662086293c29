// Makes docs/keys.md from the keymap. Run it after a change to a key or a command: node scripts/keys-page.js
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { format, resolveConfig } from 'prettier';

export const KEYS_PAGE = fileURLToPath(new URL('../docs/keys.md', import.meta.url));

async function loadKeymap() {
  const { outputFiles } = await build({
    stdin: {
      contents: ['keymap', 'binding', 'command-line'].map((name) => `export * from './${name}.ts';`).join(''),
      resolveDir: fileURLToPath(new URL('../src/editor', import.meta.url)),
    },
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}

const code = (text) => `\`${text}\``;

function table(title, heads, rows) {
  const lines = [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return `## ${title}\n\n${lines.join('\n')}`;
}

export async function keysPage() {
  const { BINDINGS, TREE_GROUPS, FIELDS_GROUP, LIST_GROUP, PROMPT_GROUP, LINE_COMMANDS, keyLabels } =
    await loadKeymap();
  const row = (binding) => [keyLabels(binding).map(code).join(' '), binding.help];
  const namedRow = (binding) => [...row(binding), binding.name ? code(`:${binding.name}`) : ''];
  const bindableRow = (binding) => [...row(binding), code(binding.name)];
  const commandRow = ({ name, argument = '', help }) => [code(`:${name} ${argument}`.trim()), help];
  const modes = [
    [FIELDS_GROUP.title, BINDINGS.fields],
    [LIST_GROUP.title, LIST_GROUP.bindings],
    ['In the help', BINDINGS.help],
  ];
  const parts = [
    '<!-- Made from the keymap by `node scripts/keys-page.js`. -->',
    '# Keys',
    'In the browser, `?` shows the keys. An action with a name can also be run from the `:` line, ' +
      'and given [keys of your own](settings.md#keys). ' +
      '[The browser](browser.md) and [Searching](searching.md) explain what they do.',
    ...TREE_GROUPS.map(({ title, bindings }) =>
      table(title, ['Keys', 'Action', 'Name'], bindings.map(namedRow)),
    ),
    table('Commands', ['Command', 'Action'], LINE_COMMANDS.map(commandRow)),
    ...modes.map(([title, bindings]) =>
      table(title, ['Keys', 'Action', 'Name in the settings'], bindings.map(bindableRow)),
    ),
    table(PROMPT_GROUP.title, ['Keys', 'Action'], BINDINGS.prompt.map(row)),
  ];
  return format(parts.join('\n\n'), { ...(await resolveConfig(KEYS_PAGE)), filepath: KEYS_PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(KEYS_PAGE, await keysPage());
