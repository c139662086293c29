// Checks data against a JSON Schema with Ajv. The build makes this a file of its own, read only for
// `--schema`.
import { Ajv, type AnySchema, type ErrorObject, MissingRefError, type Options } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { quoted } from '../../text/printable.js';
import {
  branchErrorCount,
  countBranchErrors,
  firstDuplicate,
  skipUnknownFormats,
  useExactComparisons,
} from './schema-keywords.js';

/** One way in which data does not fit. */
export interface Misfit {
  /** The keys and indexes that lead to the value at fault. */
  readonly path: readonly string[];
  readonly message: string;
  /** The field of that value which is required and absent, if that is the fault. */
  readonly missing?: string | undefined;
}

export type Compiled =
  | { readonly problem: string }
  | { readonly misfitsOf: (data: unknown) => Misfit[]; readonly warnings: readonly string[] };

type Draft = typeof Ajv | typeof Ajv2019 | typeof Ajv2020;

/** The Ajv class for each `$schema`. Draft 7 only added keywords to draft 6, so one class reads both. */
const DRAFTS: readonly (readonly [RegExp, Draft])[] = [
  [/\/draft\/2020-12\/schema#?$/, Ajv2020],
  [/\/draft\/2019-09\/schema#?$/, Ajv2019],
  [/\/draft-0[67]\/schema#?$/, Ajv],
];

const MAX_LISTED = 8;

function pathOf({ instancePath }: ErrorObject): string[] {
  return instancePath
    .split('/')
    .slice(1)
    .map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));
}

function misfitOf(error: ErrorObject): Misfit {
  const path = pathOf(error);
  const params = error.params as Record<string, unknown>;
  switch (error.keyword) {
    case 'required': {
      const missing = params.missingProperty as string;
      return { path, message: `lacks the required field ${quoted(missing)}`, missing };
    }
    case 'additionalProperties':
    case 'unevaluatedProperties':
      return {
        path: [...path, String(params.additionalProperty ?? params.unevaluatedProperty)],
        message: 'is not allowed',
      };
    case 'false schema':
      return { path, message: 'is not allowed' };
    case 'const':
      return { path, message: `must be ${JSON.stringify(error.schema)}` };
    case 'enum': {
      const values = (error.schema as unknown[]).map((value) => JSON.stringify(value));
      const more = values.length > MAX_LISTED ? ', …' : '';
      return { path, message: `must be one of ${values.slice(0, MAX_LISTED).join(', ')}${more}` };
    }
    case 'uniqueItems': {
      const indexes = firstDuplicate(error.data as unknown[])!.join(' and ');
      return { path, message: `must not have duplicate items (items ${indexes} are identical)` };
    }
    case 'propertyNames':
      return { path, message: `may not have a field named ${quoted(params.propertyName as string)}` };
    case 'type':
      return { path, message: `must be of type ${[params.type].flat().join(' or ')}` };
    default:
      return { path, message: (error.message ?? `fails ${error.keyword}`).replace('must NOT', 'must not') };
  }
}

/** For an `anyOf` or `oneOf` whose branches each have one simple fault: those faults, joined by "or". */
function alternativesMessage(choice: ErrorObject, branches: readonly ErrorObject[]): string | undefined {
  if (!['anyOf', 'oneOf'].includes(choice.keyword) || choice.params.passingSchemas) return undefined;
  if (branches.length !== (choice.schema as unknown[]).length) return undefined;
  const misfits = branches.map(misfitOf);
  if (misfits.some(({ path }) => path.length !== pathOf(choice).length)) return undefined;
  return [...new Set(misfits.map(({ message }) => message))].join(', or ');
}

/** Turns Ajv's errors into faults. A choice that fails is one fault, and not one for each of its branches. */
function misfitsIn(errors: readonly ErrorObject[]): Misfit[] {
  const kept: { index: number; error: ErrorObject }[] = [];
  for (const [index, error] of errors.entries()) {
    // The error of an `if` only repeats those of its `then` or `else`.
    if (error.keyword === 'if') continue;
    const firstBranchError = index - branchErrorCount(error);
    // `propertyNames` has an error for each bad name, and the earlier ones are not branches of the later.
    const lastToKeep = kept.findLastIndex(
      (earlier) =>
        earlier.index < firstBranchError ||
        (error.keyword === 'propertyNames' && earlier.error.keyword === 'propertyNames'),
    );
    const branches = kept.splice(lastToKeep + 1).map((branch) => branch.error);
    kept.push({ index, error: { ...error, message: alternativesMessage(error, branches) ?? error.message } });
  }
  return kept.map(({ error }) => misfitOf(error));
}

/** Compiles a pattern. Real schemas have escapes such as `\_`, which are valid only without the `u` flag. */
const regExp = Object.assign(
  (pattern: string, flags: string): RegExp => {
    try {
      return new RegExp(pattern, flags);
    } catch {
      return new RegExp(pattern);
    }
  },
  { code: 'new RegExp' },
);

function compileAs(Draft: Draft, schema: AnySchema): Compiled {
  const warnings = new Set<string>();
  const warnOfUnknown = (kind: string, name: string): void => {
    if (!name.startsWith('x-')) warnings.add(`the unknown ${kind} ${quoted(name)} is ignored`);
  };
  const warn = (message: unknown): void => {
    const [, keyword] = /unknown keyword: "([^"]*)"/.exec(String(message)) ?? [];
    if (keyword) warnOfUnknown('keyword', keyword);
  };
  const options: Options = {
    allErrors: true,
    verbose: true,
    ownProperties: true,
    strict: false,
    strictSchema: 'log',
    validateSchema: false,
    code: { regExp },
    logger: { log: () => {}, warn, error: () => {} },
  };
  const ajv = new Draft(options);
  formats.default(ajv);
  useExactComparisons(ajv);
  countBranchErrors(ajv);
  skipUnknownFormats(ajv, (format) => warnOfUnknown('format', format));
  if (!ajv.validateSchema(schema)) {
    const { path, message } = misfitOf(ajv.errors![0]!);
    return { problem: `it is not a valid JSON Schema: ${quoted(`/${path.join('/')}`)} ${message}` };
  }
  const validate = ajv.compile(schema);
  return {
    misfitsOf: (data) => (validate(data) ? [] : misfitsIn(validate.errors!)),
    warnings: [...warnings],
  };
}

function compileObject({ $schema, ...schema }: Record<string, unknown>): Compiled {
  if (schema.$async) return { problem: 'asynchronous schemas are not supported; remove "$async"' };
  if ($schema === undefined) {
    const latest = compileAs(Ajv2020, schema);
    const older = 'problem' in latest ? compileAs(Ajv, schema) : latest;
    return 'problem' in older ? latest : older;
  }
  const draft = DRAFTS.find(([pattern]) => typeof $schema === 'string' && pattern.test($schema));
  if (draft) return compileAs(draft[1], schema);
  return { problem: `"$schema" is ${JSON.stringify($schema)}; use draft 6, 7, 2019-09 or 2020-12` };
}

/** Compiles a schema in the draft that it names; with none, 2020-12, or else 7. Nothing is ever fetched. */
export function compileSchema(schema: unknown): Compiled {
  try {
    if (typeof schema === 'boolean') return compileAs(Ajv2020, schema);
    if (typeof schema === 'object' && schema && !Array.isArray(schema))
      return compileObject(schema as Record<string, unknown>);
    return { problem: 'a JSON Schema is an object, or true or false' };
  } catch (error) {
    if (error instanceof MissingRefError) {
      const wayOut = 'other files and URLs are not read, so define it in this one';
      return { problem: `the reference ${quoted(error.missingRef, 200)} leads nowhere; ${wayOut}` };
    }
    if (error instanceof RangeError)
      return { problem: 'it refers to itself without end, or is nested too deeply' };
    return { problem: `it is not a valid JSON Schema: ${(error as Error).message}` };
  }
}
