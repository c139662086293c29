import { CALLBACK, checkArgument, checkOptions, FLAG, oneOf, TEXT } from '../query/arguments.js';
import { ArgumentError } from '../query/errors.js';
import { ObjectTree } from '../traversal/object-tree.js';
import { nameForms } from './inflection.js';
import type { DefaultForm, StructureOptions } from './types.js';

/** The checks for `SectionOptions`. */
export const SECTION_OPTIONS = {
  childrenField: TEXT,
  labelField: TEXT,
  gatherAs: oneOf('auto', 'list', 'byName'),
  plurals: FLAG,
  onStructureChange: CALLBACK,
};

/** What the sections of one outline share: the checked options, and the `Tree` of the items. */
export class Structure<Item extends object> extends ObjectTree<Item> {
  readonly labelField: string;
  readonly gatherAs: DefaultForm;
  readonly plurals: boolean;
  /** Reports a change to a section's children. */
  readonly notify: (section: object) => void;

  constructor(options: StructureOptions<Item> & { readonly onStructureChange?: (section: never) => void }) {
    checkOptions(options, SECTION_OPTIONS);
    checkArgument('childrenField', options?.childrenField, TEXT);
    checkArgument('labelField', options.labelField, TEXT);
    const { childrenField, labelField, gatherAs = 'auto', plurals = true, onStructureChange } = options;
    if (childrenField === labelField) throw new ArgumentError('childrenField and labelField must differ');
    super(childrenField);
    this.labelField = labelField;
    this.gatherAs = gatherAs;
    this.plurals = plurals;
    this.notify = (section) => onStructureChange?.(section as never);
  }

  /** The fields that a name may stand for, in the order to try them. The children field is never one. */
  spellingsOf(name: string, plurals = this.plurals): string[] {
    return (plurals ? nameForms(name) : [name]).filter((form) => form !== this.childrenField);
  }
}
