import { randomBytes, randomUUID } from 'node:crypto';
import { expect } from 'chai';
import fc from 'fast-check';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { periodOf } from '../../src/history/storage/chunk-store.js';
import { MemoryChunkStore } from '../../src/history/storage/memory-chunk-store.js';
import { RedisChunkStore } from '../../src/history/storage/redis-chunk-store.js';
import { DAY, openLog } from './helpers.js';

const KB = 1024;
const eventsDown = (from: number, to: number) => Array.from({ length: from - to + 1 }, (_, i) => `evt_${from - i}`);

describe("the history's storage", () => {
  let redis: TestRedis;
  let client: ReturnType<TestRedis['client']>;
  forSuite(async () => {
    redis = await startRedis();
    client = redis.client();
  });
  const stores = {
    'in the process': () => new MemoryChunkStore(),
    'in Redis': () => new RedisChunkStore(client, `{${randomUUID()}}:`),
  };

  for (const [where, createStore] of Object.entries(stores)) {
    describe(where, () => {
      it('pages in order of arrival, whichever replica wrote an entry and however late', async () => {
        const write = fc.record({ age: fc.nat(700), replica: fc.nat(1), isFlushed: fc.boolean() });
        const property = fc.asyncProperty(
          fc.array(write, { maxLength: 30 }),
          fc.integer({ min: 1, max: 7 }),
          async (writes, limit) => {
            const store = createStore();
            const logs = [openLog(store), openLog(store)];
            const now = Date.now();
            const added: [string, string][] = [];
            for (const [number, { age, replica, isFlushed }] of writes.entries()) {
              added.push([logs[replica].add(number, now - age), `evt_${number}`]);
              if (isFlushed) await logs[replica].writer.flush();
            }
            await logs[1].writer.flush();
            const expected = added.sort(([one], [other]) => (one < other ? 1 : -1)).map(([, event]) => event);
            expect(await logs[0].events({}, limit)).to.eql(expected);
          },
        );
        await fc.assert(property, { seed: 14, numRuns: 25 });
      });

      it('finds an event, a request or an identifier among many, by its whole value', async () => {
        const log = openLog(createStore());
        const start = Date.now() - DAY;
        for (let number = 0; number < 20_000; number++) log.add(number, start + number * 10);
        for (const q of ['evt_7', 'request-7', 'in_7']) expect(await log.events({ q })).to.eql(['evt_7']);
        expect(await log.events({ q: 'evt_19999' })).to.eql(['evt_19999']);
        expect(await log.events({ q: 'evt_' })).to.eql([]);
        expect(await log.events({ q: 'cus_3', until: start + 330 })).to.eql(['evt_33', 'evt_23', 'evt_13', 'evt_3']);
      });

      it('drops the oldest entries at its size, with their bodies', async () => {
        const log = openLog(createStore(), { size: 64 * KB });
        const start = Date.now() - DAY;
        const body = randomBytes(KB);
        for (let number = 0; number < 200; number++) {
          log.add(number, start + number * 100, body);
          await log.writer.flush();
        }
        const events = await log.events();
        expect(events.length).to.be.within(20, 60);
        expect(events).to.eql(eventsDown(199, 200 - events.length));
        const [oldest] = (await log.reader.list({ q: events.at(-1) }, { limit: 1 })).items;
        expect((await log.reader.readRequest(oldest)).body).to.eql(body);
        expect(await log.events({ q: 'evt_0' })).to.eql([]);
      });

      it('removes what is older than keep', async () => {
        const store = createStore();
        const log = openLog(store);
        log.add(0, Date.now() - 2 * DAY);
        log.add(1);
        expect(await log.events()).to.eql(['evt_1', 'evt_0']);
        log.settings.keep = DAY;
        expect(await log.events()).to.eql(['evt_1']);
        log.add(2);
        await log.writer.flush();
        expect(await store.read(periodOf(Date.now() - DAY), 0)).to.eql([]);
      });
    });
  }

  describe("in Redis's own count of memory", () => {
    async function memoryOf(prefix: string) {
      const sizes = (await client.keys(`${prefix}*`)).map((key) => client.call('memory', 'usage', key, 'samples', 0));
      return (await Promise.all(sizes)).reduce((sum: number, bytes) => sum + Number(bytes), 0);
    }

    const traffic = { quiet: [3000, 100, 0], busy: [12_000, 1, 0], 'with bodies': [400, 30, 4100] };
    for (const [name, [count, interval, bodySize]] of Object.entries(traffic)) {
      it(`stays within its size and uses most of it: ${name}`, async () => {
        const prefix = `{${randomUUID()}}:`;
        const size = 512 * KB;
        const log = openLog(new RedisChunkStore(client, prefix), { size });
        const start = Date.now() - DAY;
        for (let number = 0; number < count; number++) {
          log.add(number, start + number * interval, bodySize ? randomBytes(bodySize) : undefined);
          if (number % 50 === 49) await log.writer.flush();
        }
        expect(await log.events({ q: 'evt_0' })).to.eql([]);
        expect(await memoryOf(prefix)).to.be.within(size * 0.7, size);
      });
    }

    it('gives way when other keys fill maxmemory', async () => {
      const server = await startRedis({ lines: ['maxmemory 12mb', 'maxmemory-policy noeviction'] });
      const own = server.client();
      const log = openLog(new RedisChunkStore(own, '{h}:'));
      const start = Date.now() - DAY;
      const body = randomBytes(50 * KB);
      for (let number = 0; number < 300; number++) {
        log.add(number, start + number * 100, body);
        await log.writer.flush();
      }
      const before = log.writer.storedBytes;
      expect(before).to.be.within(4 * KB * KB, 9 * KB * KB);

      for (let number = 300; number < 420; number++) {
        await own.set(`other:${number}`, body);
        log.add(number, start + number * 100);
        await log.writer.flush();
      }
      expect(log.writer.storedBytes).to.be.below(before / 2);
      expect(await log.events({ q: 'evt_419' })).to.eql(['evt_419']);
    });

    it('starts afresh if one of its keys was evicted', async () => {
      const prefix = `{${randomUUID()}}:`;
      const log = openLog(new RedisChunkStore(client, prefix));
      log.add(0, Date.now(), randomBytes(100 * KB));
      await log.writer.flush();
      await client.del(`${prefix}chunks`);
      log.add(1);
      expect(await log.events()).to.eql(['evt_1']);
      expect(await memoryOf(prefix)).to.be.below(10 * KB);
      for (const key of await client.keys(`${prefix}*`)) expect(await client.pttl(key)).to.be.within(1, 3 * DAY);
    });
  });
});
