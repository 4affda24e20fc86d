import { z } from 'zod';
import { lifetime } from '../config/schema/values.js';
import { backendName, givenInstant, queryFlag } from './values.js';

const text = z.string().min(1, 'This is empty.').optional();

const time = z.string().transform((given, context) => {
  const ago = lifetime.safeParse(given).data;
  if (ago !== undefined) return Date.now() - ago;
  const instant = givenInstant.safeParse(given).data;
  if (instant !== undefined) return Math.max(0, Date.parse(instant));
  context.addIssue({
    code: 'custom',
    message: 'Write a time with its zone, as 2030-01-31T12:00:00Z, or how long ago, as 15m.',
  });
  return z.NEVER;
});

/** The filters of every history route, in a query or a body. */
export const filterShape = {
  q: text.describe('An event id, request id, delivery id or identifier, whole.'),
  service: text,
  backend: backendName.optional(),
  type: text,
  outcome: text,
  reason: text,
  since: time.optional().describe('A time, or a duration before now.'),
  until: time.optional().describe('A time, or a duration before now.'),
  late: queryFlag.optional().describe('Whether it has a lateOwner.'),
  failed: queryFlag.optional(),
  elsewhere: queryFlag
    .optional()
    .describe('Whether it was observed, and would otherwise not have gone to the default.'),
};
