import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startRoutes } from './helpers.js';

describe("a route's cors", () => {
  const Origin = 'https://app.example.com';
  const start = () =>
    startRoutes(
      [
        {
          when: { methods: 'PUT' },
          cors: { origins: 'https://*.example.com', credentials: true, exposeHeaders: 'X-Total' },
          auth: { bearer: 'token' },
          backend: 'app',
        },
      ],
      (_request, res) => res.writeHead(200, { 'Access-Control-Allow-Origin': '*', Vary: 'Accept' }).end(),
    );
  const put = (url: string, headers: object) =>
    send(url, { method: 'PUT', headers: { Authorization: 'Bearer token', ...headers } });

  it('answers a preflight itself, before auth', async () => {
    const { url, backend } = await start();
    const asking = {
      Origin,
      'Access-Control-Request-Method': 'PUT',
      'Access-Control-Request-Headers': 'authorization',
    };
    const { status, headers } = await send(url, { method: 'OPTIONS', headers: asking });
    expect([status, backend.requests.length]).to.eql([204, 0]);
    expect(headers['access-control-allow-methods']).to.include('PUT');
    expect(headers).to.include({
      'access-control-allow-origin': Origin,
      'access-control-allow-headers': 'authorization',
      'access-control-allow-credentials': 'true',
      'access-control-max-age': '600',
    });
  });

  it("replaces the backend's policy, and covers hookmux's own errors", async () => {
    const { url } = await start();
    const granted = { 'access-control-allow-origin': Origin, 'access-control-expose-headers': 'X-Total' };
    expect((await put(url, { Origin })).headers).to.include({ ...granted, vary: 'Accept, Origin' });
    const refused = await put(url, { Origin, Authorization: 'none' });
    expect(refused.headers).to.include({ ...granted, 'hookmux-error': 'unauthorized' });
  });

  it('grants other origins nothing', async () => {
    const { url } = await start();
    for (const other of [
      'http://app.example.com',
      'https://notexample.com',
      `${Origin}.test`,
      `${Origin}:81`,
      'null',
    ]) {
      const preflight = { method: 'OPTIONS', headers: { Origin: other, 'Access-Control-Request-Method': 'PUT' } };
      for (const { headers } of [await put(url, { Origin: other }), await send(url, preflight)]) {
        expect(headers, other).not.to.have.property('access-control-allow-origin');
      }
    }
  });
});
