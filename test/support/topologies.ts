import { randomUUID } from 'node:crypto';
import { makeCertificate } from './certificates.js';
import { startRedis, type TestRedis } from './redis.js';
import { until } from './until.js';

/** The rule that docs/redis.md gives for hookmux's user. */
export const aclRule = (prefix: string) =>
  `~${prefix}:* resetchannels &${prefix}:* +@all -@dangerous +info +client|setname +cluster|info +cluster|slots`;

export interface TopologySettings {
  /** `password`: the default user's. `acl`: a user of hookmux's own, with no more than `aclRule` allows. */
  auth?: 'password' | 'acl';
  /** TLS on every link, with client certificates. */
  tls?: boolean;
  /** More lines of redis.conf for the servers that hold data. */
  lines?: string[];
}

const ADMIN_PASSWORD = 'admin-password';
const USER = { username: 'hookmux', password: 'user-password' };
const MASTER_NAME = 'main';
const SLOTS = 16_384;
const TLS_LINES = [
  'port 0',
  'tls-port {port}',
  'tls-cert-file {dir}/cert.pem',
  'tls-key-file {dir}/key.pem',
  'tls-ca-cert-file {dir}/cert.pem',
  'tls-replication yes',
  'tls-cluster yes',
];

/** What the servers of one set-up share. */
async function prepare({ auth, tls: hasTls, lines = [] }: TopologySettings) {
  const pair = hasTls ? await makeCertificate() : undefined;
  const tls = pair && { ...pair, ca: pair.cert };
  const password = auth && ADMIN_PASSWORD;

  async function start(own: string[], sentinel = false) {
    const server = await startRedis({
      sentinel,
      files: pair && { 'cert.pem': pair.cert, 'key.pem': pair.key },
      lines: [...(tls ? TLS_LINES : []), ...(password ? [`requirepass ${password}`] : []), ...own],
    });
    const client: TestRedis['client'] = (options) => server.client({ password, tls, ...options });
    /** `admin` may run any command. */
    return { ...server, client, admin: client() };
  }

  const dataLines = [
    'repl-diskless-sync-delay 0',
    ...(password ? [`masterauth ${password}`] : []),
    ...(auth === 'acl' ? [`user ${USER.username} on >${USER.password} ${aclRule('test-*')}`] : []),
    ...lines,
  ];
  return {
    password,
    startData: (own: string[] = []) => start([...dataLines, ...own]),
    startSentinel: (own: string[]) => start(own, true),
    section: <Where extends object>(where: Where) => ({
      ...where,
      prefix: `test-${randomUUID().slice(0, 8)}`,
      ...(auth === 'acl' ? USER : password && { password }),
      ...(tls && { tls }),
    }),
  };
}

export type RedisNode = Awaited<ReturnType<Awaited<ReturnType<typeof prepare>>['startData']>>;

const times = <Item>(count: number, make: () => Promise<Item>) => Promise.all(Array.from({ length: count }, make));
const isInSync = async ({ admin }: RedisNode) => (await admin.info('replication')).includes('master_link_status:up');

/** In every set-up, `config()` is the `redis` section of a config, under a prefix that no other test has. */
export async function startStandalone(settings: TopologySettings = {}) {
  const { startData, section } = await prepare(settings);
  const server = await startData();
  return { servers: [server], config: () => section({ url: server.url }) };
}

/** A master, its replica and their Sentinels. */
export async function startSentinel({
  sentinels: count = 1,
  downAfter = 3000,
  ...settings
}: TopologySettings & { sentinels?: number; downAfter?: number } = {}) {
  const { startData, startSentinel, section, password } = await prepare(settings);
  const first = await startData();
  const second = await startData([`replicaof 127.0.0.1 ${first.port}`]);
  // A Sentinel asks for the master's replicas as it starts, and then only every ten seconds.
  await until(() => isInSync(second));
  const servers = [first, second];
  const sentinels = await times(count, () =>
    startSentinel([
      `sentinel monitor ${MASTER_NAME} 127.0.0.1 ${first.port} ${Math.floor(count / 2) + 1}`,
      `sentinel down-after-milliseconds ${MASTER_NAME} ${downAfter}`,
      `sentinel failover-timeout ${MASTER_NAME} 5000`,
      ...(password ? [`sentinel auth-pass ${MASTER_NAME} ${password}`] : []),
    ]),
  );
  const ask = (command: string) => sentinels[0]!.admin.call('sentinel', command, MASTER_NAME);
  await until(async () => JSON.stringify(await ask('replicas')).includes('"master-link-status","ok"'));
  await until(() => ask('ckquorum'));

  async function master() {
    const [, port] = (await ask('get-master-addr-by-name')) as string[];
    return servers.find((server) => server.port === Number(port))!;
  }

  return {
    servers,
    sentinels,
    master,
    /** Has Sentinel promote the replica, and returns it. For some seconds more the old master takes writes. */
    async failover() {
      const old = await master();
      await until(() => ask('failover'), 40_000);
      await until(async () => !JSON.stringify(await ask('master')).includes(`"port","${old.port}"`));
      return master();
    },
    config: () =>
      section({
        sentinel: { name: MASTER_NAME, nodes: sentinels.map(({ address }) => address), ...(password && { password }) },
      }),
  };
}

/** Three masters and, with `replicas`, one replica of each, in the same order. */
export async function startCluster({
  replicas: hasReplicas = false,
  nodeTimeout = 5000,
  ...settings
}: TopologySettings & { replicas?: boolean; nodeTimeout?: number } = {}) {
  const { startData, section, password } = await prepare(settings);
  const startNode = () => startData(['cluster-enabled yes', `cluster-node-timeout ${nodeTimeout}`]);
  // Redis 6.2 always puts its Cluster bus at its port plus 10,000, and that one may be taken.
  const servers = await times(hasReplicas ? 6 : 3, () => startNode().catch(startNode).catch(startNode));
  const [masters, replicas] = [servers.slice(0, 3), servers.slice(3)];

  for (const [index, { admin }] of servers.entries()) {
    await admin.call('cluster', 'set-config-epoch', index + 1);
    const [from, to] = [index, index + 1].map((share) => Math.floor((share * SLOTS) / masters.length));
    const slots = Array.from({ length: to! - from! }, (_, offset) => from! + offset);
    if (index < masters.length) await admin.call('cluster', 'addslots', ...slots);
  }
  for (const [index, { admin }] of servers.entries()) {
    for (const other of servers.slice(0, index)) {
      await admin.call('cluster', 'meet', '127.0.0.1', other.port);
    }
  }
  for (const [index, { admin }] of replicas.entries()) {
    const id = await masters[index]!.admin.cluster('MYID');
    await until(() => admin.cluster('REPLICATE', id));
  }
  for (const replica of replicas) await until(() => isInSync(replica));
  for (const { admin } of servers) {
    await until(async () => (await admin.cluster('INFO')).includes('cluster_state:ok'));
    await until(async () => String(await admin.cluster('NODES')).split('slave').length === replicas.length + 1);
  }

  /** The master that serves a key at present, as the first one sees it. */
  async function masterOf(key: string) {
    const { admin } = servers[0]!;
    const slot = await admin.cluster('KEYSLOT', key);
    const [, , [, port] = []] = (await admin.cluster('SLOTS')).find(([from, to]) => from <= slot && slot <= to)!;
    return servers.find((server) => server.port === port)!;
  }

  /** Whether every master has the same idea of each node's epoch and slots. */
  async function mastersAgree() {
    const views = await Promise.all(masters.map(async ({ admin }) => epochsAndSlots(await admin.cluster('NODES'))));
    return new Set(views).size === 1;
  }

  /** Begins to move a key's slot to another master, as `redis-cli --cluster reshard` does. */
  async function beginMigration(key: string) {
    const source = await masterOf(key);
    const target = masters.find((master) => master !== source)!;
    const slot = await source.admin.cluster('KEYSLOT', key);
    const targetId = await target.admin.cluster('MYID');
    await target.admin.cluster('SETSLOT', slot, 'IMPORTING', await source.admin.cluster('MYID'));
    await source.admin.cluster('SETSLOT', slot, 'MIGRATING', targetId);
    return {
      source,
      target,
      /** Moves the slot's keys, and rejects if the target has one of them already. */
      async finish() {
        for (;;) {
          const keys = await source.admin.cluster('GETKEYSINSLOT', slot, 100);
          if (keys.length === 0) break;
          const auth = password ? ['AUTH', password] : [];
          await source.admin.call('migrate', '127.0.0.1', target.port, '', 0, 5000, ...auth, 'KEYS', ...keys);
        }
        for (const { admin } of new Set([target, source, ...masters])) {
          await admin.cluster('SETSLOT', slot, 'NODE', targetId);
        }
        // A migration that begins before the masters know each other's epochs can leave a slot without an owner.
        await until(mastersAgree);
      },
    };
  }

  const config = () => section({ cluster: masters.map(({ address }) => address) });
  return { servers, masters, replicas, masterOf, beginMigration, config };
}

/** The output of CLUSTER NODES, without what depends on the node that was asked. */
function epochsAndSlots(nodes: unknown) {
  const lines = String(nodes).trim().split('\n');
  const views = lines.map((line) => {
    const [id, , , , , , epoch, , ...slots] = line.split(' ');
    return [id, epoch, ...slots].join(' ');
  });
  return views.sort().join('\n');
}

export const topologies = { standalone: startStandalone, Sentinel: startSentinel, Cluster: startCluster };

export type Topology = Awaited<ReturnType<(typeof topologies)[keyof typeof topologies]>>;
