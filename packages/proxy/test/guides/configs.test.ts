import { expect } from 'chai';
import { codeBlock } from '../../../../test/support/guides.js';
import { writeConfig } from '../../../../test/support/hookmux.js';
import { loadConfig } from '../../src/server/configure.js';

const BACKENDS = 'backends: { production: "http://127.0.0.1:1", staging: "http://127.0.0.1:1" }\n';
const env = { SHOP_SECRET: 'secret', STRIPE_SECRET: 'whsec_1', PRODUCTION_TOKEN: 'token', STAGING_TOKEN: 'token' };

const indent = (text: string, width: number) => text.replace(/^(?=.)/gm, ' '.repeat(width));
const asService = (keys: string) => `${BACKENDS}services:\n  pay:\n${indent(keys, 4)}`;
const asOutbound = (keys: string) => asService(`outbound:\n  url: http://127.0.0.1:1\n${indent(keys, 2)}`);
const whole = (text: string) => text;

describe('the configs in the docs', () => {
  for (const [page, words, complete] of [
    ['README.md', 'provider: stripe', whole],
    ['docs/configuration.md', 'twilio', whole],
    ['docs/guides/security.md', 'requireToken', whole],
    ['docs/flows.md', 'closedBy', (text: string) => BACKENDS + text],
    ['docs/flows.md', 'calls', asService],
    ['docs/routing.md', 'backendFrom', asService],
    ['docs/routing.md', 'replayed', asOutbound],
  ] as const) {
    it(`load: "${words}" in ${page}`, () => {
      const file = writeConfig(complete(codeBlock(page, 'yaml', words)));
      expect(() => loadConfig(file, { env })).to.not.throw();
    });
  }
});
