import { codePointCount } from '../match/size.js';
import { inSpan, overlap, type Span } from '../match/spec.js';
import type { Job } from './job.js';
import { specsOf } from './parts.js';
import { textMatching } from './regex.js';
import { plainWord } from './words.js';

/** A string or bytes of the wanted length and case, that fits the pattern or holds the wanted substrings. */
export function makeText(job: Job): string | Uint8Array {
  const specs = specsOf(job.parts, 'text');
  const length = overlap([...specs, ...specsOf(job.parts, 'length')].map((spec) => spec.length));
  if (length[0] > length[1]) job.fail('no length is within its bounds');
  job.spend(length[0]);

  const asBytes = specs.some((spec) => spec.as === 'bytes');
  const letterCase = specs.find((spec) => spec.case)?.case;
  const cased = (text: string): string =>
    letterCase === 'upper' ? text.toUpperCase() : letterCase === 'lower' ? text.toLowerCase() : text;
  const patterns = specs.flatMap(({ regex }) => regex ?? []);
  const wanted = specsOf(job.parts, 'contains').flatMap(({ members }) => members);
  const needed = wanted.filter((member) => typeof member === 'string').join('');

  let text: string;
  if (patterns.length > 0) {
    text = cased(textMatching(job, job.random.pick(patterns), length));
    if (job.varied && needed) text = withPiece(job, text, needed);
  } else {
    const room = length.map((end) => Math.max(0, end - codePointCount(needed))) as unknown as Span;
    // A length in bytes needs ASCII words, and Faker's may take several bytes a letter.
    text = phrase(job, room, () => cased(asBytes ? plainWord(job.random) : job.word())) + needed;
  }
  return asBytes ? new TextEncoder().encode(text) : text;
}

/** `text` with `piece` at a random place, either inserted or written over the characters there. */
function withPiece({ random }: Job, text: string, piece: string): string {
  const letters = Array.from(text);
  letters.splice(random.int(0, letters.length), random.pick([0, codePointCount(piece)]), piece);
  return letters.join('');
}

/** A few words, with more added or the last ones cut to fit `length`. */
function phrase(job: Job, length: Span, word: () => string): string {
  let text = Array.from({ length: job.random.int(job.varied ? 1 : 2, 3) }, word).join(' ');
  let count = codePointCount(text);
  if (inSpan(length, count)) return text;
  while (count < length[0]) {
    const more = ` ${word()}`;
    text += more;
    count += codePointCount(more);
  }
  const letters = Array.from(text).slice(0, length[1]);
  if (letters.at(-1) === ' ') letters[letters.length - 1] = letters[0]!;
  return letters.join('');
}
