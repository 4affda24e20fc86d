import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { startServer } from '../../../../test/support/servers.js';
import { parseTarget } from '../../src/http/target.js';
import { publicLocation } from '../../src/upstream/relay-answer.js';

describe("the Location in a backend's answer to a webhook", () => {
  const destination = (uri: string, subpath: string) => ({
    target: parseTarget('http://staging.example.com:3000/app?token=secret'),
    servicePath: '/twilio',
    webhook: { subpath, headers: ['X-Forwarded-Host', 'hooks.internal', 'X-Forwarded-Uri', uri] },
  });
  const cases: [location: string, shown?: string][] = [
    ['http://staging.example.com:3000/app/twilio/gather?a=1#b', '/h/sms/gather?a=1#b'],
    ['https://STAGING.example.com/app/twilio', '/h/sms'],
    ['/app/twilio/voice/?token=secret&a=1', '/h/sms/voice/?a=1'],
    ['//staging.example.com:3000/app/twilio-other', '/app/twilio-other'],
    ['http://staging.example.com:3000', '/'],
    ['http://staging.example.com:3000//other.example/x', '/other.example/x'],
    ['http://localhost:3000/login', '/login'],
    ['http://10.1.2.3/login', '/login'],
    ['http://[fd00::1]:80/login', '/login'],
    ['http://app.staging.svc.cluster.local./login', '/login'],
    ['https://cdn.example.com/greeting.xml'],
    ['https://203.0.113.7/greeting.xml'],
    ['https://hooks.internal/h/sms/gather'],
    ['gather?step=2'],
    ['/login'],
  ];
  for (const [location, shown = location] of cases) {
    it(`${location} is shown as ${shown}`, () => {
      expect(publicLocation(location, destination('/h/sms/voice?x=1', '/voice'))).to.equal(shown);
    });
  }

  it('keeps a mounted path as it is', () => {
    const mounted = { ...destination('/gather', '/gather'), servicePath: '' };
    expect(publicLocation('http://staging.example.com:3000/app/next', mounted)).to.equal('/next');
  });

  it("reveals the backend's address in neither the headers nor the body of a redirect", async () => {
    const backend = await startServer(({ url }, res) => {
      const location = `${backend.url}/login`;
      const isRedirect = url === '/redirect';
      res.writeHead(isRedirect ? 307 : 201, { Location: location, 'Content-Location': location, 'Set-Cookie': 'a=1' });
      res.end(isRedirect ? `Redirecting to ${location}` : 'created');
    });
    const services = { svc: { default: 'app', subpaths: true } };
    const mux = await startHookmux({ backends: { app: backend.url }, services });
    const redirect = await send(`${mux.url}/h/svc/redirect`, { body: '{}' });
    const created = await send(`${mux.url}/h/svc/create`, { body: '{}' });

    expect([redirect.status, redirect.text, redirect.headers['set-cookie']]).to.eql([307, '', ['a=1']]);
    expect([created.status, created.text]).to.eql([201, 'created']);
    for (const { headers, rawHeaders } of [redirect, created]) {
      expect(headers.location).to.equal('/h/svc/login');
      expect(rawHeaders.join()).to.not.include('127.0.0.1');
    }
  });
});
