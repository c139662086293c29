// All use of Ajv. The build makes this a file of its own, which is read only for `--schema`.
import { Ajv, type AnySchema, type ErrorObject, MissingRefError, type Options } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { quoted } from '../../text/printable.js';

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

/** Draft 7 only added keywords to draft 6. */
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
      return { path, message: `must be ${JSON.stringify(params.allowedValue)}` };
    case 'enum': {
      const values = (params.allowedValues as unknown[]).map((value) => JSON.stringify(value));
      const more = values.length > MAX_LISTED ? ', …' : '';
      return { path, message: `must be one of ${values.slice(0, MAX_LISTED).join(', ')}${more}` };
    }
    case 'type':
      return { path, message: `must be of type ${[params.type].flat().join(' or ')}` };
    default:
      return { path, message: (error.message ?? `fails ${error.keyword}`).replace('NOT', 'not') };
  }
}

/** A failed choice is one fault, not one for each branch; and `if` only repeats the faults of its branch. */
function misfitsIn(errors: readonly ErrorObject[]): Misfit[] {
  const kept: ErrorObject[] = [];
  for (const error of errors) {
    const { keyword, schemaPath, instancePath } = error;
    const branches: ErrorObject[] = [];
    if (['anyOf', 'oneOf', 'contains', 'propertyNames'].includes(keyword)) {
      while (kept.at(-1)?.schemaPath.startsWith(`${schemaPath}/`)) branches.unshift(kept.pop()!);
    }
    const isPlainChoice =
      keyword.endsWith('Of') &&
      !error.params.passingSchemas &&
      branches.length === (error.schema as unknown[]).length &&
      branches.every(
        (branch, index) =>
          branch.instancePath === instancePath &&
          branch.schemaPath.startsWith(`${schemaPath}/${index}/`) &&
          !branch.keyword.endsWith('Properties'),
      );
    const message = isPlainChoice
      ? branches.map((branch) => misfitOf(branch).message).join(', or ')
      : error.message;
    if (keyword !== 'if') kept.push({ ...error, message });
  }
  return kept.map(misfitOf);
}

/** Patterns in the wild have escapes, such as `\_`, that only the older syntax allows. */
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
  const warn = (message: unknown): void => {
    const [, kind, name] = /unknown (keyword|format):? "([^"]*)"/.exec(String(message)) ?? [];
    if (name && !name.startsWith('x-')) warnings.add(`the unknown ${kind} ${quoted(name)} is ignored`);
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
