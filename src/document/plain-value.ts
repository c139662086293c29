import { isContainer, scalarText, type Value } from './value.js';

function startOf(value: Value, readNumber: (text: string) => unknown): unknown {
  switch (value.kind) {
    case 'object':
      return {};
    case 'array':
    case 'stream':
      return [];
    case 'string':
    case 'alias':
    case 'invalid':
      return scalarText(value);
    case 'number':
      return readNumber(scalarText(value));
    case 'boolean':
      return scalarText(value) === 'true';
    case 'null':
      return null;
  }
}

/** What `JSON.parse` would give for a value, without the members whose ids are `omitted`. */
export function plainValue(
  value: Value,
  omitted?: ReadonlySet<number>,
  readNumber: (text: string) => unknown = Number,
): unknown {
  const result = startOf(value, readNumber);
  const pending = [{ from: value, into: result }];
  for (let job = pending.pop(); job; job = pending.pop()) {
    for (let index = 0; index < job.from.count; index++) {
      const member = job.from.valueAt(index);
      const key = job.from.keyAt(index) ?? index;
      const into = job.into as Record<string | number, unknown>;
      if (omitted?.has(member.id)) {
        delete into[key];
        continue;
      }
      const plain = startOf(member, readNumber);
      if (key !== '__proto__') into[key] = plain;
      else
        Object.defineProperty(into, key, {
          value: plain,
          enumerable: true,
          writable: true,
          configurable: true,
        });
      if (isContainer(member)) pending.push({ from: member, into: plain });
    }
  }
  return result;
}
