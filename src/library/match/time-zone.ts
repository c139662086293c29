/** Milliseconds in a day without a clock change. */
export const DAY_MS = 86_400_000;

/** The furthest that a `Date` reaches from 1970, in milliseconds. */
export const MAX_TIME = 8.64e15;

/** Gives a zone's offset east of UTC at a time, both in milliseconds. */
export type Zone = (time: number) => number;

/** Reads `Z`, `+02:00`, `-0530` or `+01:00:30` as milliseconds east of UTC. */
export function readOffset(text: string): number | undefined {
  if (text === 'Z' || text === 'z') return 0;
  const match = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::([0-5]\d))?)?$/.exec(text);
  if (!match) return undefined;
  const [, sign, hours, minutes = 0, seconds = 0] = match;
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** The zone for `UTC`, `local`, an offset or an IANA name; `undefined` if there is none such. */
export function findZone(name: string): Zone | undefined {
  const fixed = name === 'UTC' ? 0 : readOffset(name);
  if (fixed !== undefined) return () => fixed;
  let format: Intl.DateTimeFormat;
  try {
    const timeZone = name === 'local' ? undefined : name;
    format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  return (time) => {
    const text = format.format(Math.max(-MAX_TIME, Math.min(MAX_TIME, time)));
    return readOffset(text.split('GMT')[1]!.replace('\u2212', '-') || 'Z')!;
  };
}

/**
 * The time at which the zone's clocks show `wall`, a clock reading given as milliseconds as if it were UTC.
 * When clocks go back and a reading comes twice, this is the first. A reading that clocks skip is moved
 * forward.
 */
export function fromWallClock(zone: Zone, wall: number): number {
  const [before, after] = [zone(wall - DAY_MS), zone(wall + DAY_MS)];
  return zone(wall - before) !== before && zone(wall - after) === after ? wall - after : wall - before;
}

/** The start of the calendar day that is `days` after the day of `time`. */
export function startOfDay(zone: Zone, time: number, days = 0): number {
  return fromWallClock(zone, (Math.floor((time + zone(time)) / DAY_MS) + days) * DAY_MS);
}
