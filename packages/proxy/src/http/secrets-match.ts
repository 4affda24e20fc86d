import { hash, timingSafeEqual } from 'node:crypto';

/** Compares in constant time. Hashing first hides the length too. */
export function secretsMatch(given: string | undefined, expected: string): boolean {
  return given !== undefined && timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', expected, 'buffer'));
}
