import net from 'node:net';
import tls from 'node:tls';
import { expect } from 'chai';
import { makeCertificate } from '../../../../test/support/certificates.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { startRedis, type TestRedis } from '../../../../test/support/redis.js';
import { listen } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { connected, openStore } from '../store/helpers.js';

describe('the server name in TLS', () => {
  let certificate: Awaited<ReturnType<typeof makeCertificate>>;
  forSuite(async () => (certificate = await makeCertificate('redis.example')));

  /** Ends TLS in front of a server, as hosted services do, and notes the name that each connection asked for. */
  async function startFront(redis: TestRedis) {
    const names = new Set<unknown>();
    const { port } = await listen(
      tls.createServer(certificate, (client) => {
        names.add(client.servername);
        const server = net.connect(redis.port, '127.0.0.1');
        for (const socket of [client, server]) socket.on('error', () => undefined);
        client.on('close', () => server.destroy());
        client.pipe(server).pipe(client);
      }),
    );
    return { port, names };
  }

  const connect = async (section: object, settings = {}) =>
    connected(await openStore({ ...section, tls: { ca: certificate.cert, ...settings } }));

  it('is the host of the URL, or the one that is set, and never an address', async () => {
    const { port, names } = await startFront(await startRedis());
    await connect({ url: `rediss://localhost:${port}` });
    expect([...names]).to.eql(['localhost']);
    await connect({ url: `rediss://localhost:${port}` }, { servername: 'redis.example' });
    await connect({ url: `rediss://127.0.0.1:${port}` });
    expect([...names]).to.eql(['localhost', 'redis.example', false]);
  });

  it('is sent to a Sentinel, and to the master that it names', async () => {
    const master = await startFront(await startRedis());
    const lines = ['resolve-hostnames yes', 'announce-hostnames yes', `monitor main localhost ${master.port} 1`];
    const sentinel = await startFront(
      await startRedis({ sentinel: true, lines: lines.map((line) => `sentinel ${line}`) }),
    );
    await connect({ sentinel: { name: 'main', nodes: `localhost:${sentinel.port}` } });
    expect([[...sentinel.names], [...master.names]]).to.eql([['localhost'], ['localhost']]);
  });

  it('is sent to the nodes of a Cluster', async () => {
    const start = () => startRedis({ lines: ['cluster-enabled yes'] });
    const node = await start().catch(start);
    const { port, names } = await startFront(node);
    await openStore({ cluster: [`localhost:${port}`], tls: { ca: certificate.cert } });
    await until(() => names.size > 0);
    expect([...names]).to.eql(['localhost']);
  });
});
