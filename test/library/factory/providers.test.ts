import { faker, fakerRU } from '@faker-js/faker';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { addFieldProvider, addProvider, createFactory, isSupported } from 'draversal/factory';
import {
  defineMatcher,
  functionCheck,
  isDatetime,
  isEnum,
  isFloat,
  isInstance,
  isInt,
  isListOf,
  isPositive,
  isStr,
  optional,
} from 'draversal/match';

class Money {
  constructor(public cents) {}
}
const isBadge = defineMatcher('isBadge', (value) => /^B\d+$/.test(value));

describe('by kind', () => {
  test('a bare matcher stands for its kind, wherever it is used', () => {
    const shape = {
      a: isInt,
      b: isPositive.and(isInt),
      c: [optional(isInt({ lt: 50 }))],
      d: isFloat({ lt: 0 }),
    };
    const item = createFactory(shape)
      .addProvider(isInt, () => 42)
      .build();
    expect(item).toEqual({ a: 42, b: 42, c: [42], d: isFloat({ lt: 0 }) });
  });

  test('a provider gives way where the field is narrower than its values', () => {
    const factory = createFactory(
      { long: isStr, short: isStr({ maxLength: 3 }) },
      { providers: { isStr: () => 'lengthy' } },
    );
    expect(factory.build()).toEqual({ long: 'lengthy', short: isStr({ maxLength: 3 }) });
  });

  test('an enum, a class or a function has a provider of its own', () => {
    const [Size, Tone] = [{ S: 's', L: 'l' }, { Dark: 'dark' }];
    const isTiny = (n) => n < 1e-9;
    const factory = createFactory({
      size: isEnum(Size),
      tone: isEnum(Tone),
      cost: isInstance(Money),
      dust: functionCheck(isTiny),
    })
      .addProvider(isEnum(Size), () => 'l')
      .addProvider(isInstance(Money), () => new Money(5))
      .addProvider(functionCheck(isTiny), () => 0);
    expect(factory.batch(9)).toEqual(Array(9).fill({ size: 'l', tone: 'dark', cost: new Money(5), dust: 0 }));
  });

  test('a matcher with options stands for itself, ahead of its kind', () => {
    const isYear = isInt({ ge: 1900 });
    const factory = createFactory({ year: isYear, other: isInt({ ge: 1900 }) });
    factory.addProvider(isYear, () => 1999).addProvider('isInt', () => 5000);
    expect(factory.build()).toEqual({ year: 1999, other: 5000 });
  });

  test('a kind may have the name of a field', () => {
    const shape = { mail: defineMatcher('mail', (text) => text.includes('@')) };
    expect(createFactory(shape, { providers: { mail: () => '@' } }).build()).toEqual({ mail: '@' });
  });

  test("a provider sees the matcher's arguments", () => {
    const isTimes = (step) => defineMatcher('isTimes', (n) => n % step === 0, { args: [step] });
    const factory = createFactory(
      { a: isTimes(3), b: isTimes(7) },
      { providers: { isTimes: ({ args }) => args[0] * 2 } },
    );
    expect(factory.build()).toEqual({ a: 6, b: 14 });
  });
});

describe('by field', () => {
  test('comes before the kind and after overrides, and reaches into objects and lists', () => {
    const factory = createFactory(
      { name: isStr, parts: isListOf({ name: isStr }, { length: 2 }) },
      { providers: { isStr: () => 'kind' }, fields: { 'parts.name': ({ path }) => path.join('/') } },
    );
    expect(factory.build()).toEqual({
      name: 'kind',
      parts: [{ name: 'parts/0/name' }, { name: 'parts/1/name' }],
    });
    factory.addFieldProvider('name', () => 'field');
    expect([factory.build().name, factory.build({ name: 'given' }).name]).toEqual(['field', 'given']);
  });

  test('sees earlier fields and overrides, and is called once for an item', () => {
    const total = vi.fn(({ item }) => item.price * item.count);
    const factory = createFactory({ price: isInt, total: isInt, count: isInt }, { fields: { total } });
    const item = factory.build({ count: 3 });
    expect(item.total).toBe(item.price * 3);
    expect(total).toHaveBeenCalledOnce();
  });

  test('gets the context, which withContext adds to', () => {
    const fields = { where: ({ context }) => `${context.stage ?? 'draft'} ${context.site}` };
    const factory = createFactory({ where: isStr }, { context: { site: 'north' }, fields });
    expect(factory.withContext({ stage: 'live' }).build()).toEqual({ where: 'live north' });
    expect(factory.build()).toEqual({ where: 'draft north' });
  });
});

describe('for all factories', () => {
  test('reach factories made before and after, until removed', () => {
    const earlier = createFactory({ cost: isInstance(Money) });
    const remove = addProvider(isInstance(Money), () => new Money(1));
    onTestFinished(remove);
    expect([earlier.build().cost, createFactory({ fee: isInstance(Money) }).build().fee]).toEqual([
      new Money(1),
      new Money(1),
    ]);
    expect(
      earlier
        .derive({})
        .addProvider(isInstance(Money), () => new Money(2))
        .build().cost.cents,
    ).toBe(2);
    remove();
    expect(() => earlier.build()).toThrow('Cannot generate field cost (isInstance(Money))');
  });

  test('can be removed in any order', () => {
    const removers = ['B1', 'B2', 'B3'].map((badge) => addProvider(isBadge, () => badge));
    const badge = () => createFactory({ badge: isBadge }).build().badge;
    removers[1]();
    expect(badge()).toBe('B3');
    removers[2]();
    expect(badge()).toBe('B1');
    removers[0]();
  });

  test('a field provider skips fields of another type, and leaves optional ones to chance', () => {
    onTestFinished(addFieldProvider('id', ({ index }) => index + 1));
    expect(createFactory({ id: isInt }).batch(2)).toEqual([{ id: 1 }, { id: 2 }]);
    expect(createFactory({ id: isStr }).build()).toEqual({ id: isStr });
    expect(createFactory({ id: optional(isInt) }, { optionals: 'never' }).build()).toStrictEqual({});
  });

  test('a factory can be the source of its shape in all others', () => {
    const sites = createFactory({ code: isStr }, { defaults: { code: 'depot' } });
    onTestFinished(addProvider(sites.shape, () => sites.build()));
    expect(createFactory({ from: sites.shape }).build()).toEqual({ from: { code: 'depot' } });
  });

  test("the provider map is a copy, with the factory's own on top", () => {
    const [shared, own] = [() => 'B1', () => 'B2'];
    onTestFinished(addProvider(isBadge, shared));
    onTestFinished(addProvider(isStr, shared));
    const factory = createFactory({ a: isBadge }, { providers: { isBadge: own }, fields: { a: own } });
    factory.providerMap().kinds.clear();
    expect(factory.providerMap()).toEqual({
      kinds: new Map([
        ['isBadge', own],
        ['isStr', shared],
      ]),
      fields: new Map([['a', own]]),
    });
  });
});

describe('isSupported', () => {
  test('knows built-in matchers, contradictions and providers', () => {
    const shapes = [
      isStr,
      { a: [isInt] },
      isInt({ gt: 1, lt: 1 }),
      isBadge,
      { a: optional(isListOf(isBadge)) },
    ];
    expect(shapes.map(isSupported)).toEqual([true, true, false, false, false]);
    onTestFinished(addProvider(isBadge, () => 'B1'));
    expect(shapes.map(isSupported)).toEqual([true, true, false, true, true]);
  });

  test("counts a factory's own providers, calls none, and uses up no chance", () => {
    const provider = vi.fn(() => 'B1');
    const make = () =>
      createFactory({ badge: isBadge, n: isInt }, { seed: 1, providers: { isBadge: provider } });
    const factory = make();
    expect([factory.isSupported(), factory.isSupported(isStr.and(isBadge)), isSupported(isBadge)]).toEqual([
      true,
      true,
      false,
    ]);
    expect(provider).not.toHaveBeenCalled();
    expect(factory.build()).toEqual(make().build());
  });
});

describe('a Faker of your own', () => {
  afterEach(() => vi.useRealTimers());

  test('gives the words of strings in its language', () => {
    const item = createFactory(
      { title: isStr, code: isStr({ maxLength: 4 }) },
      { faker: fakerRU, seed: 1 },
    ).build();
    expect(item).toEqual({
      title: expect.stringMatching(/\p{Script=Cyrillic}/u),
      code: isStr({ maxLength: 4 }),
    });
  });

  test('follows the seed, whatever the time and whoever else uses it', () => {
    const fields = { town: (input) => input.faker.location.city(), seen: (input) => input.faker.date.past() };
    const run = (now, seed) => {
      vi.useFakeTimers({ now: new Date(now) });
      const factory = createFactory({ town: isStr, seen: isDatetime }, { faker, seed, fields });
      const first = factory.build();
      for (let draws = new Date().getUTCDate(); draws > 0; draws--) faker.number.int();
      return [first, factory.build()];
    };
    expect(run('2026-01-01', 3)).toEqual(run('2033-06-06', 3));
    expect(run('2026-01-01', 3)).not.toEqual(run('2026-01-01', 4));
    expect(faker.defaultRefDate()).toEqual(new Date('2026-01-01'));
  });
});
