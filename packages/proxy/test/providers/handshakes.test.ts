import { createHmac } from 'node:crypto';
import { expect } from 'chai';
import type { Reply } from '../../../../test/support/client.js';
import { SENDERS } from './senders.js';
import { FORM, secondsAgo, startTeam } from './team.js';

const MARKUP = '<script>alert("é")</script>';

function expectInert(reply: Reply, text: string) {
  expect([reply.status, reply.text]).to.eql([200, text]);
  expect(reply.headers).to.include({
    'content-type': 'text/plain; charset=utf-8',
    'x-content-type-options': 'nosniff',
  });
}

describe('a handshake', () => {
  const start = (provider: string, keys: object = { secret: ['other', 's'] }) =>
    startTeam({ provider, default: 'production', ...keys });
  const signed = async (provider: string, body: string | object, secret = 's') =>
    SENDERS[provider].sign(secret, secondsAgo(0), typeof body === 'string' ? body : JSON.stringify(body));

  it("of Slack's is echoed as inert text, once its signature holds", async () => {
    const { post, reached, mux } = await start('slack');
    const challenge = { type: 'url_verification', challenge: MARKUP };
    expectInert(await post(await signed('slack', challenge)), MARKUP);
    expectInert(await post({ body: 'ssl_check=1&token=t', headers: FORM }), '');
    expect((await post({ json: challenge })).status).to.equal(401);
    expect((await post(await signed('slack', challenge, 'wrong'))).status).to.equal(401);
    expect((await post(await signed('slack', { type: 'url_verification' }))).status).to.equal(400);
    expect(reached()).to.equal(0);
    expect(await mux.metric('hookmux_webhooks_total', { outcome: 'handshake' })).to.equal(2);
  });

  it("of Slack's needs no secret, and is not mistaken for an event that quotes it", async () => {
    const { post } = await start('slack', {});
    expectInert(await post({ json: { type: 'url_verification', challenge: 'c' } }), 'c');
    const event = { event: { type: 'url_verification', text: '&ssl_check=1&' }, type: 'event_callback' };
    expect((await post({ json: event })).text).to.equal('production');
  });

  describe("of Meta's", () => {
    const query = (token: string) =>
      `?hub.mode=subscribe&hub.verify_token=${token}&hub.challenge=${encodeURIComponent(MARKUP)}`;

    it('needs the token and no signature', async () => {
      const { post, reached } = await start('meta', { secret: 's', verifyToken: 't' });
      expectInert(await post({ query: query('t') }), MARKUP);
      expect((await post({ query: query('wrong') })).json().error).to.equal('unauthorized');
      expect((await post({ query: '?hub.mode=subscribe&hub.challenge=1' })).json().error).to.equal('unauthorized');
      expect((await post({ query: query('t'), json: {} })).json().error).to.equal('bad_signature');
      expect(reached()).to.equal(0);
    });

    it('is a webhook like any other without verifyToken', async () => {
      expect((await (await start('meta', {})).post({ query: query('t') })).text).to.equal('production');
      expect((await (await start('meta')).post({ query: query('t') })).json().error).to.equal('bad_signature');
    });
  });

  it("of Graph's is echoed decoded, and takes no unverified body past hookmux", async () => {
    const { post, reached } = await start('msgraph');
    expectInert(await post({ query: '?validationToken=Validation%3a+a%2Bb', body: '' }), 'Validation: a+b');
    expectInert(await post({ query: '?validationToken=%3Cb%3E', json: { value: [{}] } }), '<b>');
    expect((await post({ query: '?validationToken=%ff', json: { value: [{}] } })).status).to.equal(401);
    expect(reached()).to.equal(0);
  });

  describe("of Zoom's", () => {
    const validation = { event: 'endpoint.url_validation', payload: { plainToken: 'plain' } };

    it('is answered with the secret that signed it, and never for a stranger', async () => {
      const { post, reached } = await start('zoom');
      const encryptedToken = createHmac('sha256', 's').update('plain').digest('hex');
      expect((await post(await signed('zoom', validation))).json()).to.eql({ plainToken: 'plain', encryptedToken });
      expect((await post({ json: validation })).status).to.equal(401);
      expect((await post(await signed('zoom', validation, 'wrong'))).status).to.equal(401);
      expect(reached()).to.equal(0);
    });

    it('is left to a backend without a secret', async () => {
      expect((await (await start('zoom', {})).post({ json: validation })).text).to.equal('production');
    });
  });

  describe('that is a bare HEAD', () => {
    it('is answered by any service with a secret', async () => {
      const services = [{ provider: 'stripe' }, { provider: 'mailgun' }, { signature: { header: 'X-Sig' } }];
      for (const service of services) {
        const { post, reached } = await startTeam({ ...service, secret: 's', default: 'production' });
        const { status, headers } = await post({ method: 'HEAD' });
        expect([status, headers['hookmux-outcome'], reached()]).to.eql([200, 'handshake', 0]);
        expect((await post({ method: 'GET' })).status).to.equal(401);
      }
    });

    it('is a webhook if it has a signature, or if the service has no secret', async () => {
      const verifying = await start('stripe');
      const head = async (secret: string) =>
        verifying.post({ ...(await signed('stripe', '', secret)), method: 'HEAD' });
      expect([(await head('wrong')).status, (await head('s')).status, verifying.reached()]).to.eql([401, 200, 1]);

      const routing = await start('stripe', {});
      await routing.post({ method: 'HEAD' });
      expect(routing.reached()).to.equal(1);
    });
  });

  it("of GitHub's, the ping, is answered once its signature holds", async () => {
    const { post, reached } = await start('github');
    const ping = async (secret: string) => {
      const { body, headers } = await signed('github', { zen: 'Keep it simple.' }, secret);
      return post({ body, headers: { ...headers, 'X-GitHub-Event': 'ping' } });
    };
    expectInert(await ping('s'), 'pong');
    expect((await ping('wrong')).status).to.equal(401);
    expect(reached()).to.equal(0);
  });
});
