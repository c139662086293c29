import { isIP as nodeIpVersion } from 'node:net';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  contains,
  hasAttributes,
  hasName,
  hasRepr,
  isAnyStr,
  isApprox,
  isBytes,
  isEnum,
  isFloat,
  isFloatInf,
  isFloatNan,
  isHash,
  isInstance,
  isInt,
  isIP,
  isJson,
  isNegative,
  isNonNegative,
  isNonPositive,
  isNumber,
  isNumeric,
  isOneOf,
  isPositive,
  isStr,
  isUrl,
  isUUID,
  optional,
} from 'draversal/match';
import { rounds } from '../../rounds.js';
import { testVerdicts } from './verdicts.js';

const bytes = (text) => new TextEncoder().encode(text);

describe('numbers', () => {
  testVerdicts([
    [isNumeric, [1, 1.5, 2n, Infinity], [NaN, '1', true, null]],
    [isNumeric({ gt: 2n ** 64n }), [2n ** 64n + 1n], [2n ** 64n, 5]],
    [isNumber, [0, -1.5, Infinity], [NaN, 1n, '1']],
    [isNumber({ gt: 1, le: 3 }), [1.01, 3], [1, 3.01]],
    [isNumber({ approx: 10, delta: 1, lt: 10 }), [9, 9.9], [10, 8.9]],
    [isInt, [0, -4, 1e20], [0.5, true, Infinity]],
    [isInt({ ge: 0, lt: 256 }), [0, 255], [-1, 256, 1.5]],
    [isFloat, [0.5, 2], [Infinity, NaN, '0.5']],
    [isPositive, [1e-9, 3], [0, -1, '3', NaN]],
    [isNegative, [-1e-9], [0, -0, 1]],
    [isNonNegative, [0, 2], [-2, null]],
    [isNonPositive, [0, -2], [2, null]],
    [isApprox(-200), [-198, -202], [-197.9, 200]],
    [isApprox(3, { delta: 0.5 }), [2.5, 3.5], [3.6, '3']],
    [isApprox(0.7, { delta: 0.1 }), [0.6, 0.8], [0.800000001]],
    [isApprox(2 ** 52, { delta: 1 }), [2 ** 52 + 1], [2 ** 52 + 2]],
    [isApprox(0), [0], [0.001]],
    [isFloatInf, [Infinity, -Infinity], [1e308, NaN]],
    [isFloatInf.and(isNegative), [-Infinity], [Infinity]],
    [isFloatNan, [NaN], [0, 'NaN', undefined]],
  ]);
});

describe('strings and bytes', () => {
  testVerdicts([
    [isStr, ['', 'a'], [1, bytes('a'), ['a']]],
    [isStr({ minLength: 2, maxLength: 3 }), ['ab', 'abc', '🌲🌲🌲'], ['a', 'abcd', '🌲']],
    [isStr({ case: 'upper' }), ['ÄB 1', ''], ['Ab']],
    [isStr({ case: 'lower' }), ['äb 1'], ['aB']],
    [isStr({ regex: 'step \\d+' }), ['step 12'], ['step 12!', 'a step 1']],
    [isStr({ regex: /a|ab/gi }), ['AB', 'ab', 'a'], ['abc']],
    [isStr({ regex: /^a$/m }), ['a'], ['b\na', 'a\nb']],
    [isBytes, [bytes(''), Buffer.from('a')], ['a', [1], new Uint16Array(1)]],
    [
      isBytes({ maxLength: 2, case: 'lower', regex: /.+/ }),
      [bytes('é')],
      [bytes('éa'), bytes('A'), bytes('')],
    ],
    [isAnyStr({ minLength: 1 }), ['a', bytes('a')], ['', bytes(''), 1]],
  ]);
});

describe('inspection', () => {
  class Tool {
    weight = 2;
    get label() {
      return 'tool';
    }
    toString() {
      return `Tool(${this.weight})`;
    }
  }
  class Saw extends Tool {}
  enum Level {
    Low,
    High,
  }

  testVerdicts([
    [isInstance(Tool), [new Tool(), new Saw()], [{}, Tool, null]],
    [isInstance(Tool, { onlyDirectInstance: true }), [new Tool()], [new Saw()]],
    [
      hasAttributes({ weight: isPositive, label: 'tool', size: optional(isInt) }),
      [new Saw()],
      [{ weight: 2 }, null],
    ],
    [hasAttributes({ length: 2 }), ['ab', [1, 2]], ['a', 2]],
    [isInstance(Saw).and(hasAttributes({ weight: 2 })), [new Saw()], [new Tool()]],
    [hasName('Saw'), [Saw, new Saw()], [Tool, { name: 'Saw' }, null, Object.create(null)]],
    [hasName(isStr({ regex: /T.*/ }), { allowInstances: false }), [Tool], [new Tool(), Saw]],
    [hasRepr('Tool(2)'), [new Tool()], [{}, Object.create(null)]],
    [hasRepr(contains(',')), [[1, 2]], [[1]]],
    [isEnum(Level), [0, Level.High], [2, 'Low', '0']],
    [isEnum({ a: 'b', b: 'a' }), ['a', 'b'], ['c']],
  ]);
});

describe('formats', () => {
  const v4 = '7c1f0a52-93be-4d07-a6e1-5b20c8f4d913';

  testVerdicts([
    [isJson, ['null', ' [1] ', '"a"'], ['', '{a:1}', {}, 1]],
    [isJson({ n: isInt }), ['{"n": 1}'], ['{"n": 1.5}', '{"n":1,"m":1}', { n: 1 }]],
    [isJson(null), ['null'], ['0']],
    [isUUID, [v4, v4.toUpperCase(), v4.replace(/\w/g, '0')], [v4.replaceAll('-', ''), `${v4}\n`, 4]],
    [isUUID({ version: 4 }), [v4], [v4.replace('-4', '-1'), v4.replace('-a', '-c')]],
    [isHash('md5'), ['aB'.repeat(16)], ['a'.repeat(40), 'g'.repeat(32)]],
    [isHash('sha-1'), ['0'.repeat(40)], ['0'.repeat(64)]],
    [isHash('sha-256'), ['0'.repeat(64)], ['0'.repeat(63)]],
    [
      isUrl,
      ['https://site.example/a?b#c', 'file:///tmp/a', 'mailto:a@site.example'],
      ['site.example', '/a', ' http://a.example', 'http://'],
    ],
    [
      isUrl({ scheme: isOneOf('http', 'https'), port: 443 }),
      ['https://a.example', 'http://a.example:443'],
      ['http://a.example', 'wss://a.example'],
    ],
    [
      isUrl({ host: 'a.example', path: '/p', query: 'q=1', fragment: '' }),
      ['ftp://a.example/p?q=1'],
      ['ftp://a.example/p?q=1#f'],
    ],
    [
      isIP,
      ['192.0.2.1', '192.0.2.0/24', '::', '2001:db8::/32', '::ffff:192.0.2.1'],
      ['192.0.2', '192.0.2.256', '192.0.02.1', '192.0.2.0/33', '1::2::3', '', 1],
    ],
    [isIP({ version: 6 }), ['2001:db8::1'], ['192.0.2.1']],
    [isIP({ version: 4, prefix: 24 }), ['192.0.2.0/24'], ['192.0.2.0', '192.0.2.0/25', '::/24']],
  ]);

  test('isIP agrees with Node on addresses and near misses', () => {
    const address = fc.oneof(fc.ipV4(), fc.ipV6(), fc.ipV4Extended());
    const edit = fc.constantFrom('', ':', '.', '0', 'f', '::');
    const property = fc.property(address, fc.nat(40), fc.nat(1), edit, (text, at, cut, added) => {
      const edited = text.slice(0, at) + added + text.slice(at + cut);
      expect(isIP.matches(edited)).toBe(nodeIpVersion(edited) !== 0);
    });
    fc.assert(property, { seed: 5, numRuns: rounds(2000) });
  });

  test('isUrl names the part that is wrong', () => {
    expect(isUrl({ scheme: 'https' }).explain('http://a.example').message).toBe(
      `the URL's scheme: expected "https", got "http"`,
    );
  });
});

test.each([
  ['isStr: unknown option "minLenght"; did you mean "minLength"?', () => isStr({ minLenght: 1 })],
  ['isStr: minLength must be a whole number from 0, got -1', () => isStr({ minLength: -1 })],
  ['isStr: the options must be a plain object, got "abc"', () => isStr('abc')],
  ['isInt: gt must be a number, got NaN', () => isInt({ gt: NaN })],
  ['isInt: delta needs approx', () => isInt({ delta: 1 })],
  ['isApprox: the value must be a finite number', () => isApprox('1')],
  ['isHash: the algorithm must be one of "md5"', () => isHash('crc')],
  ['isInstance: the type must be a class', () => isInstance(() => {})],
  ['isEnum: the enum must be', () => isEnum({})],
  ['hasName: the name must be a string or a matcher', () => hasName(3)],
  ['hasRepr: the text must be a string or a matcher', () => hasRepr()],
])('refuses: %s', (message, make) => expect(make).toThrow(message));
