// The sentences that tell the user what an edit did besides. They hold no counts or values, so that an edit of many
// items, which gathers the notes of each, says each thing once.
import { quoted } from '../text/printable.js';

export type Note = (fields: readonly string[]) => string;

function listed(fields: readonly string[]): string {
  return fields.map((name) => quoted(name)).join(', ');
}

export const freshNote: Note = (fields) => `Set a fresh ${listed(fields)}`;

export const updatedNote: Note = (fields) => `Also updated ${listed(fields)}`;

export const untidyNote: Note = (fields) =>
  `Left ${listed(fields)} alone: this list was not numbered in order`;

export const staleNote: Note = (fields) => `Now stale: ${listed(fields)}`;
