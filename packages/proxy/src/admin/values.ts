import { MAX_IDENTIFIER_BYTES } from '@hookmux/matcher';
import { z } from 'zod';
import { isBackendName } from '../config/schema/names.js';
import type { Config } from '../config/schema/config.js';
import type { Service } from '../config/schema/services.js';
import { suggest } from '../config/schema/suggest.js';
import { lifetime } from '../config/schema/values.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { Backend } from '../model/backend.js';
import type { Backends } from '../routing/backends.js';

export const backendName = z.string().refine(isBackendName, 'A backend name has up to 63 of a-z, 0-9, "_" and "-".');

export const identifier = z
  .string()
  .refine(
    (text) => text !== '' && Buffer.byteLength(text) <= MAX_IDENTIFIER_BYTES,
    `An identifier has 1 to ${MAX_IDENTIFIER_BYTES} bytes.`,
  );

export const ttl = lifetime.describe('A duration with a unit, such as 90m or 7d.');

export const instant = z.iso.datetime({ offset: true, error: 'Write a time with its zone, as 2030-01-31T12:00:00Z.' });

/** Also accepts a time as databases and `date` write it: with a space for the T, or no colon in the offset. */
export const givenInstant = z
  .string()
  .meta({ format: 'date-time' })
  .transform((text) => text.replace(' ', 'T').replace(/([+-]\d\d)(\d\d)$/, '$1:$2'))
  .pipe(instant);

export const serviceParams = z.object({ service: z.string() });

/** A whole number from 1 to `max`, as a query writes it. */
export function queryInteger(max: number): z.ZodType<number> {
  const range = `Write a whole number from 1 to ${max}.`;
  return z.preprocess(
    (text) => (/^\d{1,9}$/.test(String(text)) ? Number(text) : 0),
    z.int().min(1, range).max(max, range),
  );
}

/** True or false, as a query or as JSON writes it. */
export const queryFlag = z.preprocess(
  (value) => (value === 'true' || value === 'false' ? value === 'true' : value),
  z.boolean({ error: 'Write true or false.' }),
);

export const paging = {
  cursor: z.string().optional().describe('From the page before.'),
  limit: queryInteger(1000).default(100).describe('About how many items to give.'),
};

export function pageSchema<Item>(item: z.ZodType<Item>): z.ZodType<{ items: Item[]; cursor: string | null }> {
  return z.object({
    items: z.array(item),
    cursor: z.string().nullable().describe('Null on the last page. A page before it may be short or empty.'),
  });
}

export function findService({ services }: Config, name: string): Service {
  const service = services.get(name);
  if (service) return service;
  throw new HookmuxError('unknown_service', `The config has no such service. ${suggest(name, [...services.keys()])}`);
}

export async function findBackend(backends: Backends, name: string): Promise<Backend> {
  const backend = await backends.find(name);
  if (!backend) throw unknownBackend(name);
  return backend;
}

export function staticConflict(owner: string): HookmuxError {
  return new HookmuxError('conflict', `The config maps this identifier to ${owner}. Change it there.`);
}

export function unknownBackend(name: string): HookmuxError {
  return new HookmuxError('unknown_backend', `No backend ${name} is configured or registered.`);
}

const UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };

/** Formats a duration exactly, so that it parses back to the same value. The `ms` package would round it. */
export function formatDuration(milliseconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, each]) => milliseconds % each === 0) ?? ['ms', 1];
  return `${milliseconds / size}${unit}`;
}

export function formatInstant(time: number | undefined): string | undefined {
  return time === undefined ? undefined : new Date(time).toISOString();
}
