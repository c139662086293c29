export {
  anyThing,
  isBool,
  isFalseLike,
  isOneOf,
  isTrueLike,
  optional,
  type FalseLikeOptions,
} from './basic.js';
export { conforms, isMatcher, mismatch } from './compare.js';
export { defineMatcher, functionCheck } from './custom.js';
export { isDate, isDatetime, isNow, isToday, type ClockOptions, type TimeOptions } from './dates.js';
export {
  isDict,
  isIgnoreDict,
  isPartialDict,
  isStrictDict,
  type DictMatcher,
  type DictSettings,
} from './dicts.js';
export { isHash, isIP, isJson, isUrl, isUUID, type IpOptions, type UuidOptions } from './formats.js';
export { hasAttributes, hasName, hasRepr, isEnum, isInstance } from './inspection.js';
export { contains, hasLen, isList, isListOf, type ListOptions } from './lists.js';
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
  type NumberOptions,
} from './numbers.js';
export type { UrlParts } from './spec.js';
export { isAnyStr, isBytes, isStr, type TextOptions } from './strings.js';
export type { FixedMatcher, Infer, Matcher, Mismatch, OptionalMatcher, Refinable } from './types.js';
