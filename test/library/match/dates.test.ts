import { afterEach, describe, expect, test, vi } from 'vitest';
import { isDate, isDatetime, isNow, isToday } from 'draversal/match';
import { testVerdicts } from './verdicts.js';

const at = (text) => new Date(text);
const noon = '2031-03-09T12:00:00Z';

describe('times', () => {
  testVerdicts([
    [isDatetime, [at(noon)], [at('nonsense'), noon, 0, null]],
    [
      isDatetime({ approx: noon, delta: 1.5 }),
      [at('2031-03-09T12:00:01.500Z')],
      [at('2031-03-09T11:59:58Z')],
    ],
    [isDatetime({ approx: at(noon) }), [at(noon)], [at('2031-03-09T12:00:00.001Z')]],
    [
      isDatetime({ gt: noon, le: '2031-03-10' }),
      [at('2031-03-10T00:00Z')],
      [at(noon), at('2031-03-10T00:01Z')],
    ],
    [
      isDatetime({ format: 'iso' }),
      [noon, '2031-03-09 12:00', '2032-02-29T01:02:03.123456-0330', '0001-01-01T00:00Z'],
      ['2031-02-29T00:00Z', '2031-03-09T24:00Z', '2031-03-09', '2031-03-09T12:00+25:00', at(noon)],
    ],
    [
      isDatetime({ format: 'iso', approx: noon }),
      ['2031-03-09T14:00+02:00', '2031-03-09T12:00'],
      ['2031-03-09T12:00+02:00'],
    ],
    [isDatetime({ format: 'unix', ge: '1970-01-02' }), [86_400, 86_400.5], [86_399, '86400', 1e300]],
    [
      isDatetime({ format: '%d.%m.%Y (%H:%M) 100%%', approx: noon }),
      ['09.03.2031 (12:00) 100%'],
      ['09x03.2031 (12:00) 100%', '09.03.2031 (12:01) 100%'],
    ],
  ]);
});

describe('zones', () => {
  const helsinki = { format: 'iso', timeZone: 'Europe/Helsinki' };
  testVerdicts([
    [isDatetime({ ...helsinki, approx: noon }), ['2031-03-09T14:00', noon], ['2031-03-09T12:00']],
    [
      isDatetime({ ...helsinki, enforceZone: true }),
      ['2031-01-01T00:00+02:00', '2031-07-01T00:00+03:00'],
      ['2031-07-01T00:00+02:00', '2031-07-01T00:00'],
    ],
    [
      isDatetime({ format: 'iso', enforceZone: true }),
      [noon],
      ['2031-03-09T12:00', '2031-03-09T12:00+01:00'],
    ],
    [
      isDate({ approx: '2031-03-09', timeZone: '-05:00' }),
      [at('2031-03-10T04:59Z')],
      [at('2031-03-09T04:59Z')],
    ],
    // The clocks go forward on this day, so it has 23 hours.
    [
      isDate({ approx: '2024-03-31', timeZone: 'Europe/Helsinki' }),
      [at('2024-03-30T22:00Z'), at('2024-03-31T20:59Z')],
      [at('2024-03-30T21:59Z'), at('2024-03-31T21:00Z')],
    ],
    [
      isDate({ approx: '2031-03-09', timeZone: 'local' }),
      [new Date(2031, 2, 9), new Date(2031, 2, 9, 23, 59)],
      [new Date(2031, 2, 10)],
    ],
  ]);
});

describe('days', () => {
  testVerdicts([
    [isDate, [at(noon)], ['2031-03-09']],
    [isDate({ format: 'iso' }), ['2032-02-29'], ['2031-02-29', '2031-3-9', noon]],
    [
      isDate({ gt: '2031-03-08', lt: '2031-03-10' }),
      [at(noon)],
      [at('2031-03-08T23:59Z'), at('2031-03-10T00:00Z')],
    ],
    [isDate({ format: 'iso', ge: noon, le: noon }), ['2031-03-09'], ['2031-03-08', '2031-03-10']],
    [isDate({ format: '%m/%d/%Y', approx: noon, delta: 1 }), ['03/08/2031', '03/10/2031'], ['03/11/2031']],
  ]);
});

test('text where a Date is wanted is told about format', () => {
  expect(isDate.explain('2031-03-09').message).toBe(
    'expected isDate, got "2031-03-09"; text needs a format, such as "iso"',
  );
});

describe('the present', () => {
  afterEach(() => vi.useRealTimers());

  testVerdicts([
    [isNow({ now: noon }), [at('2031-03-09T12:00:02Z')], [at('2031-03-09T12:00:03Z')]],
    [isNow({ now: () => at(noon), delta: 60, format: 'iso' }), ['2031-03-09T11:59Z'], ['2031-03-09T11:58Z']],
    [isToday({ now: noon, format: 'iso', timeZone: 'Pacific/Auckland' }), ['2031-03-10'], ['2031-03-09']],
  ]);

  test('the clock is read at each comparison', () => {
    vi.useFakeTimers({ now: at(noon) });
    const stamp = new Date();
    const verdicts = () => [isNow.matches(stamp), isToday.matches(stamp)];
    expect(verdicts()).toEqual([true, true]);
    vi.advanceTimersByTime(3000);
    expect(verdicts()).toEqual([false, true]);
    vi.setSystemTime(at('2031-03-10T00:00Z'));
    expect(verdicts()).toEqual([false, false]);
  });
});

test.each([
  ['isDatetime: gt must be a valid Date or an ISO 8601 string', () => isDatetime({ gt: 'March' })],
  ['isDatetime: delta needs approx', () => isDatetime({ delta: 1 })],
  ['isDate: delta must be a whole number', () => isDate({ approx: noon, delta: 0.5 })],
  ['isDate: timeZone must be', () => isDate({ timeZone: 'Moon/Crater' })],
  ['isDate: format must be "iso", "unix" or a pattern', () => isDate({ format: 'YYYY' })],
  ['each at most once, got "%Y%Y"', () => isDate({ format: '%Y%Y' })],
  ['isNow: enforceZone needs a format', () => isNow({ enforceZone: true })],
  ['isNow: what now() gives must be', () => isNow({ now: () => 5 }).matches(new Date())],
])('refuses: %s', (message, make) => expect(make).toThrow(message));
