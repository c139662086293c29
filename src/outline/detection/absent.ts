// Fields that the document does not have: a misspelling in a given name, or a name for what edits will add.
import type { Document } from '../../document/document.js';
import { isContainer, type Value } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { mostSimilar } from '../../text/similar.js';
import { findField } from '../field.js';
import type { LayoutOptions } from '../layout.js';
import { OWN_PLACE } from '../nesting/linked/read-links.js';
import { labelHint, NAME_HINT } from './names.js';
import { fieldsByName, isObject } from './nodes.js';
import type { Node, Sample } from './sample.js';

/** The parts of a layout that name fields. */
const PARTS = ['children', 'also', 'fields', 'label', 'id', 'parent', 'order'] as const;

type Part = (typeof PARTS)[number];

const NEW_NAMES = { children: ['children', 'items', 'sections'], label: ['title', 'name', 'label'] };

/** Whether any object has this key. All of `top` is searched, since the sample may have missed a rare field. */
function hasKeyAnywhere(document: Document, top: Value, key: string): boolean {
  const probe = document.probe({ key }) ?? ((_, from) => from);
  for (const pending = [top]; pending.length > 0;) {
    const container = pending.pop()!;
    if (container.indexOfKey(key) >= 0) return true;
    for (let index = probe(container, 0); index < container.count; index = probe(container, index + 1)) {
      if (container.containersAt(index) > 0) pending.push(container.valueAt(index));
    }
  }
  return false;
}

function stem(name: string): string {
  return name.toLowerCase().replace(/s$/, '');
}

/** The field that an absent name was probably meant to be. */
function meantBy(sample: Sample, part: Part, name: string): string | undefined {
  const serves = ({ value }: Node): boolean => {
    if (part === 'children' || part === 'also' || part === 'fields') return isContainer(value);
    return part === 'label' ? value.kind === 'string' : !isContainer(value);
  };
  const names = [...fieldsByName(sample.filter(isObject), name.split('.').length, serves).keys()];
  // A usual name is a word in its own right: `title` is no misspelling of `time`.
  const isWord =
    name === part ||
    ((part === 'children' || part === 'label') && NEW_NAMES[part].includes(name)) ||
    (part === 'label' && /^[a-z]+$/.test(name) && labelHint(name) >= NAME_HINT);
  return isWord ? names.find((other) => stem(other) === stem(name)) : mostSimilar(name, names);
}

/** Refuses a given name that the document lacks, if it has one much like it. */
export function refuseMisspelt(document: Document, sample: Sample, given: LayoutOptions): void {
  for (const part of PARTS) {
    const names = [given[part] ?? []].flat();
    for (const name of names) {
      if ((part === 'id' && name === OWN_PLACE) || sample.some((node) => findField(node.value, name)))
        continue;
      const meant = meantBy(sample, part, name);
      if (meant === undefined || names.includes(meant) || hasKeyAnywhere(document, sample[0].value, name))
        continue;
      throw new Refusal(`--${part}: no item has a field ${quoted(name)}; did you mean ${quoted(meant)}?`);
    }
  }
}

/** A name for a field that no item has yet. It is unlike any in use, so giving it back is not refused. */
export function newName(sample: Sample, part: keyof typeof NEW_NAMES): string {
  const stems = new Set([...new Set(sample.map(({ key }) => key ?? ''))].map(stem));
  const names = NEW_NAMES[part];
  return names.find((name) => !stems.has(stem(name))) ?? `outline-${part}`;
}
