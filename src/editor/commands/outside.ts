// Editing an item's text in the user's own editor.
import { contentValue } from '../../document/document.js';
import { replaceInItem } from '../../outline/edits/fields.js';
import { keyFor } from '../../text/key-mention.js';
import { Refusal } from '../../text/refusal.js';
import { current, type Draft, inform, type State, warn } from '../state.js';
import { commit } from './history.js';
import { currentName } from './labels.js';
import { requireNoNewDuplicate } from './values.js';
import { withFoldsRenewed } from './views.js';

const MAX_BYTES = 100 << 20;

export function editOutside(state: State): State {
  const { outline } = state;
  const item = current(state);
  const { id, kind } = item.node.value;
  if (kind === 'stream') throw new Refusal('a list of documents cannot be taken as one value');
  const excerpt = outline.document.excerpt(outline.routeTo(item), MAX_BYTES);
  const original = excerpt.text;

  const edited = (back: State, text: string): State => {
    if (text.trim() === original.trim()) return inform(back, 'No change');
    if (text.trim() === '') return inform(back, 'No change, since the text was empty');
    const content = excerpt.read(text);
    const value = contentValue(content);
    requireNoNewDuplicate(value, item.node.value);
    if (!item.parent && !outline.layout.raw && value.kind !== kind) {
      throw new Refusal(`the root must stay an ${kind}, or the outline would be gone`);
    }
    const next = commit(back, `the edit of ${currentName(state)}`, {
      outline: replaceInItem(outline, item, [], content),
    });
    return withFoldsRenewed(next, outline);
  };
  const apply = (back: State, draft: Draft): State => {
    try {
      return { ...edited(back, draft.text), draft: back.draft?.id === id ? undefined : back.draft };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const kept = `${keyFor('edit-json')} goes back to your text, which is kept in ${draft.path}`;
      return warn({ ...back, draft: { ...draft, id } }, `${error.message}. ${kept}`);
    }
  };
  const lineBreak = original.includes('\r\n') ? '\r\n' : '\n';
  const draft = state.draft?.id === id ? state.draft : undefined;
  return {
    ...state,
    effect: {
      kind: 'edit-outside',
      start: draft ?? { text: original + lineBreak, extension: excerpt.extension },
      apply,
    },
  };
}
