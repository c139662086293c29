// What a field's name hints at. Structure decides; these tip the balance where it leaves a choice.

/** The words of a key, in lower case: `pageTitle`, `page_title` and `:page/title` are alike. */
function wordsOf(key: string): string[] {
  return (key.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}

function setOf(words: string): ReadonlySet<string> {
  return new Set(words.split(' '));
}

const CHILDREN = setOf('child children childs kids sub items nodes sections chapters pages');
const ATTACHMENTS = setOf('tags keywords labels aliases synonyms links refs roles errors warnings ids');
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

/** From here up, `labelHint` says that a field is plainly a name. */
export const NAME_HINT = 2;
/** From here up, that it is at least the text of its item. */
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
