import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { tempDirectory } from '../../../../test/support/cleanup.js';
import { send } from '../../../../test/support/client.js';
import { BIN, type SpawnedHookmux, spawnHookmux, writeConfig } from '../../../../test/support/hookmux.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { launch } from '../../../../test/support/processes.js';
import { DURABLE, startRedis } from '../../../../test/support/redis.js';
import { startServer, type TestServer } from '../../../../test/support/servers.js';
import { gate, until } from '../../../../test/support/until.js';
import { type OtlpReceiver, startOtlpReceiver } from './otlp-receiver.js';

/** The trace of a caller. */
function newTrace(flags = '01') {
  const [traceId, spanId] = [16, 8].map((size) => randomBytes(size).toString('hex'));
  return { traceId, spanId, headers: { traceparent: `00-${traceId}-${spanId}-${flags}` } };
}

describe('traces, sent to an OTLP receiver by two replicas', () => {
  let receiver: OtlpReceiver;
  let api: TestServer;
  let staging: TestServer;
  let first: SpawnedHookmux;
  let second: SpawnedHookmux;

  forSuite(async () => {
    const redis = await startRedis({ lines: DURABLE });
    [receiver, api, staging] = await Promise.all([startOtlpReceiver(), startServer(), startServer()]);
    const outbound = { url: api.url, learn: 'res:json:id' };
    const file = writeConfig({
      redis: redis.config(),
      backends: { production: staging.url, staging: staging.url, laptop: { tunnel: true, token: 'laptop-token' } },
      services: {
        pay: { match: 'req:json:id', eventId: 'req:json:event', subpaths: true, outbound },
        queued: { match: 'req:json:id', delivery: 'queue', retry: { delays: ['10ms'] }, outbound },
        parked: { match: 'req:json:id', unmatched: { park: '1h' }, outbound },
        impatient: { match: 'req:json:id', hold: '100ms', outbound },
        flow: {
          match: 'req:json:id',
          default: 'production',
          link: { unverified: true, rules: [{ match: 'req:json:invoice' }] },
          grace: { wait: '100ms', flows: { checkout: { ttl: '1h' } } },
          outbound: { url: api.url, learn: [{ match: 'res:json:id', opens: 'checkout' }] },
        },
        tunnelled: { default: 'laptop', delivery: 'relay' },
      },
    });
    const env = {
      OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url,
      OTEL_EXPORTER_OTLP_HEADERS: 'x-tenant=acme',
      OTEL_RESOURCE_ATTRIBUTES: 'deployment.environment.name=test',
      OTEL_BSP_SCHEDULE_DELAY: '20',
    };
    [first, second] = await Promise.all([spawnHookmux(file, { env }), spawnHookmux(file, { env })]);
  });

  beforeEach(() => {
    api.respond = ({ body }, res) => res.end(body);
    staging.respond = (_request, res) => res.end();
  });

  const spansIn = ({ traceId }: { traceId: string }, name: string) =>
    receiver.spans().filter((span) => span.traceId === traceId && span.name === name);
  const spanIn = (trace: { traceId: string }, name: string) => until(() => spansIn(trace, name)[0]);
  const passedOn = () => staging.requests.at(-1)!.headers.traceparent as string;
  const headerOf = ({ traceId, spanId }: { traceId: string; spanId: string }) => `00-${traceId}-${spanId}-01`;

  /** Staging creates something through the first replica. It resolves to what a span link to that call holds. */
  async function create(service: string, id: string) {
    const app = newTrace();
    await send(`${first.internalUrl}/s/${service}.staging/things`, { headers: app.headers, json: { id } });
    const { traceId, spanId, parentId } = await spanIn(app, `call ${service}`);
    expect(parentId).to.equal(app.spanId);
    return { traceId, spanId };
  }

  it('continue the trace to the backend, and link the webhook to the call that taught its mapping', async () => {
    const call = await create('pay', 'a');
    const sender = newTrace();
    await send(`${second.url}/h/pay`, { headers: sender.headers, json: { id: 'a', event: 'evt_1' } });

    const [webhook, delivery] = [await spanIn(sender, 'webhook pay'), await spanIn(sender, 'deliver')];
    expect(webhook).to.deep.include({ parentId: sender.spanId, links: [call], hasFailed: false });
    expect(webhook.attributes).to.include({
      'hookmux.backend': 'staging',
      'hookmux.reason': 'learned',
      'hookmux.event.id': 'evt_1',
      'http.response.status_code': 200,
    });
    expect(delivery.parentId).to.equal(webhook.spanId);
    expect(passedOn()).to.equal(headerOf(delivery));
    expect(webhook.resource).to.include({ 'service.name': 'hookmux', 'deployment.environment.name': 'test' });
    expect(receiver.requests[0].headers['x-tenant']).to.equal('acme');
  });

  it('show the wait for a call in flight, and a webhook that was refused after it', async () => {
    const answering = gate();
    const before = api.requests.length;
    api.respond = ({ body }, res) => answering.opened.then(() => res.end(body));
    const call = create('impatient', 'held');
    await until(() => api.requests.length > before);
    const sender = newTrace();
    await send(`${second.url}/h/impatient`, { headers: sender.headers, json: { id: 'held' } });
    answering.open();
    await call;

    const [webhook, hold] = [await spanIn(sender, 'webhook impatient'), await spanIn(sender, 'hold')];
    expect(hold).to.deep.include({ parentId: webhook.spanId, attributes: { 'hookmux.wait.result': 'unsure' } });
    expect(webhook.hasFailed).to.equal(true);
    expect(webhook.attributes).to.include({ 'error.type': 'undecided', 'http.response.status_code': 503 });
  });

  it("show the grace before the delivery, and lead from a linked identifier back to its flow's call", async () => {
    const call = await create('flow', 'session');
    const post = async (json: object) => {
      const sender = newTrace();
      await send(`${second.url}/h/flow`, { headers: sender.headers, json });
      return sender;
    };
    const early = await post({ id: 'other' });
    const [webhook, grace, delivery] = await Promise.all(
      ['webhook flow', 'grace', 'deliver'].map((name) => spanIn(early, name)),
    );
    expect(grace).to.deep.include({ parentId: webhook.spanId, attributes: { 'hookmux.wait.result': 'expired' } });
    expect(grace.start).to.be.within(webhook.start, delivery.start);

    await post({ id: 'session', invoice: 'invoice' });
    expect((await spanIn(await post({ id: 'invoice' }), 'webhook flow')).links).to.eql([call]);
  });

  it('keep the trace through the queue, with a span for each attempt', async () => {
    await create('queued', 'b');
    const statuses = [503, 200];
    staging.respond = (_request, res) => res.writeHead(statuses.shift()!).end();
    const sender = newTrace();
    await send(`${second.url}/h/queued`, { headers: sender.headers, json: { id: 'b' } });

    const { spanId } = await spanIn(sender, 'store');
    await until(() => spansIn(sender, 'attempt queued').length === 2);
    const attempts = spansIn(sender, 'attempt queued').sort((a, b) => a.start - b.start);
    expect(attempts.map(({ parentId, hasFailed }) => [parentId, hasFailed])).to.eql([
      [spanId, true],
      [spanId, false],
    ]);
    expect(passedOn()).to.equal(headerOf(attempts[1]));
  });

  it('link the attempt at a parked webhook to the call that gave it an owner', async () => {
    const sender = newTrace();
    await send(`${second.url}/h/parked`, { headers: sender.headers, json: { id: 'c' } });
    const call = await create('parked', 'c');
    const { spanId } = await spanIn(sender, 'store');
    expect(await spanIn(sender, 'attempt parked')).to.deep.include({ parentId: spanId, links: [call] });
  });

  it('keep the trace through a tunnel that is connected to the other replica', async () => {
    const args = [BIN, 'listen', 'laptop', '--server', first.url, '--to', staging.url, '--port', '0'];
    launch(process.execPath, args, { env: { ...process.env, HOOKMUX_TOKEN: 'laptop-token' } });
    await until(async () => (await send(`${second.url}/h/tunnelled`, { json: {} })).status === 200);
    const sender = newTrace();
    await send(`${second.url}/h/tunnelled`, { headers: sender.headers, json: {} });
    const delivery = await spanIn(sender, 'deliver');
    expect(delivery.attributes).to.include({ 'hookmux.tunnel': true });
    expect(passedOn()).to.equal(headerOf(delivery));
  });

  it("give the provider the application's own traceparent, or none", async () => {
    const { headers } = newTrace();
    await send(`${first.internalUrl}/s/pay.staging/things`, { headers, json: { id: 'd' } });
    await send(`${first.internalUrl}/s/pay.staging/things`, { json: { id: 'd' } });
    expect(api.requests.slice(-2).map((call) => call.headers.traceparent)).to.eql([headers.traceparent, undefined]);
  });

  it('begin a trace in place of a malformed one, and record nothing of one that is not sampled', async () => {
    await create('pay', 'e');
    const unsampled = newTrace('00');
    await send(`${second.url}/h/pay`, { headers: unsampled.headers, json: { id: 'e' } });
    expect(passedOn()).to.match(new RegExp(`^00-${unsampled.traceId}-\\w{16}-00$`));

    await send(`${second.url}/h/pay`, { headers: { traceparent: '00-nonsense' }, json: { id: 'e' } });
    expect((await spanIn({ traceId: passedOn().split('-')[1] }, 'webhook pay')).parentId).to.equal(undefined);
    expect(spansIn(unsampled, 'webhook pay')).to.eql([]);
  });

  it('hold nothing of a path, a header, an identifier or the rest of a body', async () => {
    const [app, sender] = [newTrace(), newTrace()];
    const request = (trace: typeof app) => ({
      headers: { ...trace.headers, Authorization: 'Bearer PRIVATE' },
      json: { id: 'PRIVATE', card: 'PRIVATE' },
    });
    await send(`${first.internalUrl}/s/pay.staging/PRIVATE?key=PRIVATE`, request(app));
    expect((await send(`${second.url}/h/pay/PRIVATE?key=PRIVATE`, request(sender))).text).to.equal('');
    await send(`${second.url}/h/PRIVATE`, request(sender));
    await Promise.all([spanIn(app, 'call pay'), spanIn(sender, 'deliver'), spanIn(sender, 'webhook')]);
    expect(receiver.requests.filter(({ body }) => body.includes('PRIVATE'))).to.eql([]);
  });
});

describe('tracing, on one replica', () => {
  async function start(env: Record<string, string>) {
    const staging = await startServer();
    const file = writeConfig({ backends: { staging: staging.url }, services: { pay: { default: 'staging' } } });
    const mux = await spawnHookmux(file, { env });
    return { staging, mux, post: (headers = {}) => send(`${mux.url}/h/pay`, { headers, json: {} }) };
  }

  it('sends its last spans when it stops, under OTEL_SERVICE_NAME', async () => {
    const receiver = await startOtlpReceiver();
    const env = { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url, OTEL_SERVICE_NAME: 'hooks' };
    const { mux, post } = await start({ ...env, OTEL_BSP_SCHEDULE_DELAY: '600000' });
    await post();
    expect(await mux.stop()).to.equal(0);
    expect(receiver.spans().map(({ name, resource }) => `${resource['service.name']}: ${name}`)).to.have.members([
      'hooks: webhook pay',
      'hooks: deliver',
    ]);
  });

  it('obeys OTEL_TRACES_SAMPLER, and delivers while the receiver refuses its spans', async () => {
    const receiver = await startOtlpReceiver();
    receiver.respond = (_request, res) => res.writeHead(401).end();
    const env = { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url, OTEL_TRACES_SAMPLER: 'always_on' };
    const { mux, post } = await start({ ...env, OTEL_BSP_SCHEDULE_DELAY: '20' });
    await post(newTrace('00').headers);
    await until(() => mux.stdout.includes('Spans cannot be exported'));
    expect((await post()).status).to.equal(200);
  });

  it('loads none of the SDK while it is off, and leaves traceparent as it came', async () => {
    const folder = tempDirectory();
    const [script, list] = [join(folder, 'list-modules.cjs'), join(folder, 'modules')];
    const listModules = `require('fs').writeFileSync(${JSON.stringify(list)}, Object.keys(require.cache).join())`;
    writeFileSync(script, `process.on('exit', () => ${listModules});`);
    const { mux, staging, post } = await start({ NODE_OPTIONS: `--require ${script}` });
    const { headers } = newTrace();
    await post(headers);
    await post();
    await mux.stop();
    expect(staging.requests.map((request) => request.headers.traceparent)).to.eql([headers.traceparent, undefined]);
    // prom-client loads the small API package, whether or not anything traces.
    expect(readFileSync(list, 'utf8'))
      .to.include('prom-client')
      .and.not.match(/@opentelemetry[/+](?!api)/);
  });
});
