import { Edited } from './edited.js';
import type { Site } from './site.js';
import { hasLineBreak, isBlank, lastIndent, lineBreakIn } from './trivia.js';
import type { Kind, Value } from './value.js';

/** How new text is laid out. */
export interface Style {
  readonly multiline: boolean;
  readonly lineBreak: string;
  /** One level of indentation. */
  readonly unit: string;
  readonly colon: string;
  /** After a comma, on one line. */
  readonly commaSpace: string;
  /** Inside the brackets of the outermost container, on one line. */
  readonly padding: string;
  readonly trailingComma: boolean;
}

export const PRETTY: Style = {
  multiline: true,
  lineBreak: '\n',
  unit: '  ',
  colon: ': ',
  commaSpace: ' ',
  padding: '',
  trailingComma: false,
};

export const ONE_LINE: Style = { ...PRETTY, multiline: false };

/** How many siblings on each side, and how many ancestors, are asked for their style. */
const REACH = 4;

function isMultiline(container: Edited): boolean {
  return hasLineBreak(container.memberAt(0).parts.space);
}

function unitOf(container: Edited): string | undefined {
  const inner = lastIndent(container.memberAt(0).parts.space);
  const outer = lastIndent(container.foot);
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

/** The site's own container and the nearest ones above it, where they have members to learn from. */
function enclosing(site: Site): Edited[] {
  const found: Edited[] = [];
  for (let at: Site | undefined = site; at?.outer && found.length < REACH; at = at.outer.site) {
    if (at.container.count > 0) found.push(at.container);
  }
  return found;
}

/** Containers with members near member `index`, nearest first. */
function neighbours(container: Edited, index: number): Edited[] {
  const values: Value[] = [];
  for (let distance = 0; distance < REACH; distance++) {
    for (const at of [index - distance, index + distance + 1]) {
      if (at >= 0 && at < container.count) values.push(container.valueAt(at));
    }
  }
  return values.filter((value) => value.count > 0).map((value) => Edited.from(value));
}

function streamLineBreak(site: Site): string | undefined {
  while (site.outer) site = site.outer.site;
  const { container } = site;
  return lineBreakIn(container.memberAt(container.count - 1).parts.space + container.foot + container.head);
}

/**
 * The style for a value of `kind` that takes the place of, or comes next to, member `index`.
 * The nearest value of the same kind decides its shape; what that cannot show comes from further away.
 */
export function styleAt(site: Site, index: number, kind: Kind): Style {
  const near = neighbours(site.container, index);
  const around = enclosing(site);
  const twin = near.find((value) => value.kind === kind);
  const models = [...(twin ? [twin] : []), ...around, ...near];
  const shape = models[0];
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
      firstAnswer(models, (model) => lineBreakIn(model.memberAt(0).parts.space)) ??
      streamLineBreak(site) ??
      PRETTY.lineBreak,
    unit: firstAnswer(models, unitOf) ?? PRETTY.unit,
    colon: colon ?? (commaSpace === '' ? ':' : PRETTY.colon),
    commaSpace: commaSpace ?? (colon === ':' ? '' : PRETTY.commaSpace),
    padding: (twin && oneLineSpace(twin.memberAt(0).parts.space)) ?? '',
    trailingComma: multiline && shape !== undefined && shape.memberAt(shape.count - 1).parts.comma,
  };
}

/** Whether the first member of the site's empty container starts a line of its own. */
export function opensOnNewLine(site: Site, style: Style): boolean {
  const outerList = enclosing(site).find((container) => container.kind === 'array');
  const cuddles = site.container.kind === 'array' && outerList !== undefined && !isMultiline(outerList);
  return style.multiline && !cuddles;
}
