import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { type Reply, send, type SendOptions } from '../../../../test/support/client.js';
import { runCli, startHookmux } from '../../../../test/support/hookmux.js';
import { startServer } from '../../../../test/support/servers.js';

export const TOKENS = { adminToken: 'admin-token', registerToken: 'register-token' };
export const bearer = (token: string) => ({ Authorization: `Bearer ${token}` });

/** These tests start several processes each, which takes long on a busy machine. */
export const CLI_TIMEOUT = 120_000;

export const ODD_IDENTIFIERS = [
  ...['.', '..', 'a/../b', './a', 'a/b', '/', '\\..\\', '%', '%2e%2e', '%2F', 'a?b#c&d=e', '+13035557788', '007'],
  ...[' padded ', 'two\nlines', '\x1b[2J', '\0', '\u009b31m', '\u202eabc', '\ufffd', '\ufeffmarked', '"quoted"'],
  ...['Zoë', '顧客', '🙂', '*', '{tag}', 'a:b', '__proto__', '9007199254740993', 'é'.repeat(512)],
];

const ajv = new Ajv2020({ validateFormats: false });
let document;

/** The document leaves answers open to later keys, but today's must all be in it. */
const closed = (schema) =>
  JSON.parse(JSON.stringify(schema), (_key, part) =>
    part?.type === 'object' && part.properties ? { ...part, additionalProperties: false } : part,
  );

function expectDocumented(method: string, path: string, reply: Reply) {
  const fits = (template: string) =>
    new RegExp(`^${template.replace(/\{\w+\}/g, '[^/]+').replace(/explain$/, '$&(/.*)?')}$`).test(path.split('?')[0]);
  const template = Object.keys(document.paths).find((each) => fits(each) && document.paths[each][method]);
  const response = document.paths[template!]?.[method].responses[reply.status];
  expect(response, `${method} ${path} with ${reply.status} in the OpenAPI document`).to.exist;
  if (!response.content) return expect(reply.text).to.equal('');
  const { schema } = response.content['application/json'];
  response.validate ??= ajv.compile(closed(schema.$ref ? document.components.schemas.Error : schema));
  expect(response.validate(reply.json()), `${reply.text}: ${ajv.errorsText(response.validate.errors)}`).to.equal(true);
}

/** A replica with two environments. Each answer that `api` gets is checked against the OpenAPI document. */
export async function startAdmin({
  pay = {},
  services = {},
  backends = {},
  ...settings
}: Record<string, object | undefined> = {}) {
  const [production, staging] = await Promise.all(
    ['production', 'staging'].map((name) => startServer((_request, res) => res.end(name))),
  );
  const config = {
    ...TOKENS,
    backends: { production: production.url, staging: staging.url, 'pr-*': staging.url, ...backends },
    services: {
      pay: { match: 'req:json:id', mappings: { fixed: 'staging' }, default: 'production', ...pay },
      ...services,
    },
    ...settings,
  };
  const mux = await startHookmux(config);
  const request = (method: string, path: string, { headers, ...options }: SendOptions = {}) =>
    send(`${mux.internalUrl}/admin${path}`, {
      method,
      headers: { ...bearer(TOKENS.adminToken), ...headers },
      ...options,
    });
  document ??= (await request('GET', '/openapi.json')).json();

  async function api(method: string, path: string, json?: unknown, options: SendOptions = {}) {
    const reply = await request(method, path, { json, ...options });
    expectDocumented(method.toLowerCase(), `/admin${path}`, reply);
    return reply;
  }

  async function listAll(path: string) {
    const items = [];
    for (let cursor = ''; cursor !== null;) {
      const page = (await api('GET', `${path}${path.includes('?') ? '&' : '?'}cursor=${cursor}`)).json();
      items.push(...page.items);
      cursor = page.cursor;
    }
    return items;
  }

  const env = { HOOKMUX_ADMIN_URL: mux.internalUrl, HOOKMUX_ADMIN_TOKEN: TOKENS.adminToken };
  return {
    mux,
    config,
    production,
    staging,
    request,
    api,
    listAll,
    hook: (id: string) => send(`${mux.url}/h/pay`, { json: { id } }),
    cli: (args: string[], options: Parameters<typeof runCli>[1] = {}) =>
      runCli(args, { ...options, env: { ...env, ...options.env } }),
  };
}

export const byQuery = (identifier: string, service = 'pay') =>
  `/services/${service}/mapping?identifier=${encodeURIComponent(identifier)}`;

export function expectRefusal(reply: Reply, status: number, words: string) {
  expect(reply.status, reply.text).to.equal(status);
  expect(reply.json().message).to.include(words);
}
