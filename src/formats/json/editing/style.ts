import { isContainer } from '../../../document/value.js';
import type { JsonValue } from '../reading/json-value.js';
import type { Context } from './context.js';
import { Edited } from './edited.js';
import { hasLineBreak, isBlank, lastIndent, lineBreakIn } from './trivia.js';

/** How new text is laid out. */
export interface Style {
  readonly multiline: boolean;
  readonly lineBreak: string;
  /** One level of indentation. */
  readonly unit: string;
  readonly colon: string;
  /** After a comma, on one line. */
  readonly commaSpace: string;
  /** Inside the braces of an object, on one line. */
  readonly padding: string;
  /** Inside the brackets of an array, on one line. */
  readonly arrayPadding: string;
  readonly trailingComma: boolean;
  /** Whether an array of plain values takes one line, even where other containers take many. */
  readonly flatLists: boolean;
}

export const PRETTY: Style = {
  multiline: true,
  lineBreak: '\n',
  unit: '  ',
  colon: ': ',
  commaSpace: ' ',
  padding: '',
  arrayPadding: '',
  trailingComma: false,
  flatLists: false,
};

export const ONE_LINE: Style = { ...PRETTY, multiline: false };

/** How many siblings on each side, and how many ancestors, are asked for their style. */
export const MAX_STYLE_DISTANCE = 4;

/** How many of an object's fields are looked at for an array to copy the style from. */
const MAX_STYLE_FIELDS = 12;

/** The container to copy the style from: this one, or its original if edits left it fewer than two members. */
export function styleModel(container: Edited): Edited {
  if (container.count > 1) return container;
  const { original } = container;
  return original.count > container.count ? original : container;
}

function isMultiline(container: Edited): boolean {
  return hasLineBreak(container.memberAt(0).parts.space);
}

function unitOf(container: Edited): string | undefined {
  const inner = lastIndent(container.memberAt(0).parts.space);
  const outer = lastIndent(container.closingText);
  return outer !== undefined && inner?.startsWith(outer) ? inner.slice(outer.length) : undefined;
}

function oneLineSpace(text: string): string | undefined {
  return isBlank(text.replace(':', '')) && !hasLineBreak(text) ? text : undefined;
}

function firstAnswer<T>(models: readonly Edited[], ask: (model: Edited) => T | undefined): T | undefined {
  for (const model of models) {
    const answer = ask(model);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

/** The edited container and its nearest ancestors, to copy the style from. Empty ones are left out. */
export function enclosing(context: Context): Edited[] {
  const found: Edited[] = [];
  for (
    let at: Context | undefined = context;
    at?.outer && found.length < MAX_STYLE_DISTANCE;
    at = at.outer.context
  ) {
    const model = styleModel(at.container);
    if (model.count > 0) found.push(model);
  }
  return found;
}

/** Containers with members near member `index`, nearest first. */
function neighbours(container: Edited, index: number): JsonValue[] {
  const values: JsonValue[] = [];
  for (let distance = 0; distance < MAX_STYLE_DISTANCE; distance++) {
    for (const at of [index - distance, index + distance + 1]) {
      if (at >= 0 && at < container.count) values.push(container.valueAt(at));
    }
  }
  return values.filter((value) => value.count > 0);
}

/** The non-empty siblings of the container that is being edited, nearest first. */
function siblingContainers(outer: Context['outer']): JsonValue[] {
  return outer ? neighbours(outer.context.container, outer.index) : [];
}

function isPlainList(value: JsonValue): boolean {
  return value.kind === 'array' && value.count > 0 && !isContainer(value.valueAt(0));
}

/**
 * Whether the nearest array of scalars is written on one line. It looks among the members near `index`, then
 * in the siblings of their container, and then in those of its parent.
 */
export function keepsListsFlat(context: Context, index: number): boolean {
  const { container, outer } = context;
  for (const value of [
    ...neighbours(container, index),
    ...siblingContainers(outer),
    ...siblingContainers(outer?.context.outer),
  ]) {
    const count = value.kind === 'object' ? Math.min(value.count, MAX_STYLE_FIELDS) : 0;
    const list = [value, ...Array.from({ length: count }, (_, at) => value.valueAt(at))].find(isPlainList);
    if (list) return !isMultiline(Edited.from(list));
  }
  return false;
}

function streamLineBreak(context: Context): string | undefined {
  while (context.outer) context = context.outer.context;
  const { container } = context;
  const space = container.count > 0 ? container.memberAt(container.count - 1).parts.space : '';
  return lineBreakIn(space + container.closingText + container.openingComments);
}

/**
 * Infers the style for a new value, such as `like`, at or next to member `index`. The nearest value of the
 * same kind decides between one line and many. Each other detail comes from the nearest container that shows
 * it.
 */
export function styleAt(context: Context, index: number, like?: JsonValue): Style {
  const near = neighbours(context.container, index).map((value) => Edited.from(value));
  const cousins = siblingContainers(context.outer);
  const sameKind = near.find(
    (value) => value.kind === like?.kind && isPlainList(value) === isPlainList(like),
  );
  const models = [
    ...(sameKind ? [sameKind] : []),
    ...enclosing(context),
    ...near,
    ...cousins.map((value) => Edited.from(value)),
  ];
  const shape = models[0];
  const paddingOf = (kind: string): string | undefined =>
    firstAnswer(models, (model) =>
      model.kind === kind && !hasLineBreak(model.closingText)
        ? oneLineSpace(model.memberAt(0).parts.space)
        : undefined,
    );
  const colon = firstAnswer(models, (model) =>
    model.kind === 'object' ? oneLineSpace(model.memberAt(0).parts.colon) : undefined,
  );
  const commaSpace = firstAnswer(models, (model) =>
    model.count > 1 ? oneLineSpace(model.memberAt(1).parts.space) : undefined,
  );
  const multiline = shape ? isMultiline(shape) : true;
  return {
    multiline,
    lineBreak:
      firstAnswer(models, (model) => lineBreakIn(model.memberAt(0).parts.space + model.closingText)) ??
      streamLineBreak(context) ??
      PRETTY.lineBreak,
    unit: firstAnswer(models, unitOf) ?? PRETTY.unit,
    colon: colon ?? (commaSpace === '' ? ':' : PRETTY.colon),
    commaSpace: commaSpace ?? (colon === ':' ? '' : PRETTY.commaSpace),
    padding: paddingOf('object') ?? '',
    arrayPadding: paddingOf('array') ?? '',
    flatLists: false,
    trailingComma: multiline && shape !== undefined && shape.memberAt(shape.count - 1).parts.comma,
  };
}

/** Whether `first`, put into the empty container, starts a line of its own. */
export function opensOnNewLine(context: Context, style: Style, first: JsonValue): boolean {
  const model = styleModel(context.container);
  if (model.count > 0) return isMultiline(model);
  if (!style.multiline || context.container.kind !== 'array') return style.multiline;
  if (!isContainer(first) && keepsListsFlat(context, 0)) return false;
  const outerList = enclosing(context).find((container) => container.kind === 'array');
  return outerList === undefined || isMultiline(outerList);
}

/**
 * If the enclosing objects put an opening bracket on the line below its key, gives the colon, line break and
 * indentation that do the same for a new key.
 */
export function colonWithLineBreak(context: Context, value: JsonValue, indent: string): string | undefined {
  for (let at = context.outer, level = 0; at && level < MAX_STYLE_DISTANCE; at = at.context.outer, level++) {
    const { space, colon, value: other } = at.member.parts;
    if (at.context.container.kind !== 'object' || other.kind !== value.kind) continue;
    const [outer, inner] = [lastIndent(space), lastIndent(colon)];
    if (outer === undefined || !inner?.startsWith(outer) || !/^ *:\s*$/.test(colon)) return undefined;
    return colon.slice(0, colon.length - inner.length) + indent + inner.slice(outer.length);
  }
  return undefined;
}
