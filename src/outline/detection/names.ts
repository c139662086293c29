// What a field's name hints at. Structure decides; these tip the balance where it leaves a choice.

/** The words of a key, in lower case: `pageTitle`, `page_title` and `:page/title` are alike. */
function wordsOf(key: string): string[] {
  return key
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean);
}

const CHILDREN = /^(child(ren|s)?|kids|sub(?!j|scr|tit|mis).*|items|nodes|sections|chapters|pages)$/;
const ATTACHMENTS = /^(tags|keywords|labels|aliases|synonyms|links|refs|roles|errors|warnings|ids)$/;

export function suggestsChildren(key: string): boolean {
  const words = wordsOf(key);
  return words.some((word) => CHILDREN.test(word)) && !suggestsAttachments(key);
}

/** Whether a list of this name usually describes its owner, and is not its content. */
export function suggestsAttachments(key: string): boolean {
  return ATTACHMENTS.test(wordsOf(key).at(-1) ?? '');
}

const NAME = /^(title|name|label|caption|heading|topic|subject)$/;
const TEXT = /^(text|summary|content|message|msg|value|string|body)$/;
const OWN = /^(display|full|short|node|item|menu|page)$/;
const MACHINERY =
  /^(u?u?id|guid|hash|sha|icon|colou?r|style|class(name)?|version|url|uri|href|date|time|at)$/;

/** From here up, `labelHint` says that a field is plainly a name. */
export const NAME_HINT = 2;
/** From here up, that it is at least the text of its item. */
export const TEXT_HINT = 1.6;

/** A factor for a label's score: above 1 for a usual name, below 1 for one that is usual for other things. */
export function labelHint(key: string): number {
  const words = wordsOf(key);
  const last = words.at(-1) ?? '';
  if (words.length === 1 && NAME.test(last)) return last === 'name' ? 2.4 : 2.6;
  if (words.length === 1 && TEXT.test(last)) return last === 'text' ? 2.2 : TEXT_HINT;
  if (words.length === 2 && OWN.test(words[0]!) && NAME.test(last)) return NAME_HINT;
  if (MACHINERY.test(last) || MACHINERY.test(words[0] ?? '')) return 0.6;
  return words.some((word) => /(title|name|label|text)$/.test(word)) ? 1.35 : 1;
}
