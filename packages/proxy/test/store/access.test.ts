import { expect } from 'chai';
import { makeCertificate } from '../../../../test/support/certificates.js';
import { startRedis } from '../../../../test/support/redis.js';
import { startStandalone, topologies } from '../../../../test/support/topologies.js';
import { until } from '../../../../test/support/until.js';
import { claim, expectRefusal, openPair, openStore, ownerOf } from './helpers.js';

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

  it('logs a wrong password without showing it, and connects once Redis accepts it', async () => {
    const { config, servers } = await startStandalone({ auth: 'password' });
    const store = await openStore({ ...config(), password: 'the-next-secret' });
    await expectRefusal(ownerOf(store, 'a'), 'store_unavailable');
    await until(() => store.logs.join().includes('WRONGPASS'));

    await servers[0].admin.config('SET', 'requirepass', 'the-next-secret');
    await until(async () => store.redis.isHealthy() && (await store.isSubscribed()));
    expect(store.logs.join()).not.to.include('the-next-secret');
  });

  it('refuses a certificate that it does not trust', async () => {
    const config = (await startStandalone({ tls: true })).config();
    const store = await openStore({ ...config, tls: { ...config.tls, ca: (await makeCertificate('other')).cert } });
    await until(() => /self.signed certificate/.test(store.logs.join()));
    await expectRefusal(ownerOf(store, 'a'), 'store_unavailable');
  });
});
