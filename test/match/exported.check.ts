// Compiled to declarations by types.test.ts, as a package that exports its shapes would be.
import * as factory from '../../src/factory/index.js';
import * as match from '../../src/match/index.js';

const { isDate, isDict, isFalseLike, isInt, isIP, isJson, isList, isNow, isStr, isUrl, isUUID } = match;
export const bare = { isDate, isDict, isFalseLike, isInt, isIP, isJson, isList, isNow, isStr, isUrl, isUUID };
export const task = { title: match.isStr, hours: match.optional(match.isInt).or(null) };
export const tasks = factory.createFactory(task).extend({ owner: match.isPartialDict({ id: match.isInt }) });
export const built = [tasks.build(), tasks.outline({ size: 1 }), tasks.providerMap()] as const;
