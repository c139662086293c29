// Puts the members of a container in another order.
import type { Steps } from '../../../document/steps.js';
import type { Span } from '../reading/span.js';
import { type Context, spaceBeforeComma } from './context.js';
import type { Edited } from './edited.js';
import type { Member } from './member.js';
import { hasGapBefore, Run } from './run.js';
import { memberOrNone, spaceBetween, spaceWithoutComments, withBracketClearOfComment } from './spacing.js';
import { withClosingSpace, withComma, withoutComma } from './splice.js';
import type { Style } from './style.js';
import { hasLineBreak, isBlank } from './trivia.js';

/** A pause is offered after this many members. */
const STEP_MEMBERS = 256;

const CELLS = 3;

/** Runs of one member of the same container, kept as numbers: the index, the start and the end of each. */
class SingleRuns {
  private readonly cells: Int32Array;
  private span: Span | undefined;

  constructor(places: number) {
    this.cells = new Int32Array(places * CELLS);
  }

  has(place: number): boolean {
    return this.cells[place * CELLS + 2] !== 0;
  }

  get(place: number): Run {
    const { cells } = this;
    const index = cells[place * CELLS]!;
    return new Run(this.span!, index, index + 1, cells[place * CELLS + 1], cells[place * CELLS + 2]);
  }

  set(place: number, { span, from, start, end }: Run): void {
    this.span = span;
    this.cells[place * CELLS] = from;
    this.cells[place * CELLS + 1] = start;
    this.cells[place * CELLS + 2] = end;
  }
}

/**
 * Of the members `[from, to)`, those that are unedited and have the usual gap on both sides, with no comment.
 * Such members can trade places as they are, without being taken apart.
 */
function* interchangeable(container: Edited, from: number, to: number): Steps<SingleRuns> {
  const runs = new SingleRuns(to - from);
  const isStream = container.kind === 'stream';
  const { space } = container.memberAt((from + to) >> 1).parts;
  // Whether documents on one line need a separator depends on what they are.
  if (isStream && !hasLineBreak(space)) return runs;
  const gap = isStream ? space : `,${space}`;
  for (let offset = 0; offset < to - from; offset++) {
    const leaf = container.members.leafAt(from + offset);
    if (
      leaf instanceof Run &&
      hasGapBefore(leaf.span, leaf.from, gap) &&
      hasGapBefore(leaf.span, leaf.to, gap)
    )
      runs.set(offset, leaf);
    if ((offset + 1) % STEP_MEMBERS === 0) yield offset / (to - from) / 2;
  }
  return runs;
}

/** Made apart from the work of `reordered`, so that the new version does not keep all that alive. */
function leavesIn(runs: SingleRuns, others: readonly (Member | Run)[]): (offset: number) => Member | Run {
  return (offset) => (runs.has(offset) ? runs.get(offset) : others[offset]!);
}

/** Member `order[n]` goes to place `from + n`, with its comments. Commas and white space stay in place. */
export function* reordered(
  context: Context,
  style: Style,
  from: number,
  order: readonly number[],
): Steps<Edited> {
  const { container } = context;
  const end = Math.min(container.count, from + order.length + 1);
  const count = end - from;
  const lead = spaceBeforeComma(container);
  const plain = yield* interchangeable(container, from, end);
  const runs = new SingleRuns(count);
  const others = new Array<Member | Run>(count);
  let previous = memberOrNone(container, from - 1);
  let hadComment = previous ? previous.parts.after : container.openingComments;

  const refitted = (origin: number, index: number): Member | Run => {
    const old = container.memberAt(origin);
    const place = container.memberAt(index).parts;
    const keepsComma = old.parts.comma === place.comma && (old.parts.beforeComma === '' || origin === index);
    let member = old;
    if (!keepsComma && container.kind !== 'stream')
      member = place.comma ? withComma(withoutComma(old), lead) : withoutComma(old);
    const wanted =
      hadComment || place.leadingComments ? spaceWithoutComments(container, style, index) : place.space;
    const space = spaceBetween(context, style, [previous, member], wanted, place.space);
    [previous, hadComment] = [member, place.after];
    return member === old && space === old.parts.space
      ? container.members.leafAt(origin)
      : member.with({ space });
  };

  // While members go as they are, `previous` is left behind. Neither it nor they end in a comment.
  let skippedOrigin: number | undefined;
  for (let offset = 0; offset < count; offset++) {
    const origin = order[offset] ?? from + offset;
    if (plain.has(offset) && plain.has(origin - from) && !hadComment && !previous?.parts.after) {
      runs.set(offset, plain.get(origin - from));
      skippedOrigin = origin;
    } else {
      if (skippedOrigin !== undefined) previous = container.memberAt(skippedOrigin);
      skippedOrigin = undefined;
      others[offset] = refitted(origin, from + offset);
    }
    if ((offset + 1) % STEP_MEMBERS === 0) yield 0.5 + offset / count / 2;
  }
  const result = container.permuted(from, count, leavesIn(runs, others));
  const keepsClosingText =
    end < container.count || previous!.parts.after !== '' || !isBlank(result.closingText);
  return withBracketClearOfComment(
    context,
    style,
    keepsClosingText ? result : withClosingSpace(result, spaceWithoutComments(container, style, end)),
  );
}
