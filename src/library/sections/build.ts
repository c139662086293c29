import { checkArgument, checkOptions, RECORD } from '../query/arguments.js';
import { ArgumentError, CycleError } from '../query/errors.js';
import { isList, isRecord, writeField, type Fields } from '../query/fields.js';
import { preview } from '../query/preview.js';
import { pathOf } from '../../tree/paths.js';
import { rootPosition, type Position, type Tree } from '../../tree/tree.js';
import { foldUp, Walk } from '../../tree/walk.js';
import { Section, type SectionOptions } from './section.js';
import { SECTION_OPTIONS } from './structure.js';
import type { GatherAs, UsualForm } from './types.js';

/** A leaf's name, the children of a parent that has no name, or `{ name: children }`. */
export type Names = string | readonly Names[] | { readonly [name: string]: readonly Names[] };

const childrenIn = (names: unknown): unknown => (isRecord(names) ? Object.values(names)[0] : names);

const NAMES_TREE: Tree<unknown> = {
  childCount(names) {
    const children = childrenIn(names);
    return isList(children) ? children.length : 0;
  },
  childAt: (names, index) => (childrenIn(names) as unknown[])[index],
  admit({ node, landmark }) {
    if (node === landmark) throw new CycleError('the names contain themselves');
  },
};

/**
 * Makes an outline of new plain objects from names, and gives its root. Each of `fields` is set as by
 * `assign`, so lists that are nested like the names give each section its value. The label field is
 * `name` and the children field `children`, unless the options say otherwise. With `null` for names, the
 * lists in `fields` give the shape, and the sections have no names.
 */
export function buildSections<
  Item extends object = Record<string, unknown>,
  Usual extends UsualForm = 'auto',
>(
  names: Names | null,
  fields: Readonly<Fields> = {},
  options: NoInfer<Partial<SectionOptions<Item>>> & GatherAs<Usual> = {},
): Section<Item, Usual> {
  checkArgument('fields', fields, RECORD);
  checkOptions(options, SECTION_OPTIONS);
  const { childrenField = 'children', labelField = 'name' } = options;
  const isUnnamed = names === null;
  const shape = isUnnamed ? namesFromLists(Object.values(fields)) : names;
  const itemAtDepth: Fields[] = [];
  for (const at of new Walk(NAMES_TREE, rootPosition<unknown>(shape))) {
    const item: Fields = {};
    const name = isUnnamed ? undefined : nameAt(at);
    if (name !== undefined) writeField(item, labelField, name);
    if (typeof at.node !== 'string') writeField(item, childrenField, []);
    if (at.parent) (itemAtDepth[at.depth - 1]![childrenField] as Fields[]).push(item);
    itemAtDepth[at.depth] = item;
  }
  const root = new Section<Item, Usual>(
    itemAtDepth[0] as Item,
    { ...options, childrenField, labelField } as SectionOptions<Item> & GatherAs<Usual>,
  );
  for (const [name, value] of Object.entries(fields)) root.assign(name, value);
  return root;
}

/** Names, all empty, that are nested as the lists among `values` are. The first list at each place decides. */
function namesFromLists(values: readonly unknown[]): Names {
  const tree: Tree<readonly unknown[]> = {
    childCount: (here) => here.find(isList)?.length ?? 0,
    childAt: (here, index) => here.map((value) => (isList(value) ? value[index] : undefined)),
    admit({ node, landmark }) {
      const list = node.find(isList);
      if (list && list === landmark?.find(isList)) throw new CycleError('the lists contain themselves');
    },
  };
  return foldUp<readonly unknown[], Names>(tree, rootPosition(values), ({ parent }, below) =>
    parent && below.length === 0 ? '' : below,
  );
}

function nameAt(at: Position<unknown>): string | undefined {
  const { node } = at;
  if (typeof node === 'string') return node;
  if (isList(node)) return undefined;
  if (isRecord(node) && Object.keys(node).length === 1 && isList(childrenIn(node)))
    return Object.keys(node)[0];
  throw new ArgumentError(
    `the names at ${preview(pathOf(at))} must be a string, an array, or one name with an array, not ${preview(node)}`,
  );
}
