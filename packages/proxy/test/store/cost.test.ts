import { expect } from 'chai';
import type { Redis } from 'ioredis';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { gate, inParallel, until } from '../../../../test/support/until.js';
import { topics } from '../../src/redis/changes.js';
import { claim, connected, DAY, openStore, ownerOf } from './helpers.js';
import { startRelay } from './relay.js';

describe("Redis's work", () => {
  let redis: TestRedis;
  let admin: Redis;
  forSuite(async () => (admin = (redis = await startRedis()).client()));

  /** The commands, also those inside scripts, that `work` causes and that name `subject`. */
  async function commandsOf(subject: RegExp, work: () => Promise<unknown>) {
    const commands: string[] = [];
    const isOver = gate();
    const monitor = await admin.monitor();
    monitor.on('monitor', (_time: string, args: string[]) => {
      if (args[0] === 'echo') isOver.open();
      else if (args.some((arg) => subject.test(arg))) commands.push(args.join(' '));
    });
    await work();
    await admin.echo('over');
    await isOver.opened;
    monitor.disconnect();
    return commands;
  }

  /** Makes learning calls on one replica. For each, a webhook is waiting on the next replica. */
  async function workPerCall(replicas: number) {
    const CALLS = 40;
    const [config, relay] = [redis.config(), await startRelay(redis)];
    const stores = await Promise.all(Array.from({ length: replicas }, () => openStore(relay.reroute(config))));
    await Promise.all(stores.map(connected));
    const makeCall = async (index: number) => {
      const [caller, receiver] = [stores[index % replicas], stores[(index + 1) % replicas]];
      const call = { id: `job-${index}`, service: 'pay', backend: 'staging' };
      const isMapped = gate<string>();
      await caller.calls.begin(call);
      const unwatch = receiver.changes.watch([topics.mapping('pay', call.id)], isMapped.open);
      await ownerOf(receiver, call.id);
      await caller.mappings.learn(claim(call.id, 'staging'));
      await isMapped.opened;
      unwatch();
      caller.calls.end(call);
      await until(async () => (await admin.exists(`${caller.redis.prefix}calls:pay`)) === 0);
    };
    // The first call also loads the scripts.
    await makeCall(CALLS);
    const isIdle = async () => (await admin.pubsub('CHANNELS', '*:watch:*')).length === 0;
    await until(isIdle);
    const countMessages = () => relay.received('subscription').match(/\nmessage\r\n(.*\r\n){1,3}.*job-/g)!.length;
    const messagesBefore = countMessages();
    const commands = await commandsOf(/job-/, async () => {
      await inParallel(CALLS, 1, makeCall);
      await until(isIdle);
    });
    // The median leaves out the few calls that were open when the timer renewed the leases.
    const countOf = (index: number) => commands.filter((text) => new RegExp(`job-${index}\\b`).test(text)).length;
    const counts = Array.from({ length: CALLS }, (_, index) => countOf(index)).sort((a, b) => a - b);
    return { commands: counts[CALLS / 2], messages: (countMessages() - messagesBefore) / CALLS };
  }

  it('for a learning call is the same with 2 replicas and with 8', async () => {
    const withTwo = await workPerCall(2);
    expect(withTwo).to.eql({ commands: 15, messages: 1 });
    const withEight = await workPerCall(8);
    expect(withEight.messages).to.equal(1);
    // A lease renewal, which comes each second, may fall into either run. One more command for each call may not.
    expect(withEight.commands).to.be.closeTo(withTwo.commands, 0.5);
  });

  it('to find an open flow does not grow with their number', async () => {
    const store = await openStore(redis.config());
    const open = (id: string, backend: string, ttl = DAY) =>
      store.flows.open({ service: 'pay', id, backend, groups: ['test'], ttl });
    const search = () =>
      commandsOf(/:flows:/, async () => expect(await store.flows.hasOpen('pay', ['test'], 'production')).to.be.false);
    await open('first', 'production');
    await search();
    const withOne = await search();
    await inParallel(1000, 50, (index) => open(`cs_${index}`, 'production'));
    expect(await search()).to.have.length(withOne.length);
  });

  it('includes removing expired flows, a few with each write', async () => {
    const store = await openStore(redis.config());
    const open = (id: string, ttl: number) => store.flows.open({ service: 'pay', id, backend: 'a', groups: [id], ttl });
    await open('kept', DAY);
    await inParallel(30, 30, (index) => open(`cs_${index}`, 1));
    await until(async () => {
      await open('kept', DAY);
      return (await admin.zcard(`${store.redis.prefix}flows:pay`)) === 3;
    });
  });
});
