import { expect } from 'chai';
import { startRedis } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import { claim, connected, expectRefusal, manual, openStore, ownerOf, warmCache } from '../store/helpers.js';
import { startRelay } from '../store/relay.js';

describe('a FAILOVER behind one name', () => {
  it('is noticed by a replica that only reads, which trusts no answer of the demoted primary', async () => {
    const old = await startRedis({ lines: ['repl-diskless-sync-delay 0'] });
    const next = await startRedis({ lines: [`replicaof 127.0.0.1 ${old.port}`] });
    const [oldAdmin, nextAdmin] = [old.client(), next.client()];
    const config = old.config();
    const name = await startRelay(old);
    const reader = await openStore(name.reroute(config));
    await connected(reader);
    await until(async () => (await nextAdmin.info('replication')).includes('master_link_status:up'));
    await oldAdmin.set('replicated', 1);
    await until(async () => (await oldAdmin.wait(1, 100)) === 1);

    await oldAdmin.call('failover');
    await until(async () => /role:slave[^]*no-failover/.test(await oldAdmin.info('replication')));
    // From here on the demoted primary lags without end.
    await nextAdmin.acl('SETUSER', 'default', '-psync', '-sync');
    await nextAdmin.client('KILL', 'TYPE', 'REPLICA');
    const writer = await openStore({ ...config, url: next.url });
    await writer.mappings.learn(claim('a', 'staging'));

    // The name still leads to the demoted primary, so each new connection does too.
    const reads = [
      () => ownerOf(reader, 'a'),
      () => reader.calls.open('pay'),
      () => reader.flows.hasOpen('pay', ['test']),
      () => reader.registry.get('pr-1'),
    ];
    for (const read of reads) {
      await until(() => reader.redis.isUp());
      await expectRefusal(read(), 'store_unavailable');
    }
    expect(reader.redis.isHealthy()).to.be.false;

    name.pointAt(next);
    await until(async () => String(await nextAdmin.pubsub('NUMSUB', reader.redis.channel)).endsWith(',2'));
    expect(await warmCache(reader, 'a')).to.equal('staging');
    await writer.mappings.put('pay', 'a', manual('pr-1'));
    await until(async () => (await ownerOf(reader, 'a')) === 'pr-1');
  });
});
