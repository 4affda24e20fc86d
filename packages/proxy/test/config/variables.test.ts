import { expect } from 'chai';
import { startServer } from '../../../../test/support/servers.js';
import { send } from '../../../../test/support/client.js';
import { runCli, spawnHookmux, writeConfig } from '../../../../test/support/hookmux.js';
import { load, problemsOf } from './load.js';

const withNumber = (staging = 'http://staging') => `
backends: { staging: "${staging}" }
services:
  sms:
    match: req:form:To
    mappings:
      \${NUMBER}: staging`;

describe('a variable', () => {
  const DAMAGED = [
    ['+1303\r', /ends with a carriage return/],
    ['+1303\r\n', /ends with a carriage return/],
    ['+1303\n', /ends with a line break/],
    ['+1303 ', /ends with a space/],
    [' +1303', /starts with a space/],
    ['+1303\u00a0', /ends with the invisible character U\+00A0/],
    ['\u202a+1303\u202c', /starts with the invisible character U\+202A/],
    ['\ufeff+1303', /starts with the invisible character U\+FEFF/],
  ] as const;
  for (const [NUMBER, cause] of DAMAGED) {
    it(`is read as meant, with a warning, from ${encodeURI(NUMBER)}`, () => {
      const { services, warnings } = load(withNumber(), { env: { NUMBER } });
      expect([...services.get('sms')!.mappings.keys()]).to.eql(['+1303']);
      expect(warnings).to.have.length(1);
      expect(warnings![0])
        .to.match(/^services\.sms: mappings: The variable NUMBER /)
        .and.match(cause);
    });
  }

  it('loses a CR within a longer value, but keeps a space there', () => {
    const env = { HOST: 'app\r', SCHEME: 'Bearer ' };
    const app = load('backends: { app: { url: "http://${HOST}/in", headers: { A: "${SCHEME}x" } } }', { env });
    expect(app.backends.get('app')).to.deep.include({ url: 'http://app/in', headers: new Map([['A', 'Bearer x']]) });
  });

  it("keeps its spaces in a signature's format, and the last line break of several lines", () => {
    const env = { PREFIX: 'HMAC ', LINES: 'a\nb\n' };
    const text = '$schema: ${LINES}\nservices: { a: { secret: s, signature: { header: X, prefix: "${PREFIX}" } } }';
    const config = load(text, { env });
    expect(config.services.get('a')!.signature!.hmac!.prefix).to.equal('HMAC ');
    expect(config).to.deep.include({ $schema: 'a\nb\n', warnings: [] });
  });

  it('that holds only a CR does not stop a config that started with it', () => {
    expect(load(withNumber(), { env: { NUMBER: '\r' } }).warnings!.join()).to.include('holds only a carriage return');
  });

  it('takes its fallback when it holds only a CR', () => {
    expect(load('port: ${PORT:-7}', { env: { PORT: '\r' } }).port).to.equal(7);
  });

  it("is trimmed also when it is one of hookmux's own, and no warning shows its value", () => {
    const { adminToken, warnings } = load('port: 1', { env: { HOOKMUX_ADMIN_TOKEN: 'hunter2\r' } });
    expect(adminToken).to.equal('hunter2');
    expect(warnings!.join()).to.include('HOOKMUX_ADMIN_TOKEN ends with').and.not.include('hunter2');
  });

  for (const written of ['$STRIPE_SECRET', '$(STRIPE_SECRET)', '%STRIPE_SECRET%', '{{ STRIPE_SECRET }}']) {
    it(`that is written ${written} stays text, with a warning`, () => {
      const text = `services: { shop: { provider: github, secret: "${written}" } }`;
      const set = load(text, { env: { STRIPE_SECRET: 'x' } });
      expect(set.services.get('shop')!.secret).to.eql([written]);
      expect(set.warnings!.join()).to.match(/^services\.shop: secret: .* write \$\{STRIPE_SECRET\}/);
      expect(load(text).warnings!.join()).to.include('looks like a variable').and.not.include('STRIPE_SECRET');
    });
  }

  it('is not seen in a password with a dollar sign, or in a percent-encoded path', () => {
    expect(load('adminToken: pa$SWORD1\nbackends: { a: "http://a/%C3%A9%AB%CD" }').warnings).to.eql([]);
  });

  it('without braces is named as the cause of a bad value', () => {
    expect(problemsOf('publicUrl: $URL', { env: { URL: 'http://a' } }).join()).to.include('write ${URL}');
  });

  it('with a CR routes as meant, and its warning reaches check and the log', async () => {
    const staging = await startServer();
    const file = writeConfig(withNumber(staging.url));
    const env = { NUMBER: '+1303\r' };
    const [checked, mux] = await Promise.all([runCli(['check', file], { env }), spawnHookmux(file, { env })]);
    expect(checked.code).to.equal(0);
    expect(checked.stderr).to.include('warning: services.sms: mappings: The variable NUMBER ends with');
    expect(mux.stdout).to.include('The variable NUMBER ends with');
    const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
    expect((await send(`${mux.url}/h/sms`, { headers, body: 'To=%2B1303' })).text).to.equal('ok');
  });
});

describe('a message about a config', () => {
  it('shows invisible characters', () => {
    const problems = problemsOf(
      'backends: { app: "http://app" }\nservices: { a: { default: "app\\u200b", hold: "1s\\r" } }',
    );
    expect(problems.join('\n')).to.include('The backend "app\\u200b" is not').and.include('"1s\\u000d" is no duration');
  });

  it('shows a space at the end of a key', () => {
    expect(problemsOf('"port ": 1')[0]).to.include('"port ": This key is unknown. Did you mean "port"?');
  });

  it('says once what is wrong with a backend named Staging, and does not call it a pattern', () => {
    const problems = problemsOf('backends: { Staging: "http://a" }\nservices: { a: { default: Staging } }');
    expect(problems).to.have.length(1);
    expect(problems[0]).to.include('backends.Staging: Name a backend with').and.not.include('is a pattern');
  });
});
