import { z } from 'zod';
import { instant } from './values.js';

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
