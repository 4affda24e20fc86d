import { z } from 'zod';
import { listOf, method, section, urlPath } from './values.js';

/** Which requests a route is for. Each key that is given must fit, and any one item of its list. */
export interface Condition {
  readonly host?: readonly string[];
  /** Without a slash at the end. */
  readonly pathPrefix?: readonly string[];
  readonly pathSuffix?: readonly string[];
  readonly methods?: readonly string[];
}

export const pathPrefix = urlPath.transform((path) => path.replace(/\/+$/, ''));

const hostPattern = z
  .string()
  .regex(
    /^((\*\.)?[\w-]+(\.[\w-]+)*|\[[\da-f:.]+\])$/i,
    'Write a host name with no scheme or port, such as app.example.com or *.example.com.',
  )
  .transform((host) => host.toLowerCase());

const pathSuffix = z
  .string()
  .regex(/^[!"$->@-~]+$/, 'Write the end of a path, such as .php. Percent-encode spaces and non-ASCII.');

export const conditionSchema = section({
  host: listOf(hostPattern, 1).optional(),
  pathPrefix: listOf(pathPrefix, 1).optional(),
  pathSuffix: listOf(pathSuffix, 1).optional(),
  methods: listOf(method, 1).optional(),
}) satisfies z.ZodType<Condition>;
