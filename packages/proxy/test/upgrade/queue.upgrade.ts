import { randomBytes } from 'node:crypto';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { spawnHookmux, type SpawnedHookmux, writeConfig } from '../../../../test/support/hookmux.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { buildPreviousRelease } from '../../../../test/support/release.js';
import { type Respond, startServer } from '../../../../test/support/servers.js';
import { inParallel, until } from '../../../../test/support/until.js';
import { idsAt, status, stored, untilStored } from '../delivery/team.js';

const CAP = 2000;

describe('a rolling upgrade of the queue from the previous release', function () {
  this.timeout(180_000);
  let previousBin: string;
  let redis: TestRedis;
  forSuite(async function () {
    this.timeout(600_000);
    previousBin = await buildPreviousRelease();
    redis = await startRedis();
  });

  /** A config that both releases accept, and the means to start either on it. */
  async function prepare(service: object) {
    const [production, staging] = await Promise.all([startServer(), startServer()]);
    const api = await startServer(({ body }, res) => res.end(body));
    const pay = {
      match: ['req:header:X-Owner', 'req:json:id'],
      mappings: { p: 'production', s: 'staging' },
      delivery: 'queue',
      retry: { delays: Array(500).fill('5s') },
      outbound: { url: api.url, learn: 'res:json:id' },
      ...service,
    };
    const config = {
      redis: redis.config(),
      limits: { stored: { count: CAP } },
      backends: { production: production.url, staging: staging.url },
      services: { pay },
    };
    const startOld = () => spawnHookmux(writeConfig(config), { bin: previousBin });
    const startNew = (added: object = {}, addedToService: object = {}) =>
      spawnHookmux(writeConfig({ ...config, ...added, services: { pay: { ...pay, ...addedToService } } }));
    return { production, staging, api, startOld, startNew };
  }

  const post = (replica: SpawnedHookmux, json: object) => send(`${replica.url}/h/pay`, { json });
  const create = (replica: SpawnedHookmux, backend: string, id: string) =>
    send(`${replica.internalUrl}/s/pay.${backend}/things`, { json: { id } });

  it('delivers a full queue whole, while the replicas are replaced one by one under traffic', async () => {
    const { production, staging, startOld, startNew } = await prepare({ unmatched: { park: '1h' } });
    const expected = new Map<string, { backend: string; body: Buffer }>();
    const arrived = new Map<string, { backend: string; body: Buffer }>();
    const acceptAs =
      (backend: string): Respond =>
      ({ headers, body }, res) => {
        arrived.set(String(headers['hookmux-delivery']), { backend, body });
        res.end();
      };
    async function store(replica: SpawnedHookmux, owner: string, backend: string) {
      const body = randomBytes(200);
      const { status, headers } = await send(`${replica.url}/h/pay`, { headers: { 'X-Owner': owner }, body });
      if (status === 200) expected.set(String(headers['hookmux-delivery']), { backend, body });
      return status;
    }

    const replicas = await Promise.all([startOld(), startOld()]);
    production.respond = acceptAs('production');
    staging.respond = status(400);
    await inParallel(100, 10, (i) => store(replicas[i % 2], 's', 'staging'));
    await untilStored(replicas[0], 100, 'dead');
    staging.respond = status(503);
    await inParallel(CAP - 100, 10, (i) => store(replicas[i % 2], 's', 'staging'));
    await inParallel(300, 10, (i) => store(replicas[i % 2], 'late', 'production'));
    expect(expected.size).to.equal(CAP + 300);

    for (const index of [0, 1]) {
      const [old, other] = [replicas[index], replicas[1 - index]];
      replicas[index] = await startNew();
      for (const replica of [old, replicas[index]]) {
        expect(await store(replica, 's', 'staging'), 'a webhook past the cap').to.equal(503);
        expect([await stored(replica, 'parked'), await stored(replica, 'dead')]).to.eql([300, 100]);
      }
      const traffic = inParallel(200, 4, (i) => store(i % 2 ? other : replicas[index], 'p', 'production'));
      expect(await old.stop()).to.equal(0);
      await traffic;
    }

    staging.respond = acceptAs('staging');
    await create(replicas[0], 'production', 'late');
    await send(`${replicas[1].internalUrl}/admin/deliveries/replay`, { json: { state: 'dead' } });
    await until(async () => (await stored(replicas[0])) === 0, 90_000);
    expect(arrived).to.eql(expected);
    expect(staging.requests.filter(({ headers }) => headers['x-owner'] !== 's')).to.be.empty;
    expect(production.requests.filter(({ headers }) => headers['x-owner'] === 's')).to.be.empty;
  });

  it('neither sends nor loses an encrypted webhook on an old replica', async () => {
    const { staging, startOld, startNew } = await prepare({});
    const withKey = { encryptionKey: randomBytes(32).toString('hex') };
    staging.respond = status(503);
    const first = await startNew(withKey);
    await post(first, { id: 's' });
    await until(() => staging.requests.length === 1);
    await first.stop();

    staging.requests.length = 0;
    staging.respond = status(200);
    const old = await startOld();
    await until(() => old.logs().some(({ cause }) => /has format 2, which needs a later hookmux/.test(cause)));
    expect([staging.requests.length, await stored(old, 'pending')]).to.eql([0, 1]);

    await startNew(withKey);
    await until(async () => (await stored(old)) === 0, 60_000);
    expect(staging.requests.map(({ body }) => String(body))).to.eql(['{"id":"s"}']);
  });

  it('leaves an old replica able to finish what a new one stored, also in its grace', async () => {
    const { production, staging, api, startOld, startNew } = await prepare({ default: 'production' });
    const current = await startNew(
      {},
      {
        eventId: 'req:json:id',
        link: { rules: 'req:json:child', unverified: true },
        grace: { wait: '8s', flows: { checkout: {} } },
        outbound: { url: api.url, learn: { match: 'res:json:id', opens: 'checkout' } },
      },
    );
    await create(current, 'staging', 'session');
    staging.respond = status(503);
    const outcomes = [];
    for (const id of ['s', 'invoice', 'stranger'])
      outcomes.push((await post(current, { id })).headers['hookmux-outcome']);
    expect(outcomes).to.eql(['queued', 'parked', 'parked']);
    await current.stop();

    staging.requests.length = 0;
    staging.respond = status(200);
    const old = await startOld();
    await create(old, 'staging', 'invoice');
    await untilStored(old, 0);
    expect([idsAt(staging).sort(), idsAt(production)]).to.eql([['invoice', 's'], ['stranger']]);
  });
});
