// Prompts for a JSON value or a key, shared by the fields pane and the raw view.
import { clipAt, clipText, type Content, parseValue, replaceValue, verbatim } from '../../json/edits.js';
import { format } from '../../json/format.js';
import { bytesOf } from '../../json/rope.js';
import { Span } from '../../json/span.js';
import { ONE_LINE } from '../../json/style.js';
import { type Route, scalarText, type Value } from '../../json/value.js';
import { renameKey, requireFreeKey } from '../../outline/field-edits.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { openPrompt, promptOf } from '../prompt.js';
import type { State } from '../state.js';
import { commit } from './history.js';

type Accept = (state: State, value: Span, typed: string) => State;

function isJson(text: string): Span | undefined {
  try {
    return parseValue(text);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Asks for a value. What is typed is a string, unless Tab has switched the prompt to JSON. */
export function askValue(state: State, name: string, accept: Accept, text = '', json = false): State {
  const switched = (open: State): State => {
    const typed = promptOf(open).line.text;
    const value = isJson(typed);
    // `12` stays 12 either way, so Tab changes its type; other text gains or loses its quotes.
    if (json) return askValue(open, name, accept, value?.kind === 'string' ? scalarText(value) : typed);
    const keep = typed === '' || /^[[{]/.test(typed) || (value && value.kind !== 'string');
    return askValue(open, name, accept, keep ? typed : JSON.stringify(typed), true);
  };
  return openPrompt(state, {
    label: `${name} (${json ? 'JSON' : 'text'}): `,
    text,
    tab: { hint: json ? 'as text' : 'as JSON', run: switched },
    accept: (closed, typed) => accept(closed, json ? parseValue(typed) : Span.ofString(typed), typed),
  });
}

/** Asks for a key that `owner` does not have yet. */
export function askKey(
  state: State,
  label: string,
  owner: Value,
  accept: (state: State, key: string) => State,
  text = '',
): State {
  return openPrompt(state, {
    label: `${label}: `,
    text,
    accept(closed, key) {
      if (key === '') throw new Refusal('type a name, or press Esc');
      requireFreeKey(owner, key);
      return accept(closed, key);
    },
  });
}

/** Asks for a new key for the member of `owner` on `route`. */
export function askRename(state: State, owner: Value, route: Route): State {
  const old = owner.keyAt(route.at(-1)!)!;
  return openPrompt(state, {
    label: 'Rename to: ',
    text: old,
    accept: (closed, key) =>
      commit(closed, `the renaming of ${quoted(old)}`, {
        outline: renameKey(closed.outline, owner, route, key),
      }),
  });
}

/** The most JSON that a one-line prompt takes. */
const MAX_PROMPT_BYTES = 20_000;

/** Asks for a new value for `old`, which lies on `route`. */
export function askReplacement(state: State, name: string, old: Value, route: Route): State {
  const { document } = state.outline;
  let text = scalarText(old);
  let hasComments = false;
  if (old.kind === 'object' || old.kind === 'array') {
    const exact = bytesOf(clipText(clipAt(document, route)), MAX_PROMPT_BYTES);
    if (exact.length === MAX_PROMPT_BYTES) {
      throw new Refusal(
        'this value is too long for a prompt; E opens it in your editor, and R shows its parts',
      );
    }
    const parsed = parseValue(exact.toString());
    ({ hasComments } = parsed.source.facts);
    text = hasComments ? exact.toString() : format(parsed, ONE_LINE);
  }
  const accept: Accept = (closed, value, typed) => {
    const same = value.kind === 'string' ? scalarText(value) === text : typed === text;
    if (same && value.kind === old.kind) return closed;
    const content: Content = hasComments || value.source.facts.hasComments ? verbatim(value) : value;
    const outline = closed.outline.withDocument(replaceValue(document, route, content));
    return commit(closed, `the change of ${quoted(name)}`, { outline });
  };
  return askValue(state, quoted(name, 24).slice(1, -1), accept, text, old.kind !== 'string');
}
