import { z } from 'zod';
import { isBackendName, isPattern } from './names.js';
import { clientTls, type Tls } from './tls.js';
import { type Context, headerName, headerValue, integer, isHttpUrl, mapOf, secret, section } from './values.js';

export interface BackendConfig {
  /** May hold `{backend}`, which stands for the backend's name. */
  readonly url: string;
  readonly token?: string;
  readonly tls?: Tls;
  readonly headers: ReadonlyMap<string, string>;
  /** By service: what its webhooks are signed with for this backend. */
  readonly secrets: ReadonlyMap<string, string>;
  readonly maxInFlight: number;
}

const MAX_IN_FLIGHT = 1024;
const FRAMING_HEADERS = /^(connection|content-length|expect|keep-alive|te|trailer|transfer-encoding|upgrade)$/i;

/** A backend of which only the URL is known. */
export function plainBackend(url: string): BackendConfig {
  return { url, headers: new Map(), secrets: new Map(), maxInFlight: MAX_IN_FLIGHT };
}

export const settableHeader = headerName.refine(
  (name) => !FRAMING_HEADERS.test(name),
  'hookmux sets this header itself, for each connection.',
);

export function backendsSchema(context: Context): z.ZodType<ReadonlyMap<string, BackendConfig>> {
  const name = z
    .string()
    .refine(
      (key) => isBackendName(key) || isPattern(key),
      'Name a backend with up to 63 of a-z, 0-9, "_" and "-". One "*" makes it a pattern.',
    );
  const url = z
    .string()
    .refine(
      (value) => isHttpUrl(value.replaceAll('{backend}', 'x')),
      'Write a URL that starts with http:// or https://, with no #.',
    )
    .refine(
      (value) => !/^[^?]*\{(?!backend\})/.test(value),
      'The only placeholder is {backend}. For a variable, write ${NAME}.',
    );
  const backend = section({
    url,
    token: secret.optional(),
    tls: clientTls(context).optional(),
    headers: mapOf(settableHeader, headerValue),
    secrets: mapOf(z.string(), secret),
    maxInFlight: integer(1).default(MAX_IN_FLIGHT),
  });
  return mapOf(name, z.union([url.transform(plainBackend), backend]));
}
