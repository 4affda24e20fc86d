import http from 'node:http';
import { expect } from 'chai';
import express from 'express';
import twilio from 'twilio';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { listen } from '../../../../test/support/servers.js';
import { FORM, PUBLIC_URL } from './team.js';

const TOKEN = 'auth-token';
const TWIML = '<Response/>';
const HOOK = `${PUBLIC_URL}/h/sms`;

/** An Express app behind Twilio's own middleware, which answers 403 to a signature that it refuses. */
async function start({ trustsProxy = false, service = {}, backend = {}, settings = {} } = {}) {
  const keepRaw = (req: object, _res: unknown, bytes: Buffer) => Object.assign(req, { rawBody: String(bytes) });
  const app = express().set('trust proxy', trustsProxy);
  app.use(express.urlencoded({ extended: false }), express.json({ verify: keepRaw }));
  app.use(twilio.webhook(TOKEN, { sharedKeySecret: 'shared-key' }), (_req, res) => res.send(TWIML));
  const { url } = await listen(http.createServer(app));
  const mux = await startHookmux({
    publicUrl: PUBLIC_URL,
    backends: { production: { url: `${url}/app?env=production`, ...backend } },
    services: {
      sms: { provider: 'twilio', secret: [TOKEN, 'shared-key'], path: '/sms', default: 'production', ...service },
    },
    ...settings,
  });
  const post = (signedUrl: string, { query = '', headers = {} } = {}) =>
    send(`${mux.url}/h/sms${query}`, {
      body: 'To=%2B1555&Body=a+b&b=2&Media=z&Media=y&Media=z',
      headers: {
        ...FORM,
        ...headers,
        'X-Twilio-Signature': sign(signedUrl, { To: '+1555', Body: 'a b', b: '2', Media: ['z', 'y', 'z'] }),
      },
    });
  return { mux, post };
}

const sign = (url: string, fields = {}) => twilio.getExpectedTwilioSignature(TOKEN, url, fields);

describe("Twilio's signed URL", () => {
  for (const trustsProxy of [false, true]) {
    it(`passes the middleware of an app that ${trustsProxy ? 'trusts' : 'ignores'} X-Forwarded-Proto`, async () => {
      const { post } = await start({ trustsProxy, settings: { trustProxy: 1 } });
      const reply = await post(`${HOOK}?a=%2B1&b`, { query: '?a=%2B1&b', headers: { 'X-Forwarded-Proto': 'https' } });
      expect(reply.text).to.equal(TWIML);
    });
  }

  it('passes it under the public host, with preserveHost', async () => {
    const { post } = await start({ trustsProxy: true, service: { preserveHost: true }, settings: { trustProxy: 1 } });
    const headers = { 'X-Forwarded-Proto': 'https', Host: 'hooks.example.com' };
    expect((await post(HOOK, { headers })).text).to.equal(TWIML);
  });

  it("passes it under a backend's own Host and X-Forwarded-Proto", async () => {
    const backend = { headers: { Host: 'app.example.com', 'X-Forwarded-Proto': 'https' } };
    expect((await (await start({ trustsProxy: true, backend })).post(HOOK)).text).to.equal(TWIML);
  });

  it('would fail it without a secret, since the URL has changed', async () => {
    expect((await (await start({ service: { secret: undefined } })).post(HOOK)).status).to.equal(403);
  });

  it('is publicUrl with its path, with or without the port, whatever the request claims', async () => {
    const { post, mux } = await start({ settings: { publicUrl: `${PUBLIC_URL}/mux/` } });
    expect((await post(`${PUBLIC_URL}/mux/h/sms`)).status).to.equal(200);
    expect((await post(`${PUBLIC_URL}:443/mux/h/sms`)).status).to.equal(200);
    expect((await post(`${PUBLIC_URL}/mux/h/sms`, { query: '?added=1' })).status).to.equal(401);
    expect((await post('http://other.example/h/sms', { headers: { Host: 'other.example' } })).status).to.equal(401);
    expect(mux.logs.at(-1)!.cause).to.include(`checked for ${PUBLIC_URL}/mux/h/sms`);
  });

  it("is the request's own without publicUrl", async () => {
    const { post, mux } = await start({ settings: { publicUrl: undefined } });
    expect((await post(`${mux.url}/h/sms`)).text).to.equal(TWIML);
    expect((await post(HOOK)).status).to.equal(401);
    expect((await post(HOOK, { headers: { Host: '[' } })).status).to.equal(401);
  });

  it('has the query that is routed, and never one from X-Forwarded-Uri', async () => {
    const { mux } = await start({ settings: { publicUrl: undefined, trustProxy: 1 } });
    const headers = { 'X-Twilio-Signature': sign(`${mux.url}/h/sms?To=1`), 'X-Forwarded-Uri': '/h/sms?To=1' };
    expect((await send(`${mux.url}/h/sms?To=1`, { headers })).status).to.equal(200);
    expect((await send(`${mux.url}/h/sms?To=2`, { headers })).status).to.equal(401);
  });

  it('stands alone for a GET, and then covers no body that is added', async () => {
    const { mux } = await start();
    const url = `${mux.url}/h/sms?To=%2B1555`;
    const signed = { 'X-Twilio-Signature': sign(`${HOOK}?To=%2B1555`) };
    expect((await send(url, { headers: signed })).text).to.equal(TWIML);
    for (const headers of [{ 'Content-Type': 'application/json' }, { ...FORM, 'Content-Encoding': 'gzip' }]) {
      expect((await send(url, { body: '{"To":"x"}', headers: { ...signed, ...headers } })).status).to.equal(401);
    }
  });

  it('may have an apostrophe that is escaped in only one of the signed and the sent query', async () => {
    const { mux } = await start();
    const statusOf = async (signed: string, sent: string) =>
      (await send(`${mux.url}/h/sms${sent}`, { headers: { 'X-Twilio-Signature': sign(HOOK + signed) } })).status;
    expect(await statusOf("?City=L'Isle&Name=a+b", '?City=L%27Isle&Name=a+b')).to.equal(200);
    expect(await statusOf('?City=L%27Isle', "?City=L'Isle")).to.equal(200);
    expect(await statusOf("?City=L'Isle%20Adam", '?City=L%27Isle+Adam')).to.equal(200);
    expect(await statusOf("?City=L'Isle", '?City=L%2527Isle')).to.equal(401);
    expect(await statusOf("?City=L'Isle", '?City=L%27Isle&To=1')).to.equal(401);
  });

  it('covers a JSON body through bodySHA256', async () => {
    const { mux } = await start();
    const query = `?bodySHA256=${twilio.getExpectedBodyHash('{"a":1}')}`;
    const headers = { 'X-Twilio-Signature': sign(HOOK + query) };
    expect((await send(`${mux.url}/h/sms${query}`, { json: { a: 1 }, headers })).text).to.equal(TWIML);
    expect((await send(`${mux.url}/h/sms${query}`, { json: { a: 2 }, headers })).status).to.equal(401);
  });

  it('may be signed with a shared key and SHA-256', async () => {
    const { mux } = await start();
    const headers = {
      ...FORM,
      'X-Twilio-Webhooks-Signature-Settings': 'key=webhooks_sharedkey_1,algorithm=HMAC_SHA256',
      'X-Twilio-Signature': twilio.getExpectedTwilioSignature('shared-key', HOOK, { To: '1' }, 'HMAC_SHA256'),
    };
    expect((await send(`${mux.url}/h/sms`, { body: 'To=1', headers })).text).to.equal(TWIML);
  });

  it('is not worked out for a form with too many fields', async () => {
    const { mux } = await start();
    const reply = await send(`${mux.url}/h/sms`, { body: 'a&'.repeat(10_001), headers: { 'X-Twilio-Signature': 'x' } });
    expect(reply.json().message).to.include('at most 10000 fields');
  });
});
