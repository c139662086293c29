// A message for the browser names an action, and the key that the user has for it is put in when it is shown.

/** No text of the user's can pass for a mention, since `printable` escapes this character. */
const MARK = '\0';

/** Stands for the key of an action, as in `${keyFor('undo')} undoes`. Only the browser fills it in. */
export function keyFor(action: string): string {
  return MARK + action + MARK;
}

export function withMentionsReplaced(message: string, labelOf: (action: string) => string): string {
  return message
    .split(MARK)
    .map((part, index) => (index % 2 === 1 ? labelOf(part) : part))
    .join('');
}
