import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import { type Respond, startServer } from '../../../../test/support/servers.js';
import { gate, until } from '../../../../test/support/until.js';
import { answerJson } from './helpers.js';

describe('a merge', () => {
  async function start(route: object, first: Respond, second: Respond) {
    const [a, b] = [await startServer(first), await startServer(second)];
    return { a, b, ...(await startHookmux({ backends: { a: a.url, b: b.url }, routes: [route] })) };
  }

  it('asks all at once, each with the body, and joins their JSON as it was written', async () => {
    const asked = gate();
    const { url, a, b } = await start(
      { merge: ['a', 'b'] },
      (request, res) => asked.opened.then(() => answerJson('{"id":1152921506151679042}')(request, res)),
      (_request, res) => asked.open(void res.setHeader('Content-Encoding', 'gzip').end(gzipSync('\uFEFF[1]'))),
    );
    const { text, headers } = await send(`${url}/x?q=1`, { body: 'data', headers: { 'If-None-Match': '"1"' } });
    expect([text, headers['content-type']]).to.eql(['{"a":{"id":1152921506151679042},"b":[1]}', 'application/json']);
    for (const { url, body, headers } of [...a.requests, ...b.requests]) {
      expect([url, String(body), headers['if-none-match']]).to.eql(['/x?q=1', 'data', undefined]);
    }
  });

  const failures: [string, Respond][] = [
    ['answers 404', (_request, res) => res.writeHead(404).end('{}')],
    ['answers what is not JSON', (_request, res) => res.end('1,"a":2')],
    ['answers with an event stream', (_request, res) => res.setHeader('Content-Type', 'text/event-stream').write(':')],
    ['breaks off', ({ socket }, res) => res.write('{}', () => socket.destroy())],
  ];
  for (const [name, fail] of failures) {
    it(`fails at once, and drops the other calls, when a part ${name}`, async () => {
      const asked = gate();
      const { url, a } = await start(
        { merge: { one: 'a', two: 'b' } },
        () => asked.open(),
        (request, res) => asked.opened.then(() => fail(request, res)),
      );
      const reply = await send(url);
      expect(reply.status).to.equal(502);
      expect(reply.json().message).to.include('"two"');
      await until(() => a.sockets.size === 0);
    });

    it(`has null for an optional part that ${name}, and says so`, async () => {
      const { url, logs } = await start(
        { merge: { a: 'a', b: { backend: 'b', optional: true } } },
        answerJson('1'),
        fail,
      );
      const { text, headers } = await send(url);
      expect([text, headers['hookmux-failed']]).to.eql(['{"a":1,"b":null}', 'b']);
      expect((await until(() => logs.find(({ msg }) => msg === 'route'))).failedParts).to.have.keys('b');
    });
  }

  it('answers 504 when a part is late', async () => {
    const { url } = await start({ merge: ['a', 'b'], timeout: '50ms' }, answerJson('1'), () => undefined);
    expect((await send(url)).status).to.equal(504);
  });
});
