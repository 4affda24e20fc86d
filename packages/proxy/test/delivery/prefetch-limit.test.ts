import { Queue, Worker } from 'bullmq';
import { expect } from 'chai';
import { defer } from '../../../../test/support/cleanup.js';
import { startRedis } from '../../../../test/support/redis.js';
import { gate, until } from '../../../../test/support/until.js';
import { MAX_PREFETCHED, PrefetchLimit } from '../../src/delivery/queue/prefetch-limit.js';

describe('a worker with a backlog', () => {
  it('starts the jobs that it has fetched before it fetches many more, and still runs all at once', async () => {
    const connection = (await startRedis()).client();
    const queue = new Queue('backlog', { connection });
    defer(() => queue.close());
    await queue.addBulk(Array.from({ length: 200 }, () => ({ name: 'job', data: {} })));

    const end = gate();
    let fetched = 0;
    const waitingAtStart: number[] = [];
    const run = () => {
      limit.noteStarted();
      waitingAtStart.push(fetched - waitingAtStart.length);
      return end.opened;
    };
    const worker = new Worker('backlog', run, { connection, concurrency: 1024 });
    defer(() => worker.close(true));
    const limit = new PrefetchLimit(worker);
    worker.on('active', () => (fetched += 1));

    await until(() => waitingAtStart.length === 200);
    expect(Math.max(...waitingAtStart)).to.be.at.most(MAX_PREFETCHED);
    end.open();
    await until(async () => (await queue.getCompletedCount()) === 200);
  });
});
