// Random Markdown files, and what an independent parser makes of a text.
import MarkdownIt from 'markdown-it';

export interface Node {
  kind: 'root' | 'heading' | 'item';
  text: string;
  done?: boolean;
  link?: string;
  /** The marked words, such as `w12`, in its prose and code. */
  words: string[];
  children: Node[];
}

export function randomSource(seed: number) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    const mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    const more = mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61));
    return ((more ^ (more >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (count: number) => Math.floor(next() * count);
  return {
    below,
    chance: (share: number) => next() < share,
    pick: <T>(all: readonly T[]) => all[below(all.length)],
  };
}

export type Random = ReturnType<typeof randomSource>;

/** Each kind of block that a body may hold, around a marked word. */
export const BLOCKS: ((word: string) => string[])[] = [
  (word) => [`Some ${word}`],
  (word) => [`Two lines`, `of ${word}`],
  (word) => ['```sh', `# ${word}`, '', '- no item', '\tcommand', '```'],
  (word) => ['~~~', `1. ${word}`, '~~~'],
  (word) => [`> - ${word}`, '> # quoted'],
  (word) => ['| a | b |', '|---|---|', `| ${word} | 2 |`],
  (word) => ['<!--', `- ${word}`, '-->'],
  (word) => ['<div>', word, '</div>'],
  (word) => ['***', word],
];

export function randomText({ below, chance, pick }: Random): string {
  let count = 0;
  const lines: string[] = [];
  const step = pick(['', '', '    ', '\t']);
  const blank = () => void (lines.length > 0 && lines.at(-1) !== '' && lines.push(''));
  const prose = (indent: string) => {
    blank();
    lines.push(...pick(BLOCKS)(`w${count++}`).map((line) => line && indent + line), '');
  };
  const title = () => (chance(0.2) ? `[n${count++}](${pick(['a.md', 'b/c.md "T"'])})` : `n${count++}`);
  const list = (indent: string, depth: number) => {
    const [style, isLoose] = [pick(['-', '-', '*', '+', '1.', '1)', 'count', 'count']), chance(0.25)];
    const first = style === 'count' && (lines.at(-1) ?? '') === '' ? pick([1, 1, 0, 8]) : 1;
    for (let index = 0, size = 1 + below(4); index < size; index++) {
      const bullet = style === 'count' ? `${first + index}.` : style;
      const inner = indent + ' '.repeat(bullet.length + 1);
      const text = title();
      lines.push(`${indent}${bullet} ${chance(0.25) ? pick(['[ ] ', '[x] ']) : ''}${text}`);
      if (text[0] !== '[' && chance(0.1)) lines.push(`${chance(0.3) ? '' : inner}wrapped`);
      if (chance(0.15)) prose(inner);
      if (depth < 3 && chance(0.3)) {
        list(step ? indent + step : inner, depth + 1);
        if (chance(0.15)) prose(inner);
      }
      if (isLoose) blank();
    }
  };
  const section = (level: number) => {
    for (let parts = below(4); parts > 0; parts--) {
      if (chance(0.6)) list('', 0);
      else prose('');
      blank();
    }
    for (let left = level > 3 ? 0 : below(level === 0 ? 4 : 3); left > 0; left--) {
      const own = level + (left > 1 && chance(0.1) ? 2 : 1);
      if (own <= 2 && chance(0.2))
        lines.push(...(lines.at(-1) ? [''] : []), title(), own === 1 ? '===' : '---');
      else lines.push(`${'#'.repeat(own)} ${title()}${chance(0.1) ? ' ##' : ''}`);
      if (chance(0.8)) blank();
      section(own);
    }
  };
  if (chance(0.2)) lines.push('---', '# title', '- front: matter', '---');
  section(0);
  while (lines.at(-1) === '') lines.pop();
  const lineBreak = pick(['\n', '\n', '\r\n']);
  return (
    (chance(0.1) ? '\ufeff' : '') +
    lines.join(lineBreak) +
    (lines.length > 0 && chance(0.85) ? lineBreak : '')
  );
}

const markdownIt = new MarkdownIt({ html: true });

function setTitle(node: Node, { content, children }) {
  const box = node.kind === 'item' && /^\[([ x])\] /.exec(content);
  if (box) node.done = box[1] === 'x';
  const link = children.find(({ type }) => type === 'link_open');
  if (link) node.link = decodeURI(link.attrGet('href'));
  node.text = children
    .map(({ type, content }) => (type === 'softbreak' ? ' ' : content))
    .join('')
    .slice(box ? 4 : 0);
}

/** The outline of a text, as markdown-it reads it. */
export function independentlyRead(text: string): Node {
  const newNode = (kind: Node['kind']): Node => ({ kind, text: '', words: [], children: [] });
  const open = [{ node: newNode('root'), level: 0 }];
  const tokens = markdownIt.parse(text.replace(/^\ufeff?(---\r?\n[^]*?\n---)?/, ''), {});
  let [quotes, titleAt] = [0, -1];
  tokens.forEach((token, index) => {
    if (token.type.startsWith('blockquote')) quotes += token.nesting;
    const level = token.type === 'heading_open' && token.level === 0 ? Number(token.tag[1]) : 0;
    if (level > 0 || (token.type === 'list_item_open' && quotes === 0)) {
      while (level > 0 && open.at(-1).level >= level) open.pop();
      const node = newNode(level > 0 ? 'heading' : 'item');
      open.at(-1).node.children.push(node);
      open.push({ node, level });
      titleAt = index + (level > 0 ? 1 : 2);
    }
    if (token.type === 'list_item_close' && quotes === 0) open.pop();
    const { node } = open.at(-1);
    if (index === titleAt && token.type === 'inline') setTitle(node, token);
    else node.words = [...node.words, ...(token.content.match(/\bw\d+/g) ?? [])].sort();
  });
  return open[0].node;
}
