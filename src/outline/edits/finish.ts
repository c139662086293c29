import type { Outline } from '../outline.js';

/** Ends one edit of the user's, which may consist of many changes. The browser and the commands both do so. */
export function finishEdit(before: Outline, after: Outline): Outline {
  if (after.document === before.document) return after;
  const document = after.document.finishEdit(before.document);
  return document === after.document ? after : after.withDocument(document);
}
