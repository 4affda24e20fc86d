import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, startHookmux } from '../../../test/support/hookmux.js';
import { succeed } from '../../../test/support/processes.js';
import { BACKENDS, ownerOf, startProvider } from './helpers.js';

// Debian's python3-stripe and python3-twilio are installed for this interpreter, whichever one is on PATH.
const PYTHON = '/usr/bin/python3';

const SDKS = [
  {
    provider: 'stripe',
    answer: { id: 'cus_1', object: 'customer' },
    identifier: 'cus_1',
    setUp: 'import stripe',
    call: 'stripe.Customer.create(api_key="sk_test_1")',
  },
  {
    provider: 'twilio',
    answer: { sid: 'SM1' },
    identifier: 'SM1',
    setUp: 'from twilio.rest import Client; client = Client("AC1", "token")',
    call: 'client.messages.create(to="+15550100", from_="+15550101", body="Hi")',
  },
];

describe('the Python lines of docs/client.md', () => {
  for (const { provider, answer, identifier, setUp, call } of SDKS) {
    it(`send ${provider}'s calls through hookmux`, async () => {
      const page = readFileSync(join(ROOT, 'docs/client.md'), 'utf8');
      const line = new RegExp(`^\\| Python, ${provider}-python\\s*\\| \`(.+?)\``, 'm').exec(page)?.[1];
      expect(line, 'the line in the docs').to.be.a('string');
      const { url } = await startProvider(answer);
      const mux = await startHookmux({ backends: BACKENDS, services: { pay: { provider, outbound: { url } } } });

      const program = [setUp, `base = "${mux.internalUrl}/s/pay.production"`, line, call].join('\n');
      await succeed(PYTHON, ['-c', program], { env: {} });

      expect(await ownerOf(mux, 'pay', identifier)).to.equal('production');
    });
  }
});
