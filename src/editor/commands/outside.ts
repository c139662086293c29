// Editing an item's JSON in the user's own editor.
import { clipText, parseValue, replaceValue, verbatim } from '../../json/edits.js';
import { format } from '../../json/format.js';
import { bytesOf } from '../../json/rope.js';
import { PRETTY } from '../../json/style.js';
import { clipOf } from '../../outline/item-edits.js';
import { Refusal } from '../../text/refusal.js';
import { current, type Draft, inform, type State, warn } from '../state.js';
import { commit } from './history.js';
import { currentName } from './labels.js';
import { requireNoNewDuplicate } from './values.js';
import { withFoldsRenewed } from './views.js';

const MAX_BYTES = 100 << 20;

/** An item on one line that is longer than this is laid out on several for the editor. */
const LONG_LINE = 80;

export function editOutside(state: State): State {
  const { outline } = state;
  const item = current(state);
  const { id, kind } = item.node.value;
  const bytes = bytesOf(clipText(clipOf(outline, item)), MAX_BYTES);
  if (bytes.length === MAX_BYTES)
    throw new Refusal('this item is over 100 MiB; open one of its parts instead');
  const exact = bytes.toString();
  const oneLine = exact.length > LONG_LINE && !/[\r\n]/.test(exact) ? parseValue(exact) : undefined;
  const spread = oneLine && !oneLine.source.facts.hasComments;
  const original = spread ? format(oneLine, PRETTY) : exact;

  const edited = (back: State, text: string): State => {
    if (text.trim() === original) return inform(back, 'No change');
    if (text.trim() === '') return inform(back, 'No change, since the text was empty');
    const value = parseValue(text);
    requireNoNewDuplicate(value, item.node.value);
    if (!item.parent && !outline.layout.raw && value.kind !== kind) {
      throw new Refusal(`the root must stay an ${kind}, or the outline would be gone`);
    }
    const { source, start, end } = value;
    if (source.text(0, start).trim() + source.text(end, source.bytes.length).trim() !== '') {
      throw new Refusal('a comment before or after the value has no place; move it inside');
    }
    const content = spread && !source.facts.hasComments ? value : verbatim(value);
    const document = replaceValue(outline.document, outline.routeTo(item), content);
    const next = commit(back, `the edit of ${currentName(state)}`, {
      outline: outline.withDocument(document),
    });
    return withFoldsRenewed(next, outline);
  };
  const apply = (back: State, draft: Draft): State => {
    try {
      return { ...edited(back, draft.text), draft: back.draft?.id === id ? undefined : back.draft };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const kept = `E goes back to your text, which is kept in ${draft.path}`;
      return warn({ ...back, draft: { ...draft, id } }, `${error.message}. ${kept}`);
    }
  };
  const lineBreak = original.includes('\r\n') ? '\r\n' : '\n';
  const draft = state.draft?.id === id ? state.draft : undefined;
  return {
    ...state,
    effect: { kind: 'edit-outside', start: draft ?? { text: original + lineBreak }, apply },
  };
}
