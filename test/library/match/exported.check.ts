// Compiled to declarations by test/types.slow.test.ts, as a package that exports its shapes would be.
import * as factory from 'draversal/factory';
import * as draversal from 'draversal';
import * as match from 'draversal/match';
import * as sections from 'draversal/sections';

const { isDate, isDict, isFalseLike, isInt, isIP, isJson, isList, isNow, isStr, isUrl, isUUID } = match;
export const bare = { isDate, isDict, isFalseLike, isInt, isIP, isJson, isList, isNow, isStr, isUrl, isUUID };
export const task = { title: match.isStr, hours: match.optional(match.isInt).or(null) };
export const tasks = factory.createFactory(task).extend({ owner: match.isPartialDict({ id: match.isInt }) });
export const built = [tasks.build(), tasks.outline({ size: 1 }), tasks.providerMap()] as const;

const t = draversal.demo();
export const read = [t, t.children({ siblingOnly: true }), t.getParentItemAndPath(), t.where({})] as const;
export const reshaped = [t.map(({ title }) => ({ title })), t.filter({}), t.find({})] as const;
export const roots = draversal.fromRows([{ id: 1, parentId: null }]);
export const rows = draversal.toRows(roots);
export const fixed = [
  match.isPositive,
  match.anyThing,
  sections.buildSections(null, {}, { gatherAs: 'byName' }),
] as const;
export const query = new draversal.DictSearchQuery({ a$func: (flat) => flat });
export const flat = [draversal.flattenDict({}), query.execute({}), query.query.a$func] as const;
export const menu = sections.buildSections(['Soup']);
export const parts = [menu.data, menu.leaves, menu.popItem(), menu.gather('a', { as: 'bySection' })] as const;
