import type { Outline } from '../../outline/outline.js';
import { labelSource } from '../../outline/edits/relabel.js';
import { compileSearch } from '../../outline/search.js';
import { keyFor } from '../../text/key-mention.js';
import { counted, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { pathOf } from '../../tree/paths.js';
import { inform, type State, type Task, zoomOf } from '../state.js';
import { commit } from './history.js';

/** With `regex`, `$1` and `$&` in the replacement stand for what matched. */
export interface Replacement {
  readonly text: string;
  readonly replacement: string;
  readonly regex: boolean;
}

function* replaceTask(state: State, request: Replacement): Task {
  const { text, replacement, regex } = request;
  const search = compileSearch({ text, regex });
  const pattern = search.pattern!;
  const template = regex ? replacement : replacement.replaceAll('$', '$$$$');
  let outline: Outline = state.outline;
  let changed = 0;
  // A new label moves no item, so the paths of the old version hold in each new one.
  for (const item of search.walk(state.outline, state.outline.at(zoomOf(state)))) {
    const old = labelSource(state.outline, item)?.text;
    const composed = old?.normalize();
    const label = composed?.replace(pattern, template);
    if (old && label !== composed) {
      // A label that was written with separate accents keeps them.
      const spelled = old === composed ? label! : label!.normalize('NFD');
      const path = pathOf(item);
      const next = labelSource(outline, outline.at(path))!.replace(spelled);
      // In the raw view `null` and `true` are labels too, and a letter replaced in them would make strings.
      const isRetyped = outline.layout.raw && next.at(path).node.value.kind !== item.node.value.kind;
      if (!isRetyped) [outline, changed] = [next, changed + 1];
    }
    yield changed;
  }
  if (changed === 0) throw new Refusal(`no label would change: ${quoted(text)} is in none`);
  const name = quoted(text, 40);
  return (later) =>
    inform(
      commit(
        later,
        `the replacing of ${name}`,
        { outline },
        { again: (next) => replaceInLabels(next, request) },
      ),
      `Replaced ${name} in ${counted(changed, 'label')}; ${keyFor('undo')} undoes`,
    );
}

/** Replaces text in all the labels within the zoom, as one edit. */
export function replaceInLabels(state: State, request: Replacement): State {
  const task = replaceTask(state, request);
  return { ...state, effect: { kind: 'task', label: 'Replacing', task, risky: request.regex } };
}
