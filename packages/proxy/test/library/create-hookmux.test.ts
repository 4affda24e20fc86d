import http from 'node:http';
import { expect } from 'chai';
import { defer } from '../../../../test/support/cleanup.js';
import { send } from '../../../../test/support/client.js';
import { ROOT } from '../../../../test/support/hookmux.js';
import { run } from '../../../../test/support/processes.js';
import { startRedis } from '../../../../test/support/redis.js';
import { listen, startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { ConfigError, createHookmux, type HookmuxConfig } from '../../src/index.js';
import { answerJson, recordingLogger, startApp } from '../reverse-proxy/helpers.js';

describe('createHookmux', () => {
  async function start(settings: HookmuxConfig = {}) {
    const backend = await startServer(answerJson('{"id":"a"}'));
    const logger = recordingLogger();
    const config: HookmuxConfig = {
      backends: { app: backend.url },
      services: { pay: { match: 'req:json:id', outbound: { url: backend.url, learn: 'res:json:id' } } },
      routes: [{ when: { pathPrefix: '/docs' }, backend: 'app' }],
      ...settings,
    };
    const hookmux = await createHookmux(config, { logger });
    defer(() => hookmux.close());
    return { hookmux, backend, config, logs: logger.lines };
  }

  it("learns and routes on the user's own servers, and leaves the rest to the app", async () => {
    const { hookmux, logs } = await start();
    const [{ url }, internal] = [
      await startApp(hookmux.middleware),
      await listen(http.createServer(hookmux.handleInternal)),
    ];
    await send(`${internal.url}/s/pay.app/charges`, { json: {} });
    expect((await send(`${url}/h/pay`, { json: { id: 'a' } })).json()).to.eql({ id: 'a' });
    expect((await send(`${url}/docs`)).json()).to.eql({ id: 'a' });
    expect((await send(`${url}/other`, { body: '!' })).text).to.equal('app!');
    expect(logs.find(({ msg }) => msg === 'webhook')).to.include({ level: 'info', service: 'pay', backend: 'app' });
  });

  it('listens on its own ports, reloads, and installs no signal handler', async () => {
    const handlers = () => ['SIGTERM', 'SIGINT', 'SIGHUP'].map((signal) => process.listenerCount(signal));
    const before = handlers();
    const { hookmux, config } = await start({ port: 0, internalPort: 0 });
    const { url, internalUrl } = await hookmux.listen();
    expect([(await send(`${url}/docs`)).status, (await send(`${internalUrl}/readyz`)).status]).to.eql([200, 200]);
    await hookmux.reload({ ...config, routes: [], services: { pay: { provider: 'stripe' } } });
    expect((await send(`${url}/docs`)).status).to.equal(404);
    expect(handlers()).to.eql(before);
  });

  it('rejects a bad config with a ConfigError', async () => {
    const error = await createHookmux({ services: { pay: { default: 'nobody' } } }).catch((error) => error);
    expect(error).to.be.instanceOf(ConfigError).with.property('message').that.includes('services.pay.default');
  });

  it('never passes on a webhook whose body a parser has taken', async () => {
    const { hookmux, backend, logs } = await start();
    const { url } = await startApp(({ req }, next) => req.toArray().then(next), hookmux.middleware);
    expect((await send(`${url}/h/pay`, { json: { id: 'a' } })).status).to.equal(500);
    expect(backend.requests).to.eql([]);
    expect(logs.at(-1)?.msg).to.match(/before any body parser/);
  });

  it('finishes the requests in hand as it closes, and answers new ones with 503', async () => {
    const { hookmux, backend } = await start();
    const { url } = await listen(http.createServer(hookmux.handlePublic));
    let held;
    backend.respond = (_request, res) => (held = res);
    const inHand = send(`${url}/docs`);
    await until(() => held);
    const closing = hookmux.close();
    expect((await send(`${url}/docs`)).status).to.equal(503);
    held.end('finished');
    expect((await inHand).text).to.equal('finished');
    await closing;
  });

  for (const store of ['in-process', 'Redis']) {
    it(`lets the process exit by itself after close(), with the ${store} store and a call that stalls`, async () => {
      const backend = await startServer(({ url }, res) => url === '/stall' || res.end('{"id":"a"}'));
      const redis = store === 'Redis' ? (await startRedis()).config() : undefined;
      const outbound = { url: backend.url, learn: 'res:json:id', timeout: '1h' };
      const services = { pay: { match: 'req:json:id', outbound, delivery: redis ? 'queue' : 'relay' } };
      const config = {
        port: 0,
        internalPort: 0,
        shutdownTimeout: '300ms',
        redis,
        backends: { app: backend.url },
        services,
      };
      const program = `
        import { createHookmux } from 'hookmux';
        const hookmux = await createHookmux(${JSON.stringify(config)});
        const { url, internalUrl } = await hookmux.listen();
        const post = (to) => fetch(to, { method: 'POST', body: '{"id":"a"}' }).then(({ status }) => status, () => 'cut');
        const stalled = post(internalUrl + '/s/pay.app/stall');
        const statuses = [await post(internalUrl + '/s/pay.app/'), await post(url + '/h/pay')];
        await hookmux.close();
        console.error(...statuses, await stalled);`;
      const { code, stderr } = await run(process.execPath, ['--input-type=module', '-e', program], { cwd: ROOT });
      expect([code, stderr]).to.eql([0, '200 200 cut\n']);
    });
  }

  it("leaves the program's own fetch alone", async () => {
    const program = `await import('hookmux'); console.log(Object.getOwnPropertySymbols(globalThis).map(String).join());`;
    const { code, stdout } = await run(process.execPath, ['--input-type=module', '-e', program], { cwd: ROOT });
    expect(code).to.equal(0);
    expect(stdout).not.to.include('undici.globalDispatcher');
  });
});
