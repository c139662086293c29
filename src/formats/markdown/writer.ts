// Writes an outline as a new Markdown file: its title as a heading, and its items as a nested list.
import { scalarText } from '../../document/value.js';
import type { PlainField, PlainOutline, ReportLoss } from '../../document/writer.js';
import { grouped } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { indented, spellBody, spellTitle } from './editing/spelling.js';
import { DEEPEST_NESTING } from './reading/scan.js';
import { asFileStart, spellFrontMatter } from './syntax/front-matter.js';
import { PROPERTY } from './syntax/head.js';
import { EMPTY_LABEL } from './syntax/label.js';
import { type Definitions, tailFor } from './syntax/link.js';

const INDENT = '  ';

const NO_DEFINITIONS: Definitions = new Map();

/** The fields of an item, spelled. */
interface Spelled {
  box?: string;
  tail?: string;
  body?: string[] | undefined;
  frontMatter?: string | undefined;
}

function wellFormed(text: string, field: string | undefined, lose: ReportLoss): string {
  if (/\p{Cs}/u.test(text)) lose(field, 'Markdown cannot hold half of a surrogate pair');
  return text.replace(/\p{Cs}/gu, '\uFFFD');
}

/** `names` are the fields that this item can hold. */
function spellFields(
  fields: readonly PlainField[],
  names: readonly string[],
  isInList: boolean,
  lose: ReportLoss,
): Spelled {
  const spelled: Spelled = {};
  for (const [name, value] of fields) {
    if (!names.includes(name)) {
      lose(
        name,
        isInList ? 'Markdown holds only done, link and body' : 'Markdown has no place for it at the top',
      );
    } else if (name === 'done' ? !/^(true|false)$/.test(scalarText(value)) : value.kind !== 'string') {
      lose(name, `Markdown holds it only as ${name === 'done' ? 'true or false' : 'text'}`);
    } else if (name === 'done') {
      spelled.box = scalarText(value) === 'true' ? '[x] ' : '[ ] ';
    } else {
      const text = wellFormed(scalarText(value), name, lose);
      if (name === 'link' && !/[\r\n]/.test(text)) spelled.tail = tailFor(text);
      else if (name === 'link') lose(name, 'a Markdown link holds no line break');
      else if (name === 'body') spelled.body = spellBody(text, isInList);
      else spelled.frontMatter = spellFrontMatter(text, '\n');
      if (name === 'body' && !spelled.body)
        lose(name, 'it opens a code fence or HTML that it does not close');
      if (name === 'frontMatter' && !spelled.frontMatter) lose(name, 'a line in it would end it');
    }
  }
  return spelled;
}

/** What stands above the list, in blocks. */
function topBlocks({ title, fields }: PlainOutline, lose: ReportLoss): string[] {
  const names = title === undefined ? ['frontMatter', 'body'] : ['frontMatter', 'body', 'link'];
  const { frontMatter, tail, body = [] } = spellFields(fields, names, false, lose);
  const heading =
    title !== undefined &&
    `# ${spellTitle(wellFormed(title, undefined, lose), tail, 'after-hashes', NO_DEFINITIONS)}`;
  const prose = frontMatter || heading ? body.join('\n') : asFileStart(body.join('\n'), '\n');
  return [frontMatter, heading && heading.trimEnd(), prose].filter((block): block is string => !!block);
}

export function* writeMarkdown(outline: PlainOutline, lose: ReportLoss): Generator<string, void> {
  const top = topBlocks(outline, lose);
  if (top.length > 0) yield `${top.join('\n\n')}\n`;
  let followsProse = top.length > 0;
  for (const { depth, label, fields } of outline.items) {
    if (depth > DEEPEST_NESTING)
      throw new Refusal(`Markdown lists may nest only ${grouped(DEEPEST_NESTING)} deep`);
    const { box = '', tail, body = [] } = spellFields(fields, ['done', 'link', 'body'], true, lose);
    const title =
      spellTitle(wellFormed(label, undefined, lose), tail, 'block-start', NO_DEFINITIONS) || EMPTY_LABEL;
    yield `${followsProse ? '\n' : ''}${INDENT.repeat(depth - 1)}- ${box}${title}\n`;
    followsProse = body.length > 0 && !body.every((line) => PROPERTY.test(line));
    if (body.length > 0)
      yield `${followsProse ? '\n' : ''}${indented(body, INDENT.repeat(depth)).join('\n')}\n`;
  }
}
