import { Ajv } from 'ajv';
import { expect } from 'chai';
import { writeConfig } from '../../../../test/support/hookmux.js';
import { ConfigError } from '../../src/config/load/problems.js';
import { Provider } from '../../src/providers/provider.js';
import { configWarnings } from '../../src/providers/warnings.js';
import { jsonSchema, loadConfig, parseConfig } from '../../src/server/configure.js';
import { keysFor, SENDERS } from './senders.js';
import { startTeam } from './team.js';

const SECRET = 'never show this!';
const DAY = 86_400_000;

const configOf = (service: object, own?: string, settings = {}) => ({
  backends: { app: { url: 'http://app.example.com', secrets: own === undefined ? {} : { svc: own } } },
  services: { svc: service },
  ...settings,
});
const serviceOf = (service: object) => parseConfig(configOf(service)).services.get('svc')!;

function problemsOf(load: () => unknown) {
  try {
    load();
  } catch (error) {
    if (error instanceof ConfigError) return error.problems;
    throw error;
  }
  return [];
}

describe("a provider's config", () => {
  it("takes the preset's keys, under its own, and outbound key by key", () => {
    const preset = serviceOf({ provider: 'stripe' });
    expect(preset.outbound).to.include({ url: 'https://api.stripe.com', ttl: 400 * DAY });
    const own = serviceOf({ provider: 'stripe', match: 'req:json:a', hold: '1s', outbound: { ttl: '3y' } });
    expect([own.match.map(({ text }) => text), own.hold]).to.eql([['req:json:a'], 1000]);
    expect(own.outbound!.url).to.equal('https://api.stripe.com');
    const ids = own.outbound!.learn.filter(({ match }) => match.text === 'res:json:id');
    expect(new Set(ids.map(({ ttl }) => ttl > 1000 * DAY))).to.eql(new Set([true]));
  });

  it("gives a backend what is left of the provider's deadline, and no shorter timeout", () => {
    const DEADLINES = {
      slack: 2800,
      zoom: 2800,
      msgraph: 2800,
      paddle: 4500,
      shopify: 4500,
      github: 9000,
      twilio: 14_000,
    };
    for (const [provider, deadline] of Object.entries(DEADLINES)) {
      expect(serviceOf({ provider }), provider).to.include({ deadline, timeout: 60_000 });
    }
  });

  it('lists the matchers with which its handshake and its scheme read the body', () => {
    const textsOf = (service: object) => new Provider(serviceOf(service)).bodyMatchers.map(({ text }) => text);
    expect(textsOf({ provider: 'slack' })).to.eql(['req:json:type', 'req:json:challenge', 'req:form:ssl_check']);
    expect(textsOf({ provider: 'mailgun', secret: 's' })).to.include.members([
      'req:json:signature.token',
      'req:form:token',
    ]);
    expect(textsOf({ provider: 'mailgun' })).to.eql([]);
  });

  const sendgrid = keysFor(SENDERS.sendgrid, SENDERS.sendgrid.newSecret());
  const custom = (signature: object) => ({ secret: SECRET, signature: { header: 'X-Sig', ...signature } });
  const REFUSED: [service: object, problem: RegExp, own?: string][] = [
    [{ provider: 'strip', secret: SECRET }, /^services.svc.provider: .*Did you mean "stripe"/],
    [{ provider: 'constructor' }, /^services.svc.provider: There is no such preset/],
    ...['sns', 'pubsub', 'paypal-ipn'].map((provider): [object, RegExp] => [
      { provider, secret: SECRET },
      /^services.svc.secret: This preset only routes/,
    ]),
    [{ secret: SECRET }, /^services.svc.secret: A secret needs a scheme/],
    [{ provider: 'stripe', secret: [] }, /^services.svc.secret: The list is empty/],
    [{ provider: 'stripe', secret: ['a', ''] }, /^services.svc.secret.1: .*must not be empty/],
    [{ provider: 'stripe', secret: null }, /^services.svc.secret: This is empty/],
    [{ provider: 'standard-webhooks', secret: ['whsec_AAAA', SECRET] }, /^services.svc.secret.1: .*base64/],
    [{ provider: 'sendgrid', secret: SECRET }, /^services.svc.secret: .*public key/],
    [{ provider: 'slack', verifyToken: SECRET }, /^services.svc.verifyToken: /],
    [{ provider: 'stripe', signature: { tolerance: '1m' } }, /^services.svc.signature: .*without "secret"/],
    [{ provider: 'github', secret: SECRET, signature: { tolerance: '1m' } }, /tolerance: .*signs no timestamp/],
    [{ provider: 'stripe', secret: SECRET, signature: { prefix: 'v2=' } }, /needs "header"/],
    [{ provider: 'shopify', outbound: { learn: 'res:json:id' } }, /^services.svc.outbound.url: This key is missing/],
    [{ split: 'value' }, /^services.svc.split: .*end it with \*/],
    [custom({ signedText: '{method}' }), /must hold \{body\}/],
    [custom({ signedText: '{id}{body}' }), /\{id\} is unknown/],
    [custom({ signedText: '{timestamp}{body}' }), /where \{timestamp\} comes from/],
    [custom({ timestampHeader: 'X-Time' }), /unless it is signed/],
    [custom({ signedText: '{timestamp}{body}', timestampPrefix: 't=' }), /needs "separator"/],
    [custom({ algorithm: 'md5' }), /algorithm: Use one of/],
    [custom({ keyEncoding: 'hex' }), /^services.svc.secret: This is not hex/],
    [custom({ keyEncoding: 'base64' }), /^services.svc.secret: This is not base64/],
    [{ ...custom({ keyEncoding: 'hex' }), secret: 'ab' }, /^backends.app.secrets.svc: This is not hex/, 'abc'],
    [{ provider: 'stripe' }, /^backends.app.secrets.svc: Only verified webhooks/, SECRET],
    [sendgrid, /^backends.app.secrets.svc: .*private key/, sendgrid.secret[0]],
    ...['mailgun', 'crowdflower', 'msgraph'].map((provider): [object, RegExp, string] => [
      { provider, secret: SECRET },
      /^backends.app.secrets.svc: .*lies in the body/,
      SECRET,
    ]),
  ];

  it('is refused, with one problem that quotes no secret, when a key could never work', () => {
    for (const [service, problem, own] of REFUSED) {
      const problems = problemsOf(() => parseConfig(configOf(service, own)));
      expect(problems, JSON.stringify(service)).to.have.length(1);
      expect(problems[0]).to.match(problem).and.not.include(SECRET);
    }
  });

  it('has its problems listed with all others, each at its line', () => {
    const file = writeConfig(`backends:
  app:
    url: http://app.example.com
    secrets:
      payy: own
services:
  pay:
    provider: sns
    secret: s
    hold: soon
  mail:
    provider: sendgrid
    secret: \${UNSET}
`);
    expect(problemsOf(() => loadConfig(file)).map((line) => line.slice(file.length).split(' ', 2).join(' '))).to.eql([
      ':5: backends.app.secrets.payy:',
      ':9: services.pay.secret:',
      ':10: services.pay.hold:',
      ':13: The',
    ]);
  });

  it('fits the JSON Schema with no more than a preset', () => {
    const fits = new Ajv({ strict: false }).compile(jsonSchema());
    expect(fits(configOf({ provider: 'stripe' }))).to.equal(true);
    expect(fits(configOf({ provider: 'meta', secret: ['a'], split: false, outbound: { ttl: '1y' } }, 'b'))).to.equal(
      true,
    );
    expect(fits(configOf({ provider: 'strip' }))).to.equal(false);
  });

  describe('draws a warning', () => {
    const redis = { redis: { url: 'redis://127.0.0.1' } };
    const warnings = (...args: Parameters<typeof configOf>) =>
      configWarnings(parseConfig(configOf(...args))).join('\n');

    it('when the provider disables endpoints and unmatched webhooks have nowhere to go', () => {
      expect(warnings({ provider: 'shopify' })).to.match(/^services.svc: Shopify disables endpoints.* gets 404/);
      for (const keys of [{ default: 'app' }, { unmatched: { status: 200 } }, { unmatched: { park: '1h' } }]) {
        expect(warnings({ provider: 'shopify', ...keys }, undefined, redis)).to.equal('');
      }
      expect(warnings({ provider: 'github', secret: 's' })).to.equal('');
    });

    it("when such a provider would get an error for a retired preview's webhooks, although there is a default", () => {
      const stripe = { provider: 'stripe', secret: 's', default: 'app' };
      expect(warnings(stripe)).to.match(/^services.svc: Stripe disables endpoints.*retired backend.* get 404/);
      expect(warnings({ provider: 'shopify', default: 'app' }, undefined, { registerToken: 't' })).to.include(
        'retired',
      );
      expect(warnings({ ...stripe, unmatched: { status: 200 } })).to.equal('');
    });

    it("when a preset's links are off for lack of a secret", () => {
      expect(warnings({ provider: 'paddle' })).to.match(/^services.svc: Links are off without "secret"/);
      for (const keys of [{ secret: 's' }, { link: 'off' }, { link: { unverified: true } }]) {
        expect(warnings({ provider: 'paddle', ...keys })).to.equal('');
      }
    });

    it('when a secret is an API key or has its quotes, without showing it', () => {
      const stripe = { provider: 'stripe', unmatched: { status: 200 } };
      for (const secret of ['sk_test_hidden', ['whsec_1', 'rk_live_hidden']]) {
        expect(warnings({ ...stripe, secret }))
          .to.include('"secret" looks like an API key')
          .and.not.include('hidden');
      }
      for (const secret of ['"whsec_hidden"', "'whsec_hidden'", '“whsec_hidden”']) {
        expect(warnings({ ...stripe, secret }))
          .to.include('"secret" starts and ends with a quot')
          .and.not.include('hidden');
      }
      expect(warnings({ ...stripe, secret: 'a"b' }, '"own"')).to.match(
        /^[^\n]*"backends.app.secrets.svc" starts[^\n]*$/,
      );
    });

    it('when publicUrl is a webhook URL', () => {
      const warningsFor = (path: string) => warnings({}, undefined, { publicUrl: `https://hooks.example.com${path}` });
      for (const path of ['/h/svc', '/mux/h/svc/', '/h'])
        expect(warningsFor(path)).to.match(/^publicUrl: It ends in \/h/);
      for (const path of ['', '/mux', '/h/other']) expect(warningsFor(path)).to.equal('');
    });

    it("when a backend's URL already has the service's path", () => {
      const warningsFor = (url: string) => warnings({ path: '/hooks' }, undefined, { backends: { app: url } });
      expect(warningsFor('http://app.example.com/api/hooks/?a=1')).to.include('go to /api/hooks/hooks.');
      for (const url of ['http://hooks', 'http://app.example.com/webhooks']) expect(warningsFor(url)).to.equal('');
    });

    it('when the parts of a batch cannot be signed', () => {
      expect(warnings(sendgrid)).to.include('reach app with no signature');
      expect(warnings(sendgrid, SENDERS.sendgrid.newSecret())).to.equal('');
      expect(warnings({ provider: 'meta', default: 'app', verifyToken: 't' })).to.include('with no signature');
      expect(warnings({ provider: 'msgraph' })).to.equal('');
    });

    it('when a handshake cannot be answered, or a signature would fail at the backend', () => {
      expect(warnings({ provider: 'meta', default: 'app', secret: 's' })).to.include('without "verifyToken"');
      expect(warnings({ provider: 'zoom' })).to.include('without "secret"');
      expect(warnings({ provider: 'twilio' })).to.include('signs the public URL');
      expect(warnings({ provider: 'twilio', secret: 's' })).to.include('Set "publicUrl"');
      expect(warnings({ provider: 'paddle', delivery: 'queue' }, undefined, redis)).to.include('signs a timestamp');
    });

    it('in the log, at the start and at each reload', async () => {
      const { mux, reload } = await startTeam({ provider: 'shopify' });
      await reload({ provider: 'zoom' });
      const logged = mux.logs.filter(({ level }) => level === 'warn').map(({ msg }) => /Shopify|Zoom/.exec(msg)?.[0]);
      expect(logged).to.eql(['Shopify', 'Zoom']);
    });
  });
});
