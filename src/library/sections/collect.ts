import { ANYTHING, checkArgument, checkOptions, FLAG, oneOf, TEXT } from '../query/arguments.js';
import { ArgumentError, PathError } from '../query/errors.js';
import { readField } from '../query/fields.js';
import { preview } from '../query/preview.js';
import { rootPosition, type Tree } from '../../tree/tree.js';
import { gatherForms } from './gather.js';
import type { GatherForm, GatherOptions } from './types.js';

const GATHER_OPTIONS = {
  as: oneOf('auto', 'list', 'iterator', 'byName', 'bySection', 'self'),
  default: ANYTHING,
  plurals: FLAG,
};

/** What gathering needs to know of a section. */
interface SectionLike {
  readonly data: unknown;
  readonly key: string | number;
}

/** Where and how to gather. */
export interface Source<Node extends SectionLike> {
  readonly tree: Tree<Node>;
  readonly tops: readonly Node[];
  /** How far below each top to look. */
  readonly maxDepth: number;
  /** The fields that a name may stand for. */
  readonly spellingsOf: (name: string, plurals: boolean | undefined) => string[];
  readonly defaultForm: GatherForm;
}

/** Gathers a field and puts it in the form that was asked for. With no value and no default it throws `PathError`. */
export function collect<Node extends SectionLike>(
  source: Source<Node>,
  name: string,
  options: GatherOptions = {},
): unknown {
  checkArgument('name', name, TEXT);
  checkOptions(options, GATHER_OPTIONS);
  const form = options.as ?? source.defaultForm;
  const spellings = source.spellingsOf(name, options.plurals);
  const search = sectionsWithField(source, spellings, form === 'self' ? 0 : source.maxDepth);
  const first = search.next();
  if (first.done) {
    if ('default' in options) return options.default;
    const tried = spellings.length > 1 ? ', in the singular or the plural' : '';
    throw new PathError(`found no field ${preview(name)}${tried}; pass a default to allow that`);
  }
  const found = (function* () {
    yield first.value;
    yield* search;
  })();
  if (form === 'iterator') return valuesOf(found);
  if (form === 'bySection') return new Map(found);
  if (form === 'byName') return byName(found);
  const values = [...valuesOf(found)];
  return form !== 'list' && values.length === 1 ? values[0] : values;
}

function* sectionsWithField<Node extends SectionLike>(
  source: Source<Node>,
  forms: readonly string[],
  maxDepth: number,
): Generator<[Node, unknown], void> {
  const read = (node: Node, field: string): unknown => readField(node.data, field);
  for (const top of source.tops) {
    for (const { position, value } of gatherForms(source.tree, rootPosition(top), forms, read, maxDepth)) {
      yield [position.node, value];
    }
  }
}

function* valuesOf(found: Iterable<[SectionLike, unknown]>): Generator<unknown, void> {
  for (const [, value] of found) yield value;
}

function byName(found: Iterable<[SectionLike, unknown]>): Map<string | number, unknown> {
  const values = new Map<string | number, unknown>();
  for (const [{ key }, value] of found) {
    if (values.has(key)) {
      throw new ArgumentError(
        `two sections are known as ${preview(key)}, so one value would be lost; gather as "bySection"`,
      );
    }
    values.set(key, value);
  }
  return values;
}
