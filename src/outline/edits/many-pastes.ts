// Pastes of many items, on the terms of many.ts.
import { listed, type Steps } from '../../document/steps.js';
import type { Value } from '../../document/value.js';
import { childPosition, type Path } from '../../tree/tree.js';
import type { ItemPosition } from '../item.js';
import type { Change, ItemClip, Outline, Place } from '../outline.js';
import type { Newcomer } from '../upkeep/keeper.js';
import { withUpkeep } from '../upkeep/upkeep.js';
import { keyFor, originOf, pasteBare } from './items.js';
import { bulkEditsFor } from './many.js';

/** A paste that is done, or that has stopped at a clip. `path` is that of the last item so far. */
export interface Paste extends Change {
  /** The items so far. Their values have the ids that they keep, but their indexes may be out of date. */
  readonly items: readonly ItemPosition[];
  readonly parent: Path;
  /** Where the next clip goes. */
  readonly place: Place;
  /** Set if the next clip needs a key of the user's for the object `owner`: it has none, or `key` is taken. */
  readonly stop?: { readonly owner: Value; readonly key: string | undefined } | undefined;
}

export function startPaste(outline: Outline, parent: Path, place: Place): Paste {
  return { outline, path: parent, items: [], parent, place };
}

function* inBulk(paste: Paste, clips: readonly ItemClip[]): Steps<Paste | undefined> {
  const { outline, parent, place } = paste;
  const bulk = bulkEditsFor(outline, clips.length);
  if (!bulk || paste.stop) return undefined;
  const change = yield* bulk.insert(outline.at(parent), place, clips);
  if (!change) return undefined;
  const first = change.outline.at(change.path);
  const items = yield* listed(clips.length, (rank) =>
    childPosition(change.outline, first.parent!, first.index + rank),
  );
  return { ...paste, ...change, path: change.path.with(-1, items.at(-1)!.index), items };
}

/** Puts in the clips that `paste` has not reached, one after another. `givenKey` answers its `stop`. */
export function* continuePaste(paste: Paste, clips: readonly ItemClip[], givenKey?: string): Steps<Paste> {
  const bare = (yield* inBulk(paste, clips)) ?? (yield* oneByOne(paste, clips, givenKey));
  const done = paste.items.length;
  const added = bare.items.slice(done);
  const clipsById = new Map(added.map(({ node }, rank) => [node.value.id, clips[done + rank]!]));
  const after = bare.outline.at(bare.parent);
  // An item's index can only have grown since it was put in.
  const from = added.reduce((least, { index }) => Math.min(least, index), Infinity);
  const newcomers: Newcomer[] = [];
  for (
    let index = from;
    newcomers.length < added.length && index < bare.outline.childCount(after.node);
    index++
  ) {
    const top = childPosition(bare.outline, after, index);
    const clip = clipsById.get(top.node.value.id);
    if (clip) newcomers.push({ top, origin: originOf(clip) });
  }
  const parents = [{ before: paste.outline.at(paste.parent), after, from }];
  return yield* withUpkeep(paste.outline, bare, { parents, newcomers });
}

function* oneByOne(paste: Paste, clips: readonly ItemClip[], givenKey: string | undefined): Steps<Paste> {
  let { outline, path, parent, place } = paste;
  const [items, notes] = [[...paste.items], new Set(paste.notes)];
  let stop: Paste['stop'];
  for (const clip of clips.slice(items.length)) {
    const key = givenKey ?? keyFor(outline, clip.content.value, clip.key);
    const owner = outline.keysAt(outline.at(parent), place);
    if (owner && (key === undefined || owner.indexOfKey(key) >= 0)) {
      stop = { owner, key };
      break;
    }
    const change = pasteBare(outline, outline.at(parent), place, clip, key);
    ({ outline, path } = change);
    [parent, place, givenKey] = [path.slice(0, -1), { beside: path.at(-1)!, offset: 1 }, undefined];
    items.push(outline.at(path));
    for (const note of change.notes ?? []) notes.add(note);
    yield items.length / clips.length;
  }
  return { outline, path, notes: [...notes], items, parent, place, stop };
}
