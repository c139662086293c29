// Compiled, not run, by test/types.slow.test.ts.
import { expectTypeOf } from 'vitest';
import {
  DictSearchQuery,
  DictTraversal,
  fromRows,
  toRows,
  type ItemAndPath,
} from '../../../src/library/index.js';
import { isInt, isPartialDict, isStr } from '../../../src/library/match/index.js';
import { buildSections, Section } from '../../../src/library/sections/index.js';

interface Task {
  title: string;
  hours?: number;
  tags?: string[];
  owner?: { name: string };
  steps: Task[];
}
declare const plan: Task;
const t = new DictTraversal(plan, { childrenField: 'steps', labelField: 'title' });

expectTypeOf(t.first().current).toEqualTypeOf<Task>();
expectTypeOf(t.next()).toEqualTypeOf<Task | undefined>();
expectTypeOf([...t]).toEqualTypeOf<Task[]>();
expectTypeOf(t.get([0, 1])).toEqualTypeOf<Task | undefined>();
expectTypeOf(t.get('hours')).toEqualTypeOf<number | undefined>();
expectTypeOf(t.get('hours', 0)).toEqualTypeOf<number>();
expectTypeOf(t.search('a')).toEqualTypeOf<ItemAndPath<Task>[]>();
expectTypeOf(t.newRoot((inner) => inner.current.title)).toEqualTypeOf<string>();
expectTypeOf(t.getParentItem()?.steps).toEqualTypeOf<Task[] | undefined>();
t.addChild({ title: 'A leaf needs no list' });
t.where({ title: isStr, hours$ge: 2, tags$contains: 'a', 'owner.name': 'Ida', hours$in: [isInt], '*': 1 });

t.where({ title: /^a/, tags$contains: /b/ });
expectTypeOf(t.find((task, { parent }) => task.hours === parent?.hours)?.item).toEqualTypeOf<
  Task | undefined
>();
expectTypeOf(
  t
    .filter({ hours$ge: 2 })
    .remove(t.where(isPartialDict({})))
    .ancestors(),
).toEqualTypeOf<Task[]>();
expectTypeOf(t.fold<number>((task, below) => below.length + (task.hours ?? 0))).toEqualTypeOf<number>();
const mapped = t.map(({ title }, { depth }) => ({ name: title, depth }), { labelField: 'name' });
expectTypeOf(mapped.data.steps?.[0]?.steps?.[0]?.depth).toEqualTypeOf<number | undefined>();
const renamed = t.map(({ hours }) => ({ hours }), { childrenField: 'parts' });
expectTypeOf(renamed.data.parts?.[0]?.hours).toEqualTypeOf<number | undefined>();
t.visit({ enter: (task) => (task.hours ? 'skip' : undefined), leave: ({ tags }) => tags?.push('a') });
t.sort((a, b) => a.title.localeCompare(b.title)).move(t.find({ title: 'a' })!, [0], 1);
// @ts-expect-error the new items have no title
mapped.get('title');
// @ts-expect-error no such answer
t.visit({ enter: () => 'skipp' });
// @ts-expect-error hours are no text
t.where({ hours: /1/ });

declare const rows: { key: number; up: number | null; name: string }[];
const roots = fromRows(rows, { idField: 'key', parentField: 'up', childrenField: 'kids' });
expectTypeOf(roots[0]!.kids[0]!.kids[0]!.name).toEqualTypeOf<string>();
expectTypeOf(
  fromRows(rows, { idField: 'key', parentField: 'up' })[0]!.children[0]!.key,
).toEqualTypeOf<number>();
expectTypeOf(toRows(roots, { idField: 'key', parentField: 'up', childrenField: 'kids' })).toExtend<
  typeof rows
>();
expectTypeOf(toRows(plan, { idField: 'title', childrenField: 'steps' })[0]!.parentId).toEqualTypeOf<
  string | null
>();
// @ts-expect-error no such field
fromRows(rows, { idField: 'id' });

// @ts-expect-error no such field
new DictTraversal(plan, { childrenField: 'step' });
// @ts-expect-error no such field
t.get('tilte');
// @ts-expect-error no such field
t.delete('tilte');
// @ts-expect-error no such field
t.modify({ tilte: 'a' });
// @ts-expect-error no such field
t.search('a', 'tilte');
// @ts-expect-error no such field
t.findPaths('tilte', 'a');
// @ts-expect-error no such field
t.visualize({ labelField: 'tilte' });
// @ts-expect-error no such field
t.where({ tilte: 'a' });
// @ts-expect-error no such field
t.where({ huors$ge: 1 });
// @ts-expect-error no such operator
t.where({ hours$gte: 1 });
// @ts-expect-error hours are numbers
t.where({ hours$ge: 'two' });
// @ts-expect-error hours are numbers
t.modify('hours', 'two');
// @ts-expect-error the title is missing
t.addChild({ hours: 1 });
// @ts-expect-error the cursor moves by methods
t.current = plan;
// @ts-expect-error no such type
new DictSearchQuery({ a$type: 'text' });

// Where the type is not known, every name is allowed.
new DictTraversal(JSON.parse('{}'), { childrenField: 'any' })
  .modify('a', 1)
  .addChild({ b: 2 })
  .where({ c$ge: 1 });
new DictTraversal({} as Record<string, unknown>, { childrenField: 'any' }).addChild({ b: 2 }).get('a');

// Each kind of item in a union brings its fields.
type Entry = { name: string; entries: Entry[] } | { name: string; bytes: number };
declare const folder: Entry;
expectTypeOf(
  new DictTraversal<Entry>(folder, { childrenField: 'entries' }).get('bytes', 0),
).toEqualTypeOf<number>();

const isFile = (entry: Entry): entry is Extract<Entry, { bytes: number }> => 'bytes' in entry;
const entries = new DictTraversal<Entry>(folder, { childrenField: 'entries' });
expectTypeOf(entries.where(isFile)[0]!.item.bytes).toEqualTypeOf<number>();
expectTypeOf(entries.map(({ name }) => ({ name })).data.entries?.[0]?.name).toEqualTypeOf<
  string | undefined
>();

new Section(folder, { childrenField: 'entries', labelField: 'name' });

const section = new Section(plan, { childrenField: 'steps', labelField: 'title' });
expectTypeOf(section.at('a', 0).data).toEqualTypeOf<Task>();
expectTypeOf(section.gather('hours')).toEqualTypeOf<number | number[]>();
expectTypeOf(section.leaves.gather('titles', { as: 'list' })).toEqualTypeOf<string[]>();
expectTypeOf(section.gather('hours', { as: 'self', default: null })).toEqualTypeOf<number | null>();
expectTypeOf(buildSections(['a']).gather('any', { as: 'list' })).toEqualTypeOf<unknown[]>();
const byName = new Section(plan, { childrenField: 'steps', labelField: 'title', gatherAs: 'byName' });
expectTypeOf(byName.at('a').leaves.gather('hours')).toEqualTypeOf<Map<string | number, number>>();
expectTypeOf(buildSections(null, {}, { gatherAs: 'byName' }).gather('a')).toEqualTypeOf<
  Map<string | number, unknown>
>();
expectTypeOf(
  new Section(plan, { childrenField: 'steps', labelField: 'title', gatherAs: 'list' }),
).toEqualTypeOf<Section<Task>>();
// @ts-expect-error no such field
new Section(plan, { childrenField: 'steps', labelField: 'name' });
// @ts-expect-error no such field
section.set('a', { huors: 1 });
