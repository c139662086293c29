import type { Document } from '../../document/document.js';
import { newNumber, newString } from '../../document/new-values.js';
import type { Steps } from '../../document/steps.js';
import { isContainer, keysOf, type Route, type Value, valueOn } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { findField } from '../field.js';
import type { ItemPosition } from '../item.js';
import { isSameScalar, linkText } from '../nesting/linked/read-links.js';
import { addUnderKeys, removeLike } from '../new-field.js';
import type { Outline } from '../outline.js';
import type { KeptField } from './rules.js';

const WRITES_PER_STEP = 64;

interface Write {
  readonly item: ItemPosition;
  readonly name: string;
  /** Makes the change, given the way to the item. */
  readonly apply: (document: Document, route: Route) => Document;
}

/** A number or a string, whichever `model` is. */
export function valueLike(model: Value | undefined, text: string): Value {
  return model?.kind === 'number' && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text)
    ? newNumber(text)
    : newString(text);
}

/** Where a new member goes: after the last of the object's keys that come before it in the model. */
function placeLike(model: Value, member: number, object: Value): number {
  return Math.max(-1, ...keysOf(model, member).map((key) => object.indexOfKey(key))) + 1;
}

/** Collects changes to the fields of one version's items, and then makes them all. */
export class FieldWriter {
  private readonly writes: Write[] = [];

  constructor(readonly outline: Outline) {}

  /** Writes an id or a number, adding the field if need be. Says whether that is a change. */
  setText(item: ItemPosition, field: KeptField, text: string): boolean {
    const old = findField(item.node.value, field.name)?.value;
    if (linkText(old) === text) return false;
    return this.set(item, field, valueLike(findField(field.model, field.name)!.value, text));
  }

  /** `undefined` removes the field. One that holds a container is not what the rule is about, and stays. */
  set(item: ItemPosition, { name, model, modelWithout }: KeptField, value: Value | undefined): boolean {
    const old = findField(item.node.value, name)?.value;
    if (old && isContainer(old)) return false;
    if (value ? isSameScalar(old, value) : !old) return false;
    const apply = (document: Document, route: Route): Document => {
      const object = valueOn(document.root, route);
      const field = findField(object, name);
      if (field) {
        return value
          ? document.replace([...route, ...field.route], value)
          : removeLike(document, route, field, modelWithout);
      }
      const like = findField(model, name)!;
      return addUnderKeys(document, route, like.keys, value!, placeLike(model, like.route[0]!, object))
        .document;
    };
    this.writes.push({ item, name, apply });
    return true;
  }

  /** Replaces the value on a route within an item. Call it before any field is added to that item or removed. */
  replace(item: ItemPosition, name: string, inner: Route, value: Value): void {
    this.writes.push({
      item,
      name,
      apply: (document, route) => document.replace([...route, ...inner], value),
    });
  }

  *written(): Steps<Outline> {
    const { outline, writes } = this;
    let { document } = outline;
    // A field that comes or goes shifts the routes to the items below, so those are written first.
    writes.sort((a, b) => b.item.depth - a.item.depth);
    for (const [done, { item, name, apply }] of writes.entries()) {
      try {
        document = apply(document, outline.routeTo(item));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        throw new Refusal(
          `${quoted(name)} cannot be kept true: ${error.message}; --no-upkeep leaves it as it is`,
        );
      }
      if (done % WRITES_PER_STEP === 0) yield done / writes.length;
    }
    return writes.length > 0 ? outline.withDocument(document) : outline;
  }
}
