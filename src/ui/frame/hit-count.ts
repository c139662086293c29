import type { State } from '../../editor/state.js';
import { counted, grouped } from '../../text/printable.js';
import type { Line } from './line.js';

/** "3 of 12", with an ellipsis while the search goes on. */
export function hitCount({ search, cursor }: State): Line {
  if (!search) return [];
  const { hits, done } = search.run;
  if (hits.count === 0) return [done ? ['no hits', 'warning'] : ['searching…', 'faint']];
  const { before, isHit } = hits.place(cursor);
  const text = isHit ? `${grouped(before + 1)} of ${grouped(hits.count)}` : counted(hits.count, 'hit');
  return [[text + (done ? '' : '…'), 'warning']];
}
