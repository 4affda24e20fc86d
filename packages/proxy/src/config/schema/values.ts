import { validateHeaderValue } from 'node:http';
import { type Matcher, MatcherSyntaxError, parseMatcher } from '@hookmux/matcher';
import bytes from 'bytes';
import ms, { type StringValue } from 'ms';
import { z } from 'zod';
import { fits, isBackendName, isPattern } from './names.js';
import { suggest } from './suggest.js';

/** What validation must know of the rest of the config. It is gathered first, so that one pass finds every problem. */
export interface Context {
  /** Relative file names start here. */
  readonly directory: string;
  /** The keys of `backends` and `services`, as written. */
  readonly backends: readonly string[];
  readonly services: readonly string[];
  /** The names of the presets. */
  readonly providers: readonly string[];
  readonly hasRedis: boolean;
}

/** Thrown by a function that was passed to `reading`. Its message gives the cause and the fix. */
export class BadValue extends Error {}

/** Turns a function that throws on a bad value into a zod transform. */
export function reading<In, Out>(read: (input: In) => Out): (input: In, context: z.RefinementCtx) => Out {
  return (input, context) => {
    try {
      return read(input);
    } catch (error) {
      if (!(error instanceof BadValue || error instanceof MatcherSyntaxError)) throw error;
      context.addIssue({ code: 'custom', message: error.message });
      return z.NEVER;
    }
  };
}

/** A map with fixed keys, which names the likely fix for any other. */
export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  // zod raises one issue for all unknown keys. Its message lists the known keys, from which toProblems suggests a fix.
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? Object.keys(shape).join(' ') : undefined),
  });
}

/** A map with keys of the user's choosing. The map may be left out or empty. */
export function mapOf<Value, In>(
  key: z.ZodType<string, string>,
  value: z.ZodType<Value, In>,
): z.ZodType<ReadonlyMap<string, Value>, Record<string, In> | null | undefined> {
  return z
    .record(key, value)
    .nullish()
    .transform((record) => new Map(Object.entries(record ?? {})));
}

/** A list, where one item may stand alone. */
export function listOf<Item, In>(item: z.ZodType<Item, In>, least = 0): z.ZodType<Item[], In | In[]> {
  return z.union([z.array(item).min(least, 'The list is empty.'), item.transform((one) => [one])]);
}

export function integer(min: number, max = Number.MAX_SAFE_INTEGER): z.ZodType<number, number | string> {
  return z.union([z.number(), z.string()]).transform(
    reading((input) => {
      const value = /^\d+$/.test(String(input)) ? Number(input) : NaN;
      if (value >= min && value <= max) return value;
      const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
      throw new BadValue(`Write a whole number ${range}.`);
    }),
  );
}

export const flag = z.union([z.boolean(), z.string()]).transform(
  reading((input) => {
    if (!/^(true|false)$/i.test(String(input))) throw new BadValue('Write true or false.');
    return String(input).toLowerCase() === 'true';
  }),
);

const LONGEST_DURATION = ms('100y');
// Node's timers overflow a little above this, and then fire at once.
const LONGEST_WAIT = ms('24d');

/** Milliseconds, or undefined for text that is no duration with a unit. */
function parseDuration(text: string): number | undefined {
  if (text === '0') return 0;
  // The ms package reads "M" as minutes, but the user may mean months.
  if (text.endsWith('M')) return undefined;
  const value = /^\d[\d.]* ?[a-z]+$/i.test(text) ? Math.round(ms(text as StringValue)) : NaN;
  return value <= LONGEST_DURATION ? value : undefined;
}

export const duration = z.string().transform(
  reading((text) => {
    const value = parseDuration(text);
    if (value === undefined) throw new BadValue(`"${text}" is no duration. Give a unit: 500ms, 30s, 5m, 2h or 7d.`);
    return value;
  }),
);
export const lifetime = duration.refine((value) => value > 0, 'This must be longer than 0.');
export const wait = duration.refine((value) => value <= LONGEST_WAIT, 'This must be 24d or less.');
export const timeout = wait.refine((value) => value > 0, 'This must be longer than 0.');

export const size = z.string().transform(
  reading((text) => {
    const value = /^\d+(\.\d+)? ?[kmg]?b$/i.test(text) ? bytes.parse(text) : null;
    if (!value) throw new BadValue(`"${text}" is no size. Give a unit: 512b, 64kb, 25mb or 1gb.`);
    return value;
  }),
);

export const text = z.string().min(1, 'This is empty. Give it a value or remove the key.');

export const secret = z
  .string()
  .refine((value) => value.trim() !== '', 'A secret or token must not be empty. Give it a value or remove the key.')
  .refine(
    (value) => value.trim() === '' || value.trim() === value,
    'This starts or ends with white space, often a newline from a file. Remove it.',
  );

export const httpUrl = z.string().refine(isHttpUrl, 'Write a URL that starts with http:// or https://, with no #.');

export function isHttpUrl(value: string): boolean {
  return /^https?:\/\/[^\s#]+$/i.test(value) && URL.canParse(value);
}

export const urlPath = z
  .string()
  .regex(
    /^(\/[!"$->@-~]*)?$/,
    'Write a path that starts with "/", with no query. Percent-encode spaces and non-ASCII.',
  );

export const method = z
  .string()
  .regex(/^[a-z-]+$/i, 'Write an HTTP method, such as POST.')
  .transform((name) => name.toUpperCase());

export const headerName = z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, 'This is no valid header name.');

export const headerValue = z.string().refine((value) => {
  try {
    validateHeaderValue('header', value);
    return true;
  } catch {
    return false;
  }
}, 'A header cannot hold line breaks, control characters or characters outside Latin-1.');

export const matcher = z.string().transform(reading((input): Matcher => parseMatcher(input)));

export const requestMatcher = matcher.refine(
  ({ side }) => side === 'req',
  'A webhook is a request, so start this matcher with "req:". "res:" is for outbound.learn.',
);

export function backendName({ backends }: Context): z.ZodType<string, string> {
  return z.string().transform(
    reading((name) => {
      if (isBackendName(name) && backends.some((key) => fits(key, name))) return name;
      if (backends.includes(name)) {
        if (isPattern(name)) throw new BadValue(`"${name}" is a pattern. Name one backend that fits it.`);
        // The name is malformed, which is reported once, where the backend is defined.
        return name;
      }
      // Anything more than a name may be a URL with a password in it.
      const shown = /^[\w*\s\p{Cf}-]*$/u.test(name) ? `The backend "${name}"` : 'This backend';
      throw new BadValue(`${shown} is not defined under backends. ${suggest(name, backends)}`);
    }),
  );
}
