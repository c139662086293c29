import { isContainer, isList, scalarText, type Value } from '../document/value.js';
import { parseConditions, type Scalar, typedRegExp } from '../library/query/conditions.js';
import { requiredText } from '../text/required-text.js';
import { Walk } from '../tree/walk.js';
import { findField } from './field.js';
import { idsInTree, type Item, type ItemPosition } from './item.js';
import { labelOf } from './label.js';
import { Outline } from './outline.js';

/** What to look for. An item is a hit if it has the text, and meets all the conditions. */
export interface SearchRequest {
  readonly text?: string | undefined;
  readonly regex?: boolean | undefined;
  /** Takes the place of the text, and keeps its own flags. */
  readonly expression?: RegExp | undefined;
  /** Look for the text in the values of all of an item's fields, besides its label. */
  readonly allFields?: boolean | undefined;
  /** Each entry holds one or more conditions. */
  readonly where?: readonly string[] | undefined;
}

export interface Search {
  isHit(outline: Outline, position: ItemPosition): boolean;
  /** A walk from `top` that meets every hit, and passes over most of what cannot be one. */
  walk(outline: Outline, top?: ItemPosition): Walk<Item>;
  /** Matches the text in a composed (NFC) string. It is global, and absent if there are only conditions. */
  readonly pattern: RegExp | undefined;
  /** Whether the pattern is found in a composed string. */
  matches(composed: string): boolean;
  /** Whether an item's label alone decides if it is a hit. */
  readonly isOfLabels: boolean;
  /** A text that every match of the pattern holds, as `literalPattern` finds it. It may be empty. */
  readonly required: string;
  /** Whether the pattern is that text, and no regular expression. */
  readonly isLiteral: boolean;
}

/** Literal text as a pattern. It ignores case unless the text holds a capital. */
export function literalPattern(text: string): RegExp {
  const source = text.normalize().replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return new RegExp(source, text === text.toLowerCase() ? 'giu' : 'gu');
}

/** Whether any scalar among an item's fields, at any depth but not among its children, passes `test`. */
function someField(item: Item, test: (text: string) => boolean): boolean {
  const { value, role } = item;
  if (role === 'list' || role === 'group') return false;
  const inTree = new Set(idsInTree(item));
  const open = [{ value, next: 0 }];
  for (let frame = open.at(-1); frame; frame = open.at(-1)) {
    const member = frame.next < frame.value.count ? frame.value.valueAt(frame.next++) : undefined;
    if (!member) open.pop();
    else if (!isContainer(member) && test(scalarText(member))) return true;
    else if (isContainer(member) && !inTree.has(member.id)) open.push({ value: member, next: 0 });
  }
  return false;
}

function scalarsOf(value: Value): Scalar[] {
  if (!isContainer(value)) return [{ kind: value.kind, text: scalarText(value) }];
  const scalars: Scalar[] = [];
  for (let index = 0; isList(value) && index < value.count; index++) {
    const each = value.valueAt(index);
    if (!isContainer(each)) scalars.push({ kind: each.kind, text: scalarText(each) });
  }
  return scalars;
}

/** Refuses a bad regular expression or condition. */
export function compileSearch({
  text = '',
  regex,
  expression,
  allFields,
  where = [],
}: SearchRequest): Search {
  const conditions = where.flatMap(parseConditions);
  let pattern = expression && new RegExp(expression, `${expression.flags.replace('g', '')}g`);
  if (text) pattern = regex ? typedRegExp(text.normalize(), 'g') : literalPattern(text);
  // Unless it is global or sticky, a pattern keeps no state between two tests, which also makes it faster.
  const stateless =
    pattern && !pattern.sticky ? new RegExp(pattern, pattern.flags.replace('g', '')) : undefined;
  const matches = (composed: string): boolean =>
    stateless ? stateless.test(composed) : composed.search(pattern!) >= 0;
  const hasText = (candidate: string): boolean => matches(candidate.normalize());
  const isLiteral = text !== '' && !regex;
  const required = pattern && !isLiteral ? requiredText(pattern) : text;
  const sought = required || (conditions.find((condition) => condition.required)?.required ?? '');

  return {
    pattern,
    matches,
    isOfLabels: pattern !== undefined && !allFields && conditions.length === 0,
    required,
    isLiteral,
    isHit(outline, position) {
      const { node } = position;
      if (node.role === 'list') return false;
      if (pattern && !hasText(labelOf(outline, position)) && !(allFields && someField(node, hasText)))
        return false;
      return conditions.every((condition) => {
        const field = findField(node.value, condition.field);
        return field !== undefined && condition.holds(scalarsOf(field.value));
      });
    },
    walk(outline, top = outline.root) {
      // Some labels show an index (see `showsIndex`), and invalid lines get a mark. Neither is in the bytes.
      const { raw, keyed } = outline.layout;
      const mayBeIndex = (raw || keyed) && /^\s*\d+\s*(:|$)/.test(sought);
      const canProbe = sought !== '' && !mayBeIndex && outline.document.invalid.length === 0;
      return outline.walk(top, canProbe ? { text: sought } : undefined);
    },
  };
}
