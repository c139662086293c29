// Chooses the label fields, one at a time, for the items that have none yet.
import { isContainer, isList, scalarText } from '../../document/value.js';
import { labelHint, NAME_HINT, suggestsKind, suggestsOwnPart, TEXT_HINT } from './names.js';
import { best, fieldsByName, fraction, type Owned, type Reached } from './nodes.js';
import type { Node } from './sample.js';
import { holdsLines, isAddress, MAX_QUALITY, quality, someOf, textsOf, variety } from './texts.js';

const MAX_NAMES = 5;
const MAX_KEYS = 3;
/** Below these scores, a summary of an item's fields says more than one field would. */
const MIN_FIRST_SCORE = 0.03;
const MIN_LATER_SCORE = 0.25;
/** The hint that a map's keys count for: a field must be plainly a name to be shown in their place. */
const KEY_HINT = 1.7;

/** A label that scores less than this reads as a code or a number, or repeats a lot. */
const MIN_TELLING_SCORE = 0.5;

/** A field that could be a label. */
interface Candidate {
  /** `undefined` stands for the keys of items that are kept in a map. */
  readonly name: string | undefined;
  /** The items that it would name. */
  readonly named: readonly Node[];
  /** Its value in each of those. */
  readonly fields: readonly Node[];
  /** The items that have the field, but leave it empty or null. */
  readonly blank: readonly Node[];
  readonly hint: number;
  /** Its score before its texts are read: the hint, lowered for a field that lies deep or late in its item. */
  readonly standing: number;
  /** Decodes some of its texts, which is the costly part. */
  readonly texts: () => string[];
}

/** The items that have no label yet, each with its family. */
type Unnamed = Map<Node, string>;

function isFilled({ value }: Node): boolean {
  return value.kind === 'number' || (value.kind === 'string' && scalarText(value, 8) !== '');
}

function candidateOf(name: string, found: readonly Owned[]): Candidate | undefined {
  const fields: Node[] = [];
  const named: Node[] = [];
  const blank: Node[] = [];
  for (const { owner, field } of found) {
    const text = isList(field.value) ? field.members.find(({ index }) => index === 0) : field;
    // The sample may have passed over the first line of a list.
    if (!text && field.value.count > 0) continue;
    if (text && isFilled(text)) {
      fields.push(text);
      named.push(owner);
    } else blank.push(owner);
  }
  const [owner] = named;
  if (!owner) return undefined;
  const { field } = found.find((each) => each.owner === owner)!;
  const inside = field.depth - owner.depth - 1;
  // In `title.en` the outer key gives the hint.
  const outerHint = inside > 0 ? labelHint(field.parent!.key!) : 0;
  const isLines = found.some((each) => isList(each.field.value));
  const hint = Math.max(labelHint(field.key!), outerHint * 0.9, isLines ? TEXT_HINT : 0);
  // `data.name` may be the item's own name, but `author.name` is that of something else.
  const isCore = (): boolean =>
    outerHint >= NAME_HINT || field.parent!.mass > owner.mass * 0.5 || !owner.members.some(isFilled);
  const isOwnName = inside === 1 && hint >= NAME_HINT && suggestsOwnPart(field.parent!.key!);
  const nearness = inside === 0 ? 1 : isOwnName ? 0.95 : (isCore() ? 0.8 : 0.33) ** inside;
  const earliness = 1 + 0.2 / (1 + field.index);
  return {
    name,
    named,
    fields,
    blank,
    hint,
    standing: hint * nearness * earliness,
    texts: () => textsOf(fields),
  };
}

/** The fields that could name some items, and their keys if they have any, in falling order of standing. */
function candidatesOf(items: readonly Reached[]): Candidate[] {
  const shown = new Set(items.flatMap(({ lists }) => lists));
  const owners = items.map(({ node }) => node);
  const fields = fieldsByName(owners, MAX_KEYS, (field) =>
    isContainer(field.value) ? !shown.has(field) && holdsLines(field) : field.value.kind !== 'boolean',
  );
  const candidates = [...fields].flatMap(([name, found]) => candidateOf(name, found) ?? []);
  const named = items.flatMap(({ node, family }) =>
    node.key !== undefined && family !== 'root' ? node : [],
  );
  const texts = (): string[] => someOf(named).map(({ key }) => key!);
  if (named.length > 0)
    candidates.push({
      name: undefined,
      named,
      fields: [],
      blank: [],
      hint: KEY_HINT,
      standing: KEY_HINT,
      texts,
    });
  return candidates.sort((a, b) => b.standing - a.standing);
}

/** How much of the need for a label a candidate meets, from 0 to 1. */
function presence(
  { named, blank, hint }: Candidate,
  unnamed: Unnamed,
  sizes: ReadonlyMap<string, number>,
): number {
  const gained = named.filter((item) => unnamed.has(item));
  if (gained.length === 0) return 0;
  let peers = 0;
  for (const family of new Set(gained.map((item) => unnamed.get(item)!))) peers += sizes.get(family)!;
  // Unless it is plainly a name or a text, a field that only some of its peers have is one of their details.
  const amongPeers = (gained.length / peers) ** (hint >= TEXT_HINT ? 1 : 2);
  const blanks = blank.filter((item) => unnamed.has(item)).length;
  return amongPeers * (gained.length / unnamed.size) ** 0.25 * (gained.length / (gained.length + blanks));
}

/** The best label for the items that have none yet. It must score over `least`. */
function likeliest(candidates: readonly Candidate[], unnamed: Unnamed, least: number): Candidate | undefined {
  const sizes = new Map<string, number>();
  for (const family of unnamed.values()) sizes.set(family, (sizes.get(family) ?? 0) + 1);
  let winner: Candidate | undefined;
  for (const candidate of candidates) {
    if (candidate.standing * MAX_QUALITY <= least) break;
    const ceiling = candidate.standing * presence(candidate, unnamed, sizes);
    const score = ceiling * MAX_QUALITY > least ? ceiling * quality(candidate.texts()) : 0;
    if (score > least) [winner, least] = [candidate, score];
  }
  if (!winner || winner.hint >= TEXT_HINT) return winner;
  const onlyTellsKinds = variety(winner.texts()) < 0.5 || suggestsKind(winner.name ?? '');
  if (!onlyTellsKinds && least >= MIN_TELLING_SCORE) return winner;
  // If some kinds of item have a text, as in a rich-text document, that says more than their kind.
  const text = best(
    onlyTellsKinds && winner.hint <= 1 ? candidates : [],
    ({ hint, standing, named, blank, texts }) => {
      const isText =
        hint >= TEXT_HINT && blank.length < named.length && named.some((item) => unnamed.has(item));
      return isText ? standing * quality(texts()) - 1 : 0;
    },
  );
  // So does an address, which is otherwise a poor label.
  const address = (): Candidate | undefined =>
    best(candidates, (candidate) => {
      if (presence(candidate, unnamed, sizes) < 0.9) return 0;
      const texts = candidate.texts();
      return fraction(texts, isAddress) >= 0.8 && variety(texts) >= 0.5 ? candidate.standing : 0;
    });
  return text ?? address() ?? winner;
}

/**
 * Whether `long` makes `short` needless: every item has it too, it ends with the short name, and it tells
 * apart items whose short names are the same. A full address and its last part are such a pair.
 */
function qualifies(long: Candidate, short: Candidate): boolean {
  const longFields = new Map(long.named.map((item, index) => [item, long.fields[index]!]));
  const endsAlike = (item: Node, index: number): boolean => {
    const field = longFields.get(item);
    return !!field && scalarText(field.value, 400).endsWith(scalarText(short.fields[index]!.value, 400));
  };
  return (
    long !== short &&
    variety(short.texts()) < 0.8 &&
    variety(long.texts()) === 1 &&
    short.named.filter(endsAlike).length >= short.named.length * 0.75
  );
}

/** Orders label fields so that those of upper levels come first, wherever that changes no item's label. */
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

/** The label fields of some items, other than those `reserved`. None, if no field would tell one from another. */
export function chooseLabels(
  items: readonly Reached[],
  reserved: readonly (string | undefined)[] = [],
): string[] {
  const unnamed: Unnamed = new Map(items.map(({ node, family }) => [node, family]));
  const root = items.length > 1 && items[0]!.family === 'root' ? items[0]!.node : undefined;
  let candidates = candidatesOf(items).filter(({ name }) => name === undefined || !reserved.includes(name));
  const chosen: Candidate[] = [];
  while (chosen.length < MAX_NAMES && unnamed.size > 0) {
    // The fields of a root are mostly about the file: a version or a checksum is no name for it.
    candidates = candidates.filter(
      ({ hint, named }) => hint > 1 || named.some((item) => item !== root && unnamed.has(item)),
    );
    const winner = likeliest(candidates, unnamed, chosen.length > 0 ? MIN_LATER_SCORE : MIN_FIRST_SCORE);
    if (!winner) break;
    const taken = new Set(winner.named.filter((item) => unnamed.delete(item)));
    if (winner.name === undefined) {
      // A label field is shown in place of a key. So a field that these items have must not be chosen for others.
      candidates = candidates.filter(
        ({ named, hint }) => hint >= NAME_HINT || !named.some((item) => taken.has(item)),
      );
      continue;
    }
    chosen.push(winner);
    // An item whose name is yet to be written must not show another field, which an edit would then change.
    const isName = winner.hint > 1 || chosen.length === 1;
    const unwritten = new Set(isName ? winner.blank.filter((item) => unnamed.has(item)) : []);
    candidates = candidates.filter(
      ({ hint, named }) => hint >= TEXT_HINT || !named.some((item) => unwritten.has(item)),
    );
  }
  const needed = chosen.filter((short) => !chosen.some((long) => qualifies(long, short)));
  return fromTheTop(needed).map(({ name }) => name!);
}
