import { parse } from 'yaml';
import { BIN, spawnHookmux, writeConfig } from '../../support/hookmux.js';
import { launch } from '../../support/processes.js';
import { startRedis } from '../../support/redis.js';
import { freePort } from '../../support/servers.js';
import { until } from '../../support/until.js';
import { startBalancer } from './balancer.js';
import { readText, swap } from './files.js';

export const compose = parse(readText('docker-compose.yml'), { merge: true });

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
    started += 1;
    const host = `127.0.0.${1 + started}`;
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

  await startBalancer({ host: '127.0.0.1', port, internalPort }, () => [...addresses]);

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
