import { createHmac } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { isAccepted, SENDERS } from './senders.js';
import { PUBLIC_URL, secondsAgo, startTeam } from './team.js';

const body = Buffer.from([0xff, 0x00, 0x7b, 0xe9]);
const hmac = (algorithm: string, secret: string | Buffer, before = '') =>
  createHmac(algorithm, secret).update(before).update(body);

describe('a custom HMAC scheme', () => {
  const start = (signature: object, keys = {}) =>
    startTeam({ secret: 's', signature, default: 'staging', ...keys }, { staging: { secrets: { svc: 'own' } } });

  it('is SHA-256 of the raw body in hex, unless it says more', async () => {
    const { post, staging } = await start({ header: 'X-Sig' });
    const signature = hmac('sha256', 's').digest('hex');
    expect((await post({ body, headers: { 'X-Sig': signature.toUpperCase() } })).status).to.equal(200);
    expect(staging.requests[0]!.headers['x-sig']).to.equal(hmac('sha256', 'own').digest('hex'));
    expect((await post({ body: body.subarray(1), headers: { 'X-Sig': signature } })).status).to.equal(401);
    expect((await post({ body, headers: { 'X-Sig': hmac('sha256', 'own').digest('hex') } })).status).to.equal(401);
    expect((await post({ body })).json().message).to.equal('The X-Sig header is missing or malformed.');
  });

  it('can sign the method, the URL, a header and a timestamp in milliseconds', async () => {
    const { post, staging } = await start({
      header: 'X-Sig',
      algorithm: 'sha512',
      encoding: 'base64url',
      prefix: 'v2 ',
      signedText: '{method} {url}\n{header:X-Id}·{timestamp}{body}',
      timestampHeader: 'X-Time',
    });
    const sign = (secret: string, url: string, time: unknown) =>
      `v2 ${hmac('sha512', secret, `POST ${url}\n7·${time}`).digest('base64url')}`;
    const statusOf = async (time: number, changes = {}) => {
      const headers = { 'X-Sig': sign('s', `${PUBLIC_URL}/h/svc?q=1`, time), 'X-Id': '7', 'X-Time': time };
      return (await post({ body, query: '?q=1', headers, ...changes })).status;
    };

    expect(await statusOf(Date.now())).to.equal(200);
    const { headers } = staging.requests[0]!;
    expect(headers['x-time']).to.match(/^\d{13}$/);
    expect(headers['x-sig']).to.equal(sign('own', `${staging.url}/?q=1`, headers['x-time']));
    expect(await statusOf(Date.now() - 400_000)).to.equal(401);
    expect(await statusOf(Date.now(), { method: 'PUT' })).to.equal(401);
    expect(await statusOf(Date.now(), { query: '?q=2' })).to.equal(401);
  });

  for (const keyEncoding of ['base64', 'hex'] as const) {
    it(`can have a ${keyEncoding} key`, async () => {
      const [key, ownKey] = [Buffer.from([0xfb, 0xff, 0x00, 0x01]), Buffer.from([0x80, 0x81])];
      const secret = key.toString(keyEncoding);
      const { post, staging } = await startTeam(
        { secret, signature: { header: 'X-Sig', keyEncoding }, default: 'staging' },
        { staging: { secrets: { svc: ownKey.toString(keyEncoding) } } },
      );
      expect((await post({ body, headers: { 'X-Sig': hmac('sha256', secret).digest('hex') } })).status).to.equal(401);
      expect((await post({ body, headers: { 'X-Sig': hmac('sha256', key).digest('hex') } })).status).to.equal(200);
      expect(staging.requests[0]!.headers['x-sig']).to.equal(hmac('sha256', ownKey).digest('hex'));
    });
  }

  it('can be over the uncompressed body, which still reaches the backend as it was sent', async () => {
    const { post, staging } = await start({ header: 'X-Sig', decompress: true });
    const signed = { 'X-Sig': hmac('sha256', 's').digest('hex') };
    const headers = { ...signed, 'Content-Encoding': 'gzip' };
    const compressed = gzipSync(body);
    expect((await post({ body: compressed, headers })).status).to.equal(200);
    expect(staging.requests[0]!.body).to.eql(compressed);
    expect(staging.requests[0]!.headers['x-sig']).to.equal(hmac('sha256', 'own').digest('hex'));
    expect((await post({ body, headers: signed })).status).to.equal(200);
    expect((await post({ body: compressed.subarray(0, -6), headers })).status).to.equal(401);
    expect((await post({ body: gzipSync('other'), headers })).status).to.equal(401);
  });

  it("can say Stripe's scheme, and replaces that of a preset", async () => {
    const signature = {
      header: 'Stripe-Signature',
      separator: ',',
      timestampPrefix: 't=',
      prefix: 'v1=',
      signedText: '{timestamp}.{body}',
    };
    const { post, staging } = await start(signature, { provider: 'github' });
    expect((await post(await SENDERS.github.sign('s', 0))).status).to.equal(401);
    expect((await post(await SENDERS.stripe.sign('s', secondsAgo(0)))).status).to.equal(200);
    expect(await isAccepted(SENDERS.stripe, staging.requests[0]!, 'own')).to.equal(true);
  });
});
