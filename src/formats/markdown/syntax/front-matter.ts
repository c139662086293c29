// The YAML or TOML at the top of a file, between two lines of `---` or of `+++`. It is kept as plain text.
import { BREAK } from './lines.js';

/** The three parts make up its text, without the last line break. */
export interface FrontMatter {
  readonly opening: string;
  readonly content: string;
  readonly closing: string;
}

const between = (opening: string, closing: string): RegExp =>
  new RegExp(`^(${opening}[ \\t]*${BREAK})([^]*?)(${BREAK}?(?<=[\\r\\n])${closing}[ \\t]*)(?![^\\r\\n])`);

const YAML = between('---', '(?:---|\\.\\.\\.)');
const TOML = between('\\+\\+\\+', '\\+\\+\\+');

export function frontMatterOf(text: string): FrontMatter | undefined {
  const match = YAML.exec(text) ?? TOML.exec(text);
  return match ? { opening: match[1]!, content: match[2]!, closing: match[3]! } : undefined;
}

export function frontMatterText(matter: FrontMatter | undefined): string {
  return matter ? matter.opening + matter.content + matter.closing : '';
}

/** Prose as the start of a file. A blank line above it keeps a first line of `---` from opening front matter. */
export function asFileStart(prose: string, lineBreak: string): string {
  return /^(---|\+\+\+)/.test(prose) ? lineBreak + prose : prose;
}

/** Front matter with this content, between the lines that `old` has. It is `undefined` if the content would end it. */
export function spellFrontMatter(content: string, lineBreak: string, old?: FrontMatter): string | undefined {
  const text = frontMatterText({
    opening: old?.opening ?? `---${lineBreak}`,
    content: content.replace(/\r\n?|\n/g, lineBreak),
    closing: (content && lineBreak) + (old?.closing.trimStart() ?? '---'),
  });
  return frontMatterText(frontMatterOf(text)) === text ? text : undefined;
}
