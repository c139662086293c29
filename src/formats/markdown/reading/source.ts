import { byteOrderMarkLength } from '../../../document/bytes.js';
import type { Steps } from '../../../document/steps.js';
import { LIST_ITEM } from '../syntax/head.js';
import { BREAK, isBlank, lineEnd } from '../syntax/lines.js';
import { DEFINITION, definitionKey, type Definitions, readTarget } from '../syntax/link.js';
import { type Marker, markerOf } from '../syntax/marker.js';
import { scanInSteps } from './scan.js';
import type { Structure } from './structure.js';

/** What holds for a whole file, as it was read. New text follows it where its neighbours give no example. */
export interface Conventions {
  readonly lineBreak: string;
  readonly definitions: Definitions;
  /** The file's first bullet that is no number. */
  readonly bullet: string;
  /** The first list item that lies in another one, and that other one. */
  readonly nesting: readonly [outer: Marker, inner: Marker] | undefined;
  /** Whether bullets under a heading are indented by a tab, as Logseq writes them. */
  readonly isTabbed: boolean;
}

/** An item's children: their slots, and the indexes of those that have prose of the item's before them. */
export interface Family {
  readonly slots: readonly number[];
  readonly afterProse: readonly number[];
}

const NO_FAMILY: Family = { slots: [], afterProse: [] };

/** A family of this size or more is listed once and kept. */
const KEPT_FAMILY = 16;

/** So many items are looked at for the conventions. */
const SAMPLE_SLOTS = 2000;

/** A text that never changes, and the places of its items. */
export class Source {
  readonly conventions: Conventions;
  private readonly families = new Map<number, Family>();

  private constructor(
    readonly bytes: Buffer,
    /** The bytes as Latin-1, for patterns to run over. */
    readonly latin1: string,
    readonly structure: Structure,
    file: Conventions | undefined,
  ) {
    this.conventions = file ?? this.findConventions();
  }

  /** Reads a whole file, or with the conventions of one, a part that is to go into it. */
  static *read(bytes: Buffer, file?: Conventions): Steps<Source> {
    const latin1 = bytes.toString('latin1');
    const structure = yield* scanInSteps(latin1, { start: byteOrderMarkLength(bytes), hasFoot: !file });
    return new Source(bytes, latin1, structure, file);
  }

  text(start: number, end: number): string {
    return start < end ? this.bytes.toString('utf8', start, end) : '';
  }

  /** The line from `start` on. */
  line(start: number): string {
    return this.text(start, lineEnd(this.latin1, start));
  }

  familyOf(slot: number): Family {
    const { structure } = this;
    const end = structure.next(slot);
    if (end === slot + 1) return NO_FAMILY;
    const known = this.families.get(slot);
    if (known) return known;
    const [slots, afterProse]: [number[], number[]] = [[], []];
    for (let child = slot + 1; child < end; child = structure.next(child)) {
      const gapStart = slots.length > 0 ? structure.end(slots.at(-1)!) : structure.start(child);
      if (!isBlank(this.latin1.slice(gapStart, structure.start(child)))) afterProse.push(slots.length);
      slots.push(child);
    }
    if (slots.length >= KEPT_FAMILY) this.families.set(slot, { slots, afterProse });
    return { slots, afterProse };
  }

  private findConventions(): Conventions {
    const { structure } = this;
    const definitions = new Map<string, string>();
    for (const start of structure.definitions) {
      const [, name, target] = DEFINITION.exec(this.line(start)) ?? [];
      if (name && target && name[0] !== '^' && !definitions.has(definitionKey(name)))
        definitions.set(definitionKey(name), readTarget(target));
    }
    let [bullet, nesting, isTabbed]: [string?, Conventions['nesting']?, boolean?] = [];
    let previous: Marker | undefined;
    for (let slot = 1; slot < Math.min(structure.count, SAMPLE_SLOTS); slot++) {
      const marker =
        structure.level(slot) === LIST_ITEM ? markerOf(this.line(structure.start(slot))) : undefined;
      if (marker?.bullet.length === 1) bullet ??= marker.bullet;
      if (marker && structure.next(slot - 1) > slot) {
        if (previous) nesting ??= [previous, marker];
        else if (slot > 1) isTabbed ??= marker.indent === '\t';
      }
      previous = marker;
    }
    const lineBreak = new RegExp(BREAK).exec(this.latin1)?.[0] ?? '\n';
    return { lineBreak, definitions, bullet: bullet ?? '-', nesting, isTabbed: isTabbed ?? false };
  }
}
