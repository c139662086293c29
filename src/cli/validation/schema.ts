import type { Document } from '../../document/document.js';
import { plainValue } from '../../document/plain-value.js';
import { fieldOf, isList } from '../../document/value.js';
import { idsInTree, type Item } from '../../outline/item.js';
import { loadFile } from '../../storage/reading/load.js';
import { printable, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import type { Io } from '../io.js';
import { report } from '../output.js';
import type { Check, Fault } from './rules.js';
import type { Misfit } from './schema-validator.js';

function faultOf({ value }: Item, { path, message }: Misfit): Fault {
  for (const key of path) {
    // The way ends at an alias, or at a mapping that has the key only through a merge.
    const inner = isList(value) ? value.valueAt(Number(key)) : fieldOf(value, key);
    if (!inner) break;
    value = inner;
  }
  return { value, reason: `${path.length > 0 ? `field ${quoted(path.join('.'))}` : 'the item'} ${message}` };
}

/**
 * Whether the fault is that the children field is missing. The item has it, but the schema is not shown it.
 */
function isAboutHiddenChildren({ lists }: Item, { path, missing }: Misfit): boolean {
  const keys = [...path, missing];
  return lists.some(
    (list) => list.keys.length === keys.length && list.keys.every((key, step) => key === keys[step]),
  );
}

/** Reads a JSON Schema, and gives for a document the check of one item's own fields against it. */
export async function schemaCheck(io: Io, path: string): Promise<(checked: Document) => Check> {
  const [{ document }, { compileSchema }] = await Promise.all([
    loadFile(path),
    import('./schema-validator.js'),
  ]);
  const about = (text: string): string => printable(`${path === '-' ? 'stdin' : path}: ${text}`);
  const compiled = compileSchema(plainValue(document.expanded?.(document.root) ?? document.root));
  if ('problem' in compiled) throw new Refusal(about(compiled.problem));
  for (const warning of compiled.warnings) await report(io, about(warning));

  return (checked) => {
    // The limit on what aliases may add holds for all items together.
    checked.expanded?.(checked.root);
    return ({ node }) => {
      try {
        return compiled
          .misfitsOf(plainValue(checked.expanded?.(node.value) ?? node.value, new Set(idsInTree(node))))
          .filter((misfit) => !isAboutHiddenChildren(node, misfit))
          .map((misfit) => faultOf(node, misfit));
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        throw new Refusal(about('it refers to itself without end, or a field is nested too deeply for it'));
      }
    };
  };
}
