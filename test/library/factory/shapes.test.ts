import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFactory } from 'draversal/factory';
import * as m from 'draversal/match';
import { rounds } from '../../rounds.js';

const SAMPLES = [
  m.anyThing,
  m.isBool,
  m.isTrueLike,
  m.isFalseLike,
  m.isNumeric,
  m.isNumber,
  m.isInt,
  m.isFloat,
  m.isPositive,
  m.isNegative,
  m.isNonNegative,
  m.isNonPositive,
  m.isFloatInf,
  m.isFloatNan,
  m.isStr,
  m.isBytes,
  m.isAnyStr,
  m.isDatetime,
  m.isDate,
  m.isDict,
  m.isList,
  m.isJson,
  m.isUUID,
  m.isUrl,
  m.isIP,
  m.isNow({ now: '2030-06-01', format: 'unix' }),
  m.isToday({ now: '2030-06-01', timeZone: 'America/Santiago' }),
  m.isDatetime({ format: 'iso', timeZone: 'Asia/Kathmandu', enforceZone: true, lt: '1990-01-01' }),
  m.isDatetime({ format: '%H:%M' }),
  m.isDatetime({ gt: '2030-01-01T00:00:00.100Z', lt: '2030-01-01T00:00:00.102Z' }),
  m.isDate({ format: '%d/%m/%Y', approx: '2024-03-31', timeZone: 'Europe/Helsinki' }),
  m.isApprox(1e-7),
  m.isNumeric({ gt: 10n ** 20n }),
  m.isFloat({ ge: -Number.MAX_VALUE, le: Number.MAX_VALUE }),
  m.isInt({ lt: -(2 ** 52) }),
  m.isInt({ gt: 1e6 }).and(m.isInt({ lt: 1e6 + 2 })),
  m.isPositive.and(m.isInt),
  m.isInt.and(m.isNonNegative.not()),
  m.isFloatInf.and(m.isNegative),
  m.isPositive.and(m.functionCheck((n) => n % 2 === 0)),
  m.isStr.not(),
  m.isOneOf(1, 'a', 2.5).and(m.isInt),
  m.isStr.and(m.isFalseLike),
  m.isInt.and(m.isTrueLike),
  m.isEnum({ A: 'a', B: 2 }),
  m.isStr.and(m.contains('@', '.')).and(m.hasLen(4)),
  m.isStr({ regex: /[a-z]+\d*/, minLength: 40, maxLength: 40 }),
  m.isStr({ regex: /([a-z]+ ?)+\./, minLength: 80, maxLength: 80 }),
  m.isStr({ regex: /\w+/, case: 'upper' }),
  m.isStr({ regex: /[a-z ]+/ }).and(m.contains('urgent')),
  m.isBytes({ regex: /ab+/, maxLength: 3 }),
  m.isStr.and(m.isUUID({ version: 7 })),
  m.isHash('sha-256'),
  m.isIP({ prefix: 64 }),
  m.isUrl({
    scheme: m.isOneOf('ws', 'ftp'),
    host: m.isStr,
    port: m.isInt({ ge: 8000, le: 8999 }),
    query: 'a=1',
  }),
  m.isUrl({ scheme: 'file' }),
  m.isJson({ a: m.isListOf(m.isNumber), b: m.optional(m.isStr) }),
  m.hasLen(7),
  m.contains(1, { a: m.isInt }),
  m.hasAttributes({ size: m.isInt }),
  m.isDict.and(m.contains('key')).and(m.hasLen(3)),
  m.isPartialDict({ a: m.isInt, b: m.isStr }).and(m.isPartialDict({ a: m.isNegative })),
  m.isDict({ a: 1, b: 2 }, { ignore: ['b'] }),
  m.isList({ positions: { 2: 'c', [-1]: 'z' } }),
  m.isList([1, 2, 3], { checkOrder: false, positions: { 0: 3 } }),
  m.isListOf(m.isInt).and(m.contains(m.isNegative)),
  m.isListOf(m.isOneOf('a', 'b', 'c'), { length: 2 }).and(m.contains('a', 'b')),
  m.isDict(JSON.parse('{"__proto__":1}')),
  m.isDict({ set: new Set([m.isInt]), map: new Map([['k', m.isStr]]), at: new Date(5) }),
];

const PATTERNS = [
  /.+@.+\..+/,
  /^[A-Z]{2,3}-\d{4}$/,
  /(?:red|green)( (?:dark|pale))?/,
  /(\w)(?<pair>\d\d)-\1\k<pair>/,
  /[^\s,]+(, [^\s,]+)*?/,
  /\bword\b/i,
  /(?=.*\d)\w{6}/,
  /(?=.*[A-Z])(?=.*\d)(?=.*[a-z]).{8,}/,
  /\p{Script=Greek}{3}\u{1F332}/u,
  /🌲-[🌲🌳]/u,
  /🌲/,
  /a\/b\.\x41\u00e9\t\n/,
  /[\]\\-]{2}x{,/,
  /\d{3,}/,
];

// The checks are off throughout, so that these tests judge the generator and not the factory's own guard.
test.each(
  [...SAMPLES, ...PATTERNS.map((regex) => m.isStr({ regex }))].map((matcher) => [
    matcher.description,
    matcher,
  ]),
)('builds %s', (_, value) => {
  const items = createFactory({ value }, { seed: 8, check: false }).batch(60);
  expect(m.mismatch(m.isListOf({ value }, { length: 60 }), items)).toBeUndefined();
});

const span = (max) => fc.tuple(fc.nat(max), fc.nat(max)).map(([low, width]) => [low, low + width]);
const day = (number) => new Date(number * 86_400_000);

const { fields } = fc.letrec((tie) => ({
  leaf: fc.oneof(
    fc.constantFrom(...SAMPLES),
    fc.constantFrom(...PATTERNS).map((regex) => m.isStr({ regex })),
    fc.jsonValue({ maxDepth: 1 }),
    fc.tuple(fc.integer(), fc.nat(5)).map(([low, width]) => m.isInt({ gt: low, le: low + 1 + width })),
    fc
      .tuple(fc.integer(), fc.nat(9))
      .map(([low, digits]) => m.isFloat({ gt: low / 1e4, lt: low / 1e4 + 10 ** -digits })),
    fc
      .tuple(span(30), fc.constantFrom('upper', 'lower', undefined), fc.constantFrom(m.isStr, m.isBytes))
      .map(([[minLength, maxLength], letters, family]) => family({ minLength, maxLength, case: letters })),
    fc
      .tuple(span(40_000), fc.constantFrom('iso', 'unix', undefined), fc.constantFrom(m.isDate, m.isDatetime))
      .map(([[from, to], format, family]) => family({ ge: day(from), le: day(to), format })),
  ),
  shape: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'shape' },
    { arbitrary: tie('leaf'), weight: 5 },
    tie('fields'),
    tie('items'),
    fc
      .tuple(fc.constantFrom(m.isDict, m.isPartialDict, m.isStrictDict, m.isIgnoreDict), tie('fields'))
      .map(([family, shape]) => family(shape)),
    fc
      .tuple(tie('items'), fc.boolean(), fc.nat(2))
      .map(([items, checkOrder, more]) => m.isList(items, { checkOrder, length: items.length + more })),
    fc.tuple(tie('shape'), span(2)).map(([shape, length]) => m.isListOf(shape, { length })),
    fc.tuple(tie('shape'), tie('shape')).map(([a, b]) => m.isOneOf(a).or(b)),
    tie('shape').map((shape) => m.anyThing.and(shape)),
  ),
  items: fc.array(tie('shape'), { maxLength: 3 }),
  fields: fc.dictionary(
    fc.string({ maxLength: 3 }),
    fc.oneof(
      tie('shape'),
      tie('shape').map((shape) => m.optional(shape)),
    ),
    { maxKeys: 4 },
  ),
}));

test('what a factory builds matches its shape, and its seed repeats it', () => {
  const optionals = fc.constantFrom('always', 'sometimes', 'never');
  const options = fc.record({ seed: fc.maxSafeInteger(), optionals, collectionLength: span(2) });
  const property = fc.property(fields, options, (shape, chosen) => {
    const build = () => createFactory(shape, { ...chosen, check: false }).batch(3);
    const items = build();
    expect(items.map((item) => m.mismatch(shape, item))).toEqual([undefined, undefined, undefined]);
    expect(build()).toEqual(items);
  });
  fc.assert(property, { seed: 7, numRuns: rounds(500) });
});
