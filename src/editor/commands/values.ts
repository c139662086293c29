// Prompts for a JSON value or a key, shared by the fields pane and the raw view.
import { clipAt, clipText, type Content, parseValue, replaceValue, verbatim } from '../../json/edits.js';
import { format } from '../../json/format.js';
import { bytesOf } from '../../json/rope.js';
import { Span } from '../../json/span.js';
import { ONE_LINE } from '../../json/style.js';
import { isContainer, type Route, scalarText, type Value } from '../../json/value.js';
import { renameKey, requireFreeKey } from '../../outline/field-edits.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { openPrompt, promptOf } from '../prompt.js';
import type { State } from '../state.js';
import { commit } from './history.js';

type Accept = (state: State, value: Span, typed: string) => State;

/** What a prompt for a value opens with, and the value that it is to replace. */
interface Start {
  readonly text?: string;
  readonly json?: boolean;
  readonly old?: Value | undefined;
}

function parsedOrNot(text: string): Span | undefined {
  try {
    return parseValue(text);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** The keys that stand twice in one object, anywhere in a value. */
function duplicateKeys(value: Value): Set<string> {
  const found = new Set<string>();
  for (const pending = [value]; pending.length > 0;) {
    const container = pending.pop()!;
    const seen = new Set<string>();
    for (let index = 0; index < container.count; index++) {
      const key = container.keyAt(index);
      if (key !== undefined) (seen.has(key) ? found : seen).add(key);
      const member = container.valueAt(index);
      if (isContainer(member)) pending.push(member);
    }
  }
  return found;
}

/** Refuses typed JSON with a duplicate key, unless the value that it replaces had that one too. */
export function requireNoNewDuplicate(value: Value, old?: Value): void {
  const keys = duplicateKeys(value);
  if (keys.size > 0 && old) for (const key of duplicateKeys(old)) keys.delete(key);
  const [key] = keys;
  if (key !== undefined) throw new Refusal(`the key ${quoted(key)} stands twice in one object; rename one`);
}

/** Asks for a value. What is typed is a string, unless Tab has switched the prompt to JSON. */
export function askValue(
  state: State,
  name: string,
  accept: Accept,
  { text = '', json = false, old }: Start = {},
): State {
  const switched = (open: State): State => {
    const typed = promptOf(open).line.text;
    const value = parsedOrNot(typed);
    const again = (text: string): State => askValue(open, name, accept, { text, json: !json, old });
    // `12` stays 12 either way, so Tab changes its type; other text gains or loses its quotes.
    if (json) return again(value?.kind === 'string' ? scalarText(value) : typed);
    const keep = typed === '' || /^[[{]/.test(typed) || (value && value.kind !== 'string');
    return again(keep ? typed : JSON.stringify(typed));
  };
  return openPrompt(state, {
    label: `${name} (${json ? 'JSON' : 'text'}): `,
    text,
    tab: { hint: json ? 'as text' : 'as JSON', run: switched },
    accept(closed, typed) {
      const value = json ? parseValue(typed) : Span.ofString(typed);
      requireNoNewDuplicate(value, old);
      return accept(closed, value, typed);
    },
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
  return askValue(state, quoted(name, 24).slice(1, -1), accept, { text, json: old.kind !== 'string', old });
}
