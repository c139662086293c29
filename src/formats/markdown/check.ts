// Makes sure, before a save, that the edited text still holds the same items.
import { bytesOf } from '../../document/rope.js';
import { Refusal } from '../../text/refusal.js';
import { nameOf } from './editing/seams.js';
import type { Item } from './reading/item.js';
import { scan } from './reading/scan.js';

/** Every edit has read its own seams. Reading all once more is a second line of defence, for files where it is quick. */
const MAX_CHECKED_BYTES = 1 << 19;

export function checkItems(root: Item): void {
  const bytes = bytesOf(root, MAX_CHECKED_BYTES);
  if (bytes.length === MAX_CHECKED_BYTES) return;
  const found = scan(bytes.toString('latin1'));
  const open = [{ item: root, slot: 0, next: 0 }];
  for (let frame = open.at(-1), slot = 1; frame; frame = open.at(-1)) {
    const item = frame.item.children.find(frame.next++)?.item;
    const isSame = item
      ? slot < found.next(frame.slot) && found.level(slot) === item.level
      : slot === found.next(frame.slot);
    if (!isSame)
      throw new Refusal(
        `the new text would open with other items under ${nameOf(frame.item)}; undo the edit there`,
      );
    if (item) open.push({ item, slot: slot++, next: 0 });
    else open.pop();
  }
}
