import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { startRedis } from '../../../../test/support/redis.js';
import { startServer } from '../../../../test/support/servers.js';
import { gate, until } from '../../../../test/support/until.js';
import type { Hooks } from '../../src/index.js';
import { answerJson } from '../reverse-proxy/helpers.js';

describe("a service's hooks", () => {
  async function start(hooks: Hooks, settings = {}) {
    const [provider, staging] = [await startServer(answerJson('{"id":"theirs"}')), await startServer()];
    const outbound = { url: `${provider.url}/v1`, learn: ['req:json:id', 'res:json:id'] };
    const services = { pay: { match: 'req:json:id', outbound, hooks } };
    const mux = await startHookmux({ backends: { staging: staging.url }, services, ...settings });
    const call = (json: object, options = {}) => send(`${mux.internalUrl}/s/pay.staging/charges`, { json, ...options });
    const isOwned = async (id: string) => (await send(`${mux.url}/h/pay`, { json: { id } })).status === 200;
    return { mux, provider, staging, call, isOwned };
  }
  const idle = { rewriteRequest: () => undefined };

  it('rewrite outbound calls and no webhook, and what the provider saw and said is learned', async () => {
    const { provider, staging, call, isOwned } = await start({
      rewriteRequest: (request) => (request.body = { id: 'sent' }),
      rewriteResponse: (response) => (response.body = { id: 'shown' }),
    });
    expect((await call({ id: 'written' })).json()).to.eql({ id: 'shown' });
    expect(provider.requests.map(({ url, body }) => `${url} ${body}`)).to.eql(['/v1/charges {"id":"sent"}']);
    const owned = await Promise.all(['written', 'sent', 'theirs', 'shown'].map(isOwned));
    expect(owned).to.eql([false, true, true, false]);
    expect(staging.requests.map(({ body }) => String(body))).to.have.members(['{"id":"sent"}', '{"id":"theirs"}']);
  });

  it('teach nothing by a side call or an answer of their own', async () => {
    const { provider, call, isOwned } = await start({
      performRequest: async (request, { send }) => ({ status: (await send(request)).status, body: { id: 'own' } }),
    });
    await call({ id: 'sent' });
    expect(provider.requests).to.have.length(1);
    expect(await Promise.all(['sent', 'theirs', 'own'].map(isOwned))).to.eql([false, false, false]);
  });

  it('may repeat a call, which then still holds its webhooks', async () => {
    const redis = await startRedis();
    const section = redis.config();
    const hooks: Hooks = { performRequest: (_request, { proxy }) => proxy().then(() => proxy()) };
    const { provider, call } = await start(hooks, { redis: section });
    const answer = gate();
    const seen = new Set<string>();
    provider.respond = async ({ body }, res) => {
      if (seen.has(String(body))) await answer.opened;
      else res.statusCode = 500;
      seen.add(String(body));
      res.end('{}');
    };
    // The first sending's end waits for the other calls' claims, and so comes after the second has begun.
    const calls = Array.from({ length: 50 }, (_, index) => call({ id: `object_${index}` }));
    await until(() => provider.requests.length === 100);
    const client = redis.client();
    await until(async () => (await client.zcard(`${section.prefix}:v1:calls:pay`)) === 50);
    answer.open();
    await Promise.all(calls);
  });

  it('leave the undoing of a refused or unsent call as it is', async () => {
    const { provider, call, isOwned } = await start(idle);
    provider.respond = (_request, res) => res.writeHead(401, { Connection: 'close' }).end();
    await call({ id: 'refused' });
    provider.respond = ({ socket }) => socket.destroy();
    await call({ id: 'arrived' });
    await provider.close();
    await call({ id: 'unsent' });
    expect(await Promise.all(['refused', 'arrived', 'unsent'].map(isOwned))).to.eql([false, true, false]);
  });

  it('leave a call that teaches to be seen through when the caller has gone', async () => {
    const { mux, provider, call, isOwned } = await start(idle);
    const [leave, left] = [new AbortController(), gate()];
    provider.respond = (_request, res) => (leave.abort(), left.opened.then(() => res.end('{"id":"late"}')));
    await call({}, { signal: leave.signal }).catch(() => send(`${mux.internalUrl}/healthz`));
    left.open();
    await until(() => isOwned('late'));
  });

  it('let bodies past the limit through whole, unlearned', async () => {
    const { mux, provider, call } = await start(idle, { limits: { body: '1kb' } });
    const big = { id: 'big', padding: 'x'.repeat(200_000) };
    provider.respond = ({ body }, res) => res.write(body, () => res.end());
    for (const json of [big, { ...big, padding: 'x'.repeat(1100) }]) {
      expect((await call(json, { headers: { 'Transfer-Encoding': 'chunked' } })).json()).to.eql(json);
    }
    expect((await until(() => mux.logs.find(({ msg }) => msg === 'outbound'))).notLearned).to.equal('too_large');
  });
});
