import { Refusal } from '../text/refusal.js';

/** Text that a format cannot read. The message gives the line, the column and the likely cause. */
export class ParseFault extends Refusal {
  constructor(
    message: string,
    /** The first byte that is wrong, or the length of a text that ends too early. */
    readonly offset: number,
  ) {
    super(message);
  }
}
