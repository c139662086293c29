import { codePointCount } from '../match/size.js';
import { inSpan, type Span } from '../match/spec.js';
import type { Job } from './job.js';
import { patternOf, type Term } from './pattern.js';

/** Whether a loop holds another loop or a choice. Text that fails such a pattern can take exponential time. */
function mayBacktrack(term: Term, inLoop = false): boolean {
  if (term.type === 'repeat') {
    return (inLoop && term.min < term.max) || mayBacktrack(term.term, inLoop || term.max > 1);
  }
  if (term.type !== 'group') return false;
  return (
    (inLoop && term.branches.length > 1) || term.branches.flat().some((inner) => mayBacktrack(inner, inLoop))
  );
}

/**
 * Writes random text for a pattern. A repeat goes round up to about `extraRepeats` times more than its
 * minimum. Anchors and lookarounds add no text, and may not hold: the caller checks the result.
 */
function writeMatch(job: Job, top: Term, extraRepeats: number): string {
  const captured = new Map<string, string>();
  const useAllChoices = job.varied && job.random.next() < 0.5;
  function write(term: Term): string {
    job.spend(1);
    switch (term.type) {
      case 'character':
        return term.choices.length > 0 ? job.random.pick(useAllChoices ? term.choices : term.usual) : '';
      case 'look':
        return '';
      case 'reference':
        return captured.get(term.name) ?? '';
      case 'repeat': {
        const most = Math.min(term.max - term.min, Math.ceil(extraRepeats));
        const count = term.min + job.random.int(most < extraRepeats / 2 && extraRepeats > 8 ? most : 0, most);
        job.spend(count);
        return Array.from({ length: count }, () => write(term.term)).join('');
      }
      case 'group': {
        const text = job.random.pick(term.branches).map(write).join('');
        for (const name of term.names) captured.set(name, text);
        return text;
      }
    }
  }
  return write(top);
}

/** Text that very likely matches `regex` and has a length in the span. The caller has to check it. */
export function textMatching(job: Job, regex: RegExp, length: Span): string {
  const pattern = patternOf(regex) ?? job.fail('the pattern uses syntax that the factory cannot read');
  const risky = mayBacktrack(pattern);
  let extraRepeats = risky ? 3 : 5;
  for (let round = 0; ; round++) {
    const text = writeMatch(job, pattern, extraRepeats);
    const count = codePointCount(text);
    if (inSpan(length, count) || round === 30) return text;
    // Overlong text often still matches when cut, and an exact length is rarely hit by chance.
    if (count > length[1] && job.varied && !risky) return Array.from(text).slice(0, length[1]).join('');
    extraRepeats = count < length[0] ? Math.min(extraRepeats * 1.5 + 1, length[0] * 4) : extraRepeats / 1.5;
  }
}
