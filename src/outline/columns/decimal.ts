// Sums of numbers as a file spells them. Floating point would make 0.1 + 0.2 come to 0.30000000000000004,
// and would round long whole numbers.

/** `units` divided by ten to the power of `places`. */
interface Fraction {
  readonly units: bigint;
  readonly places: number;
}

/** A plain number is a safe integer, which is the common and fast case, or is not finite. */
export type Decimal = number | Fraction;

const SPELLING = /^([+-]?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;

/** Reads a number's text, or gives `undefined` if it is none. */
export function parseDecimal(text: string): Decimal | undefined {
  if (/^-?\d{1,15}$|^-?Infinity$|^NaN$/.test(text)) return Number(text);
  const [, sign, whole, fraction = '', exponent = '0'] = SPELLING.exec(text) ?? [];
  if (whole === undefined) return undefined;
  // An exponent such as that of 1e999999999 must not be written out.
  const rounded = Number(text);
  if (rounded === 0 || !Number.isFinite(rounded)) return rounded;
  const number = { units: BigInt(sign + whole + fraction), places: fraction.length - Number(exponent) };
  return number.places < 0 ? { units: unitsAt(number, 0), places: 0 } : number;
}

function unitsAt({ units, places }: Fraction, wanted: number): bigint {
  return wanted === places ? units : units * 10n ** BigInt(wanted - places);
}

function asFraction(number: Decimal): Fraction {
  return typeof number === 'number' ? { units: BigInt(number), places: 0 } : number;
}

export function addDecimals(a: Decimal, b: Decimal): Decimal {
  const plainSum = (typeof a === 'number' ? a : 0) + (typeof b === 'number' ? b : 0);
  if (!Number.isFinite(plainSum)) return plainSum;
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(plainSum)) return plainSum;
  const [x, y] = [asFraction(a), asFraction(b)];
  const places = Math.max(x.places, y.places);
  return { units: unitsAt(x, places) + unitsAt(y, places), places };
}

/** A sum has as many decimal places as the most exact of its parts, so 1.50 + 2.5 is 4.00. */
export function decimalText(number: Decimal): string {
  if (typeof number === 'number') return String(number);
  const { units, places } = number;
  const digits = String(units < 0 ? -units : units).padStart(places + 1, '0');
  const point = digits.length - places;
  return `${units < 0 ? '-' : ''}${digits.slice(0, point)}${places > 0 ? '.' : ''}${digits.slice(point)}`;
}
