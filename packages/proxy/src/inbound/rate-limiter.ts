import type { Service } from '../config/schema/services.js';
import { HookmuxError } from '../errors/catalogue.js';

/** A token bucket for each service, which holds one second's worth. */
export class RateLimiter {
  readonly #buckets = new Map<string, { tokens: number; at: number }>();

  take({ name, rateLimit }: Service): void {
    if (rateLimit === undefined) return;
    const now = performance.now();
    const bucket = this.#buckets.get(name) ?? { tokens: rateLimit, at: now };
    this.#buckets.set(name, bucket);
    bucket.tokens = Math.min(rateLimit, bucket.tokens + ((now - bucket.at) * rateLimit) / 1000);
    bucket.at = now;
    if (bucket.tokens < 1) throw new HookmuxError('rate_limited', `This service takes ${rateLimit} webhooks a second.`);
    bucket.tokens -= 1;
  }
}
