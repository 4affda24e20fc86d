import { expect } from 'chai';
import { createBackend } from '../../src/model/backend.js';
import { getHeader } from '../../src/http/header-list.js';
import { Providers } from '../../src/providers/providers.js';
import { parseConfig } from '../../src/server/configure.js';

// Redis keeps proofs for days, so each release must read what earlier ones wrote. This is for the secret "s".
const KEYS = '"keys":["b3a801b5c91fee9a"]';

describe('a proof as it is stored', () => {
  function signatureFor(proof: string | undefined, service: object = { secret: ['first', 's'] }) {
    const config = parseConfig({
      backends: { production: 'http://app.example.com' },
      services: { svc: { provider: 'stripe', ...service } },
    });
    const backend = createBackend('production', 'production', config.backends.get('production')!);
    const headers = ['Stripe-Signature', 'as sent'];
    const webhook = { method: 'POST', subpath: '', search: '', headers, body: Buffer.from('{}'), proof };
    const stored = { ...webhook, requestId: 'r', receivedAt: 0 };
    return getHeader(new Providers().sign(config.services.get('svc')!, backend, stored, '/'), 'stripe-signature');
  }
  const now = () => `"timestamp":"${Math.floor(Date.now() / 1000)}"`;

  it('spares a signature that still holds, whatever fields a later release adds', () => {
    expect(signatureFor(`{${KEYS},${now()},"later":1}`)).to.equal('as sent');
    expect(signatureFor(undefined)).to.equal('as sent');
  });

  it('asks for a new one for a late webhook, a part, and a secret that is gone', () => {
    for (const proof of [
      `{${KEYS},"timestamp":"1700000000"}`,
      `{${KEYS},${now()},"split":true}`,
      `{"keys":["00"],${now()}}`,
    ]) {
      expect(signatureFor(proof), proof).to.match(/^t=\d{10},v1=[\da-f]{64}$/);
    }
  });

  it("removes a part's signature once the service has no secret", () => {
    expect(signatureFor(`{${KEYS},"split":true}`, {})).to.equal(undefined);
    expect(signatureFor(`{${KEYS}}`, {})).to.equal('as sent');
  });
});
