// Chooses the label fields, one at a time, for the items that have none yet.
import { isContainer, scalarText } from '../../json/value.js';
import { labelHint, NAME_HINT, TEXT_HINT } from './names.js';
import { best, fieldsByName, type Owned, type Reached } from './nodes.js';
import type { Node } from './sample.js';
import { quality, someOf, textsOf, variety } from './texts.js';

const MAX_NAMES = 5;
const MAX_KEYS = 3;

/** Below these scores, a summary of an item's fields says more than one field would. */
const MIN_FIRST_SCORE = 0.03;
const MIN_LATER_SCORE = 0.25;
/** The hint that a map's keys count for: a field must be plainly a name to be shown in their place. */
const KEY_HINT = 1.7;

function isFilled({ value }: Node): boolean {
  return value.kind === 'number' || (value.kind === 'string' && scalarText(value, 8) !== '');
}

interface Candidate {
  /** `undefined` stands for the keys of items that are kept in a map. */
  readonly name: string | undefined;
  /** The items that it would name. */
  readonly named: readonly Node[];
  /** The items that have the field, but leave it empty or null. */
  readonly blank: readonly Owned[];
  readonly hint: number;
  /** Its worth, however many items have it. */
  readonly worth: number;
  /** Whether it tells only what kind of item each is, as `type` does. */
  readonly isKind: boolean;
}

function candidateOf(name: string, found: readonly Owned[]): Candidate | undefined {
  const filled: Owned[] = [];
  const blank: Owned[] = [];
  for (const one of found) (isFilled(one.field) ? filled : blank).push(one);
  if (filled.length === 0) return undefined;
  const { owner, field } = filled[0]!;
  const inside = field.depth - owner.depth - 1;
  // In `title.en` the outer key gives the hint. In `author.name` the name is that of something else.
  const hint = Math.max(labelHint(field.key!), inside > 0 ? labelHint(field.parent!.key!) * 0.9 : 0);
  const isCore = field.parent!.mass > owner.mass * 0.5 || !owner.members.some(isFilled);
  const nearness = inside === 0 ? 1 : (isCore ? 0.8 : 0.45) ** inside;
  const place = 1 + 0.2 / (1 + field.index);
  const texts = textsOf(filled.map((one) => one.field));
  const worth = quality(texts) * hint * nearness * place;
  return {
    name,
    named: filled.map((one) => one.owner),
    blank,
    hint,
    worth,
    isKind: hint <= 1 && variety(texts) < 0.5,
  };
}

function candidatesOf(reached: readonly Reached[]): Candidate[] {
  const items = reached.map(({ node }) => node);
  const fields = fieldsByName(
    items,
    MAX_KEYS,
    ({ value }) => !isContainer(value) && value.kind !== 'boolean',
  );
  const candidates = [...fields].flatMap(([name, found]) => candidateOf(name, found) ?? []);
  const keyed = reached
    .filter(({ node, family }) => node.key !== undefined && family !== 'root')
    .map(({ node }) => node);
  if (keyed.length === 0) return candidates;
  const worth = quality(someOf(keyed).map((item) => item.key!)) * KEY_HINT;
  return [...candidates, { name: undefined, named: keyed, blank: [], hint: KEY_HINT, worth, isKind: false }];
}

/** The label fields of some items. None, if no field would tell one from another. */
export function chooseLabels(items: readonly Reached[]): string[] {
  const unnamed = new Map(items.map(({ node, family }) => [node, family]));
  let candidates = candidatesOf(items);
  const chosen: Candidate[] = [];

  const scoreOf = ({ named, blank, worth, hint }: Candidate, sizes: ReadonlyMap<string, number>): number => {
    const gained = named.filter((item) => unnamed.has(item));
    const families = new Set(gained.map((item) => unnamed.get(item)!));
    // The fields of a root are mostly about the file: a version or a checksum is no name for it.
    if (families.size === 1 && families.has('root') && hint <= 1 && items.length > 1) return 0;
    let peers = 0;
    for (const family of families) peers += sizes.get(family)!;
    const blanks = blank.filter(({ owner }) => unnamed.has(owner)).length;
    const presence = (gained.length / peers) * (gained.length / unnamed.size) ** 0.25;
    const score = worth * presence * (gained.length / (gained.length + blanks));
    return score >= (chosen.length > 0 ? MIN_LATER_SCORE : MIN_FIRST_SCORE) ? score : 0;
  };

  while (chosen.length < MAX_NAMES && unnamed.size > 0) {
    const sizes = new Map<string, number>();
    for (const family of unnamed.values()) sizes.set(family, (sizes.get(family) ?? 0) + 1);
    const likeliest = best(candidates, (candidate) => scoreOf(candidate, sizes));
    if (!likeliest) break;
    // Where only some kinds of item have a text, as in a rich-text document, it comes before the kind.
    const textWorth = ({ hint, worth, named, blank }: Candidate): number =>
      hint >= TEXT_HINT && worth > 1 && blank.length < named.length && named.some((item) => unnamed.has(item))
        ? worth
        : 0;
    const winner = (likeliest.isKind ? best(candidates, textWorth) : undefined) ?? likeliest;
    const taken = new Set(winner.named.filter((item) => unnamed.delete(item)));
    if (winner.name === undefined) {
      // Any field comes before a key, so one that these items have can no longer be used for others.
      candidates = candidates.filter(
        ({ named, hint }) => hint >= NAME_HINT || !named.some((item) => taken.has(item)),
      );
      continue;
    }
    chosen.push(winner);
    // An item whose name is yet to be written must not show another field, which an edit would then change.
    const unwritten = new Set(winner.blank.map(({ owner }) => owner));
    if (winner.hint > 1)
      candidates = candidates.map((candidate) =>
        candidate.hint > 1
          ? candidate
          : { ...candidate, named: candidate.named.filter((item) => !unwritten.has(item)) },
      );
  }
  return fromTheTop(chosen).map(({ name }) => name!);
}

/** Puts the label of an upper level first, wherever that changes no item's label. */
function fromTheTop(chosen: readonly Candidate[]): Candidate[] {
  const ordered: Candidate[] = [];
  for (const candidate of chosen) {
    const named = new Set(candidate.named);
    const yields = (other: Candidate): boolean =>
      other.named[0]!.depth > candidate.named[0]!.depth && !other.named.some((item) => named.has(item));
    let place = ordered.length;
    while (place > 0 && yields(ordered[place - 1]!)) place--;
    ordered.splice(place, 0, candidate);
  }
  return ordered;
}
