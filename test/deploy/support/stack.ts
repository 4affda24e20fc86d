import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import dns from 'dns-packet';
import { parse } from 'yaml';
import { defer, tempDirectory } from '../../support/cleanup.js';
import { send } from '../../support/client.js';
import { BIN, spawnHookmux, writeConfig } from '../../support/hookmux.js';
import { launch, needProgram } from '../../support/processes.js';
import { startRedis } from '../../support/redis.js';
import { freePort } from '../../support/servers.js';
import { until } from '../../support/until.js';
import { readText, swap } from './files.js';

export const compose = parse(readText('docker-compose.yml'), { merge: true });

/** Stands in for Docker's DNS, which answers a service's name with the address of each of its containers. */
async function startDns(addresses: Set<string>) {
  const socket = createSocket('udp4');
  socket.on('message', (message, { port, address }) => {
    const { id, questions } = dns.decode(message);
    const [{ name, type }] = questions;
    const answers = name === 'hookmux' && type === 'A' ? [...addresses].map((data) => ({ name, type, data })) : [];
    socket.send(dns.encode({ type: 'response', id, questions, answers }), port, address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  defer(() => socket.close());
  return socket.address().port;
}

/**
 * The Compose stack as processes, from its own commands and configs. Names become loopback addresses and ports free
 * ones. The replicas share their ports, as containers do, each on an address of its own.
 */
export async function startStack(replicaCount: number) {
  const [port, internalPort, ...samplePorts] = await Promise.all(Array.from({ length: 5 }, freePort));
  const samples = { provider: 9000, production: 3000, staging: 3000 };
  const [url, internalUrl] = [port, internalPort].map((one) => `http://127.0.0.1:${one}`);

  const [, ...redisArgs] = compose.services.redis.command;
  const lines = redisArgs.flatMap((arg, index) => (index % 2 ? [] : [`${arg.slice(2)} "${redisArgs[index + 1]}"`]));
  const redis = await startRedis({ lines });

  const sampleAddresses = Object.entries(samples).map(([name, own], index) => [
    `//${name}:${own}`,
    `//127.0.0.1:${samplePorts[index]}`,
  ]);
  const config = swap(readText('compose/hookmux.yaml'), {
    'redis:6379': redis.address,
    ...Object.fromEntries(sampleAddresses),
  });
  const configFile = writeConfig(config);

  const addresses = new Set<string>();
  let started = 0;
  async function addReplica() {
    const host = `127.0.0.${2 + started++}`;
    const replica = await spawnHookmux(configFile, {
      port,
      internalPort,
      args: ['--host', host, '--internal-host', host],
    });
    addresses.add(host);
    void replica.exited.then(() => addresses.delete(host));
    return replica;
  }
  const replicas = await Promise.all(Array.from({ length: replicaCount }, addReplica));

  const balancerFile = join(tempDirectory(), 'haproxy.cfg');
  const balancerConfig = swap(readText('compose/haproxy.cfg'), {
    'parse-resolv-conf': `nameserver test 127.0.0.1:${await startDns(addresses)}`,
    'bind :': 'bind 127.0.0.1:',
  }).replace(/\b808[01]\b/g, (own) => String(own === '8080' ? port : internalPort));
  writeFileSync(balancerFile, balancerConfig);
  const balancer = launch(needProgram('haproxy'), ['-db', '-f', balancerFile]);
  const isRouting = async () =>
    (await send(url)).status === 404 && (await send(`${internalUrl}/readyz`)).status === 200;
  await until(() => balancer.hasExited || isRouting());
  if (balancer.hasExited) throw new Error(balancer.stderr);

  const [provider, production, staging] = Object.keys(samples).map((name, index) => {
    const command = swap(compose.services[name].command, { '0.0.0.0': '127.0.0.1' })
      .replace('http://balancer:8080', url)
      .replace('http://balancer:8081', internalUrl);
    return launch(process.execPath, [BIN, ...command.split(' '), '--port', String(samplePorts[index])]);
  });
  await until(() => [production, staging].every(({ stdout }) => stdout.includes('gets the webhook')));
  return { url, internalUrl, redis, config, configFile, replicas, addReplica, provider, production, staging };
}

export type Stack = Awaited<ReturnType<typeof startStack>>;
