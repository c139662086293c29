// What a field's name hints at. Structure decides; these tip the balance where it leaves a choice.

/** The words of a key, in lower case: `pageTitle`, `page_title` and `:page/title` are alike. */
function wordsOf(key: string): string[] {
  return (key.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}

function setOf(words: string): ReadonlySet<string> {
  return new Set(words.split(' '));
}

const CHILDREN = setOf('child children childs kids sub items nodes sections chapters pages');
const ATTACHMENTS = setOf(
  'tags keywords labels aliases synonyms links refs roles errors warnings ids authors contributors maintainers owners assignees',
);
const CONTENTS = setOf('nav navigation toc contents menu sidebar pages outline');
const IDS = setOf('id uid uuid guid key code no pid');
const ORDERS = setOf('order ordering ordinal sort sorting position pos seq sequence index idx rank');
const SUPERIORS = setOf(
  'up super superior supervisor manager mgr boss reports reply under inherits extends superclass broader',
);
const OWN_PARTS = setOf('meta metadata data attributes attrs properties props fields info');
const NAMES = setOf('title name label caption heading topic subject');
const TEXTS = setOf('summary content message msg value string body display');
const OWN = setOf('display full short node item menu page');
const MACHINERY = setOf(
  'id uid uuid guid code hash sha icon color style class version url uri href date time at',
);

export function suggestsChildren(key: string): boolean {
  const isUsual = (word: string): boolean => CHILDREN.has(word) || /^sub(?!j|scr|tit|mis).+s$/.test(word);
  return wordsOf(key).some(isUsual) && !suggestsAttachments(key);
}

/** Whether a list of this name usually describes its owner, and is not its content. */
export function suggestsAttachments(key: string): boolean {
  return ATTACHMENTS.has(wordsOf(key).at(-1) ?? '');
}

/** Whether a list of this name is usually a table of contents. */
export function suggestsContents(key: string): boolean {
  return CONTENTS.has(wordsOf(key).at(-1) ?? '');
}

/** Whether an object of this name usually holds more of its owner's fields, and is not some other thing. */
export function suggestsOwnPart(key: string): boolean {
  return OWN_PARTS.has(wordsOf(key).join(' '));
}

/** Whether a list of strings with this name is usually one text, split into lines. */
export function suggestsLines(key: string): boolean {
  return /^(source|lines|text|input)$/.test(key);
}

export function suggestsId(name: string): boolean {
  return IDS.has(wordsOf(name).at(-1) ?? '');
}

export function suggestsOrder(name: string): boolean {
  return !suggestsId(name.replace(/(no|key)$/i, '')) && wordsOf(name).some((word) => ORDERS.has(word));
}

export function suggestsKind(key: string): boolean {
  return /(type|kind)$/i.test(key) || /^[_$@]*(class|node|tag)$/.test(key);
}

/** Whether a field of this name usually refers to rows that are neither its row's parent nor its children. */
export function suggestsCrossLink(name: string): boolean {
  return wordsOf(name).some((word) =>
    /^(depend|deps|requir|needs|import|related|next|prev|after|before)/.test(word),
  );
}

/** How clearly a field's name says that it links rows. */
export type Hint = 'plain' | 'weak' | 'none';

export function parentHint(name: string): Hint {
  const words = wordsOf(name);
  if (words.some((word) => /^(parent(?!s$|al|h)|father|ppid$)/.test(word))) return 'plain';
  return words.join('') === 'pid' || words.some((word) => SUPERIORS.has(word)) ? 'weak' : 'none';
}

export function childIdsHint(name: string): Hint {
  const words = wordsOf(name);
  if (words.some((word) => /^(child|kids$)/.test(word))) return 'plain';
  return suggestsChildren(words.filter((word) => word !== 'ids').join(' ')) ? 'weak' : 'none';
}

/** A `labelHint` of this or more says that a field is plainly a name, as `title` is. */
export const NAME_HINT = 2;
/** A `labelHint` of this or more says that a field is at least its item's text, as `message` is. */
export const TEXT_HINT = 1.6;

/** A factor for a label's score: above 1 for a usual name, below 1 for one that is usual for other things. */
export function labelHint(key: string): number {
  const words = wordsOf(key);
  const first = words[0] ?? '';
  const last = words.at(-1) ?? '';
  if (words.length === 1) {
    if (NAMES.has(last)) return last === 'name' ? 2.4 : 2.6;
    if (last === 'text') return 2.2;
    if (TEXTS.has(last)) return TEXT_HINT;
  }
  if (words.length === 2 && OWN.has(first) && NAMES.has(last)) return NAME_HINT;
  if (MACHINERY.has(last) || MACHINERY.has(first)) return 0.65;
  return words.some((word) => /(title|name|label|text)$/.test(word)) ? 1.35 : 1;
}
