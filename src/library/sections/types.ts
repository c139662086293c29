import type { FieldName, FieldValue } from '../traversal/types.js';

/** The part of `SectionOptions` that does not refer to `Section`. */
export interface StructureOptions<Item extends object> {
  /** The field that holds an item's array of children. */
  readonly childrenField: FieldName<Item>;
  /** The field that holds an item's name. */
  readonly labelField: FieldName<Item>;
  /** What `gather` gives when it is not told. The default is `auto`. */
  readonly gatherAs?: DefaultForm;
  /** Whether `gather` and `assign` take a name for its singular or plural too. The default is `true`. */
  readonly plurals?: boolean;
}

/** The forms that `gather` can give without being told. */
export type DefaultForm = 'auto' | 'list' | 'byName';

/** The form by which the result of a plain `gather` is typed. The type of `auto` covers `list`. */
export type UsualForm = 'auto' | 'byName';

/** Lets the compiler tell the usual form from the options. */
export interface GatherAs<Usual extends UsualForm> {
  readonly gatherAs?: Usual | 'auto' | 'list';
}

/** The regular plurals of a field's name. */
type Plural<Name extends string> =
  `${Name}s` | `${Name}es` | (Name extends `${infer Stem}y` ? `${Stem}ies` : never);

/** The fields of `Item` that `Name` is a regular singular or plural of. */
type OtherNumber<Item, Name extends string> = {
  [Field in FieldName<Item>]: Name extends Plural<Field> ? Field : Field extends Plural<Name> ? Field : never;
}[FieldName<Item>];

/** The type of what is gathered under a name; `unknown` where the item's type does not tell. */
export type GatheredValue<Item, Name extends string> =
  Name extends FieldName<Item>
    ? Exclude<FieldValue<Item, Name | OtherNumber<Item, Name>>, undefined>
    : [OtherNumber<Item, Name>] extends [never]
      ? unknown
      : Exclude<FieldValue<Item, OtherNumber<Item, Name>>, undefined>;

/** What each form of gathering gives. `View` is the type of the sections. */
export interface GatherForms<View, Value> {
  /** The value alone if there is just one, else an array. */
  auto: Value | Value[];
  list: Value[];
  /** Searches only as far as it is read. */
  iterator: IterableIterator<Value>;
  byName: Map<string | number, Value>;
  bySection: Map<View, Value>;
  /** Like `auto`, but descendants are not searched. */
  self: Value;
}

/** The name of a form of gathering. */
export type GatherForm = keyof GatherForms<object, unknown>;

/** The form of `gather`'s result, and what to give in place of it if no item has the field. */
export interface GatherOptions<Form extends GatherForm = GatherForm, Default = unknown> {
  readonly as?: Form;
  readonly default?: Default;
  /** Takes the place of the outline's own `plurals` for this call. */
  readonly plurals?: boolean;
}
