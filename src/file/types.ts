// All that `draversal/file` shows of itself. It refers to no other module, so nothing internal becomes public.

/** Where a file keeps its outline. Each part is the command's option of that name. */
export interface OutlineLayout {
  /** Fields that hold an item's children. The first that is there counts. */
  readonly children?: readonly string[];
  /** Fields that name an item. The first that is not empty counts. */
  readonly label?: readonly string[];
  /** Further lists of children, all of which count. */
  readonly also?: readonly string[];
  /** Whether the objects within an item are its children, named by their keys. */
  readonly keyed?: boolean;
  /** With `keyed`: the members that stay fields, whatever they hold. */
  readonly fields?: readonly string[];
  /** The field by which rows are linked. */
  readonly id?: string;
  /** With `id`: the field that holds the id of a row's parent. */
  readonly parent?: string;
  /** With `id`: the field that sorts siblings. */
  readonly order?: string;
  /** The JSON Pointer to the outline within the document. */
  readonly at?: string;
  /** Whether every member of every object and array is an item. */
  readonly raw?: boolean;
}

/** A layout in which a list of one name may be given as that name. */
type GivenLayout = {
  readonly [Part in keyof OutlineLayout]?:
    OutlineLayout[Part] | (readonly string[] extends OutlineLayout[Part] ? string : never);
};

/** How to read a text. The parts of the layout that are left out are detected. */
export interface ParseOptions extends GivenLayout {
  /** The format, as `--from` names it. The default goes by the file's name, and is else `json`. */
  readonly from?: string;
  /** With `false`, edits leave ids, parent ids, depths and positions as they are. */
  readonly upkeep?: boolean;
}

/** How to read a file. */
export interface OpenOptions extends ParseOptions {
  /** The encoding of a file that is not Unicode, such as `windows-1252`. */
  readonly encoding?: string;
}

/** Names an item: a handle, child indexes, or text such as `.`, `1.0`, `/sections/1` or `Part 1 > Intro`. */
export type Address = OutlineItem | readonly number[] | string;

/**
 * A handle that stands for one item through all edits, and always reads it as it is now. Once the item is
 * removed, every member but `exists` and `equals` throws `AddressError`, until an undo brings it back.
 */
export interface OutlineItem {
  /** What the tree shows for it. */
  readonly label: string;
  /** Its own fields, less its children, in a new object. */
  readonly fields: Record<string, unknown>;
  /** Its index path as the commands print it, such as `1.0`. */
  readonly address: string;
  /** The child indexes from the root. */
  readonly path: number[];
  /** The JSON Pointer to its value. */
  readonly pointer: string;
  /** How many levels it lies below the root. */
  readonly depth: number;
  /** The item above it. The root has none. */
  readonly parent: OutlineItem | undefined;
  /** The items directly below it, in a new array. */
  readonly children: OutlineItem[];
  /** Whether it is in the outline now. */
  readonly exists: boolean;
  /** One field, or `undefined`. A name with dots reaches inside. */
  get(field: string): unknown;
  /** Whether another handle stands for the same item. */
  equals(other: OutlineItem | undefined): boolean;
  /** Its whole value as plain data, with the children that lie inside it. */
  toJSON(): unknown;
}

/** What `search` looks for besides a text. */
export interface SearchOptions {
  /** Whether to look in the values of all fields, besides the label. */
  readonly allFields?: boolean;
  /** Conditions as `--where` takes them, such as `done=false priority>=2`. */
  readonly where?: string | readonly string[];
  /** Searches only this item and those below it. */
  readonly within?: Address;
}

/** Where and how `add` makes an item. */
export interface AddOptions {
  /** Its place among the children, from 0. The default is last. */
  readonly index?: number;
  /** With a label: further fields. */
  readonly fields?: object;
  /** With fields, where children are named by keys: its key. The default is its label. */
  readonly key?: string;
}

/** The order for `sort`. */
export interface SortOptions {
  /** The field to sort by. The default is the label. */
  readonly by?: string;
  /** Whether the largest comes first. */
  readonly descending?: boolean;
}

/**
 * A file, or a text, seen as an outline. An edit changes only the bytes that it concerns, and stays in memory
 * until `save`. A method that throws has changed nothing.
 */
export interface OutlineFile extends Iterable<OutlineItem> {
  /** The top item, or the list that holds the top items. */
  readonly root: OutlineItem;
  /** The layout that is in use. It can be given back as options. */
  readonly layout: OutlineLayout;
  /** Whether it differs from what was read or last saved. */
  readonly isModified: boolean;
  /** What the last edit changed besides, or left stale, in the sentences that the command prints. */
  readonly notes: readonly string[];
  /** Tells of lines that do not parse, and of parts of the file that the layout hides. */
  readonly warnings: readonly string[];

  /** The item at an address. Throws `AddressError` if there is none, or several. */
  get(item: Address): OutlineItem;
  /** Whether `get` would give an item. */
  has(item: Address): boolean;
  /** Every item, depth first. Edits may be made on the way: new items are not met, and removed ones left out. */
  [Symbol.iterator](): Iterator<OutlineItem>;
  /** The items whose label holds the text or a match, in order. Text ignores case unless it has a capital. */
  search(text: string | RegExp, options?: SearchOptions): OutlineItem[];
  search(options: SearchOptions): OutlineItem[];

  /** Changes the label, in whichever field or key holds it. */
  rename(item: Address, label: string): OutlineItem;
  /** Sets one field or several. The value `undefined` removes a field. */
  set(item: Address, field: string, value: unknown): OutlineItem;
  set(item: Address, fields: object): OutlineItem;
  /** Puts another value in the place of the whole item. */
  replace(item: Address, value: unknown): OutlineItem;
  /** Adds a child with this label, of the same sort as its neighbours, or one with these fields. */
  add(parent: Address, labelOrFields: string | object, options?: AddOptions): OutlineItem;
  /** Removes one item or many, with their subtrees, as one edit. */
  remove(items: Address | Iterable<Address>): void;
  /** Moves an item with its subtree, so that it ends up at `index` among the parent's children, or last. */
  move(item: Address, parent: Address, index?: number): OutlineItem;
  /** Sorts an item's children, in natural order or by a function. Equal ones keep their order. */
  sort(parent: Address, order?: SortOptions | ((a: OutlineItem, b: OutlineItem) => number)): OutlineItem;
  /** Takes back the last edit, also one that was saved. Gives `false` if there is none. */
  undo(): boolean;
  /** Makes again the edit that was last undone. Gives `false` if there is none. */
  redo(): boolean;

  /** The whole text as it is now. */
  toString(): string;
  /** Writes the edits made so far, whole or not at all. `force` overwrites changes by other programs. */
  save(options?: { readonly force?: boolean }): Promise<void>;
  /** Writes another file in the same format, to which later saves go. `force` overwrites one that exists. */
  saveAs(path: string | URL, options?: { readonly force?: boolean }): Promise<void>;
}
