// Edits of fields that need no prompt: `x`, `:set` and `:unset`.
import { newBoolean } from '../../document/new-values.js';
import { apparentKind, keysOf, type Route, scalarText, type Value, valueOn } from '../../document/value.js';
import { columnField } from '../../outline/columns/column.js';
import {
  changeFields,
  noSuchField,
  parseAssignment,
  replaceInItem,
  setField,
} from '../../outline/edits/fields.js';
import { findField } from '../../outline/field.js';
import type { ItemPosition } from '../../outline/item.js';
import { shortLabel } from '../../outline/label.js';
import type { Outline } from '../../outline/outline.js';
import { askPeers } from '../../outline/peers.js';
import { keyFor } from '../../text/key-mention.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { assignmentWords } from '../assignment-words.js';
import { current, type State } from '../state.js';
import { chosenField } from './fields.js';
import { editSelected } from './selection-edits.js';

const isBoolean = (value: Value): boolean => apparentKind(value) === 'boolean';

function flipped(outline: Outline, item: ItemPosition, route: Route): Outline {
  const isTrue = scalarText(valueOn(item.node.value, route)) === 'true';
  return replaceInItem(outline, item, route, newBoolean(!isTrue));
}

/** Flips the first of these columns that is boolean. An empty cell counts as false if its peers are booleans. */
function withColumnFlipped(
  outline: Outline,
  item: ItemPosition,
  fields: readonly string[],
): Outline | undefined {
  for (const field of fields) {
    const own = columnField(item.node, field);
    if (own && isBoolean(own.value)) return flipped(outline, item, own.route);
    if ((own && own.value.kind !== 'null') || !item.parent || item.node.role !== 'item') continue;
    const model = askPeers(outline, item.parent, item.index, (peer) => {
      const theirs = columnField(peer, field);
      return theirs?.value.kind === 'null' ? undefined : theirs;
    });
    if (!model || !isBoolean(model.value)) continue;
    const name = item.node.isWrapper ? `${item.node.key}.${field}` : field;
    return setField(outline, item, { field: name, value: newBoolean(true) });
  }
  return undefined;
}

/** The way to an item's first boolean: the item itself, one of its fields, or one of the value that it wraps. */
function firstBoolean({ node }: ItemPosition): Route | undefined {
  const lead = node.isWrapper ? [0] : [];
  const value = valueOn(node.value, lead);
  if (isBoolean(value)) return lead;
  for (let index = 0; value.kind === 'object' && index < value.count; index++)
    if (isBoolean(value.valueAt(index))) return [...lead, index];
  return undefined;
}

/** What `x` does in the tree. */
export function flip(state: State): State {
  const fields = state.columns.filter(({ total }) => !total).map(({ field }) => field);
  return editSelected('the flip of a boolean', 'Flipped a boolean', (outline, item) => {
    const byColumn = withColumnFlipped(outline, item, fields);
    if (byColumn) return byColumn;
    const route = firstBoolean(item);
    if (route) return flipped(outline, item, route);
    throw new Refusal(
      `${quoted(shortLabel(outline, item))} has no true or false to flip; :set done:=true adds one`,
    );
  })(state);
}

/** What `x` does in the fields pane. Other items have their field of the same name flipped. */
export function flipChosenField(state: State): State {
  const { name, route } = chosenField(state);
  const { id } = current(state).node.value;
  return editSelected(`the flip of ${quoted(name)}`, `Flipped ${quoted(name)}`, (outline, item) => {
    const { value } = item.node;
    // The route tells duplicates of a key apart.
    const isChosen =
      route.length === 0 || (value.id === id && value.count > route[0]! && value.keyAt(route[0]!) === name);
    const own = isChosen ? route : findField(value, name)?.route;
    if (!own) throw noSuchField(outline, item, name);
    if (!isBoolean(valueOn(value, own)))
      throw new Refusal(`${quoted(name)} is not true or false; ${keyFor('edit')} edits it`);
    return flipped(outline, item, own);
  })(state);
}

const listOf = (names: readonly string[]): string => names.map((name) => quoted(name, 24)).join(', ');

/** Runs `:set` with what was typed after it. */
export function setFields(state: State, argument: string): State {
  const words = assignmentWords(argument);
  const { notation } = state.outline.document.format;
  // Each item gets values of its own, since no two values may have one id.
  const assignments = (): ReturnType<typeof parseAssignment>[] =>
    words.map((word) => parseAssignment(word, notation));
  const names = listOf(assignments().map(({ field }) => field));
  return editSelected(
    `the setting of ${names}`,
    `Set ${names}`,
    (outline, item) => changeFields(outline, item, assignments()).outline,
  )(state);
}

export function unsetFields(state: State, fields: readonly string[]): State {
  const names = listOf(fields);
  return editSelected(
    `the deletion of ${names}`,
    `Deleted ${names}`,
    (outline, item) => changeFields(outline, item, [], new Set(fields)).outline,
  )(state);
}

/** The names that Tab offers after `:set` and `:unset`. */
export function ownFieldNames(state: State): string[] {
  return keysOf(current(state).node.value, 200).map((name) =>
    /[\s"']/.test(name) ? JSON.stringify(name) : name,
  );
}
