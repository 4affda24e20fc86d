import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { parse, stringify } from 'yaml';
import { send } from '../support/client.js';
import { BIN } from '../support/hookmux.js';
import { forSuite } from '../support/hooks.js';
import { launch } from '../support/processes.js';
import { startServer } from '../support/servers.js';
import { until } from '../support/until.js';
import { type Prometheus, startPrometheus } from './support/prometheus.js';
import { type Stack, startStack } from './support/stack.js';
import { readText } from './support/files.js';

const dashboard = JSON.parse(readText('k8s/components/monitoring/dashboard.json'));
const queries: { title: string; expr: string }[] = dashboard.panels.flatMap(({ title, targets = [] }) =>
  targets.map(({ expr }) => ({ title, expr })),
);

/** As Grafana would send it, but without a fallback to zero, which would always be data. */
const expand = (expr: string, { service = '.*', backend = '.*' } = {}) =>
  expr
    .replaceAll('$__rate_interval', '5m')
    .replaceAll('$service', service)
    .replaceAll('$backend', backend)
    .replaceAll(' or vector(0)', '');

describe('the dashboard, on a Prometheus that scrapes two replicas', () => {
  let stack: Stack;
  let prometheus: Prometheus;
  let rounds = 0;

  /** The demo's traffic is healthy, so this adds a service for each kind of trouble. */
  async function addTroubledServices() {
    const broken = await startServer(({ url }, res) => res.writeHead(Number(url.slice(1))).end());
    const api = await startServer(({ body }, res) => res.end(body));
    const config = parse(stack.config);
    config.backends.broken = broken.url;
    config.backends.laptop = { tunnel: true, token: 'laptop-token' };
    config.routes = [{ when: { pathPrefix: '/site' }, backend: 'staging' }];
    Object.assign(config.services, {
      failing: { default: 'broken', path: '/500', mirror: 'staging' },
      retrying: { default: 'broken', path: '/503', delivery: 'queue', retry: { delays: ['100ms', '1h'] } },
      dying: { default: 'broken', path: '/400', delivery: 'queue' },
      parking: { match: 'req:json:id', unmatched: { park: '1h' } },
      limited: { default: 'staging', rateLimit: 1 },
      watched: { match: 'req:json:id', default: 'production', observe: true },
      tunnelled: { default: 'laptop' },
      flowing: {
        match: 'req:json:id',
        default: 'production',
        link: { unverified: true, rules: [{ match: 'req:json:invoice' }] },
        grace: { wait: '50ms', flows: { checkout: { ttl: '1h' } } },
        outbound: { url: api.url, learn: [{ match: 'res:json:id', opens: 'checkout' }] },
      },
      contested: {
        match: 'req:json:id',
        mappings: { 1: 'production' },
        outbound: { url: api.url, learn: 'res:json:id' },
      },
    });
    writeFileSync(stack.configFile, stringify(config));
    for (const replica of stack.replicas)
      await until(() => replica.metric('hookmux_config_reloads_total', { result: 'applied' }));

    // Through HAProxy, whose config must pass the tunnel's WebSocket.
    const args = [BIN, 'listen', 'laptop', '--server', stack.url, '--to', api.url, '--port', '0'];
    launch(process.execPath, args, { env: { HOOKMUX_TOKEN: 'laptop-token' } });
    for (const { url } of stack.replicas)
      await until(async () => (await send(`${url}/h/tunnelled`, { json: { id: 1 } })).text === '{"id":1}', 60_000);
  }

  async function makeTrouble() {
    const { url, internalUrl } = stack.replicas[rounds % 2];
    rounds += 1;
    const post = (to: string, json = {}) => send(to, { json });
    await Promise.all([
      ...['failing', 'retrying', 'dying', 'parking', 'limited', 'limited', 'limited', 'contested', 'misspelt'].map(
        (service) => post(`${url}/h/${service}`, { id: 'nobody' }),
      ),
      post(`${internalUrl}/s/contested.staging/things`, { id: 1 }),
      post(`${internalUrl}/s/contested.staging/things`),
      send(`${url}/site`),
      post(`${url}/h/watched`),
      post(`${url}/h/tunnelled`),
      send(`${url}/h/contested`, { body: 'no gzip', headers: { 'Content-Encoding': 'gzip' } }),
    ]);

    // The invoice's webhook waits out the grace and goes to the default. The link that follows makes it late.
    const [session, invoice] = [`session_${rounds}`, `invoice_${rounds}`];
    await post(`${internalUrl}/s/flowing.staging/sessions`, { id: session });
    await post(`${url}/h/flowing`, { id: invoice });
    await post(`${url}/h/flowing`, { id: session, invoice });
  }

  forSuite(async () => {
    stack = await startStack(2);
    const starting = startPrometheus(stack.replicas.map(({ internalUrl }) => internalUrl));
    await addTroubledServices();

    await stack.redis.kill();
    await until(() => stack.replicas[0].metric('hookmux_store_errors_total'));
    await stack.redis.start();
    const isSettled = async ({ url }) => (await send(`${url}/h/contested`, { json: { id: 'nobody' } })).status === 404;
    for (const replica of stack.replicas) await until(() => isSettled(replica), 60_000);
    prometheus = await starting;
  });

  it('gets data from every query', async () => {
    let empty = queries;
    while (empty.length > 0 && rounds < 40) {
      await makeTrouble();
      // The pace of the scrapes.
      await sleep(1000);
      const results = await Promise.all(empty.map(({ expr }) => prometheus.values(expand(expr))));
      empty = empty.filter((_query, index) => results[index].length === 0);
    }
    expect(empty).to.eql([]);
  });

  it('counts a stored webhook once, though both replicas report it', async () => {
    await makeTrouble();
    const { expr } = queries.find(({ title }) => title === 'Pending')!;
    const reported = () => prometheus.values('hookmux_deliveries{service="retrying", state="pending"}');
    await until(async () => `${await reported()}` === `${rounds},${rounds}`, 60_000);
    expect(await prometheus.values(expand(expr, { service: 'retrying' }))).to.eql([rounds]);
  });

  it('offers the services and backends as variables, which narrow the panels', async () => {
    const offered = async (name: string) => {
      const { query } = dashboard.templating.list.find((variable) => variable.name === name);
      const [, series, label] = /^label_values\((.*), (\w+)\)$/.exec(expand(query, { service: 'payments' }))!;
      return prometheus.api(`label/${label}/values`, { 'match[]': series });
    };
    expect(await offered('service')).to.include.members(['payments', 'failing']);
    expect(await offered('backend'))
      .to.include.members(['production', 'staging'])
      .and.not.include('broken');

    const { expr } = queries.find(({ title }) => title === 'By backend')!;
    expect(await prometheus.values(expand(expr, { service: 'payments', backend: 'staging' }))).to.have.length(1);
  });

  it('has alert rules that all evaluate on the real series', async () => {
    const [{ rules }] = (await prometheus.api('rules')).groups;
    expect(rules.filter(({ health }) => health !== 'ok')).to.eql([]);
    const isRaised = async (name: string) => (await prometheus.values(`ALERTS{alertname="${name}"}`)).length > 0;
    for (const name of [
      'HookmuxBackendFailing',
      'HookmuxDeliveriesDead',
      'HookmuxDeliveriesRetrying',
      'HookmuxLateOwners',
      'HookmuxBodiesUnreadable',
    ])
      await until(() => isRaised(name));
  });
});
