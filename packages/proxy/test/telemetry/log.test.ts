import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startTeam } from '../inbound/team.js';

describe('the log', () => {
  it('has one line for a webhook, with its request id and the decision', async () => {
    const { post, mux, apps } = await startTeam({ mappings: { a: 'pr-1' } });
    await post({ id: 'a' });
    expect(mux.logs).to.have.length(1);
    expect(mux.logs[0]).to.include({
      level: 'info',
      msg: 'webhook',
      requestId: apps.requests[0].headers['x-request-id'],
      method: 'POST',
      service: 'pay',
      backend: 'pr-1',
      reason: 'static',
      identifier: 'a',
      outcome: 'delivered',
      status: 200,
    });
  });

  it('shows the identifiers that nobody owns', async () => {
    const { post, mux } = await startTeam();
    await post({ id: 'line\nbreak' });
    expect(mux.logs[0]).to.deep.include({ reason: 'unmatched', identifiers: ['line\nbreak'], status: 404 });
  });

  it('has the cause that the client is not told, as a warning', async () => {
    const { post, mux, apps } = await startTeam({ default: 'staging' });
    await apps.close();
    await post({});
    expect(mux.logs[0]).to.include({ level: 'warn', error: 'backend_unreachable', status: 502 });
    expect(mux.logs[0].cause).to.include(`ECONNREFUSED 127.0.0.1:${apps.port}`);
  });

  it('leaves probes out', async () => {
    const { mux } = await startTeam();
    for (const path of ['/healthz', '/readyz', '/metrics'])
      expect((await send(mux.internalUrl + path)).status).to.equal(200);
    expect(mux.logs).to.eql([]);
  });

  it('holds no body, path, query or secret, however a request ends', async () => {
    const { mux, apps, api } = await startTeam();
    const withSecrets = (url: string) => `${url.replace('//', '//user:SECRET@')}/SECRET?key=SECRET`;
    await mux.reload({
      backends: { app: { url: withSecrets(apps.url), token: 'SECRET', headers: { 'X-Key': 'SECRET' } } },
      services: {
        pay: {
          match: 'req:json:id',
          default: 'app',
          subpaths: true,
          outbound: { url: withSecrets(api.url), learn: 'res:json:id' },
        },
      },
    });
    const urls = [`${mux.url}/h/pay`, `${mux.url}/h/pay/..`, `${mux.url}/h`, mux.url, `${mux.internalUrl}/s/pay.app`];
    const sendAll = async (token: string) => {
      const options = {
        headers: { 'Hookmux-Token': token, Authorization: 'SECRET' },
        json: { id: 'a', card: 'SECRET' },
      };
      for (const url of urls) await send(`${url}/SECRET?key=SECRET`, options);
    };
    await sendAll('SECRET');
    await sendAll('OTHER-SECRET');
    await Promise.all([apps.close(), api.close()]);
    await sendAll('SECRET');

    expect(mux.logs).to.have.length(3 * urls.length);
    expect(JSON.stringify(mux.logs)).to.not.include('SECRET');
  });
});
