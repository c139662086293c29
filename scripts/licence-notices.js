import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file
    ? readFileSync(join(folder, file), 'utf8').trim()
    : `Copyright ${author?.name ?? author ?? `the authors of ${name}`}. The package ships no licence file.`;
  return `${name} ${version} (${license})\n\n${text}\n`;
}

/** The licences of the packages that these bundled files come from. */
export function licenceNotices(inputs) {
  const packageFolder = /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
  const folders = new Set(inputs.map((input) => packageFolder.exec(input)?.[0]));
  folders.delete(undefined);
  const notices = [...folders].sort().map(noticeOf);
  return ['The files in this folder bundle the following packages.\n', ...notices].join(
    `\n${'-'.repeat(72)}\n\n`,
  );
}
