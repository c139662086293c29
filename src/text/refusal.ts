/**
 * Something that was asked for cannot be done. The message is written for the user: it names the
 * cause and, where there is one, the way out. Any other error that reaches the top is a bug.
 */
export class Refusal extends Error {
  override name = 'Refusal';
}
