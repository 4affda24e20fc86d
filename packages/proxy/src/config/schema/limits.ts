import type { z } from 'zod';
import { integer, lifetime, section, size, timeout } from './values.js';

export interface Cap {
  readonly count: number;
  readonly bytes: number;
}

export interface Limits {
  readonly body: number;
  readonly buffered: number;
  readonly uploadTimeout: number;
  /** For each service and backend. */
  readonly stored: Cap;
  /** For each service's webhooks that have no owner yet. */
  readonly parked: Cap;
  readonly deadTtl: number;
}

function cap(count: number, bytes: string) {
  return section({ count: integer(1).default(count), bytes: size.prefault(bytes) }).prefault({});
}

export const limitsSchema = section({
  body: size.prefault('32mb'),
  buffered: size.prefault('256mb'),
  uploadTimeout: timeout.prefault('30s'),
  stored: cap(100_000, '256mb'),
  parked: cap(20_000, '64mb'),
  deadTtl: lifetime.prefault('7d'),
}).prefault({}) satisfies z.ZodType<Limits>;
