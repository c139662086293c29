// Finds the fields that link the rows of one list.
import type { Document } from '../../../document/document.js';
import { isContainer, isList, scalarText } from '../../../document/value.js';
import type { LayoutOptions } from '../../layout.js';
import { OWN_PLACE, TOP_MARKS } from '../../nesting/linked/read-links.js';
import { childIdsHint, parentHint, suggestsCrossLink, suggestsId } from '../names.js';
import { best, fieldsByName, isObject, type Owned } from '../nodes.js';
import type { Node } from '../sample.js';
import { textsOf, variety } from '../texts.js';
import { type Evidence, evidenceFor, type LinkField } from './evidence.js';
import { findOrder } from './order.js';
import { RowSample } from './row-sample.js';

/** How many rows are read if some field is named like a link, and how many if none is. */
const ROWS_WITH_HINT = 400;
const ROWS_WITHOUT_HINT = 48;
const MAX_KEYS = 3;
const MAX_ID_FIELDS = 5;
const MAX_LINK_FIELDS = 12;

/** The fields that link some rows. There is a `parent`, or one name in `children`, or both. */
export interface Links {
  readonly id: string;
  readonly parent: string | undefined;
  readonly children: readonly string[];
  readonly order: string | undefined;
  /** Whether any row has a parent yet. */
  readonly nests: boolean;
}

interface Match extends Evidence {
  readonly id: string;
  readonly field: LinkField;
}

type Fields = ReadonlyMap<string, readonly Owned[]>;

function isIdValue({ value }: Node): boolean {
  return value.kind === 'string' || value.kind === 'number';
}

function mayHoldIds(field: Node): boolean {
  const { value, members } = field;
  return isList(value) ? members.every(isIdValue) : !isContainer(value) && value.kind !== 'boolean';
}

/** The fields that most rows have and that mostly differ, those with a usual name first. */
function idFields(fields: Fields, rowCount: number): string[] {
  const names = [...fields].flatMap(([name, found]) => {
    const ids = found.map(({ field }) => field).filter(isIdValue);
    const isUsual = suggestsId(name);
    const qualifies = ids.length >= rowCount * 0.7 && variety(textsOf(ids)) >= (isUsual ? 0.3 : 0.85);
    return qualifies && parentHint(name) !== 'plain' ? [name] : [];
  });
  return [...names.filter(suggestsId), ...names.filter((name) => !suggestsId(name))].slice(0, MAX_ID_FIELDS);
}

/** Whether most rows name something in a field, but not all, since some row must be at the top. */
function mayNameParents(values: readonly Node[], rowCount: number): boolean {
  const links = values.filter(
    (field) => isIdValue(field) && !TOP_MARKS.includes(scalarText(field.value, 40)),
  );
  return links.length >= rowCount / 2 && links.length < rowCount;
}

/** The fields that may be links, those with a usual name first. What the user gave counts as plainly named. */
function linkFields(fields: Fields, rowCount: number, { parent, children = [] }: LayoutOptions): LinkField[] {
  if (parent !== undefined) return [{ name: parent, holds: 'parent', hint: 'plain' }];
  if (children.length > 0) return children.map((name) => ({ name, holds: 'children', hint: 'plain' }));
  const hinted: LinkField[] = [];
  const others: LinkField[] = [];
  for (const [name, found] of fields) {
    const values = found.map(({ field }) => field);
    const holds = values.some(({ value }) => isList(value)) ? 'children' : 'parent';
    const hint = holds === 'children' ? childIdsHint(name) : parentHint(name);
    if (hint === 'none' && holds === 'parent' && !mayNameParents(values, rowCount)) continue;
    if (suggestsCrossLink(name)) continue;
    const holdsText = values.some((field) => (field.members[0] ?? field).value.kind === 'string');
    (hint === 'none' ? others : hinted).push({ name, holds, hint, holdsText });
  }
  return [...hinted, ...others].slice(0, MAX_LINK_FIELDS);
}

function scoreOf({ id, field, share, isSound }: Match): number {
  if (share === 0) return 0.5;
  const linkName = { plain: 2, weak: 1, none: 0 }[field.hint];
  // Any field that counts up matches indexes too, so one that is not named like an id must do better than they do.
  const idName = suggestsId(id) ? 0.75 : id === OWN_PLACE ? 0.1 : 0;
  return 1 + linkName + idName + share + (isSound ? 0.2 : 0);
}

/**
 * Finds the links of a list, keeping to those that are given. With `needsHint`, only fields that are plainly
 * named as links are tried.
 */
export function findLinks(
  document: Document,
  rows: Node,
  given: LayoutOptions,
  needsHint: boolean,
): Links | undefined {
  const records = rows.members.filter(isObject);
  const fields = fieldsByName(records, MAX_KEYS, mayHoldIds);
  const links = linkFields(fields, records.length, given).filter(
    ({ hint }) => hint === 'plain' || !needsHint,
  );
  if (links.length === 0) return undefined;
  const limit = links[0]!.hint === 'none' ? ROWS_WITHOUT_HINT : ROWS_WITH_HINT;
  const sample = new RowSample(document, rows.value, limit);
  const unhinted =
    limit === ROWS_WITHOUT_HINT ? sample : new RowSample(document, rows.value, ROWS_WITHOUT_HINT);
  const ids = given.id === undefined ? [...idFields(fields, records.length), OWN_PLACE] : [given.id];
  const matches = links.flatMap((field) =>
    ids.flatMap((id): Match[] => {
      const evidence = id !== field.name && evidenceFor(field.hint === 'none' ? unhinted : sample, id, field);
      return evidence ? [{ ...evidence, id, field }] : [];
    }),
  );
  const winner = best(matches, scoreOf);
  if (!winner) return undefined;

  const bestOf = (holds: LinkField['holds']): Match | undefined =>
    best(matches, (match) => {
      const goesWithWinner = match === winner || (match.id === winner.id && match.field.hint !== 'none');
      return goesWithWinner && match.field.holds === holds ? scoreOf(match) : 0;
    });
  const [up, down] = [bestOf('parent'), bestOf('children')];
  // Lists count over parents, so they are used only if they leave hardly any row out.
  const children =
    down && (!up || !sample.isWhole || down.followed >= up.followed * 0.9) ? [down.field.name] : [];
  const parent = up?.field.name;
  const others = [...fields.keys()].filter((name) => name !== winner.id && name !== parent);
  const order = parent !== undefined && children.length === 0 ? findOrder(sample, parent, others) : undefined;
  return { id: winner.id, parent, children, order, nests: winner.followed > 0 };
}
