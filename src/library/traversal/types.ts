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

/** The value that each operator takes, for a field of type `Value`. */
interface Operands<Value> {
  eq: Expected<Value>;
  ne: Expected<Value>;
  gt: Ordered<Value>;
  ge: Ordered<Value>;
  lt: Ordered<Value>;
  le: Ordered<Value>;
  contains: Value extends readonly (infer Element)[]
    ? Expected<Element>
    : Value extends string
      ? string
      : unknown;
  in: readonly Expected<Value>[] | ReadonlySet<Value> | (Value extends string ? string : never);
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
    : { readonly [Name in FieldName<Item>]?: Expected<FieldValue<Item, Name>> } & {
        readonly [Key in `${FieldName<Item>}$${Operator}`]?: OperandOf<Item, Key>;
      } & { readonly [Key in PatternKey<Item>]?: unknown };

type OperandOf<Item, Key> = {
  [Name in Operator]: Key extends `${infer Field}$${Name}` ? Operands<FieldValue<Item, Field>>[Name] : never;
}[Operator];
