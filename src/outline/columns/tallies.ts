// What each sort of total makes of the values that it gathers.
import { scalarText, type Value } from '../../document/value.js';
import { compareNumbers } from '../../library/query/conditions.js';
import { type Cell, cellOf } from './cell.js';
import type { TotalName } from './column.js';
import { addDecimals, type Decimal, decimalText, parseDecimal } from './decimal.js';

/** The total of one or more values. It never changes. */
export interface Tally {
  /** The total of these values and of those in `later`, which is of the same sort. */
  plus(later: this): Tally;
  cell(maxBytes: number): Cell;
}

/** How much of a text is compared, and the longest that is read as a number. */
const LONGEST_TEXT = 1000;

/** Formats such as OPML hold every number as text, so a text that spells a number counts as one. */
function numberIn(text: string): Decimal | undefined {
  return text.length < LONGEST_TEXT ? parseDecimal(text) : undefined;
}

class Sum implements Tally {
  constructor(
    private readonly sum: Decimal,
    /** Whether a value was left out because it is no number. */
    private readonly isPartial: boolean,
  ) {}

  plus(later: Sum): Sum {
    return new Sum(addDecimals(this.sum, later.sum), this.isPartial || later.isPartial);
  }

  cell(): Cell {
    const text = decimalText(this.sum);
    return this.isPartial ? { kind: 'figure', text: `${text}?` } : { kind: 'number', text };
  }
}

/** Dates that are not in order as texts: `31.1.2027`, `1/31/27`, `2027-1-31`, `31 Jan 2027`, `May 1, 2027`. */
const UNORDERED_DATE =
  /^(?:\d\d?[./-]\d\d?[./-]\d\d|\d{4}[./-](?:\d[./-]\d|\d\d[./-]\d\b)|(?:\w+, )?(?:\d\d?\.?[ -]\p{L}{3,}\.?|\p{L}{3,}\.? \d\d?),?[ -]\d{4}\b)/u;

/** The least or the greatest value. Numbers go by their size and come before texts. */
class Extreme implements Tally {
  private readonly text: string;
  private readonly isNumber: boolean;

  constructor(
    private readonly value: Value,
    /** -1 keeps the least, and 1 the greatest. */
    private readonly direction: number,
    /** Whether dates were compared whose texts do not tell their order. */
    private readonly isUnsure = false,
  ) {
    this.text = cellOf(value, LONGEST_TEXT).text;
    this.isNumber = this.text !== 'NaN' && numberIn(this.text) !== undefined;
  }

  plus(later: Extreme): Extreme {
    const order = later.compare(this);
    const kept = order === this.direction ? later : this;
    if (kept.isUnsure) return kept;
    const isUnsure = [this, later].some(
      ({ isUnsure, text }) => isUnsure || (order !== 0 && UNORDERED_DATE.test(text)),
    );
    return isUnsure ? new Extreme(kept.value, this.direction, true) : kept;
  }

  cell(maxBytes: number): Cell {
    const cell = cellOf(this.value, maxBytes);
    return this.isUnsure ? { kind: 'text', text: `${cell.text}?` } : cell;
  }

  private compare({ text, isNumber }: Extreme): number {
    if (this.isNumber !== isNumber) return isNumber ? 1 : -1;
    if (isNumber) return compareNumbers(this.text, text);
    return this.text < text ? -1 : Number(this.text > text);
  }
}

/** How many values are true, of how many. Where none is a boolean, it is only how many there are. */
class Count implements Tally {
  constructor(
    private readonly all: number,
    private readonly trues: number,
    private readonly hasBoolean: boolean,
  ) {}

  plus(later: Count): Count {
    return new Count(this.all + later.all, this.trues + later.trues, this.hasBoolean || later.hasBoolean);
  }

  cell(): Cell {
    const { all, trues } = this;
    return this.hasBoolean ? { kind: 'figure', text: `${trues}/${all}` } : { kind: 'number', text: `${all}` };
  }
}

/** For each sort of total, the tally of one value. */
export const TALLY_OF: Readonly<Record<TotalName, (value: Value) => Tally>> = {
  sum(value) {
    const number = numberIn(scalarText(value, LONGEST_TEXT));
    return new Sum(number ?? 0, number === undefined);
  },
  min: (value) => new Extreme(value, -1),
  max: (value) => new Extreme(value, 1),
  count(value) {
    const text = scalarText(value, LONGEST_TEXT);
    return new Count(1, Number(text === 'true'), text === 'true' || text === 'false');
  },
};
