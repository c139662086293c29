import type { Spec } from '../match/spec.js';
import { makeList, makeLiteral, makeObject } from './collections.js';
import type { Job } from './job.js';
import { specsOf, type Part } from './parts.js';
import {
  makeAnything,
  makeHex,
  makeIp,
  makeJson,
  makeNumber,
  makeTime,
  makeUrl,
  makeUuid,
} from './scalars.js';
import { makeText } from './text.js';

type Maker = (job: Job) => unknown;

/**
 * The maker for each type of spec. The first that applies is used, so the most specific come first: for
 * `isStr.and(isUUID)` a UUID is made, and then checked against `isStr`.
 */
const MAKERS: readonly (readonly [Spec['type'], Maker | undefined])[] = [
  ['uuid', makeUuid],
  ['hash', (job) => makeHex(job, specsOf(job.parts, 'hash')[0]!.digits)],
  ['ip', makeIp],
  ['url', makeUrl],
  ['json', makeJson],
  ['time', makeTime],
  ['number', makeNumber],
  ['text', makeText],
  ['object', makeObject],
  ['list', makeList],
  ['contains', makeList],
  ['length', makeList],
  ['any', makeAnything],
  ['opaque', undefined],
  ['not', makeAnything],
];

/** The built-in way to make a value for all of `parts`, if there is one. */
export function makerFor(parts: readonly Part[]): Maker | undefined {
  const literal = parts.find((part) => !part.spec);
  if (literal) return (job) => makeLiteral(job, literal.shape);
  return MAKERS.find(([type]) => parts.some(({ spec }) => spec?.type === type))?.[1];
}
