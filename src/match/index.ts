export { anyThing, isBool, isFalseLike, isOneOf, isTrueLike, optional } from './basic.js';
export { conforms, isMatcher, mismatch, type Mismatch } from './compare.js';
export { defineMatcher, functionCheck } from './custom.js';
export { isDate, isDatetime, isNow, isToday } from './dates.js';
export { isDict, isIgnoreDict, isPartialDict, isStrictDict, type DictMatcher } from './dicts.js';
export { isHash, isIP, isJson, isUrl, isUUID } from './formats.js';
export { hasAttributes, hasName, hasRepr, isEnum, isInstance } from './inspection.js';
export { contains, hasLen, isList, isListOf } from './lists.js';
export {
  isApprox,
  isFloat,
  isFloatInf,
  isFloatNan,
  isInt,
  isNegative,
  isNonNegative,
  isNonPositive,
  isNumber,
  isNumeric,
  isPositive,
} from './numbers.js';
export { isAnyStr, isBytes, isStr } from './strings.js';
export type { Infer, Matcher, OptionalMatcher } from './types.js';
