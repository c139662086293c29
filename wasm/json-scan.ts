// The common part of JSON's grammar, with strings and indentation passed sixteen bytes at a time. This is
// AssemblyScript: `node scripts/webassembly.js` compiles it, and src/formats/json/scanning/sprinter.ts runs it.
//
// It never reports a fault. It stops in front of any token that it cannot vouch for, and the scanner in
// TypeScript reads that one: a fault, a comment, NaN or Infinity, a scalar outside all containers, a token that
// the window cuts, or the bracket that closes a container which was open before the call.

export const WINDOW_BYTES: i32 = 1 << 16;

/** The text. The caller ends it with a zero byte, which no token holds, so every loop stops there. */
export const WINDOW: usize = memory.data(WINDOW_BYTES + 16, 16);
/** The index of the containers that one call opens, with two integers for each, as `Source` describes them. */
export const INDEX: usize = memory.data(WINDOW_BYTES * 8, 16);
/** The containers that are still open, outermost first: the slot of each, and the offset of its bracket. */
export const OPEN: usize = memory.data(WINDOW_BYTES * 8, 16);
/** The integers that a call leaves for its caller, in the order of `Result` in sprinter.ts. */
export const RESULTS: usize = memory.data(32, 16);

/** The same numbers as `Want` in grammar.ts. */
const enum Want {
  Value,
  ValueOrClose,
  Document,
  KeyOrClose,
  Colon,
  CommaOrClose,
}

const enum Byte {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Colon = 0x3a,
  OpenArray = 0x5b,
  Backslash = 0x5c,
  CloseArray = 0x5d,
  LowerA = 0x61,
  LowerB = 0x62,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerR = 0x72,
  LowerT = 0x74,
  LowerU = 0x75,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
}

/** Four letters each, as little-endian words. */
const TRUE: u32 = 0x65757274;
const NULL: u32 = 0x6c6c756e;
const ALSE: u32 = 0x65736c61;

const CASE_BIT = 0x20;
const TOP_LEVEL = 0;

/** A function that reads a token gives the offset after it, or this. */
const DOUBTFUL = -1;

let hasUnicodeEscapes = false;

function byteAt(at: i32): i32 {
  return load<u8>(at, WINDOW);
}

function isDigit(byte: i32): bool {
  return <u32>(byte - Byte.Zero) < 10;
}

function isHexDigit(byte: i32): bool {
  return isDigit(byte) || <u32>((byte | CASE_BIT) - Byte.LowerA) < 6;
}

/** Passes a run of one byte. `lanes` holds that byte sixteen times. */
function skipRun(at: i32, lanes: v128): i32 {
  while (true) {
    const same = i8x16.bitmask(i8x16.eq(v128.load(at, WINDOW), lanes));
    if (same != 0xffff) return at + ctz(~same);
    at += 16;
  }
}

/** `at` is at a backslash. */
function escapeEnd(at: i32): i32 {
  const letter = byteAt(at + 1);
  if (letter == Byte.LowerU) {
    for (let digit = 2; digit < 6; digit++) if (!isHexDigit(byteAt(at + digit))) return DOUBTFUL;
    hasUnicodeEscapes = true;
    return at + 6;
  }
  switch (letter) {
    case Byte.Quote:
    case Byte.Backslash:
    case Byte.Slash:
    case Byte.LowerB:
    case Byte.LowerF:
    case Byte.LowerN:
    case Byte.LowerR:
    case Byte.LowerT:
      return at + 2;
  }
  return DOUBTFUL;
}

function digitsEnd(at: i32): i32 {
  if (!isDigit(byteAt(at))) return DOUBTFUL;
  while (isDigit(byteAt(at))) at++;
  return at;
}

function numberEnd(at: i32): i32 {
  if (byteAt(at) == Byte.Minus) at++;
  let end = digitsEnd(at);
  if (end == DOUBTFUL || (byteAt(at) == Byte.Zero && end > at + 1)) return DOUBTFUL;
  if (byteAt(end) == Byte.Dot) end = digitsEnd(end + 1);
  if (end != DOUBTFUL && (byteAt(end) | CASE_BIT) == Byte.LowerE) {
    const sign = byteAt(end + 1);
    end = digitsEnd(end + (sign == Byte.Plus || sign == Byte.Minus ? 2 : 1));
  }
  // At the end of the window, the number may go on in the next one.
  return end == DOUBTFUL || byteAt(end) == 0 ? DOUBTFUL : end;
}

function bareValueEnd(at: i32): i32 {
  const word = load<u32>(at, WINDOW);
  if (word == TRUE || word == NULL) return at + 4;
  if (byteAt(at) == Byte.LowerF && load<u32>(at + 1, WINDOW) == ALSE) return at + 5;
  return numberEnd(at);
}

/**
 * Scans on from offset `at` of the window, whose first byte is at `base` in the file. `outerCloser` closes the
 * container around `at`, `firstSlot` is the next free slot, and at most `room` more levels may open. It returns
 * the offset in the window at which it stopped.
 */
export function scan(at: i32, base: i32, want: Want, outerCloser: i32, firstSlot: i32, room: i32): i32 {
  const spaces = i8x16.splat(<i8>Byte.Space);
  const tabs = i8x16.splat(<i8>Byte.Tab);
  const quotes = i8x16.splat(<i8>Byte.Quote);
  const backslashes = i8x16.splat(<i8>Byte.Backslash);
  const lastControls = i8x16.splat(<i8>(Byte.Space - 1));
  let closer = outerCloser;
  let slot = firstSlot;
  let depth = 0;
  let deepest = 0;
  hasUnicodeEscapes = false;

  while (true) {
    const byte = byteAt(at);
    if (byte == Byte.Quote) {
      if (want > Want.KeyOrClose || want == Want.Document) break;
      let end = at + 1;
      while (end != DOUBTFUL) {
        const text = v128.load(end, WINDOW);
        const controls = i8x16.eq(i8x16.min_u(text, lastControls), text);
        const found = i8x16.bitmask(
          v128.or(controls, v128.or(i8x16.eq(text, quotes), i8x16.eq(text, backslashes))),
        );
        if (found == 0) {
          end += 16;
          continue;
        }
        end += ctz(found);
        if (byteAt(end) == Byte.Quote) break;
        end = byteAt(end) == Byte.Backslash ? escapeEnd(end) : DOUBTFUL;
      }
      if (end == DOUBTFUL) break;
      at = end + 1;
      if (want != Want.KeyOrClose) {
        want = Want.CommaOrClose;
      } else if (byteAt(at) == Byte.Colon) {
        // The colon nearly always follows at once; taking it here saves a round.
        at++;
        if (byteAt(at) == Byte.Space) at++;
        want = Want.Value;
      } else {
        want = Want.Colon;
      }
    } else if (byte == Byte.LineFeed || byte == Byte.Space) {
      at = skipRun(at + 1, spaces);
    } else if (byte == Byte.Comma) {
      if (want != Want.CommaOrClose) break;
      want = closer == Byte.CloseObject ? Want.KeyOrClose : Want.ValueOrClose;
      at++;
    } else if (byte == Byte.OpenObject || byte == Byte.OpenArray) {
      if (want > Want.Document || depth == room) break;
      store<i32>(depth * 8, slot++, OPEN);
      store<i32>(depth * 8 + 4, base + at++, OPEN);
      deepest = max(deepest, ++depth);
      // In ASCII each closing bracket comes two places after its opening one.
      closer = byte + 2;
      want = byte == Byte.OpenObject ? Want.KeyOrClose : Want.ValueOrClose;
    } else if (byte == Byte.CloseObject || byte == Byte.CloseArray) {
      if (byte != closer || depth == 0 || want == Want.Value || want == Want.Colon) break;
      const entry = (load<i32>(--depth * 8, OPEN) - firstSlot) * 8;
      store<i32>(entry, base + ++at, INDEX);
      store<i32>(entry + 4, slot, INDEX);
      closer = depth == 0 ? outerCloser : byteAt(load<i32>(depth * 8 - 4, OPEN) - base) + 2;
      want = closer == TOP_LEVEL ? Want.Document : Want.CommaOrClose;
    } else if (byte == Byte.Tab || byte == Byte.Return) {
      at = skipRun(at + 1, tabs);
    } else if (byte == Byte.Colon) {
      if (want != Want.Colon) break;
      want = Want.Value;
      at++;
    } else {
      const end = want < Want.Document ? bareValueEnd(at) : DOUBTFUL;
      if (end == DOUBTFUL) break;
      want = Want.CommaOrClose;
      at = end;
    }
  }

  store<i32>(RESULTS, want);
  store<i32>(RESULTS + 4, closer);
  store<i32>(RESULTS + 8, slot);
  store<i32>(RESULTS + 12, depth);
  store<i32>(RESULTS + 16, deepest);
  store<i32>(RESULTS + 20, <i32>hasUnicodeEscapes);
  return at;
}
