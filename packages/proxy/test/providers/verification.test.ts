import { createHmac } from 'node:crypto';
import { expect } from 'chai';
import { isAccepted, keysFor, SENDERS, type Signed } from './senders.js';
import { secondsAgo, startTeam, textsAt } from './team.js';

describe('verification', () => {
  for (const [title, sender] of Object.entries(SENDERS)) {
    describe(title, () => {
      const [secret, older, wrong] = [sender.newSecret(), sender.newSecret(), sender.newSecret()];
      const start = () => startTeam({ ...keysFor(sender, secret, older), default: 'production' });

      it('passes a webhook by either secret on, with its bytes and a signature that holds', async () => {
        const { post, production } = await start();
        for (const one of [secret, older]) {
          const signed = await sender.sign(one, secondsAgo(0));
          expect((await post(signed)).text).to.equal('production');
          const arrived = production.requests.at(-1)!;
          expect(String(arrived.body)).to.equal(signed.body);
          if (!sender.accepts) continue;
          expect(await isAccepted(sender, arrived, one)).to.equal(true);
          expect(await isAccepted(sender, arrived, wrong)).to.equal(false);
        }
      });

      it('answers 401 to every forgery, and lets none reach a backend', async () => {
        const { post, reached, mux } = await start();
        const good = await sender.sign(secret, secondsAgo(0));
        const forgeries: Record<string, Signed> = { 'a wrong secret': await sender.sign(wrong, secondsAgo(0)) };
        if (!sender.signsNoBody) forgeries['a changed byte'] = { ...good, body: good.body.replace('marker', 'markes') };
        if (sender.isTimed) {
          const { tolerance = 300 } = sender;
          forgeries['a stale timestamp'] = await sender.sign(secret, secondsAgo(tolerance + 10));
          forgeries['a timestamp from the future'] = await sender.sign(secret, secondsAgo(-tolerance - 100));
          const stale = secondsAgo(1000);
          const redated = JSON.stringify(await sender.sign(secret, stale)).replace(`${stale}`, `${secondsAgo(0)}`);
          forgeries['an old signature with a new timestamp'] = JSON.parse(redated);
        }
        if (sender.header) {
          const { [sender.header]: value, ...others } = good.headers;
          forgeries['no header'] = { ...good, headers: others };
          for (const bad of ['', 'x', ',;= ', 'é', value!.slice(0, -8), `${value}!`, value!.replace(/.{8}$/, 'ÿ')]) {
            forgeries[`the header "${bad}"`] = { ...good, headers: { ...others, [sender.header]: bad } };
          }
        } else {
          forgeries['no field'] = { ...good, body: good.body.replace(sender.field!, 'other') };
          for (const body of ['', '{', '[]', 'null']) forgeries[`the body "${body}"`] = { ...good, body };
        }

        for (const [name, forgery] of Object.entries(forgeries)) {
          const reply = await post(forgery);
          expect([reply.status, reply.headers['hookmux-error']], name).to.eql([401, 'bad_signature']);
        }
        expect(reached()).to.equal(0);
        expect(await mux.metric('hookmux_webhooks_total', { outcome: 'bad_signature' })).to.equal(
          Object.keys(forgeries).length,
        );
        expect(JSON.stringify(mux.logs)).to.not.include(secret);
      });
    });
  }

  const { stripe, crowdflower } = SENDERS;

  it('takes its tolerance from the config, and says how far off a timestamp is', async () => {
    const { post } = await startTeam({ ...keysFor(stripe, 's'), signature: { tolerance: '1h' }, default: 'staging' });
    expect((await post(await stripe.sign('s', secondsAgo(3000)))).text).to.equal('staging');
    expect((await post(await stripe.sign('s', secondsAgo(4000)))).json().message).to.match(/40\d\d s off.*3600 s/);
  });

  it('counts only verified webhooks against rateLimit', async () => {
    const { post } = await startTeam({ ...keysFor(stripe, 's'), rateLimit: 1, default: 'staging' });
    const [forged, good] = [await stripe.sign('x', secondsAgo(0)), await stripe.sign('s', secondsAgo(0))];
    const statuses = async (signed: Signed) =>
      (await Promise.all(Array.from({ length: 20 }, () => post(signed)))).map(({ status }) => status);
    expect(new Set(await statuses(forged))).to.eql(new Set([401]));
    expect(new Set(await statuses(good))).to.eql(new Set([200, 429]));
  });

  it("believes neither Stripe's v0 nor GitHub's SHA-1", async () => {
    const atStripe = await startTeam({ ...keysFor(stripe, 's'), default: 'staging' });
    const { body, headers } = await stripe.sign('s', secondsAgo(0));
    const asV0 = { 'stripe-signature': headers['stripe-signature']!.replace('v1=', 'v0=') };
    expect((await atStripe.post({ body, headers: asV0 })).status).to.equal(401);

    const atGithub = await startTeam({ provider: 'github', secret: 's', default: 'staging' });
    const sha1 = { 'X-Hub-Signature': `sha1=${createHmac('sha1', 's').update(body).digest('hex')}` };
    expect((await atGithub.post({ body, headers: sha1 })).status).to.equal(401);
  });

  it("takes the primary account's signature on an event of a Mailgun subaccount", async () => {
    const { post } = await startTeam({ provider: 'mailgun', secret: 'primary', default: 'staging' });
    const event = JSON.parse((await SENDERS['mailgun, with an event'].sign('primary', secondsAgo(0))).body);
    Object.assign(event.signature, { 'parent-signature': event.signature.signature, signature: '00' });
    expect((await post({ json: event })).text).to.equal('staging');
  });

  it("accepts Mailgun's last retry, which still has its first timestamp", async () => {
    const { post } = await startTeam({ provider: 'mailgun', secret: 's', default: 'staging' });
    const minutes = 10 + 10 + 15 + 30 + 60 + 120 + 240;
    expect((await post(await SENDERS['mailgun, with an event'].sign('s', secondsAgo(minutes * 60)))).text).to.equal(
      'staging',
    );
  });

  it('needs a known clientState in every notification of a Graph batch', async () => {
    const { post } = await startTeam({ provider: 'msgraph', secret: ['a', 'b'], default: 'staging' });
    const statusOf = async (...value: object[]) => (await post({ json: { value } })).status;
    expect(await statusOf({ clientState: 'a' }, { clientState: 'b' })).to.equal(200);
    expect(await statusOf({ clientState: 'a' }, { clientState: 'c' })).to.equal(401);
    expect(await statusOf({ clientState: 'a' }, {})).to.equal(401);
    expect((await post({ body: '{"value":[{"clientState":"a"}],"value":[{}]}' })).status).to.equal(401);
  });

  it('lets no second payload ride along with a signed one from CrowdFlower', async () => {
    const { post, staging } = await startTeam({ ...keysFor(crowdflower, 's'), default: 'staging' });
    const { body, headers } = await crowdflower.sign('s', 0);
    const multipart = { 'Content-Type': 'multipart/form-data; boundary=b' };
    const part = '\r\n--b\r\nContent-Disposition: form-data; name="payload"\r\n\r\n{}\r\n--b--';
    expect((await post({ headers, body: `${body}&payload=%7B%7D` })).status).to.equal(401);
    expect((await post({ headers, body: `{"payload":{"id":1},"x":"&${body}&"}` })).status).to.equal(401);
    expect((await post({ headers: multipart, body: `${body}&${part}` })).status).to.equal(401);
    expect(textsAt(staging)).to.eql([]);
  });
});
