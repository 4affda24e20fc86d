import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { gate } from '../../../../test/support/until.js';
import { listen } from '../../../../test/support/servers.js';
import { largeBody, MB, spawnMeasured } from '../wire/large-response.js';

// The way back is in wire/memory.test.ts.
describe('a route to a slow reader stays under 200 MB', function () {
  this.timeout(180_000);

  async function start(server: http.Server) {
    return spawnMeasured({ backends: { app: (await listen(server)).url }, routes: [{ backend: 'app' }] });
  }

  it('with an upload of 1000 MB', async () => {
    const body = largeBody(1000);
    const { mux, stop } = await start(http.createServer(async (req, res) => res.end(String(await body.read(req)))));
    const request = body.stream.pipe(http.request(mux.url, { method: 'PUT', agent: false }));
    expect(Number(await text((await once(request, 'response'))[0]))).to.equal(1000 * MB);
    expect(await stop()).to.be.below(200 * MB);
  });

  it('with 300 MB into a WebSocket', async () => {
    const [body, received] = [largeBody(300), gate<Promise<number>>()];
    const { mux, stop } = await start(
      http.createServer().on('upgrade', (_req, socket) => {
        socket.write('HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
        received.open(body.read(socket));
      }),
    );
    const request = http.get(mux.url, { agent: false, headers: { Connection: 'Upgrade', Upgrade: 'websocket' } });
    body.stream.pipe((await once(request, 'upgrade'))[1]);
    expect(await received.opened).to.equal(300 * MB);
    expect(await stop()).to.be.below(200 * MB);
  });
});
