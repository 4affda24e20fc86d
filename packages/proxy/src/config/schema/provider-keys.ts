import { parseSplit, type Splitter } from '@hookmux/matcher';
import { z } from 'zod';
import { signatureSchema } from './signature.js';
import { suggest } from './suggest.js';
import { BadValue, type Context, listOf, reading, secret } from './values.js';

/** The keys of a service that say how its provider signs webhooks, tests the endpoint and batches events. */
export function providerKeys({ providers }: Context) {
  const known = (name: string): string => {
    if (providers.includes(name)) return name;
    throw new BadValue(`There is no such preset. ${suggest(name, providers)}`);
  };
  // "off" removes a preset's split.
  const splitter = (path: string | false): Splitter | undefined =>
    path === false || path === 'false' || path === 'off' ? undefined : parseSplit(path);

  return {
    provider: z.string().meta({ enum: providers }).transform(reading(known)).optional(),
    secret: listOf(secret, 1).optional(),
    verifyToken: secret.optional(),
    signature: signatureSchema.optional(),
    split: z
      .union([z.string(), z.literal(false)])
      .transform(reading(splitter))
      .optional(),
  };
}
