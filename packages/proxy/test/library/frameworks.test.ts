import http from 'node:http';
import { expect } from 'chai';
import express from 'express';
import Fastify from 'fastify';
import { defer } from '../../../../test/support/cleanup.js';
import { send } from '../../../../test/support/client.js';
import { listen, startServer } from '../../../../test/support/servers.js';
import { createHookmux, type Hookmux, upgradeHandler } from '../../src/index.js';
import { connectLaptop, TOKEN } from '../tunnel/laptop.js';

const JSON_TYPE = { 'Content-Type': 'application/json' };
// Parsing this and writing it again would change its bytes.
const BODY = '{ "id": "a", "n": 1.0 }';

type Start = (hookmux: Hookmux) => Promise<{ url: string }>;

/** An app with `mount`, then a body parser, then a route of its own. */
function inExpress(mount: (app: ReturnType<typeof express>, hookmux: Hookmux) => unknown): Start {
  return (hookmux) => {
    const app = express();
    mount(app, hookmux);
    app.use(express.json());
    app.post('/own', (req, res) => res.send(req.body.id));
    return listen(http.createServer(app));
  };
}

function inFastify(mount: (app: ReturnType<typeof Fastify>, hookmux: Hookmux) => unknown): Start {
  return async (hookmux) => {
    const app = Fastify({ forceCloseConnections: true });
    mount(app, hookmux);
    app.post('/own', async (request) => (request.body as { id: string }).id);
    defer(() => app.close());
    return { url: await app.listen({ port: 0, host: '127.0.0.1' }) };
  };
}

async function start(startApp: Start) {
  const backend = await startServer((_request, res) =>
    res.writeHead(201, { 'Set-Cookie': ['a=1', 'b=2'] }).end('made'),
  );
  const hookmux = await createHookmux({
    logLevel: 'silent',
    backends: { app: backend.url, dev: { tunnel: true, token: TOKEN } },
    services: {
      pay: { match: 'req:json:id', mappings: { a: 'app', b: 'dev' }, subpaths: true },
      h: { default: 'app' },
    },
    routes: [{ when: { pathPrefix: '/docs' }, backend: 'app' }],
  });
  defer(() => hookmux.close());
  return { backend, url: (await startApp(hookmux)).url };
}

describe('hookmux in a framework', () => {
  const WHOLE: Record<string, Start> = {
    'Express, with app.use': inExpress((app, hookmux) => app.use(hookmux.middleware)),
    'Fastify, with its hook': inFastify((app, hookmux) => app.addHook('onRequest', hookmux.onRequest)),
  };
  const MOUNTED: Record<string, Start> = {
    'Express, with middleware at /h': inExpress((app, hookmux) => app.use('/h', hookmux.middleware)),
    'Express, with handlePublic at /h': inExpress((app, hookmux) => app.use('/h', hookmux.handlePublic)),
  };

  for (const [name, startApp] of Object.entries({ ...WHOLE, ...MOUNTED })) {
    it(`${name}: passes a webhook on unchanged, and leaves the app its own routes`, async () => {
      const { backend, url } = await start(startApp);
      const reply = await send(`${url}/h/pay/a%2Fb?x=1`, { headers: JSON_TYPE, body: BODY });
      expect([reply.status, reply.text, reply.headers['set-cookie']]).to.eql([201, 'made', ['a=1', 'b=2']]);
      expect([backend.requests[0].url, String(backend.requests[0].body)]).to.eql(['/a%2Fb?x=1', BODY]);
      expect((await send(`${url}/h/h`, { body: 'x' })).status).to.equal(201);
      expect((await send(`${url}/own`, { headers: JSON_TYPE, body: BODY })).text).to.equal('a');
    });
  }

  for (const [name, startApp] of Object.entries(WHOLE)) {
    it(`${name}: serves routes and tunnels too`, async () => {
      const { url } = await start(startApp);
      expect((await send(`${url}/docs`)).text).to.equal('made');
      await connectLaptop(url, (await startServer()).url, { backend: 'dev' });
      expect((await send(`${url}/h/pay`, { json: { id: 'b' } })).text).to.equal('ok');
    });
  }

  it('Express, under a prefix of the app: serves /h/ below it', async () => {
    const { url } = await start(inExpress((app, hookmux) => app.use('/hooks', hookmux.middleware)));
    expect((await send(`${url}/hooks/h/pay`, { headers: JSON_TYPE, body: BODY })).status).to.equal(201);
  });

  it('a server with an upgrade listener of its own: serves tunnels through upgradeHandler', async () => {
    const { url } = await start(({ handlePublic }) =>
      listen(http.createServer(handlePublic).on('upgrade', upgradeHandler(handlePublic))),
    );
    await connectLaptop(url, (await startServer()).url, { backend: 'dev' });
    expect((await send(`${url}/h/pay`, { json: { id: 'b' } })).text).to.equal('ok');
  });

  const PARSED_FIRST: Record<string, Start> = {
    Express: inExpress((app, hookmux) => app.use(express.json(), hookmux.middleware)),
    Fastify: inFastify((app, hookmux) =>
      app.post('/h/*', (request, reply) => hookmux.handlePublic(request.raw, reply.hijack().raw)),
    ),
  };
  for (const [name, startApp] of Object.entries(PARSED_FIRST)) {
    it(`${name}, after a body parser: says so, and passes nothing on`, async () => {
      const { backend, url } = await start(startApp);
      const reply = await send(`${url}/h/pay`, { headers: JSON_TYPE, body: BODY });
      expect([reply.status, backend.requests]).to.eql([500, []]);
      expect(reply.json().message).to.include('Mount hookmux before any body parser');
    });
  }
});
