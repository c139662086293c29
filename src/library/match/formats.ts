import { anyThing } from './basic.js';
import { callable, createMatcher } from './matcher.js';
import { among, checkArgument, checkOptions, MUST_BE, optionArguments } from './options.js';
import type { UrlParts } from './spec.js';
import type { Matcher, Refinable } from './types.js';

/** Matches a string of JSON whose value matches the shape. Bare, it matches any JSON text. */
export const isJson: Refinable<string, unknown> = callable((...args: [shape?: unknown]) => {
  const inner = args[0] === undefined ? anyThing : args[0];
  return createMatcher({
    kind: 'isJson',
    args,
    spec: { type: 'json', inner },
    *check(actual) {
      if (typeof actual !== 'string') return false;
      let parsed: unknown;
      try {
        parsed = JSON.parse(actual);
      } catch {
        return false;
      }
      return yield [inner, parsed];
    },
  });
});

/** Which UUIDs match. */
export interface UuidOptions {
  /** From 1 to 8. With a version, the variant must be the standard one too. */
  readonly version?: number;
  /** `true`, the default, requires the hyphens. `false` requires 32 bare digits, and `optional` takes both. */
  readonly hyphens?: boolean | 'optional';
}

/** Matches a UUID, in either case. */
export const isUUID: Refinable<string, UuidOptions> = callable((options: UuidOptions = {}) => {
  checkOptions('isUUID', options, {
    version: among(1, 2, 3, 4, 5, 6, 7, 8),
    hyphens: among(true, false, 'optional'),
  });
  const { version, hyphens = true } = options;
  const middle = version ? `${version}x{3}-[89ab]x{3}` : 'x{4}-x{4}';
  const long = `x{8}-x{4}-${middle}-x{12}`;
  const forms = [hyphens !== false && long, hyphens !== true && long.replaceAll('-', '')].filter(Boolean);
  const regex = new RegExp(`^(?:${forms.join('|')})$`.replaceAll('x', '[0-9a-f]'), 'i');
  return createMatcher({
    kind: 'isUUID',
    args: optionArguments(options),
    spec: { type: 'uuid', version, hyphens: hyphens !== false },
    check: (actual) => typeof actual === 'string' && regex.test(actual),
  });
});

const HASH_DIGITS = { md5: 32, 'sha-1': 40, 'sha-256': 64, 'sha-512': 128 };

/** Matches hexadecimal text as long as a digest of that algorithm. */
export function isHash(algorithm: keyof typeof HASH_DIGITS): Matcher<string> {
  checkArgument('isHash', 'the algorithm', algorithm, among(...Object.keys(HASH_DIGITS)));
  const digits = HASH_DIGITS[algorithm];
  return createMatcher({
    kind: 'isHash',
    args: [algorithm],
    spec: { type: 'hash', digits },
    check: (actual) => typeof actual === 'string' && actual.length === digits && /^[0-9a-f]+$/i.test(actual),
  });
}

const USUAL_PORTS = new Map(Object.entries({ http: 80, https: 443, ws: 80, wss: 443, ftp: 21 }));

function urlParts(text: string): Required<UrlParts> | undefined {
  // The parser would strip or escape white space without a word.
  if (/[\s\p{Cc}]/u.test(text) || !URL.canParse(text)) return undefined;
  const { protocol, hostname, port, pathname, search, hash } = new URL(text);
  const scheme = protocol.slice(0, -1);
  return {
    scheme,
    host: hostname,
    port: port ? Number(port) : USUAL_PORTS.get(scheme),
    path: pathname,
    query: search.slice(1),
    fragment: hash.slice(1),
  };
}

/** Matches a string that is an absolute URL, with the given parts. Nothing is fetched. */
export const isUrl: Refinable<string, UrlParts> = callable((options: UrlParts = {}) => {
  const { anything } = MUST_BE;
  const names = ['scheme', 'host', 'port', 'path', 'query', 'fragment'] as const;
  checkOptions('isUrl', options, Object.fromEntries(names.map((name) => [name, anything])));
  return createMatcher({
    kind: 'isUrl',
    args: optionArguments(options),
    spec: { type: 'url', parts: options },
    *check(actual) {
      const parts = typeof actual === 'string' && urlParts(actual);
      if (!parts) return false;
      for (const name of names) {
        const fault = options[name] === undefined ? undefined : yield [options[name], parts[name]];
        if (fault) return { reason: () => `the URL's ${name}: ${fault.reason()}` };
      }
      return true;
    },
  });
});

/** Which addresses match. */
export interface IpOptions {
  readonly version?: 4 | 6;
  /** The address must end in this prefix length, as `10.0.0.0/8` does in 8. */
  readonly prefix?: number;
}

function ipVersion(address: string): 4 | 6 | undefined {
  const octets = address.split('.');
  if (
    octets.length === 4 &&
    octets.every((octet) => /^(?:0|[1-9]\d{0,2})$/.test(octet) && Number(octet) < 256)
  ) {
    return 4;
  }
  return /^[0-9a-f:.]+$/i.test(address) && URL.canParse(`http://[${address}]`) ? 6 : undefined;
}

/** Matches a string that is an IPv4 or IPv6 address, with or without a prefix length. */
export const isIP: Refinable<string, IpOptions> = callable((options: IpOptions = {}) => {
  checkOptions('isIP', options, { version: among(4, 6), prefix: MUST_BE.count });
  const { version, prefix } = options;
  return createMatcher({
    kind: 'isIP',
    args: optionArguments(options),
    spec: { type: 'ip', version, prefix },
    check(actual) {
      const match = typeof actual === 'string' && /^([^/]+)(?:\/(0|[1-9]\d*))?$/.exec(actual);
      const found = match && ipVersion(match[1]!);
      if (!found || found !== (version ?? found)) return false;
      if (match[2] === undefined) return prefix === undefined;
      const bits = Number(match[2]);
      return bits <= (found === 4 ? 32 : 128) && bits === (prefix ?? bits);
    },
  });
});
