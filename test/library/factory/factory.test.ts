import { afterEach, describe, expect, test, vi } from 'vitest';
import { createFactory, FactoryError } from 'draversal/factory';
import {
  conforms,
  contains,
  defineMatcher,
  hasLen,
  isBool,
  isDate,
  isDatetime,
  isDict,
  isInt,
  isListOf,
  isNow,
  isOneOf,
  isPositive,
  isStr,
  isStrictDict,
  isToday,
  isUUID,
  optional,
} from 'draversal/match';
import { impatientFactory } from './impatient.js';

const chore = {
  id: isUUID,
  title: isStr,
  minutes: isInt({ ge: 5, le: 90 }),
  due: isDate({ format: 'iso' }),
  logged: isDatetime,
  tools: isListOf(isStr),
  place: { room: isOneOf('hall', 'attic', 'shed'), floor: isInt },
  note: optional(isStr),
  helper: isStr.or(null),
};
const distinct = (values) => [...new Set(values)].sort();

describe('seeds', () => {
  afterEach(() => vi.useRealTimers());

  test('the same seed gives the same data, dates too, in any year', () => {
    const shape = { ...chore, stamp: isNow({ now: '2030-01-01' }), after: isDatetime({ gt: '2040-01-01' }) };
    const run = (now) => {
      vi.useFakeTimers({ now: new Date(now) });
      const factory = createFactory(shape, { seed: 9 });
      return [factory.build(), factory.batch(5), factory.outline({ size: 8 })];
    };
    expect(run('2024-05-05')).toEqual(run('2037-11-11'));
  });

  test('isNow and isToday follow the clock, and leave the other fields as they were', () => {
    const run = (now) => {
      vi.useFakeTimers({ now: new Date(now) });
      return createFactory({ at: isNow, on: isToday({ format: 'iso' }), id: isUUID }, { seed: 1 }).build();
    };
    const { id } = run('2024-01-01');
    expect(run('2031-02-03T04:05:06.007Z')).toEqual({
      at: new Date('2031-02-03T04:05:06.007Z'),
      on: '2031-02-03',
      id,
    });
  });

  test('different seeds, and successive items, differ', () => {
    const ids = [0, 1, -1, 2 ** 32, 2 ** 32 + 1].flatMap((seed) =>
      createFactory(chore, { seed })
        .batch(50)
        .map(({ id }) => id),
    );
    expect(distinct(ids)).toHaveLength(250);
  });

  test('reseed starts over, and a batch is so many builds', () => {
    const factory = createFactory(chore, { seed: 4 });
    const first = [factory.build(), factory.build()];
    expect(factory.reseed(4).batch(2)).toEqual(first);
  });

  test('a factory without a seed tells the one it drew', () => {
    const factory = createFactory(chore);
    expect(createFactory(chore, { seed: factory.seed }).build()).toEqual(factory.build());
  });

  test('a source of your own takes the place of the seed', () => {
    expect(createFactory({ n: isInt({ ge: 3, le: 8 }) }, { random: () => 0.999 }).build()).toEqual({ n: 8 });
    expect(() => createFactory(chore, { random: () => 1 }).build()).toThrow('random must give numbers');
  });
});

describe('overrides and defaults', () => {
  test('overrides set fields, nested ones in part', () => {
    const item = createFactory(chore).build({ title: 'Sweep', place: { floor: 2 }, note: undefined });
    expect(item).toMatchObject({ title: 'Sweep', place: { floor: 2, room: isStr } });
    expect(item).not.toHaveProperty('note');
  });

  test('a partial override picks the object among choices', () => {
    const items = createFactory({ box: optional(isDict({ a: isInt, b: isInt }).or(null)) }).batch(20, {
      box: { a: 1 },
    });
    expect(conforms(isListOf({ box: { a: 1, b: isInt } }), items)).toBe(true);
  });

  test('items share nothing with each other or with what was given', () => {
    const tools = ['rake'];
    const [one, two] = createFactory({ ...chore, fixed: { list: [1] } }).batch(2, { tools });
    one.tools.push('hoe');
    one.fixed.list.push(2);
    expect([tools, two.tools, two.fixed]).toEqual([['rake'], ['rake'], { list: [1] }]);
  });

  test('defaults hold until overridden or switched off', () => {
    const factory = createFactory(chore, { seed: 2, defaults: { minutes: 15, place: { room: 'shed' } } });
    expect(factory.build({ place: { floor: 0 } })).toMatchObject({
      minutes: 15,
      place: { room: 'shed', floor: 0 },
    });
    expect(factory.build({ minutes: 20 }).minutes).toBe(20);
    const generated = factory.derive({ useDefaults: false }).batch(40);
    expect(distinct(generated.map(({ place }) => place.room))).toEqual(['attic', 'hall', 'shed']);
  });

  test('fields keep the order of the shape, and __proto__ is one of them', () => {
    const shape = isStrictDict({ z: isInt, ['__proto__']: { a: isInt }, b: isInt });
    const item = createFactory(shape).build({ b: 1, ['__proto__']: { a: 5 } });
    expect(JSON.stringify(item)).toMatch(/^{"z":\d+,"__proto__":{"a":5},"b":1}$/);
  });
});

describe('collections and optional fields', () => {
  const lengths = (tools, options) =>
    distinct(
      createFactory({ tools }, { seed: 1, ...options })
        .batch(200)
        .map((item) => item.tools.length),
    );

  test('a list has 0 to 5 members unless collectionLength says otherwise', () => {
    expect(lengths(isListOf(isStr))).toEqual([0, 1, 2, 3, 4, 5]);
    expect(lengths(isListOf(isStr), { collectionLength: [2, 4] })).toEqual([2, 3, 4]);
    expect(lengths(isListOf(isStr), { collectionLength: 7 })).toEqual([7]);
  });

  test("the shape's own length comes first", () => {
    expect(lengths(isListOf(isStr, { length: [4] }))).toEqual([4, 5]);
    expect(lengths(isListOf(isStr).and(hasLen(8, 9)), { collectionLength: [0, 2] })).toEqual([8, 9]);
  });

  test.each([
    ['sometimes', [false, true]],
    ['always', [true]],
    ['never', [false]],
  ])('optionals: %s', (optionals, filled) => {
    const items = createFactory(chore, { seed: 1, optionals }).batch(40);
    expect(distinct(items.map((item) => 'note' in item))).toEqual(filled);
    expect(distinct(items.map((item) => item.helper !== null))).toEqual(filled);
  });
});

describe('choices', () => {
  test('are about equally likely along a chain of or', () => {
    const items = createFactory({ n: isOneOf(0).or(1).or(2).or(3) }, { seed: 1 }).batch(800);
    const counts = [0, 1, 2, 3].map((n) => items.filter((item) => item.n === n).length);
    expect(counts).toEqual(isListOf(isInt({ approx: 200, delta: 50 })));
  });

  test('a link of the chain keeps its provider', () => {
    const isKey = isStr.or(isInt);
    const factory = createFactory({ key: isKey.or(null) }, { optionals: 'always' });
    expect(factory.addProvider(isKey, () => 'k').build()).toEqual({ key: 'k' });
  });
});

describe('checking', () => {
  test.each([
    ['at minutes: expected isInt({ ge: 5, le: 90 }), got 1', {}, { minutes: 1 }],
    ['at colour: unexpected', {}, { colour: 'red' }],
    ['at place.floor: expected isInt, got "top"', { defaults: { place: { floor: 'top' } } }, {}],
    ['at title: expected isStr, got 3', { fields: { title: () => 3 } }, {}],
    ['at id: expected isUUID, got 3', { providers: { isUUID: () => 3 } }, {}],
  ])('finds a fault %s', (message, options, overrides) => {
    expect(() => createFactory(chore, options).build(overrides)).toThrow(
      `does not match its shape ${message}`,
    );
    expect(conforms(chore, createFactory(chore, { ...options, check: false }).build(overrides))).toBe(false);
  });
});

describe('shapes that cannot be generated', () => {
  const isPrime = defineMatcher('isPrime', (n) => [2, 3, 5, 7].includes(n));
  const endless = {};
  endless.again = endless;
  const forking = {};
  forking.next = isOneOf(...Array.from({ length: 9 }, () => [forking, forking]));

  test.each(
    Object.entries({
      'no number is within': isInt({ gt: 1, lt: 2 }),
      'no length is within': isStr({ minLength: 4 }).and(hasLen(2)),
      'no time is within': isDate({ gt: '2030-01-01', lt: '2030-01-02' }),
      'no value that was tried fits (expected isStr': isStr.and(isInt),
      'no value that was tried fits (expected isPositive.not()': isPositive.and(isPositive.not()),
      'no value that was tried fits (expected isStr({ regex': isStr({ regex: /a(?!b)b/ }),
      'nothing provides values': isPrime,
      'the item is too large': isListOf(isInt, { length: 2 ** 40 }),
      'the item is too large or': isStr({ regex: /(a{9999}){9999}/ }),
      'the shape holds itself without end': endless,
      'holds itself': forking,
    }),
  )('%s', (reason, shape) => {
    const build = () => impatientFactory({ box: { lid: shape } }, { seed: 1 }).build();
    expect(build).toThrow(FactoryError);
    expect(build).toThrow(reason);
    expect(build).toThrow(/^Cannot generate field box\.lid.*addFieldProvider\("box\.lid/);
  });

  test.each(
    [
      isStr({ regex: /(\w+)+a/, case: 'upper', minLength: 50 }),
      isUUID.and(isStr({ regex: /([\w-]+)+!/ })),
    ].map((shape) => [shape.description, shape]),
  )('%s is given up, where matching would never end', (_, code) => {
    expect(() => impatientFactory({ code }, { seed: 1 }).build()).toThrow('Cannot generate field code');
  });

  test("a provider's text gives way to a pattern that would never end on it", () => {
    const shape = { line: isStr({ regex: /([a-z]+ ?)+\./ }) };
    const factory = createFactory(shape, { providers: { isStr: () => 'a'.repeat(70) } });
    expect(factory.build()).toEqual(shape);
  });

  test('fail under every seed, also where chance would leave the part out', () => {
    for (let seed = 0; seed < 20; seed++) {
      const build = () => createFactory({ codes: optional(isListOf(isPrime)) }, { seed }).build();
      expect(build).toThrow(expect.objectContaining({ name: 'FactoryError', path: ['codes', 0] }));
    }
  });

  test('an override, another choice or a wider matcher is a way out', () => {
    expect(createFactory({ n: isPrime }).build({ n: 5 })).toEqual({ n: 5 });
    expect(createFactory({ n: isPrime.or('none') }).build()).toEqual({ n: 'none' });
    expect([2, 3, 5, 7]).toContain(createFactory({ n: isInt({ ge: 0, le: 9 }).and(isPrime) }).build().n);
  });

  test('a shape that may hold itself is kept small', () => {
    const folder = { name: isStr, open: isBool };
    Object.assign(folder, { inside: isListOf(folder), link: isDict.and(folder).or(null) });
    const items = createFactory(folder, { seed: 1, optionals: 'always', collectionLength: 2 }).batch(5);
    expect(conforms(isListOf(folder), items)).toBe(true);
    expect(items[0].inside[0].inside[0]).toMatchObject({ inside: [], link: null });
  });
});

describe('derived factories', () => {
  const base = () =>
    createFactory(chore, {
      seed: 6,
      optionals: 'always',
      collectionLength: [1, 3],
      providers: { isStr: () => 'base' },
    });

  test('inherit options and providers, and leave their parent alone', () => {
    const parent = base();
    const child = parent.derive({ collectionLength: 4, fields: { title: () => 'own' } });
    expect(child.build()).toMatchObject({ title: 'own', note: 'base', tools: Array(4).fill('base') });
    expect(parent.build()).toMatchObject({ title: 'base', tools: hasLen(1, 3) });
  });

  test('extend adds and replaces fields', () => {
    const item = base()
      .extend({ title: isInt, tags: contains('urgent') })
      .build();
    expect(item).toMatchObject({ title: isInt, note: 'base', tags: expect.arrayContaining(['urgent']) });
  });

  test('go on where their parent is, unless they get a seed', () => {
    const parent = base();
    const ids = [parent.derive({}).build(), parent.derive({}).build(), parent.build()].map(({ id }) => id);
    expect(ids).toEqual(
      base()
        .batch(3)
        .map(({ id }) => id),
    );
    expect(parent.derive({ seed: 6 }).build().id).toBe(ids[0]);
  });

  test('give variants by condition', () => {
    const parent = createFactory({ plan: isStr, seats: isInt });
    const tier = (min, max) => parent.derive({ providers: { isInt: ({ random }) => random.int(min, max) } });
    expect(tier(1, 5).build({ plan: 'small' })).toEqual({ plan: 'small', seats: isInt({ ge: 1, le: 5 }) });
    expect(tier(50, 60).build({ plan: 'big' })).toEqual({ plan: 'big', seats: isInt({ ge: 50, le: 60 }) });
  });
});

describe('persistence', () => {
  const shape = { n: isInt };
  const fields = { n: ({ index }) => index };

  test('create saves, build does not, and the result of save is passed on', () => {
    const saved = [];
    const factory = createFactory(shape, {
      fields,
      persistence: { save: (item) => ({ ...item, row: saved.push(item) }) },
    });
    factory.build();
    expect(factory.create()).toEqual({ n: 1, row: 1 });
    expect(factory.createBatch(2, { n: 7 })).toEqual([
      { n: 7, row: 2 },
      { n: 7, row: 3 },
    ]);
  });

  test('saveMany gets a batch in one call, and nothing is saved from a bad batch', () => {
    const persistence = { save: vi.fn(), saveMany: vi.fn() };
    const factory = createFactory({ n: isInt({ lt: 3 }) }, { fields, persistence });
    expect(factory.createBatch(2)).toEqual([{ n: 0 }, { n: 1 }]);
    expect(() => factory.createBatch(2)).toThrow(FactoryError);
    expect([persistence.save.mock.calls, persistence.saveMany.mock.calls]).toEqual([
      [],
      [[[{ n: 0 }, { n: 1 }]]],
    ]);
  });

  test('async saves are awaited one by one', async () => {
    const log = [];
    async function save({ n }) {
      log.push(`start ${n}`);
      await Promise.resolve();
      log.push(`end ${n}`);
    }
    const factory = createFactory(shape, { fields, asyncPersistence: { save } });
    expect(await factory.createBatchAsync(2)).toEqual([{ n: 0 }, { n: 1 }]);
    expect(log).toEqual(['start 0', 'end 0', 'start 1', 'end 1']);
    expect(await factory.createAsync()).toEqual({ n: 2 });
    const many = factory.derive({
      asyncPersistence: { save, saveMany: async (items) => items.toReversed() },
    });
    expect(await many.createBatchAsync(2)).toEqual([{ n: 4 }, { n: 3 }]);
  });

  test('a missing, misplaced or failing handler is an error', async () => {
    expect(() => createFactory(shape).create()).toThrow('create: the factory has no persistence option');
    await expect(createFactory(shape).createAsync()).rejects.toThrow('no asyncPersistence option');
    expect(() => createFactory(shape, { persistence: { save: async () => {} } }).create()).toThrow(
      'gave a promise',
    );
    const asyncPersistence = { save: () => Promise.reject(new Error('store is full')) };
    await expect(createFactory(shape, { asyncPersistence }).createBatchAsync(2)).rejects.toThrow(
      'store is full',
    );
  });
});

test.each([
  ['the shape must be an object of matchers', () => createFactory(isStr)],
  ['unknown option "sead"; did you mean "seed"?', () => createFactory(chore, { sead: 1 })],
  ['seed must be a safe integer', () => createFactory(chore, { seed: 0.5 })],
  ['give seed or random, not both', () => createFactory(chore, { seed: 1, random: Math.random })],
  ['collectionLength must be', () => createFactory(chore, { collectionLength: [3, 1] })],
  ['faker must be a Faker instance', () => createFactory(chore, { faker: {} })],
  ['no field "titel"; did you mean "title"?', () => createFactory(chore, { fields: { titel: () => '' } })],
  [
    'no field "place.rom"; did you mean "place.room"?',
    () => createFactory(chore, { fields: { 'place.rom': () => '' } }),
  ],
  ['"title" is a field; use addFieldProvider', () => createFactory(chore).addProvider('title', () => '')],
  ['batch: the count must be', () => createFactory(chore).batch(-1)],
  ['the overrides must be a plain object', () => createFactory(chore).build([])],
])('refuses: %s', (message, make) => expect(make).toThrow(message));
