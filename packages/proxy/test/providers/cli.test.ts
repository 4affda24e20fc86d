import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect } from 'chai';
import { parse } from 'yaml';
import { tempDirectory } from '../../../../test/support/cleanup.js';
import { runCli, writeConfig } from '../../../../test/support/hookmux.js';
import { starterConfig } from '../../src/cli/starter.js';
import { PRESETS } from '../../src/providers/catalogue.js';
import { loadConfig } from '../../src/server/configure.js';
import { keysFor, SENDERS } from './senders.js';

describe('hookmux providers', () => {
  it('lists every preset', async () => {
    const { stdout } = await runCli(['providers']);
    expect(stdout.match(/^\S+/gm)).to.eql([...PRESETS.keys()]);
    expect(stdout).to.match(/^sns +Amazon SNS +routes$/m);
  });

  it('shows one as the keys that it stands for', async () => {
    const { stdout } = await runCli(['providers', 'meta']);
    expect(parse(stdout)).to.eql(PRESETS.get('meta')!.defaults);
    expect(stdout).to.include('# signature: HMAC-SHA256 of {body}, in X-Hub-Signature-256');
  });
});

describe('hookmux init', () => {
  it('writes a config that passes check, and the schema that its first line names', async () => {
    const cwd = tempDirectory();
    const { stdout } = await runCli(['init', '--provider', 'stripe', '--provider', 'twilio'], { cwd });
    expect(stdout).to.include('Set STRIPE_SECRET and TWILIO_SECRET');

    const text = readFileSync(join(cwd, 'hookmux.yaml'), 'utf8');
    const { history, services } = parse(text);
    expect([history.bodies, services.stripe.outbound.whenStoreDown]).to.eql([true, 'refuse']);
    const schemaFile = /^# yaml-language-server: \$schema=(.*)/.exec(text)![1]!;
    const schema = JSON.parse(readFileSync(join(cwd, schemaFile), 'utf8'));
    expect(new Ajv({ strict: false }).validate(schema, parse(text))).to.equal(true);
    expect(await runCli(['check'], { cwd, env: { STRIPE_SECRET: 'a', TWILIO_SECRET: 'b' } })).to.eql({
      code: 0,
      stdout: 'hookmux.yaml is valid: 2 services, 2 backends.\n',
      stderr: '',
    });
  });

  it('has a valid starter for every preset and for none, also with its commented keys switched on', () => {
    const [SENDGRID_SECRET] = keysFor(SENDERS.sendgrid, SENDERS.sendgrid.newSecret()).secret;
    for (const presets of [PRESETS, new Map()]) {
      const { text, variables } = starterConfig(presets);
      const env = { ...Object.fromEntries(variables.map((name) => [name, 'whsec_AAAA'])), SENDGRID_SECRET };
      expect(loadConfig(writeConfig(text), { env }).services.size).to.equal(presets.size || 1);
      const { services } = loadConfig(writeConfig(text.replace(/# (?!yaml)(?= *[\w*-]+:( \S+)?$)/gm, '')), { env });
      expect(new Set([...services.values()].map(({ delivery }) => delivery))).to.eql(new Set(['fallback']));
    }
  });

  it('overwrites nothing, and writes nothing for an unknown preset', async () => {
    const cwd = tempDirectory();
    writeFileSync(join(cwd, 'hookmux.yaml'), 'mine');
    const [existing, unknown] = await Promise.all([
      runCli(['init'], { cwd }),
      runCli(['init', 'new.yaml', '--provider', 'strip'], { cwd }),
    ]);
    expect([existing.code, unknown.code]).to.eql([1, 2]);
    expect(existing.stderr).to.include('exists already');
    expect(unknown.stderr).to.include('Did you mean "stripe"?');
    expect([readdirSync(cwd), readFileSync(join(cwd, 'hookmux.yaml'), 'utf8')]).to.eql([['hookmux.yaml'], 'mine']);
  });
});

describe('hookmux check', () => {
  it('prints warnings on standard error, and still passes', async () => {
    const { code, stderr } = await runCli(['check', writeConfig({ services: { pay: { provider: 'stripe' } } })]);
    expect(code).to.equal(0);
    expect(stderr).to.include('warning: services.pay: Stripe disables endpoints');
  });
});
