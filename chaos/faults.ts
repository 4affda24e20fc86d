import { setTimeout as sleep } from 'node:timers/promises';
import { succeed } from '../test/support/processes.js';
import { needProgram } from '../test/support/programs.js';
import type { TestRedis } from '../test/support/redis.js';
import type { startCluster, startSentinel } from '../test/support/topologies.js';
import { type Deployment, redisUserOf, type ReplicaIndex, REPLICAS } from './deployment.js';
import type { Environments } from './environment.js';
import type { Laptop } from './laptop.js';
import { pollUntil } from './poll-until.js';

export type Sentinel = Awaited<ReturnType<typeof startSentinel>>;
export type Cluster = Awaited<ReturnType<typeof startCluster>>;

/** What a fault may break. */
export interface Target<Redis = unknown> {
  readonly deployment: Deployment;
  readonly environments: Environments;
  readonly redis: Redis;
  /** How long something stays broken, in milliseconds. */
  readonly duration: number;
}

export interface Fault<Of> {
  readonly name: string;
  /** Breaks something, and mends it again. */
  readonly inject: (target: Of) => Promise<void>;
}

/** Has the hash tag of every stored webhook. */
const QUEUE_KEY = '{queue}';
const SLOTS_PER_RESHARD = 100;

export const rollingRestart: Fault<Target> = {
  name: 'rolling restart',
  async inject({ deployment }) {
    for (const index of REPLICAS) await deployment.replaceReplica(index);
  },
};

export const replicaKilled: Fault<Target> = {
  name: 'replica killed',
  async inject({ deployment, duration }) {
    await deployment.killReplica(0);
    await sleep(duration);
    await deployment.startReplica(0);
  },
};

/** Kills replicas until one dies with a stored webhook that the backend has read and not answered. */
export const replicaKilledMidDelivery: Fault<Target> = {
  name: 'replica killed mid-delivery',
  async inject({ deployment, environments: { preview } }) {
    const stored = (): { socket: { destroyed: boolean } }[] =>
      preview.heldRequests().filter(({ url }) => url.startsWith('/queue'));
    preview.holdAnswers();
    await pollUntil('stored webhooks to be on their way', () => stored().length >= 5);
    const killed: ReplicaIndex[] = [];
    for (const index of REPLICAS) {
      const open = stored().filter(({ socket }) => !socket.destroyed);
      killed.push(index);
      await deployment.killReplica(index);
      // The backend needs a moment to see the connections close.
      await sleep(250);
      if (open.some(({ socket }) => socket.destroyed)) break;
      if (killed.length === REPLICAS.length) throw new Error('No replica was killed in the middle of a delivery.');
    }
    preview.releaseAnswers();
    await Promise.all(killed.map((index) => deployment.startReplica(index)));
  },
};

export const backendDown: Fault<Target> = {
  name: 'backend down',
  async inject({ environments: { staging }, duration }) {
    await staging.stop();
    await sleep(duration);
    await staging.start();
  },
};

/** Adds a backend outage. A webhook's first attempt is made from memory, which would hide its loss from Redis. */
export function withBackendDown<Of extends Target>({ name, inject }: Fault<Of>): Fault<Of> {
  return {
    name,
    async inject(target) {
      await target.environments.staging.stop();
      await inject(target);
      await target.environments.staging.start();
    },
  };
}

export const tunnelHolderKilled: Fault<Target & { readonly laptop: Laptop }> = {
  name: "tunnel's replica killed",
  async inject({ deployment, laptop }) {
    const holder = await laptop.findHolder();
    await deployment.killReplica(holder);
    await laptop.findHolder();
    await deployment.startReplica(holder);
  },
};

export const laptopFrozen: Fault<Target & { readonly laptop: Laptop }> = {
  name: 'laptop frozen',
  async inject({ laptop, duration }) {
    laptop.freeze();
    // In a full run this outlasts the tunnel's heartbeat, so that the replica gives the connection up.
    await sleep(3 * duration);
    laptop.thaw();
    await laptop.findHolder();
  },
};

export const redisRestarted: Fault<Target<TestRedis>> = {
  name: 'Redis killed and restarted',
  async inject({ redis, duration }) {
    await redis.kill();
    await sleep(duration);
    await redis.start();
  },
};

export const redisFrozen: Fault<Target<TestRedis>> = {
  name: 'Redis frozen',
  async inject({ redis, duration }) {
    redis.freeze();
    // The replicas give their connections up after two seconds of silence.
    await sleep(Math.max(duration, 2500));
    redis.thaw();
  },
};

export const subscriptionsCut: Fault<Target<TestRedis>> = {
  name: 'subscriptions cut',
  async inject({ redis, duration }) {
    const client = redis.client();
    const end = Date.now() + duration;
    let cut = 0;
    while (Date.now() < end) {
      cut += Number(await client.client('KILL', 'TYPE', 'PUBSUB'));
      await sleep(20);
    }
    if (cut < REPLICAS.length) throw new Error(`Only ${cut} subscriptions were cut.`);
  },
};

/** One replica loses Redis and stays in the balancer, while the others see nothing wrong. */
export const replicaCutOff: Fault<Target<TestRedis>> = {
  name: 'replica cut off from Redis',
  async inject({ redis, duration }) {
    const client = redis.client();
    const user = redisUserOf(1);
    await client.acl('SETUSER', user, 'off');
    const cut = await client.call('client', 'kill', 'user', user);
    if (cut === 0) throw new Error('The replica had no connection to cut.');
    // In a full run this outlasts the four-second lease of an ordinary call.
    await sleep(2 * duration);
    await client.acl('SETUSER', user, 'on');
  },
};

export const replicaKilledInOutage: Fault<Target<TestRedis>> = {
  name: 'replica killed while Redis is down',
  async inject({ deployment, redis, duration }) {
    await redis.kill();
    await sleep(duration);
    await deployment.killReplica(1);
    await Promise.all([redis.start(), deployment.startReplica(1)]);
  },
};

export const sentinelFailoverForced: Fault<Target<Sentinel>> = {
  name: 'Sentinel failover, forced',
  async inject({ redis }) {
    const old = await redis.master();
    const next = await redis.failover();
    await rejoin(old, next);
  },
};

export const sentinelMasterKilled: Fault<Target<Sentinel>> = {
  name: 'Sentinel failover, master killed',
  async inject({ redis }) {
    const old = await redis.master();
    await old.kill();
    await pollUntil('Sentinel to promote the replica', async () => (await redis.master()) !== old);
    await old.start();
    await rejoin(old, await redis.master());
  },
};

/** Moves the slots of the busiest keys slowly, and then others with redis-cli. */
export const clusterResharded: Fault<Target<Cluster> & { readonly keyPrefix: string }> = {
  name: 'Cluster resharded',
  async inject({ redis, keyPrefix, duration }) {
    for (const key of [QUEUE_KEY, `${keyPrefix}calls:relay`, `${keyPrefix}flows:relay`]) {
      const migration = await redis.beginMigration(key);
      await sleep(duration / 3);
      await migration.finish();
    }
    const [from = '', to = ''] = await Promise.all(redis.masters.map(({ admin }) => admin.cluster('MYID')));
    const address = redis.masters[0]?.address ?? '';
    const move = ['--cluster-from', from, '--cluster-to', to, '--cluster-slots', String(SLOTS_PER_RESHARD)];
    // redis-cli refuses to begin until every node, replicas too, has heard of the moves above.
    await pollUntil('the nodes to agree on the slots', () =>
      succeed(needProgram('redis-cli'), ['--cluster', 'check', address]).catch(() => undefined),
    );
    await succeed(needProgram('redis-cli'), ['--cluster', 'reshard', address, ...move, '--cluster-yes']);
  },
};

/** Kills the master that has the queue. Once it is back as a replica, it takes over again. */
export const clusterMasterKilled: Fault<Target<Cluster>> = {
  name: 'Cluster failover, master killed',
  async inject({ redis }) {
    const old = await redis.masterOf(QUEUE_KEY);
    const next = redis.replicas[redis.masters.indexOf(old)];
    if (!next) throw new Error("The queue's master has no replica.");
    await old.kill();
    await pollUntil('the Cluster to promote the replica', () => hasReplication(next, 'role:master'));
    await old.start();
    await pollUntil('the old master to become a replica', () => hasReplication(old, 'master_link_status:up'));
    await pollUntil('the old master to take over again', async () => {
      // It refuses while it still believes its master to have failed, and once it is a master itself.
      await old.admin.cluster('FAILOVER').catch(() => undefined);
      await sleep(1000);
      return hasReplication(old, 'role:master');
    });
    await pollUntil('the replica to follow it', () => hasReplication(next, 'master_link_status:up'));
  },
};

type Server = Sentinel['servers'][number];

/** Sentinel would do this itself after some ten seconds. Until then `minReplicas` refuses every webhook to be stored. */
async function rejoin(old: Server, master: Server): Promise<void> {
  await sleep(1000);
  await old.admin.replicaof('127.0.0.1', master.port);
  await pollUntil('the old master to become a replica', () => hasReplication(old, 'master_link_status:up'));
}

async function hasReplication({ admin }: Server, line: string): Promise<boolean> {
  return (await admin.info('replication')).includes(line);
}
