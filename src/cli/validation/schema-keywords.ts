// Corrections to Ajv's own keywords.
import { _, type Ajv, type CodeKeywordDefinition, type ErrorObject, Name, str } from 'ajv';

/**
 * A text that is the same for equal JSON values, whatever the order of their keys. Ajv's own comparison
 * takes fields named `valueOf`, `toString` and `constructor` for JavaScript's methods.
 */
function canonicalText(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(canonicalText).join()}]`;
  const fields = Object.entries(value).map(
    ([key, field]) => `${JSON.stringify(key)}:${canonicalText(field)}`,
  );
  return `{${fields.sort().join()}}`;
}

function isOneOf(allowed: readonly unknown[]): (data: unknown) => boolean {
  const texts = new Set(allowed.map(canonicalText));
  return (data) => texts.has(canonicalText(data));
}

/** The indexes of the first two items that are equal, if any are. */
export function firstDuplicate(items: readonly unknown[]): [number, number] | undefined {
  const seenAt = new Map<string, number>();
  for (const [index, item] of items.entries()) {
    const text = canonicalText(item);
    if (seenAt.has(text)) return [seenAt.get(text)!, index];
    seenAt.set(text, index);
  }
  return undefined;
}

/** A finite number as `digits` times ten to the power of `exponent`. */
function decimalOf(number: number): { digits: bigint; exponent: number } {
  const [mantissa = '', power] = number.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/** Divides in decimal, as the numbers are written. In binary floating point, 19.99 / 0.01 is not whole. */
function isMultiple(number: number, step: number): boolean {
  if (!Number.isFinite(number) || !Number.isFinite(step) || step === 0) return false;
  const [dividend, divisor] = [decimalOf(number), decimalOf(step)];
  const shift = dividend.exponent - divisor.exponent;
  const scale = 10n ** BigInt(Math.abs(shift));
  return (
    (shift > 0 ? (dividend.digits * scale) % divisor.digits : dividend.digits % (divisor.digits * scale)) ===
    0n
  );
}

/** Replaces the keywords that compare values or divide numbers. */
export function useExactComparisons(ajv: Ajv): void {
  for (const keyword of ['const', 'enum', 'uniqueItems', 'multipleOf']) ajv.removeKeyword(keyword);
  ajv.addVocabulary([
    { keyword: 'const', before: 'not', errors: false, compile: (allowed) => isOneOf([allowed]) },
    { keyword: 'enum', before: 'not', schemaType: 'array', errors: false, compile: isOneOf },
    {
      keyword: 'uniqueItems',
      type: 'array',
      schemaType: 'boolean',
      errors: false,
      validate: (isRequired: boolean, items: unknown[]) => !isRequired || !firstDuplicate(items),
    },
    {
      keyword: 'multipleOf',
      type: 'number',
      schemaType: 'number',
      errors: false,
      error: { message: ({ schemaCode }) => str`must be multiple of ${schemaCode}` },
      validate: (step: number, number: number) => isMultiple(number, step),
    },
  ]);
}

/** A keyword has a definition for each type that it checks. They are this instance's own, and may be changed. */
function definitionsOf(ajv: Ajv, keywords: readonly string[]): CodeKeywordDefinition[] {
  return ajv.RULES.rules
    .flatMap((group) => group.rules)
    .filter((rule) => keywords.includes(rule.keyword))
    .map((rule) => rule.definition as CodeKeywordDefinition);
}

/** Makes a `format` that Ajv lacks check nothing, where it would reject the whole schema. */
export function skipUnknownFormats(ajv: Ajv, onUnknown: (format: string) => void): void {
  for (const definition of definitionsOf(ajv, ['format'])) {
    const { code } = definition;
    definition.code = (context, ruleType) => {
      const format = context.schema as string;
      if (Object.hasOwn(ajv.formats, format)) code(context, ruleType);
      else onUnknown(format);
    };
  }
}

/**
 * Makes the error of each keyword that tries subschemas say how many errors those gave. Ajv lists them just
 * before the keyword's own, but their paths do not tell whose they are once a `$ref` has been followed.
 */
export function countBranchErrors(ajv: Ajv): void {
  // The variable in which Ajv's generated code counts the errors so far.
  const errorCount = new Name('errors');
  for (const definition of definitionsOf(ajv, ['anyOf', 'oneOf', 'contains', 'propertyNames'])) {
    const { message, params = _`{}` } = definition.error!;
    definition.trackErrors = true;
    definition.error = {
      message,
      params(context) {
        const own = typeof params === 'function' ? params(context) : params;
        return _`{...${own}, branchErrors: ${errorCount} - ${context.errsCount}}`;
      },
    };
  }
}

/** How many of the errors just before this one came from its subschemas. It needs `countBranchErrors`. */
export function branchErrorCount({ params }: ErrorObject): number {
  return (params.branchErrors as number | undefined) ?? 0;
}
