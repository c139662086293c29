import type { Document } from '../../../document/document.js';
import { isList, membersOf, type Value } from '../../../document/value.js';
import { findField } from '../../field.js';
import { linkText, OWN_PLACE } from '../../nesting/linked/read-links.js';

/** How many rows one search for an id looks at, beyond those that the format's probe rules out. */
const MAX_SEARCHED_ROWS = 3000;
/** How many entries of one row's list of ids are read. */
const MAX_ENTRIES = 200;

/** The first rows of a list. Each field is read from them once, when it is first asked for. */
export class RowSample {
  readonly rows: readonly Value[];
  /** Whether these are all the rows. If not, a link that leads to none of them may still be sound. */
  readonly isWhole: boolean;
  private readonly linksByField = new Map<string, string[][]>();
  private readonly rowsByField = new Map<string, Map<string, number>>();

  constructor(
    private readonly document: Document,
    readonly list: Value,
    limit: number,
  ) {
    this.rows = membersOf(list, limit);
    this.isWhole = list.count <= limit;
  }

  /** For each row, the ids that a field holds: none, one, or those of a list. */
  linksIn(name: string): readonly (readonly string[])[] {
    const read = (row: Value): string[] => {
      const value = findField(row, name)?.value;
      return (value && isList(value) ? membersOf(value, MAX_ENTRIES) : [value]).flatMap(
        (entry) => linkText(entry) ?? [],
      );
    };
    if (!this.linksByField.has(name)) this.linksByField.set(name, this.rows.map(read));
    return this.linksByField.get(name)!;
  }

  /** The index of the first row that has this id, among those that were read. */
  rowWith(idField: string, id: string): number | undefined {
    if (idField === OWN_PLACE) {
      const place = isList(this.list) ? (/^\d+$/.test(id) ? Number(id) : -1) : this.list.indexOfKey(id);
      return place >= 0 && place < this.list.count ? place : undefined;
    }
    if (!this.rowsByField.has(idField)) {
      const entries = this.linksIn(idField).flatMap((ids, row) => ids.map((each) => [each, row] as const));
      this.rowsByField.set(idField, new Map(entries.reverse()));
    }
    return this.rowsByField.get(idField)!.get(id);
  }

  /** Whether a later row has this id. It can cost a text search of the whole list. */
  hasLaterRowWith(idField: string, id: string): boolean {
    const { list } = this;
    const probe = this.document.probe({ text: id }) ?? ((_, from) => from);
    for (let row = this.rows.length, left = MAX_SEARCHED_ROWS; row < list.count && left > 0; row++, left--) {
      row = probe(list, row);
      if (row < list.count && linkText(findField(list.valueAt(row), idField)?.value) === id) return true;
    }
    return false;
  }
}
