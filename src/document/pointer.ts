import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { mostSimilar } from '../text/similar.js';
import { isList, keysOf, type Route, type Value } from './value.js';

/** The JSON Pointer (RFC 6901) of the value on `route`. */
export function pointerOf(root: Value, route: Route): string {
  let pointer = '';
  let value = root;
  for (const index of route) {
    pointer += '/' + (value.keyAt(index)?.replaceAll('~', '~0').replaceAll('/', '~1') ?? index);
    value = value.valueAt(index);
  }
  return pointer;
}

function lacks(value: Value, token: string): string {
  if (isList(value))
    return value.count > 0 ? `is a list with indexes 0 to ${value.count - 1}` : 'is an empty list';
  if (value.kind !== 'object') return `is ${value.kind === 'null' ? 'null' : `a ${value.kind}`}`;
  const similar = mostSimilar(token, keysOf(value, 1000));
  return `has no key ${quoted(token)}` + (similar === undefined ? '' : `; did you mean ${quoted(similar)}?`);
}

/** The route that a JSON Pointer names. The refusal says at which step it fails. */
export function routeOf(root: Value, pointer: string): Route {
  if (pointer !== '' && !pointer.startsWith('/')) {
    throw new Refusal(`${quoted(pointer)} is not a JSON Pointer: it must start with "/"`);
  }
  const route: number[] = [];
  let value = root;
  for (const spelled of pointer.split('/').slice(1)) {
    const token = spelled.replaceAll('~1', '/').replaceAll('~0', '~');
    const index = isList(value) && /^(0|[1-9]\d*)$/.test(token) ? Number(token) : value.indexOfKey(token);
    if (index < 0 || index >= value.count) {
      const where = route.length > 0 ? quoted(pointerOf(root, route)) : 'the document';
      throw new Refusal(`nothing is at ${quoted(pointer)}: ${where} ${lacks(value, token)}`);
    }
    route.push(index);
    value = value.valueAt(index);
  }
  return route;
}
