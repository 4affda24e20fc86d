import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import dns from 'dns-packet';
import { defer, tempDirectory } from '../../support/cleanup.js';
import { send } from '../../support/client.js';
import { launch } from '../../support/processes.js';
import { needProgram } from '../../support/programs.js';
import { until } from '../../support/until.js';
import { readText, swap } from './files.js';

/** Stands in for Docker's DNS, which answers a service's name with the address of each of its containers. */
async function startDns(addresses: () => string[]) {
  const socket = createSocket('udp4');
  socket.on('message', (message, { port, address }) => {
    const { id, questions } = dns.decode(message);
    const [{ name, type }] = questions;
    const answers = name === 'hookmux' && type === 'A' ? addresses().map((data) => ({ name, type, data })) : [];
    socket.send(dns.encode({ type: 'response', id, questions, answers }), port, address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  defer(() => socket.close());
  return socket.address().port;
}

/** HAProxy on the Compose stack's config. The replicas listen on the same two ports, each at an address of its own. */
export async function startBalancer(
  { host, port, internalPort }: { host: string; port: number; internalPort: number },
  replicas: () => string[],
) {
  const config = swap(readText('compose/haproxy.cfg'), {
    'parse-resolv-conf': `nameserver test 127.0.0.1:${await startDns(replicas)}`,
    'bind :': `bind ${host}:`,
  }).replace(/:8080\b|[: ]8081\b/g, (own) => own[0] + (own.endsWith('0') ? port : internalPort));
  const file = join(tempDirectory(), 'haproxy.cfg');
  writeFileSync(file, config);

  const balancer = launch(needProgram('haproxy'), ['-db', '-f', file]);
  const [url, internalUrl] = [port, internalPort].map((one) => `http://${host}:${one}`);
  const isRouting = async () =>
    (await send(url)).status === 404 && (await send(`${internalUrl}/readyz`)).status === 200;
  await until(() => balancer.hasExited || isRouting(), 60_000);
  if (balancer.hasExited) throw new Error(balancer.stderr);
  return { url, internalUrl };
}
