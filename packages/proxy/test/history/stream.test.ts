import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { expect } from 'chai';
import { startRedis } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import { streamEntries } from '../../src/admin/history-stream.js';
import { LiveFeed } from '../../src/history/live-feed.js';
import { MemoryChunkStore } from '../../src/history/storage/memory-chunk-store.js';
import { openLog, openStream, startHistory } from './helpers.js';

describe("the history's stream", () => {
  it('has the entries of every replica that fit, and has one again when it changes', async () => {
    const settings = { redis: (await startRedis()).config(), pay: { delivery: 'queue', retry: { delays: ['1h'] } } };
    const [one, other] = await Promise.all([startHistory(settings), startHistory(settings)]);
    await other.api('POST', '/backends/production/pause');
    await other.post({ id: 'before', type: 'paid' });
    await other.find('q=before');
    const stream = await openStream(one.mux.internalUrl, 'q=a');
    await other.post({ id: 'unwanted', object: 'b' });
    await other.post({ id: 'two\n\ndata: lines', object: 'a' });
    await until(() => stream.entries().length > 0);
    await other.api('POST', '/backends/production/resume');
    await until(() => stream.entries().at(-1).outcome === 'delivered');
    const entries = stream.entries();
    expect(entries[0].outcome).to.equal('queued');
    for (const entry of entries) expect(entry).to.include({ id: entries[0].id, event: 'two\n\ndata: lines' });
  });

  it('ends when its replica stops', async () => {
    const { mux, post } = await startHistory({ shutdownTimeout: '10m' });
    const stream = await openStream(mux.internalUrl);
    await post({ id: 'evt_1' });
    await until(() => stream.entries().length === 1);
    await Promise.all([mux.stop(), once(stream.res, 'end')]);
  });

  it('skips entries for a client that does not read, and says so', async () => {
    const main = new MemoryChunkStore();
    const feed = new LiveFeed({ main, refused: new MemoryChunkStore() });
    const log = openLog(main);
    const client = Object.assign(new PassThrough(), { writeHead: () => undefined });
    const streaming = streamEntries(client as never, feed, {});
    await until(() => client.readableLength > 0);
    let heard = 0;
    await feed.add({ onEntries: ({ length }) => (heard += length), onGap: () => undefined, onEnd: () => undefined });
    for (let round = 1; round <= 3; round++) {
      for (let number = 0; number < 3000; number++) log.add(number);
      await log.writer.flush();
      await until(() => heard === round * 3000);
    }
    expect(client.writableLength).to.be.within(1_000_000, 1_100_000);
    let text = '';
    client.on('data', (chunk) => (text += chunk));
    await until(() => text.endsWith('event: gap\ndata: {}\n\n'));
    feed.close();
    await streaming;
  });
});
