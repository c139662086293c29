// Each edit here finds its items, calls the function of outline/edits that the command calls, and commits.
import { describeInvalid } from '../document/invalid-lines.js';
import { textOf } from '../document/rope.js';
import { finished } from '../document/steps.js';
import { checkArgument, checkOptions, FLAG, RECORD, TEXT } from '../library/query/arguments.js';
import { ArgumentError } from '../library/query/errors.js';
import { isList, isRecord } from '../library/query/fields.js';
import { preview } from '../library/query/preview.js';
import { checkedComparison } from '../library/traversal/restructure.js';
import { editedItem } from '../outline/address.js';
import { hiddenParts } from '../outline/detection/hidden.js';
import { changeFields, replaceInItem } from '../outline/edits/fields.js';
import { addItem, addLabelled, moveItem, requireFittingKey } from '../outline/edits/items.js';
import { removeItems } from '../outline/edits/many.js';
import { renameItem } from '../outline/edits/relabel.js';
import { reorderChildren, sortChildren } from '../outline/edits/sort.js';
import { findField } from '../outline/field.js';
import type { ItemPosition } from '../outline/item.js';
import { layoutParts } from '../outline/layout.js';
import type { Change, Outline } from '../outline/outline.js';
import { comparePaths, follow, pathOf } from '../tree/paths.js';
import { absolutePath, assignmentsFrom, INDEX, valueFrom } from './arguments.js';
import { AddressError, EditError, SaveError } from './errors.js';
import { Handle } from './handle.js';
import { refusingWith } from './refusals.js';
import type { Saver } from './saver.js';
import { isMereHolder, search } from './search.js';
import type {
  AddOptions,
  Address,
  OutlineFile,
  OutlineItem,
  OutlineLayout,
  SearchOptions,
  SortOptions,
} from './types.js';
import { Versions } from './versions.js';

/** `types.ts` describes the public members. */
export class OpenOutline implements OutlineFile {
  readonly #versions: Versions;
  readonly #first: Outline;
  readonly #saver: Saver | undefined;

  constructor(outline: Outline, saver: Saver | undefined) {
    this.#versions = new Versions(outline);
    this.#first = outline;
    this.#saver = saver;
  }

  get #outline(): Outline {
    return this.#versions.outline;
  }

  get root(): OutlineItem {
    return new Handle(this.#versions, this.#outline.root);
  }

  get layout(): OutlineLayout {
    const { layout } = this.#outline;
    return structuredClone(Object.fromEntries(layoutParts(layout).map(([part]) => [part, layout[part]])));
  }

  get isModified(): boolean {
    return this.#outline.document !== (this.#saver?.saved ?? this.#first.document);
  }

  get notes(): readonly string[] {
    return this.#versions.notes;
  }

  get warnings(): readonly string[] {
    const hidden = hiddenParts(this.#first).map(({ advice }) => advice);
    return [describeInvalid(this.#first.document) ?? [], hidden].flat();
  }

  get(item: Address): OutlineItem {
    return new Handle(this.#versions, this.#find(item));
  }

  has(item: Address): boolean {
    try {
      this.#find(item);
      return true;
    } catch (error) {
      if (error instanceof AddressError) return false;
      throw error;
    }
  }

  *[Symbol.iterator](): Iterator<OutlineItem> {
    const outline = this.#outline;
    for (const position of outline.walk(outline.root)) {
      const handle = new Handle(this.#versions, position, outline);
      if (!isMereHolder(outline, position) && handle.exists) yield handle;
    }
  }

  search(textOrOptions: string | RegExp | SearchOptions, given?: SearchOptions): OutlineItem[] {
    const [text, options] = isRecord(textOrOptions) ? ['', textOrOptions] : [textOrOptions, given];
    const hits = search(this.#outline, text, options, (within) => this.#find(within));
    return hits.map((position) => new Handle(this.#versions, position));
  }

  rename(item: Address, label: string): OutlineItem {
    checkArgument('label', label, TEXT);
    return this.#editFields(item, (outline, position) => ({ outline: renameItem(outline, position, label) }));
  }

  set(item: Address, ...rest: [fields: object] | [field: string, value: unknown]): OutlineItem {
    const fields = typeof rest[0] === 'string' && rest.length === 2 ? { [rest[0]]: rest[1] } : rest[0];
    checkArgument('what is set', fields, [isRecord, 'a field and its value, or an object of fields']);
    const assignments = assignmentsFrom(fields as object);
    return this.#editFields(item, (outline, position) => {
      const unset = Object.entries(fields)
        .filter(([name, value]) => value === undefined && findField(position.node.value, name))
        .map(([name]) => name);
      return changeFields(outline, position, assignments, unset);
    });
  }

  replace(item: Address, value: unknown): OutlineItem {
    const content = valueFrom(value);
    return this.#editFields(item, (outline, position) => ({
      outline: replaceInItem(outline, position, [], content),
    }));
  }

  add(parent: Address, labelOrFields: string | object, options: AddOptions = {}): OutlineItem {
    const hasLabel = typeof labelOrFields === 'string';
    checkOptions(options, hasLabel ? { index: INDEX, fields: RECORD } : { index: INDEX, key: TEXT });
    if (labelOrFields === '' || !(hasLabel || isRecord(labelOrFields))) {
      throw new ArgumentError(
        `a new item needs a label or an object of fields, not ${preview(labelOrFields)}`,
      );
    }
    const { index: place = 'last', key, fields = {} } = options;
    const assignments = assignmentsFrom(hasLabel ? fields : labelOrFields);
    const above = this.#find(parent);
    const added = this.#commit((outline) => {
      if (hasLabel) return addLabelled(outline, above, place, labelOrFields, assignments);
      requireFittingKey(outline, above, place, key, assignments);
      return addItem(outline, above, place, assignments, key);
    });
    return new Handle(this.#versions, added);
  }

  remove(items: Address | Iterable<Address>): void {
    const isMany = typeof items === 'object' && items !== null && Symbol.iterator in items;
    const members = isMany ? [...items] : [items];
    const addresses = (typeof members[0] === 'number' ? [members] : members) as Address[];
    const [before, positions] = [this.#outline, addresses.map((item) => this.#find(item))];
    if (positions.length === 0) return;
    this.#commit((outline) => finished(removeItems(outline, positions.map(pathOf).sort(comparePaths))));
    this.#versions.tracker.noteRemoved(before, positions);
  }

  move(item: Address, parent: Address, index?: number): OutlineItem {
    if (index !== undefined) checkArgument('index', index, INDEX);
    const [position, above] = [this.#find(item), this.#find(parent)];
    const moved = this.#commit((outline) => moveItem(outline, position, above, index));
    this.#versions.tracker.noteSame(position, moved);
    return new Handle(this.#versions, moved);
  }

  sort(parent: Address, order: SortOptions | ((a: OutlineItem, b: OutlineItem) => number) = {}): OutlineItem {
    const [before, position] = [this.#outline, this.#find(parent)];
    const handle = new Handle(this.#versions, position);
    if (typeof order !== 'function') {
      checkOptions(order, { by: TEXT, descending: FLAG });
      if (before.childCount(position.node) === 0) return handle;
      this.#commit((outline) => finished(sortChildren(outline, position, order.by, order.descending)));
      return handle;
    }
    const [{ children }, compare] = [handle, checkedComparison(order)];
    const indexes = [...children.keys()].sort((a, b) => compare(children[a]!, children[b]!));
    if (this.#outline !== before) throw new EditError('the outline was edited while it was being sorted');
    this.#commit((outline) => finished(reorderChildren(outline, position, indexes)));
    return handle;
  }

  undo(): boolean {
    return this.#versions.step(-1);
  }

  redo(): boolean {
    return this.#versions.step(1);
  }

  toString(): string {
    const { document } = this.#outline;
    refusingWith(SaveError, () => {
      const checking = document.check();
      if (checking) finished(checking);
    });
    return textOf(document.text);
  }

  save(options?: { readonly force?: boolean }): Promise<void> {
    return this.#save(undefined, options);
  }

  async saveAs(path: string | URL, options?: { readonly force?: boolean }): Promise<void> {
    return this.#save(absolutePath(path), options);
  }

  async #save(path: string | undefined, options: { readonly force?: boolean } | undefined): Promise<void> {
    checkOptions(options, { force: FLAG });
    if (!this.#saver) throw new SaveError('this outline has no file; take its text from toString()');
    return this.#saver.save(this.#outline.document, path, options?.force);
  }

  #find(item: Address): ItemPosition {
    if (item instanceof Handle) return Handle.positionIn(this.#versions, item);
    if (typeof item === 'string') return refusingWith(AddressError, () => editedItem(this.#outline, item));
    if (!isList(item) || !item.every(Number.isInteger)) {
      throw new ArgumentError(
        `an item is named by a handle, a string or child indexes, not ${preview(item)}`,
      );
    }
    const found = follow(this.#outline, this.#outline.root, item as number[]);
    if (!found) throw new AddressError(`there is no item at ${preview(item)}`);
    return found;
  }

  /** Makes an edit, and gives the item that it was about. */
  #commit(edit: (outline: Outline) => Change): ItemPosition {
    return refusingWith(EditError, () => {
      const change = edit(this.#outline);
      this.#versions.commit(change);
      return this.#outline.at(change.path);
    });
  }

  #editFields(item: Address, edit: (outline: Outline, item: ItemPosition) => Omit<Change, 'path'>): Handle {
    const [before, position] = [this.#outline, this.#find(item)];
    refusingWith(EditError, () => this.#versions.commit(edit(before, position)));
    // Under keys, an item whose new value is no object has become a field, and its handle stands for nothing.
    const route = before.routeTo(position);
    const found = this.#outline.itemAround(route);
    if (found?.used !== route.length) return new Handle(this.#versions, position, before);
    this.#versions.tracker.noteSame(position, found.position);
    return new Handle(this.#versions, found.position);
  }
}
