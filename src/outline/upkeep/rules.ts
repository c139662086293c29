// Finds the rules by which a file's fields follow its structure. docs/outlines.md states them for the user.
import { newObject } from '../../document/new-values.js';
import { fieldOf, keysOf, type Value } from '../../document/value.js';
import { findField } from '../field.js';
import { isUuid } from '../nesting/fresh-id.js';
import { linkText, TOP_MARKS } from '../nesting/linked/read-links.js';
import type { Outline } from '../outline.js';
import { type Numbering, numberingOf } from './position-rule.js';
import {
  type Column,
  distinctCount,
  hasFields,
  most,
  numberAt,
  type Sample,
  type SampledItem,
  sampleOf,
  textAt,
  wordsOf,
} from './sample.js';
import { type Dependence, staleFields } from './stale.js';

/** A field that edits keep true. */
export interface KeptField {
  readonly name: string;
  /** An item that has it, which shows where it goes and whether it is a number or a string. */
  readonly model: Value;
  /** Whether most items have it. */
  readonly isUsual: boolean;
  /** For a field that some items rightly lack: one of those, which shows what stands in its place. */
  readonly modelWithout?: Value;
}

export interface IdRule extends KeptField {
  readonly examples: readonly string[];
}

export interface ParentRule extends KeptField {
  /** The parent's field whose value it repeats. */
  readonly source: string;
  /** What it holds at the top level, where the parent has no such field; `undefined` if it is absent there. */
  readonly atTop: Value | undefined;
}

export interface DepthRule extends KeptField {
  /** What it would hold in the root. */
  readonly offset: number;
}

export interface PositionRule extends KeptField, Numbering {}

export interface Rules {
  readonly ids: readonly IdRule[];
  readonly parents: readonly ParentRule[];
  readonly depths: readonly DepthRule[];
  readonly positions: readonly PositionRule[];
  readonly stale: ReadonlyMap<string, Dependence>;
}

const ID_NAME = /^(id|uid|uuid|guid|oid|pk|(node|item|unique) ?id)$/;
const PARENT_NAME = /parent|^(p ?id|up|owner|father)\b/;
const DEPTH_NAME = /\b(depth|level|lvl|indent|tier)$/;
/** Sorts of item often go by level, as folder, page and button do, but a move does not change an item's sort. */
const SORT_NAME = /\b(type|kind|class|category|status)\b/;
const ID_EXAMPLES = 20;

function keptField({ items }: Sample, { name, holders }: Column, model = holders.at(-1)!): KeptField {
  const below = items.filter(({ parent, position }) => parent && hasFields(position.node));
  return { name, model: model.position.node.value, isUsual: most(below, ({ cells }) => cells.has(name)) };
}

/** Each level may count by itself, as the tables of a database do. A few repeats are untidiness. */
function isDistinct(column: Column): boolean {
  const { holders } = column;
  const count = distinctCount(holders, (item) => `${item.position.depth} ${textAt(item, column)}`);
  return count >= holders.length * 0.8 && holders[0]!.cells.get(column.name)!.value.kind !== 'boolean';
}

function parentRule(sample: Sample, column: Column, sources: readonly Column[]): ParentRule | undefined {
  const isNamed = PARENT_NAME.test(column.name.toLowerCase()) || PARENT_NAME.test(column.words);
  const nested = sample.items.filter(({ parent, position }) => parent?.parent && hasFields(position.node));
  // With no name to go by, a field that few items have is a reference that merely tends to be to the parent.
  if (!isNamed && !/ id$/.test(column.words) && !most(nested, ({ cells }) => cells.has(column.name)))
    return undefined;
  for (const source of sources) {
    if (source === column) continue;
    const families = column.families.filter(([first]) => first!.parent!.cells.has(source.name));
    const follows = (family: readonly SampledItem[]): boolean =>
      most(family, (item) => textAt(item, column) === textAt(item.parent, source));
    const following = families.filter(follows);
    const parents = distinctCount(following, ([first]) => textAt(first, column));
    // Small numbers are often equal by chance, and longer texts are not.
    const isTelling =
      / id$/.test(column.words) || following.every(([first]) => textAt(first, column)!.length > 3);
    if (parents < (isNamed ? 1 : isTelling ? 2 : 4) || following.length * 2 <= families.length) continue;
    const top = sample.items.find(
      ({ parent, position }) => parent && !parent.cells.has(source.name) && hasFields(position.node),
    );
    const { value } = (top ?? sample.items[0]!).position.node;
    const atTop = findField(value, column.name)?.value;
    const kept = keptField(sample, column, following[0]![0]);
    return { ...kept, source: source.name, atTop, ...(!atTop && { modelWithout: value }) };
  }
  return undefined;
}

/** Where no item has a parent yet: a field such as `parentId` that says so in all of them, beside a plain id. */
function waitingParentRule({ items, columns }: Sample, { layout }: Outline): ParentRule | undefined {
  const id = columns.find(({ name, words }) => ID_NAME.test(words) && !name.includes('.'));
  const objects = items.filter(({ parent, position }) => parent && hasFields(position.node));
  if (!id || layout.id !== undefined || objects.some(({ parent }) => parent!.cells.has(id.name)))
    return undefined;
  const { position, cells } = id.holders[0]!;
  const { value } = position.node;
  const saysTop = (field: Value | undefined): boolean =>
    field?.kind === 'null' || TOP_MARKS.some((mark) => mark === linkText(field));
  const name = keysOf(value).find(
    (key) =>
      /^(parent( ?id)?|p ?id)$/.test(wordsOf(key)) &&
      objects.every((item) => saysTop(fieldOf(item.position.node.value, key))),
  );
  if (name === undefined || objects.length === 0) return undefined;
  // No item shows yet how a parent is named, so the model has an id in that field.
  const model = newObject(
    keysOf(value).map((key) => [key, key === name ? cells.get(id.name)!.value : fieldOf(value, key)!]),
  );
  return { name, model, isUsual: true, source: id.name, atTop: fieldOf(value, name) };
}

function depthRule(sample: Sample, column: Column): DepthRule | undefined {
  const isNamed = DEPTH_NAME.test(column.words);
  for (const offset of [0, -1, 1, -2, 2]) {
    const follows = (item: SampledItem): boolean => numberAt(item, column) === item.position.depth + offset;
    const following = column.holders.filter(follows);
    const levels = distinctCount(following, ({ position }) => position.depth);
    const isBeyondChance =
      levels > 2 &&
      following.length >= Math.max(6, column.holders.length * 0.9) &&
      !SORT_NAME.test(column.words);
    const isUsual = most(column.holders, follows) || most(column.families, (family) => family.every(follows));
    if (isUsual && (isNamed ? levels > 1 : isBeyondChance))
      return { ...keptField(sample, column, following.at(-1)), offset };
  }
  return undefined;
}

/** The fields that identify an item. A field such as `userId` may refer to something else, so it takes more. */
function idColumns(sample: Sample, parents: readonly ParentRule[]): Column[] {
  const isPlain = ({ name, words }: Column): boolean =>
    ID_NAME.test(words) && !/^(?!meta|data|attr|_).*\./.test(name);
  const counts = (column: Column): boolean =>
    most(column.families, (family) =>
      family.every((item, rank) => numberAt(item, column) === numberAt(family[0], column) + rank),
    );
  const hasPlain = sample.columns.some(isPlain);
  return sample.columns.filter((column) => {
    const { name, words, holders } = column;
    if (holders.length < 2 || parents.some((rule) => rule.name === name)) return false;
    // Ids that start again in each list are still no positions to renumber.
    if (isPlain(column)) return isDistinct(column) || counts(column);
    if (!isDistinct(column) || name.includes('.')) return false;
    const isCode = (item: SampledItem): boolean => /^[\w-]*\d[\w-]*$/.test(textAt(item, column)!);
    if (parents.some(({ source }) => source === name)) return / id$/.test(words) || holders.every(isCode);
    if (hasPlain) return false;
    if (words === 'key') return holders.every(isCode);
    const comesFirst = ({ position }: SampledItem): boolean => position.node.value.keyAt(0) === name;
    return / id$/.test(words)
      ? most(holders, comesFirst)
      : holders.every((item) => isUuid(textAt(item, column)!));
  });
}

export function findRules(outline: Outline): Rules {
  const sample = sampleOf(outline);
  const { layout } = outline;
  // The links of linked rows are the structure itself, and the nesting writes them.
  let open = sample.columns.filter(({ name }) => name !== layout.id && name !== layout.parent);
  /** Gives each open field to a kind of rule. One that it takes is not offered to the next kind. */
  const take = <Rule extends KeptField>(find: (column: Column) => Rule | undefined): Rule[] => {
    const rules = open.flatMap((column) => find(column) ?? []);
    open = open.filter(({ name }) => !rules.some((rule) => rule.name === name));
    return rules;
  };
  const isId = ({ words }: Column): number => Number(/\b(g?u?u?id)$/.test(words));
  const sources = sample.columns
    .filter((column) => column.holders.some(({ childCount }) => childCount > 0) && isDistinct(column))
    .sort((a, b) => isId(b) - isId(a));
  const parents = take((column) =>
    ID_NAME.test(column.words) && !PARENT_NAME.test(column.name)
      ? undefined
      : parentRule(sample, column, sources),
  );
  const waiting = parents.length === 0 ? waitingParentRule(sample, outline) : undefined;
  if (waiting) parents.push(waiting);
  const identifying = idColumns(sample, parents);
  const ids = take((column) => {
    if (!identifying.includes(column)) return undefined;
    const examples = column.holders.slice(-ID_EXAMPLES).map((item) => textAt(item, column)!);
    return { ...keptField(sample, column), examples };
  });
  // A label is the user's own text, even where it counts the items.
  open = open.filter(({ name }) => name !== layout.label[0]);
  const depths = take((column) => depthRule(sample, column));
  const positions = take((column) => {
    const numbering = numberingOf(outline, column);
    return numbering && { ...keptField(sample, column), ...numbering };
  });
  return { ids, parents, depths, positions, stale: staleFields(outline, open, identifying) };
}
