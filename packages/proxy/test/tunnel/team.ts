import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { startServer } from '../../../../test/support/servers.js';
import { TOKEN } from './laptop.js';

export const ADMIN_TOKEN = 'the-token-of-an-admin';

export interface TeamSettings {
  redis?: object;
  replicas?: number;
  /** More keys for `dev-*`, for the service `pay`, and for the top level. */
  tunnel?: object;
  service?: object;
  settings?: object;
}

/** `pay` sends the identifiers `ann` and `bob` to their laptops. Only something that wakes a webhook retries it. */
export function teamConfig(api: string, production: string, { redis, tunnel, service, settings }: TeamSettings = {}) {
  const pay = {
    match: 'req:query:id',
    mappings: { ann: 'dev-ann', bob: 'dev-bob' },
    default: 'production',
    eventId: 'req:header:X-Event-Id',
    eventType: 'req:header:X-Event-Type',
    retry: { delays: ['1h', '1h', '1h'] },
    outbound: { url: api, learn: 'res:json:id' },
    ...service,
  };
  const backends = { production, 'dev-*': { tunnel: true, token: TOKEN, ...tunnel } };
  return { adminToken: ADMIN_TOKEN, redis, backends, services: { pay }, ...settings };
}

/** Replicas, a provider's API that makes `obj_1`, production, and the app that a laptop would run. */
export async function startTeam(settings: TeamSettings = {}) {
  const api = await startServer((_request, res) =>
    res.setHeader('Content-Type', 'application/json').end('{"id":"obj_1"}'),
  );
  const production = await startServer((_request, res) => res.end('production'));
  const app = await startServer((_request, res) => res.end('laptop'));
  const config = teamConfig(api.url, production.url, settings);
  const replicas = await Promise.all(Array.from({ length: settings.replicas ?? 1 }, () => startHookmux(config)));
  return { api, production, app, config, replicas, mux: replicas[0]! };
}

export function sendWebhook({ url }: { url: string }, id = 'ann', body: string | Buffer = '{}', headers = {}) {
  return send(`${url}/h/pay?id=${id}`, { body, headers });
}

export function callAdmin({ internalUrl }: { internalUrl: string }, method: string, path: string) {
  return send(`${internalUrl}/admin${path}`, { method, headers: { Authorization: `Bearer ${ADMIN_TOKEN}` } });
}
