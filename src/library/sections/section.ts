import { checkArgument, checkOptions, FLAG, ITERABLE, RECORD, TEXT } from '../query/arguments.js';
import { ArgumentError } from '../query/errors.js';
import { isRecord, withoutField } from '../query/fields.js';
import { printable } from '../../text/printable.js';
import { labelOf, summaryOf } from '../traversal/labels.js';
import { cycleError } from '../traversal/object-tree.js';
import { indentedRows, joinRows } from '../traversal/render.js';
import { firstRepeat } from '../../tree/paths.js';
import { rootPosition, type Position, type Tree } from '../../tree/tree.js';
import { breadthFirst, measure, Walk } from '../../tree/walk.js';
import { collect, type Source } from './collect.js';
import { SectionMap } from './section-map.js';
import { assignField } from './spread.js';
import { Structure } from './structure.js';
import type {
  GatherAs,
  GatheredValue,
  GatherForm,
  GatherForms,
  GatherOptions,
  StructureOptions,
  UsualForm,
} from './types.js';

/** How plain objects are read as sections. The options hold for the whole structure. */
export interface SectionOptions<Item extends object> extends StructureOptions<Item> {
  /** Called once after each operation that adds, removes or reorders a section's children, with that section. */
  readonly onStructureChange?: (section: Section<Item>) => void;
}

/** Some sections, in an array that can also gather from each of them in turn. */
export interface SectionList<Item extends object, Usual extends UsualForm = 'auto'> extends Array<
  Section<Item, Usual>
> {
  /** As a section's `gather`, from each member in turn. */
  gather<Name extends string, Form extends Exclude<GatherForm, 'self'> = Usual, Default = never>(
    name: Name,
    options?: GatherOptions<Form, Default>,
  ): GatherForms<Section<Item, Usual>, GatheredValue<Item, Name>>[Form] | NoInfer<Default>;
}

/**
 * The `Tree` of sections. Going round a cycle makes new sections for the same items, so the check for cycles
 * compares the items.
 */
function sectionTree<Item extends object, Usual extends UsualForm>(): Tree<Section<Item, Usual>> {
  return {
    childCount: (section) => section.size,
    childAt: (section, index) => section.get(index)!,
    admit(position) {
      if (position.node.data === position.landmark?.data)
        throw cycleError(firstRepeat(position, ({ data }) => data)!);
    },
  };
}

/**
 * A live view of one item of an outline, which reaches its children by name. Edits go straight to the
 * plain objects, and edits made to those show at once. A method that throws has changed nothing.
 */
export class Section<
  Item extends object = Record<string, unknown>,
  Usual extends UsualForm = 'auto',
> extends SectionMap<Item> {
  /** A view of `data` as a root. It takes constant time: other sections are made as they are reached. */
  constructor(data: Item, options: NoInfer<SectionOptions<Item>> & GatherAs<Usual>) {
    // `viewOf` calls this constructor with the shared `Structure` in place of options. Its data is not
    // checked, since a child may be a bare value such as a string.
    const isBelow = options instanceof Structure;
    if (!isBelow) checkArgument('data', data, RECORD);
    super(data, isBelow ? (options as Structure<Item>) : new Structure(options));
  }

  /** Any sections as one list to gather from. */
  static list<Item extends object, Usual extends UsualForm = 'auto'>(
    sections: Iterable<Section<Item, Usual>>,
  ): SectionList<Item, Usual> {
    checkArgument('sections', sections, ITERABLE);
    const members = [...sections];
    if (!members.every((member) => member instanceof Section))
      throw new ArgumentError('a list takes only sections');
    return Section.#listOf(members, members[0]?.structure, Infinity);
  }

  static #listOf<Item extends object, Usual extends UsualForm>(
    tops: Section<Item, Usual>[],
    structure: Structure<Item> | undefined,
    maxDepth: number,
  ): SectionList<Item, Usual> {
    const source: Source<Section<Item, Usual>> = {
      tree: sectionTree<Item, Usual>(),
      tops,
      maxDepth,
      spellingsOf: (name, plurals) => structure?.spellingsOf(name, plurals) ?? [],
      defaultForm: structure?.gatherAs ?? 'auto',
    };
    const gather = (name: string, options?: GatherOptions): unknown => collect(source, name, options);
    return Object.defineProperty(tops, 'gather', { value: gather }) as SectionList<Item, Usual>;
  }

  /** Whether it has no parent. */
  get isRoot(): boolean {
    return !this.parent;
  }

  /** Whether it has a parent. */
  get isChild(): boolean {
    return !this.isRoot;
  }

  /** Whether it has no children. */
  get isLeaf(): boolean {
    return this.size === 0;
  }

  /** Whether it has children. */
  get isParent(): boolean {
    return !this.isLeaf;
  }

  /** Its children as they are now. Gathering from them passes over this section's own value. */
  get children(): SectionList<Item, Usual> {
    return Section.#listOf([...this], this.structure, Infinity);
  }

  /** The childless sections of its subtree, depth first. A leaf gives itself. */
  get leaves(): SectionList<Item, Usual> {
    return Section.#listOf([...this.walk({ leavesOnly: true })], this.structure, 0);
  }

  /** This section and all below it, depth first. Gathering from them takes each one's own value. */
  get descendants(): SectionList<Item, Usual> {
    return Section.#listOf([...this.walk()], this.structure, 0);
  }

  /** This section and all below it, one at a time: depth first, or level by level. */
  walk(options?: {
    readonly breadthFirst?: boolean;
    readonly leavesOnly?: boolean;
  }): IterableIterator<Section<Item, Usual>> {
    checkOptions(options, { breadthFirst: FLAG, leavesOnly: FLAG });
    const [tree, top] = [sectionTree<Item, Usual>(), rootPosition<Section<Item, Usual>>(this)];
    const positions = options?.breadthFirst ? this.#byLevel(tree, top) : new Walk(tree, top);
    return (function* () {
      for (const { node } of positions) if (!options?.leavesOnly || node.isLeaf) yield node;
    })();
  }

  /**
   * A field's value from this item, or else from the nearest descendants that have it, under the
   * singular or the plural of `name`. If none has it, gives the `default` or throws `PathError`.
   */
  gather<Name extends string, Form extends GatherForm = Usual, Default = never>(
    name: Name,
    options?: GatherOptions<Form, Default>,
  ): GatherForms<Section<Item, Usual>, GatheredValue<Item, Name>>[Form] | NoInfer<Default> {
    return Section.#listOf<Item, Usual>([this], this.structure, Infinity).gather(
      name,
      options as never,
    ) as never;
  }

  /**
   * Sets a field. An array is spread over the children, one value each, and nested arrays over theirs;
   * `undefined` passes a child over. On a leaf, or with `spread: false`, an array is the value. With
   * `plurals: false`, a field of the singular or plural name is left alone.
   */
  assign(
    name: string,
    value: unknown,
    options?: { readonly spread?: boolean; readonly plurals?: boolean },
  ): this {
    checkArgument('name', name, TEXT);
    checkOptions(options, { spread: FLAG, plurals: FLAG });
    assignField(this.structure, this.data, name, value, options ?? {});
    return this;
  }

  /** A line for each section of the subtree: depth first and indented, or level by level with the depth in front. */
  prettyPrint(options?: { readonly breadthFirst?: boolean }): string {
    checkOptions(options, { breadthFirst: FLAG });
    const top = rootPosition(this.data);
    if (!options?.breadthFirst)
      return joinRows(indentedRows(this.structure, top, (item) => this.#describe(item)));
    return joinRows(
      Array.from(this.#byLevel(this.structure, top), (at) => `${at.depth} ${this.#describe(at.node)}`),
    );
  }

  /** The name and the other fields, less the children, on one line. */
  override toString(): string {
    return this.#describe(this.data);
  }

  /** The plain object, with its children. */
  toJSON(): Item {
    return this.data;
  }

  /** What `console.log` shows in Node. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Section ${this.toString()}`;
  }

  /**
   * Makes the section of another item. It is of the same class as this one, so a subclass must keep the
   * constructor's parameters.
   */
  protected viewOf(data: Item): this {
    const Kind = this.constructor as new (data: Item, structure: Structure<Item>) => this;
    return new Kind(data, this.structure);
  }

  /**
   * Walks breadth first. On cyclic data the levels could grow until they fill the heap before the cycle is
   * noticed, so a depth-first walk runs first, only to throw if there is a cycle.
   */
  *#byLevel<Node>(tree: Tree<Node>, top: Position<Node>): Generator<Position<Node>, void> {
    measure(this.structure, rootPosition(this.data));
    yield* breadthFirst(tree, top);
  }

  #describe(item: Item): string {
    const { childrenField, labelField } = this.structure;
    const name = labelOf(item, labelField);
    const fields = isRecord(item) ? summaryOf(withoutField(item, labelField), childrenField) : '{}';
    if (name === undefined) return fields;
    return printable(name) + (fields === '{}' ? '' : ` ${fields}`);
  }
}
