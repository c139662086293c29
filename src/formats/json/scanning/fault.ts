import { Refusal } from '../../../text/refusal.js';

/** Where and how text breaks the grammar. `describeFault` turns it into the message for the user. */
export class ScanFault extends Refusal {
  override name = 'ScanFault';

  constructor(
    readonly kind: 'unexpected' | 'truncated' | 'empty' | 'too-deep',
    /** The first wrong byte. For `truncated`, the start of the string, comment or bracket left open. */
    readonly offset: number,
    /** What is wrong there, such as `expected "," or "]"`. */
    readonly problem: string,
  ) {
    super(problem);
  }
}
