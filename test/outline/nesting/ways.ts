// One small tree, written in every way of nesting.

/** A naive model of an item. `isFile` matters only where items have several lists. */
export interface Model {
  label: string;
  isFile?: boolean;
  /** Further members of its object. Wrappers have no room for them. */
  fields?: object;
  children: Model[];
}

/** Every item below the top, in the order of a walk, each with an id from 1 and its parent's. */
function rowsOf(top: Model) {
  const rows = [];
  const add = (model, parent) => {
    for (const [index, child] of model.children.entries()) {
      const row = { id: rows.length + 1, parent, index, name: child.label, fields: child.fields };
      rows.push(row);
      add(child, row.id);
    }
  };
  add(top, 0);
  return rows.map((row) => ({
    ...row,
    kids: rows.filter(({ parent }) => parent === row.id).map(({ id }) => id),
  }));
}

const pretty = (data) => JSON.stringify(data, null, 2) + '\n';
const nested = ({ label, fields, children }) => ({ name: label, ...fields, children: children.map(nested) });
const keyed = ({ children }) =>
  Object.fromEntries(children.map((child) => [child.label, { ...child.fields, ...keyed(child) }]));
const wrapped = ({ children }) => children.map((child) => ({ [child.label]: wrapped(child) }));
const folder = ({ label, fields, children }) => ({
  name: label,
  ...fields,
  folders: children.filter(({ isFile }) => !isFile).map(folder),
  files: children.filter(({ isFile }) => isFile).map((file) => ({ name: file.label, ...file.fields })),
});
const withKids = (kids) => (kids.length > 0 ? { children: kids } : {});

const named = { children: [], label: ['name'], at: '', raw: false };
const byParent = { ...named, id: 'id', parent: 'parent' };
const byLists = { ...named, id: 'id', children: ['children'] };

export const WAYS = {
  'one list': { layout: { ...named, children: ['children'] }, write: (top) => pretty(nested(top)) },
  'several lists': {
    layout: { ...named, children: ['folders'], also: ['files'] },
    write: (top) => pretty(folder(top)),
  },
  keys: {
    layout: { ...named, label: [], keyed: true },
    write: (top) => pretty({ version: 1, ...keyed(top) }),
  },
  wrappers: { layout: { ...named, label: [], keyed: true }, write: (top) => pretty(wrapped(top)) },
  parents: {
    layout: byParent,
    write: (top) =>
      pretty(rowsOf(top).map(({ id, parent, name, fields }) => ({ id, parent, name, ...fields }))),
  },
  'nested links in JSON Lines': {
    layout: { ...byParent, parent: 'up.id' },
    isLines: true,
    write: (top) =>
      rowsOf(top)
        .map(
          ({ id, parent, name, fields }) =>
            JSON.stringify({ id: `r${id}`, name, up: { id: parent ? `r${parent}` : null }, ...fields }) +
            '\n',
        )
        .join(''),
  },
  'an order field, with children first': {
    layout: { ...byParent, order: 'rank' },
    write: (top) =>
      pretty(
        rowsOf(top)
          .reverse()
          .map(({ id, parent, name, index, fields }) => ({
            id,
            parent: parent || undefined,
            name,
            rank: index * 2,
            ...fields,
          })),
      ),
  },
  'lists of ids': {
    layout: byLists,
    write: (top) =>
      pretty(rowsOf(top).map(({ id, name, kids, fields }) => ({ id, name, ...fields, children: kids }))),
  },
  'a map with links both ways': {
    layout: { ...byLists, id: '#', parent: 'parent', at: '/rows' },
    write: (top) =>
      pretty({
        rows: Object.fromEntries(
          rowsOf(top).map(({ id, parent, name, kids, fields }) => [
            `k${id}`,
            {
              name,
              ...fields,
              parent: parent ? `k${parent}` : null,
              ...withKids(kids.map((kid) => `k${kid}`)),
            },
          ]),
        ),
      }),
  },
  indexes: {
    layout: { ...byLists, id: '#' },
    write: (top) =>
      pretty(
        rowsOf(top).map(({ name, kids, fields }) => ({
          name,
          ...fields,
          ...withKids(kids.map((kid) => kid - 1)),
        })),
      ),
  },
};
