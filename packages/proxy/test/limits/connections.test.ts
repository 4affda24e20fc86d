import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { listen, startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { Pools } from '../../src/upstream/pools.js';
import { parseTarget } from '../../src/http/target.js';
import { describeWays, OUTBOUND_WAYS, startWay, WEBHOOK_WAYS } from '../wire/ways.js';

/** A server that never closes a connection by itself, and gives only the hint that it is told to. */
async function startKeeper(hint = '') {
  const doomed = new Set<net.Socket>();
  const server = net.createServer((socket) =>
    socket.on('data', () => {
      if (doomed.has(socket)) socket.resetAndDestroy();
      else socket.write(`HTTP/1.1 200 OK\r\n${hint}Content-Length: 0\r\n\r\n`);
    }),
  );
  return { ...(await listen(server)), doomed };
}

describeWays(
  'an idle connection',
  (way) => {
    it('is not used as late as the server has been seen to close one', async () => {
      const server = await startKeeper();
      const { url } = await startWay(way, server);
      const startedAt = performance.now();
      await send(url);
      await sleep(60);
      for (const socket of server.sockets) socket.end();
      await until(() => server.sockets.size === 0);
      const idleTime = performance.now() - startedAt;

      expect((await send(url)).status).to.equal(200);
      await sleep(idleTime);
      // The server's close is now on its way: a request on that connection would meet it.
      for (const socket of server.sockets) server.doomed.add(socket);
      expect((await send(url)).status).to.equal(200);
    });

    it("is closed by hookmux, ahead of the server's Keep-Alive timeout", async () => {
      const server = await startKeeper('Keep-Alive: timeout=1\r\n');
      const { url } = await startWay(way, server);
      await send(url);
      for (const socket of server.sockets) server.doomed.add(socket);
      await sleep(20);
      expect((await send(url)).status).to.equal(200);
      await until(() => server.sockets.size === 0);
    });

    it('causes no 502 when the server closes after each answer', async () => {
      const server = await startServer((_request, res) => res.setHeader('Connection', 'close').end());
      const { url } = await startWay(way, server);
      for (let count = 0; count < 10; count++) expect((await send(url, { body: '{}' })).status).to.equal(200);
    });
  },
  // One for each HTTP engine.
  [WEBHOOK_WAYS[0], OUTBOUND_WAYS[0]],
);

describe('connection pools', () => {
  it('let go of a backend that is no longer used, on every engine', async () => {
    const server = await startKeeper();
    for (const way of [WEBHOOK_WAYS[0], OUTBOUND_WAYS[0]]) await send((await startWay(way, server)).url);
    expect(server.sockets.size).to.be.above(0);
    await until(() => server.sockets.size === 0);
  });

  it('number 256 at most, however many names fit a pattern, and the least recently used goes', () => {
    const retired: string[] = [];
    const pools = new Pools(({ hostname }) => ({ retire: () => retired.push(hostname) }));
    const poolOf = (index: number) => pools.get(parseTarget(`http://pr-${index}`), undefined);
    const busy = poolOf(0);
    for (let index = 1; index < 258; index++) {
      poolOf(index);
      expect(poolOf(0)).to.equal(busy);
    }
    expect(retired).to.eql(['pr-1', 'pr-2']);
  });

  it('are not shared between different TLS settings', () => {
    const pools = new Pools(() => ({ retire() {} }));
    const poolWith = (tls?: object) => pools.get(parseTarget('https://app'), tls);
    expect(poolWith({ verify: false }))
      .to.equal(poolWith({ verify: false }))
      .and.not.equal(poolWith());
  });
});
