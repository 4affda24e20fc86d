import net, { type Socket } from 'node:net';
import type { TestRedis } from '../../../../test/support/redis.js';
import { listen } from '../../../../test/support/servers.js';

type Kind = 'commands' | 'subscription';

/** The network between one replica and Redis. */
export async function startRelay(redis: Pick<TestRedis, 'port'>) {
  let target = redis.port;
  const connections = new Set<{ kind: Kind; client: Socket; received: Buffer[]; held?: Buffer[] }>();
  const refused = new Set<Kind>();
  const of = (kind: Kind) => [...connections].filter((connection) => connection.kind === kind);

  const { port } = await listen(
    net.createServer({ noDelay: true }, (client) => {
      const server = net.connect({ port: target, host: '127.0.0.1', noDelay: true });
      const connection: Parameters<typeof connections.add>[0] = { kind: 'commands', client, received: [] };
      connections.add(connection);
      client.on('data', (chunk) => {
        if (chunk.includes('subscribe')) connection.kind = 'subscription';
        if (refused.has(connection.kind)) client.destroy();
        else server.write(chunk);
      });
      server.on('data', (chunk) => {
        connection.received.push(chunk);
        if (connection.held) connection.held.push(chunk);
        else client.write(chunk);
      });
      server.on('error', () => undefined).on('close', () => client.destroy());
      client.on('close', () => {
        connections.delete(connection);
        server.destroy();
      });
    }),
  );

  const relay = {
    /** The same `redis` section, by way of the relay. */
    reroute: (section: object) => ({ ...section, url: `redis://127.0.0.1:${port}` }),
    /** Sends new connections to another server, as a name does once it has been moved. */
    pointAt(server: Pick<TestRedis, 'port'>) {
      target = server.port;
    },
    cut: (kind: Kind) => of(kind).forEach(({ client }) => client.destroy()),
    /** Cuts these connections, and new ones too until `admit`. */
    refuse(kind: Kind) {
      refused.add(kind);
      relay.cut(kind);
    },
    admit: (kind: Kind) => refused.delete(kind),
    /** Keeps back what Redis sends on the present connections, which stay open. */
    hold: (kind: Kind) => of(kind).forEach((connection) => (connection.held = [])),
    held: (kind: Kind) => String(Buffer.concat(of(kind).flatMap(({ held = [] }) => held))),
    /** All that Redis has sent on the present connections. */
    received: (kind: Kind) =>
      of(kind)
        .map(({ received }) => String(Buffer.concat(received)))
        .join(''),
    release(kind: Kind) {
      for (const connection of of(kind)) {
        connection.client.write(Buffer.concat(connection.held ?? []));
        connection.held = undefined;
      }
    },
  };
  return relay;
}
