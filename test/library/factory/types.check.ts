// Compiled, not run, by test/types.slow.test.ts.
import { faker, type Faker } from '@faker-js/faker';
import { expectTypeOf } from 'vitest';
import { createFactory } from '../../../src/library/factory/index.js';
import {
  isBool,
  isDate,
  isDatetime,
  isInt,
  isListOf,
  isOneOf,
  isPartialDict,
  isStr,
  optional,
} from '../../../src/library/match/index.js';

interface Task {
  kind: 'task';
  title: string;
  state: 'todo' | 'done';
  due: string | null;
  made: Date;
  tags: string[];
  owner: { name: string; desk: number };
  hours?: number;
}

const tasks = createFactory(
  {
    kind: 'task',
    title: isStr,
    state: isOneOf('todo', 'done'),
    due: isDate({ format: 'iso' }).or(null),
    made: isDatetime,
    tags: isListOf(isStr),
    owner: { name: isStr, desk: isInt },
    hours: optional(isInt({ ge: 1 })),
  },
  {
    faker,
    context: { team: 'east' },
    defaults: { state: 'todo', owner: { desk: 1 } },
    fields: {
      title: (input) => {
        expectTypeOf(input.faker).toEqualTypeOf<Faker>();
        expectTypeOf(input.item.state).toEqualTypeOf<'todo' | 'done' | undefined>();
        return input.context.team;
      },
      'owner.name': (input) => input.faker.person.firstName(),
    },
    persistence: { save: (task) => void expectTypeOf(task).toEqualTypeOf<Task>() },
  },
);

expectTypeOf(tasks.build({ owner: { desk: 2 } })).toEqualTypeOf<Task>();
expectTypeOf(tasks.batch(2)).toEqualTypeOf<Task[]>();
expectTypeOf(tasks.createAsync()).toEqualTypeOf<Promise<Task>>();
expectTypeOf(tasks.withContext({ team: 'west' }).derive({ seed: 1 }).build()).toEqualTypeOf<Task>();
expectTypeOf(tasks.extend({ title: isInt, done: isBool }).build().title).toEqualTypeOf<number>();
expectTypeOf(tasks.outline({ size: 3 }).children![0]!.children![0]!.title).toEqualTypeOf<string>();
expectTypeOf(tasks.outline({ size: 3, childrenField: 'steps' }).steps![0]!.tags).toEqualTypeOf<string[]>();
expectTypeOf(createFactory(isPartialDict({ n: isInt })).build()).toEqualTypeOf<{ n: number }>();
createFactory({ n: isInt }).derive({ faker, fields: { n: (input) => input.faker.number.int() } });

// @ts-expect-error Not one of the states.
tasks.build({ state: 'lost' });
// @ts-expect-error No such field.
tasks.build({ colour: 'red' });
// @ts-expect-error The provider gives the wrong type.
createFactory({ n: isInt }, { fields: { n: () => 'one' } });
// @ts-expect-error There is no Faker.
createFactory({ n: isInt }, { fields: { n: (input) => input.faker.number.int() } });

// A provider's literal is not widened, and a wrong one is still refused.
createFactory({ state: isOneOf('todo', 'done') }, { fields: { state: () => 'todo' } });
// @ts-expect-error There is no such state.
createFactory({ state: isOneOf('todo', 'done') }, { fields: { state: () => 'lost' } });
