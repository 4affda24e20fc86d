import { expect } from 'chai';
import { makeCertificate } from '../../../../test/support/certificates.js';
import { defer } from '../../../../test/support/cleanup.js';
import { startRedis } from '../../../../test/support/redis.js';
import { startStandalone, topologies } from '../../../../test/support/topologies.js';
import { until } from '../../../../test/support/until.js';
import { connect, firstAttempt } from '../../src/redis/clients.js';
import { claim, connected, expectRefusal, openPair, openStore, ownerOf } from '../store/helpers.js';

describe('access to Redis', () => {
  for (const [name, start] of Object.entries(topologies)) {
    it(`works with a password alone: ${name}`, async () => {
      const [one, other] = await openPair((await start({ auth: 'password' })).config());
      await one.mappings.learn(claim('a', 'staging'));
      expect(await ownerOf(other, 'a')).to.equal('staging');
    });
  }

  it('takes the user, the password and the database from the URL', async () => {
    const redis = await startRedis({ lines: ['user app on >p@ss/word ~* &* +@all'] });
    const store = await openStore({ url: `redis://app:p%40ss%2Fword@${redis.address}/3` });
    await store.mappings.learn(claim('a', 'staging'));
    expect(await redis.client({ db: 3 }).keys('*')).to.eql(['hookmux:v1:map:pay:a']);
    expect(await redis.client().client('LIST')).to.include('user=app');
  });

  it('takes a plain URL in place of the section', async () => {
    const redis = await startRedis();
    const store = await openStore(`${redis.url}/2`);
    await store.mappings.learn(claim('a', 'staging'));
    expect(await redis.client({ db: 2 }).keys('*')).to.eql(['hookmux:v1:map:pay:a']);
  });

  it('writes nothing to database 0 while SELECT is refused, on any connection, and recovers', async () => {
    const redis = await startRedis({ lines: ['user app on >secret ~* &* +@all -select'] });
    const admin = redis.client();
    const store = await openStore({ url: `redis://app:secret@${redis.address}/3` });
    // A worker's connections, which keep their commands until they are ready.
    const client = connect(store.config, { maxRetriesPerRequest: null, enableReadyCheck: false });
    const clients = [client, client.duplicate()];
    const writes = clients.map((each, index) => each.set(`queued-${index}`, 1));
    for (const each of clients) {
      defer(() => each.disconnect());
      each.on('error', () => undefined);
    }
    await Promise.all(clients.map(firstAttempt));
    expect(await store.mappings.learn(claim('a', 'staging'))).to.eql({ result: 'deferred' });
    expect(store.logs.join()).to.match(/NOPERM.*select/);

    await admin.acl('SETUSER', 'app', '+select');
    await Promise.all([connected(store), ...writes]);
    await until(async () => (await redis.client({ db: 3 }).dbsize()) === 3);
    expect(await admin.dbsize()).to.equal(0);
  });

  it('logs a wrong password without showing it, and connects once Redis accepts it', async () => {
    const { config, servers } = await startStandalone({ auth: 'password' });
    const store = await openStore({ ...config(), password: 'the-next-secret' });
    await expectRefusal(ownerOf(store, 'a'), 'store_unavailable');
    await until(() => store.logs.join().includes('WRONGPASS'));

    await servers[0].admin.config('SET', 'requirepass', 'the-next-secret');
    await connected(store);
    expect(store.logs.join()).not.to.include('the-next-secret');
  });

  it('refuses a certificate that it does not trust', async () => {
    const config = (await startStandalone({ tls: true })).config();
    const store = await openStore({ ...config, tls: { ...config.tls, ca: (await makeCertificate('other')).cert } });
    await until(() => /self.signed certificate/.test(store.logs.join()));
    await expectRefusal(ownerOf(store, 'a'), 'store_unavailable');
  });
});
