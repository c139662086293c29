// Chooses the label fields, one at a time, for the items that have none yet.
import { isContainer, scalarText } from '../../document/value.js';
import { labelHint, NAME_HINT, TEXT_HINT } from './names.js';
import { best, fieldsByName, type Owned, type Reached } from './nodes.js';
import type { Node } from './sample.js';
import { MAX_QUALITY, quality, someOf, textsOf, variety } from './texts.js';

const MAX_NAMES = 5;
const MAX_KEYS = 3;
/** Below these scores, a summary of an item's fields says more than one field would. */
const MIN_FIRST_SCORE = 0.03;
const MIN_LATER_SCORE = 0.25;
/** The hint that a map's keys count for: a field must be plainly a name to be shown in their place. */
const KEY_HINT = 1.7;

interface Candidate {
  /** `undefined` stands for the keys of items that are kept in a map. */
  readonly name: string | undefined;
  /** The items that it would name. */
  readonly named: readonly Node[];
  /** The items that have the field, but leave it empty or null. */
  readonly blank: readonly Node[];
  readonly hint: number;
  /** What its name and its place in an item are worth. */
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
    if (isFilled(field)) {
      fields.push(field);
      named.push(owner);
    } else blank.push(owner);
  }
  const field = fields[0];
  if (!field) return undefined;
  const owner = named[0]!;
  const inside = field.depth - owner.depth - 1;
  // In `title.en` the outer key gives the hint.
  const outerHint = inside > 0 ? labelHint(field.parent!.key!) : 0;
  const hint = Math.max(labelHint(field.key!), outerHint * 0.9);
  // `data.name` may be the item's own name, but `author.name` is that of something else.
  const isCore = (): boolean =>
    outerHint >= NAME_HINT || field.parent!.mass > owner.mass * 0.5 || !owner.members.some(isFilled);
  const nearness = inside === 0 ? 1 : (isCore() ? 0.8 : 0.33) ** inside;
  const earliness = 1 + 0.2 / (1 + field.index);
  return { name, named, blank, hint, standing: hint * nearness * earliness, texts: () => textsOf(fields) };
}

/** In falling order of standing. */
function candidatesOf(items: readonly Reached[]): Candidate[] {
  const owners = items.map(({ node }) => node);
  const fields = fieldsByName(
    owners,
    MAX_KEYS,
    ({ value }) => !isContainer(value) && value.kind !== 'boolean',
  );
  const candidates = [...fields].flatMap(([name, found]) => candidateOf(name, found) ?? []);
  const named = items.flatMap(({ node, family }) =>
    node.key !== undefined && family !== 'root' ? node : [],
  );
  const texts = (): string[] => someOf(named).map(({ key }) => key!);
  if (named.length > 0)
    candidates.push({ name: undefined, named, blank: [], hint: KEY_HINT, standing: KEY_HINT, texts });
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

/** The candidate that scores highest, and over `least`. */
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
  if (!winner || winner.hint > 1 || variety(winner.texts()) >= 0.5) return winner;
  // The winner only tells kinds apart. If some kinds have a text, as in a rich-text document, that comes first.
  const text = best(candidates, ({ hint, standing, named, blank, texts }) => {
    const isText =
      hint >= TEXT_HINT && blank.length < named.length && named.some((item) => unnamed.has(item));
    return isText ? standing * quality(texts()) - 1 : 0;
  });
  return text ?? winner;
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

/** The label fields of some items. None, if no field would tell one from another. */
export function chooseLabels(items: readonly Reached[]): string[] {
  const unnamed: Unnamed = new Map(items.map(({ node, family }) => [node, family]));
  const root = items.length > 1 && items[0]!.family === 'root' ? items[0]!.node : undefined;
  let candidates = candidatesOf(items);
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
      // Any field comes before a key, so one that these items have can no longer be used for others.
      candidates = candidates.filter(
        ({ named, hint }) => hint >= NAME_HINT || !named.some((item) => taken.has(item)),
      );
      continue;
    }
    chosen.push(winner);
    // An item whose name is yet to be written must not show another field, which an edit would then change.
    const unwritten = new Set(winner.hint > 1 ? winner.blank.filter((item) => unnamed.has(item)) : []);
    candidates = candidates.filter(
      ({ hint, named }) => hint > 1 || !named.some((item) => unwritten.has(item)),
    );
  }
  return fromTheTop(chosen).map(({ name }) => name!);
}
