// Finds a pattern of masked bytes, trying sixteen places at a time. This is AssemblyScript:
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
  for (let at = 0; at < stop; at += 16) {
    const firstFits = i8x16.eq(v128.or(v128.load(WINDOW + at), firstMask), firstValue);
    const middleFits = i8x16.eq(v128.or(v128.load(WINDOW + at + middle), middleMask), middleValue);
    const lastFits = i8x16.eq(v128.or(v128.load(WINDOW + at + last), lastMask), lastValue);
    for (
      let places = i8x16.bitmask(v128.and(v128.and(firstFits, middleFits), lastFits));
      places;
      places &= places - 1
    ) {
      const place = at + ctz(places);
      if (place < stop && fitsAt(place, length)) store<i32>(MATCHES + 4 * count++, place);
    }
  }
  return count;
}
