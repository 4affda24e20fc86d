import { expect } from 'chai';
import { DEFAULT_RETRY_DELAYS } from '../../src/config/schema/services.js';
import { failureOfAnswer, retryDelay } from '../../src/delivery/retry.js';

const HOUR = 3_600_000;

describe('the wait before a retry', () => {
  const busy = (retryAfter: string) => ({
    status: 503,
    headers: ['Retry-After', retryAfter],
    bodyStart: () => Buffer.of(),
  });
  const after = (retryAfter: string) => retryDelay([1000], 0, failureOfAnswer(busy(retryAfter), { retryOn: [] }));

  it('is spread around the configured delay', () => {
    const waits = Array.from({ length: 200 }, () => retryDelay([10, 60_000], 1, { cause: '', kind: 'transient' }));
    for (const wait of waits) expect(wait).to.be.within(54_000, 66_000);
    expect(new Set(waits).size).to.be.above(100);
  });

  it('follows Retry-After as seconds or as a date, up to a day', () => {
    expect(after('120')).to.be.within(120_000, 144_000);
    expect(after(new Date(Date.now() + HOUR).toUTCString())).to.be.within(HOUR - 60_000, 1.2 * HOUR);
    expect(after('9'.repeat(400))).to.be.within(24 * HOUR, 29 * HOUR);
  });

  it('ignores a Retry-After that is past or makes no sense', () => {
    for (const value of ['0', '-5', 'soon', '', 'Tue, 01 Jan 2002 00:00:00 GMT'])
      expect(after(value)).to.be.within(900, 1100);
  });

  it('adds up to about three days by default', () => {
    expect(DEFAULT_RETRY_DELAYS.reduce((sum, delay) => sum + delay) / HOUR).to.be.within(70, 74);
  });
});
