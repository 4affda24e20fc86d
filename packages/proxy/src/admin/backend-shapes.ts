import { z } from 'zod';
import { section } from '../config/schema/values.js';
import { backendUrl } from './backend-checks.js';
import { backendName, instant } from './values.js';

export const backendView = z
  .object({
    name: z.string().describe('A name, or a pattern from the config.'),
    source: z.enum(['config', 'pattern', 'registered', 'retired']),
    url: z.string().optional().describe('Masked. A tunnel has none.'),
    pattern: z.string().optional().describe('The pattern that the name fits, and whose settings it has.'),
    expiresAt: instant.optional(),
    tunnel: z.literal(true).optional(),
    online: z.boolean().optional().describe('Of a tunnel: whether hookmux listen is connected to any replica.'),
    paused: z.literal(true).optional(),
    hasIssuedToken: z.literal(true).optional(),
    backlog: z.object({ pending: z.int(), dead: z.int() }).optional().describe('Its stored webhooks, if it has any.'),
  })
  .meta({ title: 'Backend' });

export type BackendView = z.infer<typeof backendView>;

export const issuedToken = z.object({ token: z.string().describe('Shown only this once.') });

export type IssuedToken = z.infer<typeof issuedToken>;

/** Everything that is stored about a backend, except its name. */
export const registryInput = section({
  url: backendUrl.optional(),
  expiresAt: instant.optional(),
  retired: z.literal(true).optional(),
  tokenHash: z
    .string()
    .regex(/^[0-9a-f]{64}$/, 'This is no SHA-256 hash in hex.')
    .optional(),
  paused: z.literal(true).optional(),
  forgottenAt: instant.optional(),
});

/** A line of `backends export`. */
export const registryRecord = section({ name: backendName, ...registryInput.shape }).meta({ title: 'RegistryRecord' });

export type RegistryRecord = z.infer<typeof registryRecord>;
