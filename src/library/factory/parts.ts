import { listSpec } from '../match/lists.js';
import { definitionOf } from '../match/matcher.js';
import { isObject, isPlainObject } from '../match/protocol.js';
import type { Spec, SpecOf } from '../match/spec.js';
import { isForeignMatcher } from '../match/structure.js';

/** One demand on a value. Without a spec, the shape is itself the only value that fits. */
export interface Part {
  readonly shape: unknown;
  readonly spec: Spec | undefined;
}

function specOf(shape: unknown): Spec | undefined {
  const definition = definitionOf(shape);
  if (definition) return definition.spec;
  if (isObject(shape) && isForeignMatcher(shape)) return { type: 'opaque' };
  if (Array.isArray(shape)) return listSpec({ items: shape, length: [shape.length, shape.length] });
  return isPlainObject(shape) ? { type: 'object', fields: shape, open: false } : undefined;
}

/** The shapes with every `and` and `optional` followed by what it holds. */
export function unfold(shapes: readonly unknown[]): Part[] {
  const parts: Part[] = [];
  const pending = shapes.toReversed();
  while (pending.length > 0) {
    const shape = pending.pop();
    const spec = specOf(shape);
    parts.push({ shape, spec });
    if (spec?.type === 'all') pending.push(...spec.parts.toReversed());
  }
  return parts;
}

/** The specs of one type among `parts`. */
export function specsOf<Type extends Spec['type']>(parts: readonly Part[], type: Type): SpecOf<Type>[] {
  return parts.flatMap(({ spec }) => (spec?.type === type ? [spec as SpecOf<Type>] : []));
}

/** The shapes without an `optional` around them. */
export function required(shapes: readonly unknown[]): unknown[] {
  return shapes.map((shape) => {
    const definition = definitionOf(shape);
    return definition?.optional ? definition.args![0] : shape;
  });
}

/** Whether the shapes describe an object field by field, as one choice among others or as the only one. */
export function describesObject(shapes: readonly unknown[]): boolean {
  const pending = [shapes];
  for (const group of pending) {
    const parts = unfold(group);
    if (specsOf(parts, 'object').length > 0) return true;
    pending.push(...specsOf(parts, 'either').map((spec) => spec.parts));
  }
  return false;
}

/** Each field that `parts` name, with all the shapes that it has in them. */
export function fieldsOf(parts: readonly Part[]): Map<string, unknown[]> {
  const fields = new Map<string, unknown[]>();
  for (const spec of specsOf(parts, 'object')) {
    for (const [key, shape] of Object.entries(spec.fields))
      fields.set(key, [...(fields.get(key) ?? []), shape]);
  }
  return fields;
}

/** The most members that a list may have under all of `shapes`, as far as their lengths tell. */
export function longestList(shapes: readonly unknown[]): number {
  const parts = unfold(shapes);
  const specs = [...specsOf(parts, 'list'), ...specsOf(parts, 'length')];
  return Math.min(...specs.map(({ length }) => length[1]));
}

/** `top` and every shape within it, each once. Without `intoFields` the search stops at objects. */
function reachable(top: unknown, intoFields: boolean): Part[] {
  const pending = new Set([top]);
  const parts: Part[] = [];
  for (const shape of pending) {
    const spec = specOf(shape);
    parts.push({ shape, spec });
    const fields = intoFields && spec?.type === 'object' ? Object.values(spec.fields) : undefined;
    for (const inner of fields ?? innerShapes(spec)) pending.add(inner);
  }
  return parts;
}

/** Whether a matcher of that kind is anywhere in the shape. */
export function usesKind(shape: unknown, kind: string): boolean {
  return reachable(shape, true).some((part) => definitionOf(part.shape)?.kind === kind);
}

const patterned = new WeakMap<object, boolean>();

/** Whether a matcher may run a regular expression of the caller's. */
export function usesPattern(matcher: unknown): boolean {
  const mayHoldOne = ({ spec }: Part): boolean =>
    spec?.type === 'text' ? !!spec.regex : ['not', 'url', 'opaque'].includes(spec?.type ?? '');
  const key = matcher as object;
  if (!patterned.has(key)) patterned.set(key, reachable(matcher, true).some(mayHoldOne));
  return patterned.get(key)!;
}

function innerShapes(spec: Spec | undefined): readonly unknown[] {
  if (spec?.type === 'all' || spec?.type === 'either') return spec.parts;
  if (spec?.type === 'list')
    return [...spec.items, ...spec.each, ...spec.positions.map(([, shape]) => shape)];
  return spec?.type === 'contains' ? spec.members : spec?.type === 'json' ? [spec.inner] : [];
}

/** For a dotted field name that the shape lacks, the names where it goes astray; else `undefined`. */
export function namesBeside(shape: unknown, field: string, prefix = ''): string[] | undefined {
  const fields = [...fieldsOf(reachable(shape, false))].map(([key, shapes]) => ({
    name: prefix + key,
    shapes,
  }));
  if (fields.some(({ name }) => name === field)) return undefined;
  const holder = fields.find(({ name }) => field.startsWith(`${name}.`));
  return holder ? namesBeside(holder.shapes, field, `${holder.name}.`) : fields.map(({ name }) => name);
}
