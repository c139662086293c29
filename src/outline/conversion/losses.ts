import type { Document } from '../../document/document.js';
import type { Route } from '../../document/value.js';
import type { ReportLoss } from '../../document/writer.js';
import { counted, quoted } from '../../text/printable.js';

/** The most fields that one message names. */
const MAX_NAMED = 50;

/** Counts what a conversion could not carry over. */
export class Losses {
  private readonly byReason = new Map<string, Map<string | undefined, number>>();

  readonly report: ReportLoss = (field, reason) => {
    const counts = this.byReason.get(reason) ?? new Map<string | undefined, number>();
    this.byReason.set(reason, counts.set(field, (counts.get(field) ?? 0) + 1));
  };

  /** No `Value` shows its tag, so no writer can keep or report one. */
  reportTags(document: Document, route: Route): void {
    for (const tag of document.tags?.(route) ?? []) this.report(tag, 'the values lose their YAML tags');
  }

  /** One sentence for each reason, with the fields that it concerns and how often. */
  get messages(): string[] {
    return [...this.byReason].map(([reason, counts]) => {
      const named = [...counts].slice(0, MAX_NAMED).map(([field, count]) => {
        if (field === undefined) return `the text of ${counted(count, 'item')}`;
        return count > 1 ? `${quoted(field)} (${counted(count, 'time')})` : quoted(field);
      });
      if (counts.size > MAX_NAMED) named.push(`and ${counted(counts.size - MAX_NAMED, 'more field')}`);
      return `could not keep ${named.join(', ')}: ${reason}`;
    });
  }
}
