import type { z } from 'zod';
import { integer, lifetime, section, size, timeout } from './values.js';

export interface Cap {
  readonly count: number;
  readonly bytes: number;
}

export interface Limits {
  /** The size of the largest body, in bytes. */
  readonly body: number;
  /** The most bytes of bodies that one replica keeps in memory at once. */
  readonly buffered: number;
  readonly uploadTimeout: number;
  /** The cap on pending and dead deliveries, for each service and backend. */
  readonly stored: Cap;
  /** The cap on parked deliveries and on dead ones that have no backend, for each service. */
  readonly parked: Cap;
  /** How long a dead delivery is kept, in milliseconds. */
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
