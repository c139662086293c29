// Finds a pattern of masked bytes, trying 32 places at a time. This is AssemblyScript:
// `node scripts/webassembly.js` compiles it, and src/document/byte-search.ts runs it.

export const WINDOW_BYTES: i32 = 1 << 16;
const PATTERN_BYTES: i32 = 64;

/** The text. A match that starts in the window may reach past it, and so may the reads. */
export const WINDOW: usize = memory.data(WINDOW_BYTES + 2 * PATTERN_BYTES, 16);
/** A byte fits if `byte | mask` equals the value. After the pattern's end, both are 0xff. */
export const VALUES: usize = memory.data(PATTERN_BYTES, 16);
export const MASKS: usize = memory.data(PATTERN_BYTES, 16);
/** The offsets of the matches, as 32-bit integers. */
export const MATCHES: usize = memory.data(WINDOW_BYTES * 4, 16);

function fitsAt(at: i32, length: i32): bool {
  for (let offset = 0; offset < length; offset += 16) {
    const masked = v128.or(v128.load(WINDOW + at + offset), v128.load(MASKS + offset));
    if (!i8x16.all_true(i8x16.eq(masked, v128.load(VALUES + offset)))) return false;
  }
  return true;
}

/** For each of sixteen places, whether its byte fits. */
function fitting(address: usize, mask: v128, value: v128): v128 {
  return i8x16.eq(v128.or(v128.load(address), mask), value);
}

/** Lists the matches that start before `stop`, and gives their number. */
export function findAll(stop: i32, length: i32): i32 {
  // Three bytes of the pattern rule out nearly every place. The rest is compared only where those fit.
  const middle = length >> 1;
  const last = length - 1;
  const firstMask = v128.load8_splat(MASKS);
  const firstValue = v128.load8_splat(VALUES);
  const middleMask = v128.load8_splat(MASKS + middle);
  const middleValue = v128.load8_splat(VALUES + middle);
  const lastMask = v128.load8_splat(MASKS + last);
  const lastValue = v128.load8_splat(VALUES + last);
  let count = 0;
  for (let at = 0; at < stop; at += 32) {
    const here = WINDOW + at;
    let low = v128.and(fitting(here, firstMask, firstValue), fitting(here + last, lastMask, lastValue));
    let high = v128.and(
      fitting(here + 16, firstMask, firstValue),
      fitting(here + last + 16, lastMask, lastValue),
    );
    low = v128.and(low, fitting(here + middle, middleMask, middleValue));
    high = v128.and(high, fitting(here + middle + 16, middleMask, middleValue));
    if (!v128.any_true(v128.or(low, high))) continue;
    for (let places = i8x16.bitmask(low) | (i8x16.bitmask(high) << 16); places; places &= places - 1) {
      const place = at + ctz(places);
      if (place < stop && fitsAt(place, length)) store<i32>(MATCHES + 4 * count++, place);
    }
  }
  return count;
}
