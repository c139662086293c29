import { listSpec } from '../match/lists.js';
import { definitionOf } from '../match/matcher.js';
import { isObject, isPlainObject } from '../match/protocol.js';
import type { Spec, SpecOf } from '../match/spec.js';
import { isForeignMatcher } from '../match/structure.js';

/**
 * One of the shapes that a value must match, with its spec. A shape without a spec is a literal value, which
 * only an equal value matches.
 */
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

/** The shapes as parts, where each `and` and `optional` is followed by the shapes inside it. */
export function flattenShapes(shapes: readonly unknown[]): Part[] {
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
export function withoutOptional(shapes: readonly unknown[]): unknown[] {
  return shapes.map((shape) => {
    const definition = definitionOf(shape);
    return definition?.optional ? definition.args![0] : shape;
  });
}

/** Whether any of the shapes, or any choice of an `or` among them, describes an object field by field. */
export function describesObject(shapes: readonly unknown[]): boolean {
  const pending = [shapes];
  for (const group of pending) {
    const parts = flattenShapes(group);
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
  const parts = flattenShapes(shapes);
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

const usesPatternCache = new WeakMap<object, boolean>();

/** Whether a matcher may run a regular expression of the caller's. */
export function usesPattern(matcher: unknown): boolean {
  const mayHoldOne = ({ spec }: Part): boolean =>
    spec?.type === 'text' ? !!spec.regex : ['not', 'url', 'opaque'].includes(spec?.type ?? '');
  const key = matcher as object;
  if (!usesPatternCache.has(key)) usesPatternCache.set(key, reachable(matcher, true).some(mayHoldOne));
  return usesPatternCache.get(key)!;
}

function innerShapes(spec: Spec | undefined): readonly unknown[] {
  if (spec?.type === 'all' || spec?.type === 'either') return spec.parts;
  if (spec?.type === 'list')
    return [...spec.items, ...spec.each, ...spec.positions.map(([, shape]) => shape)];
  return spec?.type === 'contains' ? spec.members : spec?.type === 'json' ? [spec.inner] : [];
}

/**
 * Checks a dotted field name such as `owner.name`. If the shape has that field it returns `undefined`.
 * Otherwise it returns the names that do exist at the level where the lookup failed, to suggest instead.
 */
export function namesNearUnknownField(shape: unknown, field: string, prefix = ''): string[] | undefined {
  const fields = [...fieldsOf(reachable(shape, false))].map(([key, shapes]) => ({
    name: prefix + key,
    shapes,
  }));
  if (fields.some(({ name }) => name === field)) return undefined;
  const holder = fields.find(({ name }) => field.startsWith(`${name}.`));
  return holder
    ? namesNearUnknownField(holder.shapes, field, `${holder.name}.`)
    : fields.map(({ name }) => name);
}
