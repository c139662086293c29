import type { Path } from '../../tree/tree.js';
import type { Query } from '../query/dict-search-query.js';
import type { Operator, TypeName } from '../query/operators.js';

/** The names of an item's fields. For a union of item types, those of any of them. */
export type FieldName<Item> = Item extends unknown ? keyof Item & string : never;

/** The type of one field, in those members of a union that have it. */
export type FieldValue<Item, Name> = Item extends unknown
  ? Name extends keyof Item
    ? Item[Name]
    : never
  : never;

/** The fields that could be the children field: those that hold a list of objects. */
type ListName<Item> = {
  [Name in keyof Item]-?: NonNullable<Item[Name]> extends readonly object[] ? Name : never;
}[keyof Item];

/** An item that may lack its children, as a new leaf or a copy made without them does. */
export type BareItem<Item> = Item extends unknown
  ? string extends keyof Item
    ? Item
    : Omit<Item, ListName<Item>> & Partial<Pick<Item, ListName<Item>>>
  : never;

/** An item of the data, live, with the child indexes that lead to it from the root. */
export interface ItemAndPath<Item> {
  readonly item: Item;
  readonly path: number[];
}

/** Names an item: its path from the root, or a hit, which stands for its item wherever that is now. */
export type Target<Item> = Path | ItemAndPath<Item>;

/** Where the item that a callback is given stands. It can be used as a hit. */
export interface Place<Item> extends ItemAndPath<Item> {
  /** The item above, or `undefined` for the root. */
  readonly parent: Item | undefined;
  /** How many levels it lies below the root. */
  readonly depth: number;
  /** Its place among its siblings. */
  readonly index: number;
}

/** Says whether an item is wanted. */
export type Predicate<Item> = (item: Item, place: Place<Item>) => unknown;

/** What `where`, `find` and `filter` take: conditions on fields, a predicate, or a matcher of whole items. */
export type Selection<Item> = Conditions<Item> | Predicate<Item> | { matches(value: unknown): boolean };

/** What a visitor may return to no effect. Strings are left out, so that a misspelt `skip` does not compile. */
type Ignored = void | null | boolean | number | object;

/** What `visit` calls. Either function ends the walk by returning `stop`. */
export interface Visitor<Item> {
  /** Called before an item's children. If it returns `skip`, they are left out. */
  readonly enter?: (item: Item, place: Place<Item>) => 'skip' | 'stop' | Ignored;
  /** Called after an item's children, also if they were skipped. */
  readonly leave?: (item: Item, place: Place<Item>) => 'stop' | Ignored;
}

/** The fields that hold a list of items like this one. */
type OwnListName<Item, Whole = Item> = Item extends unknown
  ? { [Name in keyof Item]-?: NonNullable<Item[Name]> extends readonly Whole[] ? Name : never }[keyof Item]
  : never;

/** The children field, as far as the item's type tells. */
export type ChildrenName<Item> = string &
  (string extends FieldName<Item>
    ? string
    : [OwnListName<Item>] extends [never]
      ? ListName<Item>
      : OwnListName<Item>);

/** What `map` makes of the results of its function: the same, with children of their own kind. */
export type Mapped<Result, Children extends string> = string extends Children
  ? Result & Record<string, unknown>
  : Result extends unknown
    ? Omit<Result, Children> & { [Name in Children]?: Mapped<Result, Children>[] }
    : never;

/** Which fields make an outline of plain objects. */
export interface TraversalOptions<Item> {
  /** The field that holds an item's array of children. */
  readonly childrenField: FieldName<Item>;
  /** The field that names an item, for the methods that are not told another. */
  readonly labelField?: FieldName<Item>;
}

/** Narrows a method to one level of the tree. Each method says how. */
export interface SiblingOptions {
  readonly siblingOnly?: boolean;
}

/** A value, or a matcher from `draversal/match` in its place or anywhere inside it. */
type Expected<Value> =
  | Value
  | { matches(value: unknown): boolean }
  | (Value extends object ? { readonly [Key in keyof Value]: Expected<Value[Key]> } : never);

/** What a field can be compared with. A string is also tested against a RegExp. */
type Wanted<Value> = Expected<Value> | (Value extends string ? RegExp : never);

/** The value that each operator takes, for a field of type `Value`. */
interface Operands<Value> {
  eq: Wanted<Value>;
  ne: Wanted<Value>;
  gt: Ordered<Value>;
  ge: Ordered<Value>;
  lt: Ordered<Value>;
  le: Ordered<Value>;
  contains: Value extends readonly (infer Element)[]
    ? Wanted<Element>
    : Value extends string
      ? string | RegExp
      : unknown;
  in: readonly Wanted<Value>[] | ReadonlySet<Value> | (Value extends string ? string : never);
  is: Value;
  exists: boolean;
  type: TypeName;
  regex: string | RegExp;
  func: Query['key$func'];
}

type Ordered<Value> = Value extends string
  ? string
  : Value extends number | bigint
    ? number | bigint
    : Value & Date;

/** Keys that the compiler cannot follow: into a nested value, with a wildcard, or a regex. */
type PatternKey<Item> =
  `${FieldName<Item>}${'.' | '#'}${string}` | `${string}${'*' | '?' | '['}${string}` | `/${string}`;

/** What `where` takes. Where the item's type is known, so are the names and the values that fit them. */
export type Conditions<Item> =
  string extends FieldName<Item>
    ? Query
    : { readonly [Name in FieldName<Item>]?: Wanted<FieldValue<Item, Name>> } & {
        readonly [Key in `${FieldName<Item>}$${Operator}`]?: OperandOf<Item, Key>;
      } & { readonly [Key in PatternKey<Item>]?: unknown };

type OperandOf<Item, Key> = {
  [Name in Operator]: Key extends `${infer Field}$${Name}` ? Operands<FieldValue<Item, Field>>[Name] : never;
}[Operator];
