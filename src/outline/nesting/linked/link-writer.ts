import type { Document } from '../../../document/document.js';
import { newArray, newNumber, newString } from '../../../document/new-values.js';
import { membersOf, type Route, type Value, valueOn } from '../../../document/value.js';
import { type Field, findField } from '../../field.js';
import type { Layout } from '../../layout.js';
import { addUnderKeys, removeLike } from '../../new-field.js';
import { childIdsOf, idOfRow, isSameScalar, linkText, OWN_PLACE } from './read-links.js';

/** What all versions of a linked outline have in common. */
export interface LinkedFrame {
  readonly layout: Layout;
  readonly name: string;
  /** The way to the container of the rows. */
  readonly rootRoute: Route;
  /** The first rows as they were read, which show how links are written. */
  readonly models: readonly Value[];
  /** What a row at the top has as its parent link, or `undefined` if it has no such field. */
  readonly topLink: Value | undefined;
  /** The row that shows this. */
  readonly topRow: Value | undefined;
  /** Set while the fields of many rows are edited. It notes a changed link, to be read once they all are. */
  readonly postponed?: { isTreeStale: boolean };
}

/** Writes ids and links into rows, in the way of the file. Rows are named by their place in it. */
export class LinkWriter {
  constructor(
    public document: Document,
    protected readonly frame: LinkedFrame,
  ) {}

  get rows(): Value {
    return valueOn(this.document.root, this.frame.rootRoute);
  }

  /** Whether a row's id is its index, so that links must be renumbered when rows come, go or move. */
  get linksByIndex(): boolean {
    return this.frame.layout.id === OWN_PLACE && this.rows.kind !== 'object';
  }

  idAt(place: number): string | undefined {
    return idOfRow(this.rows, place, this.frame.layout);
  }

  fieldAt(place: number, name: string): Value | undefined {
    return findField(this.rows.valueAt(place), name)?.value;
  }

  /** Sets a field. A new one goes where the model rows have it, as far as this row has enough members. */
  write(place: number, name: string, value: Value): void {
    const route = [...this.frame.rootRoute, place];
    const row = this.rows.valueAt(place);
    const old = findField(row, name);
    if (isSameScalar(old?.value, value)) return;
    const model = this.modelOf(name);
    this.document = old
      ? this.document.replace([...route, ...old.route], value)
      : addUnderKeys(
          this.document,
          route,
          model?.keys ?? name.split('.'),
          value,
          Math.min(model?.route[0] ?? 0, row.count),
        ).document;
  }

  /** Writes an id or a link, as a number or a string like the others in that field. */
  writeLink(place: number, name: string, id: string): void {
    this.write(
      place,
      name,
      this.linkValue(
        id,
        this.modelOf(name, (value) => value.id !== this.frame.topLink?.id && linkText(value) !== undefined)
          ?.value,
      ),
    );
  }

  /** `undefined` stands for the top. */
  writeParent(place: number, parentId: string | undefined): void {
    const { layout, topLink, topRow, rootRoute } = this.frame;
    if (layout.parent === undefined) return;
    if (parentId !== undefined) return this.writeLink(place, layout.parent, parentId);
    if (topLink) return this.write(place, layout.parent, topLink);
    const old = findField(this.rows.valueAt(place), layout.parent);
    if (old) this.document = removeLike(this.document, [...rootRoute, place], old, topRow);
  }

  /** The way to the list of a row's children, and the index of an id in it, or -1. */
  findEntry(place: number, id: string | undefined): { route: Route; list: Value; entry: number } | undefined {
    const field = childIdsOf(this.rows.valueAt(place), this.frame.layout);
    if (!field) return undefined;
    const entry =
      id === undefined ? -1 : membersOf(field.value).findIndex((member) => linkText(member) === id);
    return { route: [...this.frame.rootRoute, place, ...field.route], list: field.value, entry };
  }

  /** Adds an id to a row's children, in front of `nextId` or else last. */
  addEntry(place: number, id: string, nextId: string | undefined): void {
    if (!this.findEntry(place, undefined)) this.write(place, this.frame.layout.children[0]!, newArray());
    const { route, list, entry } = this.findEntry(place, nextId)!;
    this.document = this.document.insert(route, entry < 0 ? list.count : entry, this.entryValue(id));
  }

  /** A list that this leaves empty goes too, unless the file gives its leaves empty lists. */
  removeEntry(place: number, id: string): void {
    const { route, list, entry } = this.findEntry(place, id)!;
    this.document = this.document.remove(list.count > 1 || this.leavesHaveLists ? [...route, entry] : route);
  }

  get leavesHaveLists(): boolean {
    return this.frame.models.some((row) => childIdsOf(row, this.frame.layout)?.value.count === 0);
  }

  /** Replaces each link in a row for which `renamed` gives another id. */
  relink(place: number, renamed: (id: string) => string | undefined): void {
    const { parent } = this.frame.layout;
    const parentId = parent === undefined ? undefined : linkText(this.fieldAt(place, parent));
    const newParentId = parentId === undefined ? undefined : renamed(parentId);
    if (newParentId !== undefined) this.writeParent(place, newParentId);
    const found = this.findEntry(place, undefined);
    for (const [entry, member] of found ? membersOf(found.list).entries() : []) {
      const id = renamed(linkText(member) ?? '');
      if (id !== undefined && id !== linkText(member))
        this.document = this.document.replace([...found!.route, entry], this.entryValue(id));
    }
  }

  private entryValue(id: string): Value {
    const lists = this.frame.models.map((row) => childIdsOf(row, this.frame.layout)?.value);
    return this.linkValue(id, lists.find((list) => list?.count)?.valueAt(0));
  }

  private linkValue(id: string, model: Value | undefined): Value {
    const kind = (model ?? this.modelOf(this.frame.layout.id!)?.value)?.kind;
    const isNumber = kind === 'number' || (kind === undefined && this.rows.kind !== 'object');
    return isNumber && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(id) ? newNumber(id) : newString(id);
  }

  private modelOf(name: string, fits: (value: Value) => boolean = () => true): Field | undefined {
    for (const row of this.frame.models) {
      const field = findField(row, name);
      if (field && fits(field.value)) return field;
    }
    return undefined;
  }
}
