import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { connectRaw } from '../../../../test/support/client.js';
import { until } from '../../../../test/support/until.js';
import { startTeam, type Team } from '../inbound/team.js';

/** A call whose caller does its own reading. */
async function rawCall({ mux }: Team) {
  const caller = await connectRaw(mux.internalUrl);
  caller.socket.write('POST /s/pay.staging/x HTTP/1.1\r\nHost: h\r\nConnection: close\r\nContent-Length: 0\r\n\r\n');
  return caller;
}

describe('learning from a response', () => {
  it('reads compressed bodies, and passes them on as they came', async () => {
    const { call, route, api } = await startTeam();
    for (const [id, compress] of Object.entries({ gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync })) {
      const bytes = compress(JSON.stringify({ id }));
      api.respond = (_request, res) => res.writeHead(201, { 'Content-Encoding': id }).end(bytes);
      expect((await call('staging', {})).body).to.eql(bytes);
      expect(await route({ id })).to.equal('staging');
    }
  });

  it('takes only 2xx answers, and says why it learned nothing', async () => {
    const { call, route, api, lines, mux } = await startTeam();
    await call('staging', {});
    for (const status of [302, 404, 500]) {
      api.respond = (_request, res) => res.writeHead(status).end('{"id":"a"}');
      await call('staging', {});
    }
    expect(await route({ id: 'a' })).to.equal('unmatched');
    expect(lines('outbound').map(({ notLearned }) => notLearned)).to.eql([
      'no_identifier',
      'status',
      'status',
      'status',
    ]);
    expect(await mux.metric('hookmux_learning_skipped_total', { reason: 'status' })).to.equal(3);
  });

  it('goes on when the caller has left', async () => {
    const { openCall, route, lines } = await startTeam();
    const caller = new AbortController();
    const { res } = await openCall('staging', {}, { signal: caller.signal });
    caller.abort();
    // Nothing tells when hookmux has seen the close, but it precedes a later request.
    await route({});
    res.write('{"id":');
    await route({});
    res.end('"a"}');
    await until(() => lines('outbound')[0]);
    expect(await route({ id: 'a' })).to.equal('staging');
  });

  it('ends an event stream when the caller leaves, and learns from what has come', async () => {
    const team = await startTeam({ outbound: { learn: 'res:body: | after:id= | before:;' } });
    team.api.respond = (_request, res) => res.setHeader('Content-Type', 'text/event-stream').write('data: id=a;\n\n');
    const caller = await rawCall(team);
    await until(() => caller.received.includes('id=a'));
    caller.socket.destroy();
    expect(await until(() => team.lines('outbound')[0])).to.deep.include({ learned: ['a'], error: 'client_gone' });
    await until(() => team.api.sockets.size === 0);
  });

  it('reads what came of a cut body, since the object exists all the same', async () => {
    const team = await startTeam();
    team.api.respond = ({ socket }, res) => res.write('{"id":"a","more":', () => socket.end());
    const caller = await rawCall(team);
    await caller.closed;
    expect(await team.route({ id: 'a' })).to.equal('staging');
  });

  for (const [reason, limits] of Object.entries({ too_large: { body: '100kb' }, overloaded: { buffered: '100kb' } })) {
    it(`passes a body whole and unlearned when it is ${reason}`, async () => {
      const { call, route, api, lines, mux } = await startTeam({}, { limits });
      // One ends with the chunk that breaks the limit, and one long after it.
      for (const size of [102_401, 1_000_000]) {
        const body = '{"id":"a"}'.padEnd(size);
        api.respond = (_request, res) => res.end(body);
        expect((await call('staging', {})).text === body, `${size} bytes`).to.equal(true);
      }
      expect(await route({ id: 'a' })).to.equal('unmatched');
      expect(lines('outbound').map(({ notLearned }) => notLearned)).to.eql([reason, reason]);
      expect(await mux.metric('hookmux_learning_skipped_total', { reason })).to.equal(2);
      expect(await mux.metric('hookmux_buffered_bytes')).to.equal(0);
    });
  }

  it('ends a chunked body that breaks the limit with its last chunk', async () => {
    const { call, api } = await startTeam({}, { limits: { body: '1kb' } });
    const body = '{"id":"a"}'.padEnd(2000);
    api.respond = (_request, res) => res.setHeader('Transfer-Encoding', 'chunked').end(body);
    expect((await call('staging', {})).text).to.equal(body);
  });

  it('never fails the call over a body that breaks a limit of the matchers', async () => {
    const { call, api, lines } = await startTeam({}, { limits: { body: '100kb' } });
    for (const json of [`{"id":"${'a'.repeat(2000)}"}`, `{"a":${'['.repeat(600)}`, '{"id":1}'.padEnd(200_000)]) {
      api.respond = (_request, res) => res.setHeader('Content-Encoding', 'gzip').end(gzipSync(json));
      expect((await call('staging', {})).body).to.eql(gzipSync(json));
      expect(lines('outbound').at(-1)!.notLearned).to.equal('too_large');
    }
  });

  describe('for a caller that does not read', () => {
    const SIZE = 24_000_000;
    async function stall(outbound = {}) {
      const team = await startTeam({ outbound, hold: '1h' });
      team.api.respond = (_request, res) => res.end('{"id":"a"}'.padEnd(SIZE));
      const caller = await rawCall(team);
      caller.socket.pause();
      await until(() => team.api.requests.length > 0);
      return { ...team, caller };
    }

    it('is not delayed, and counts the body as buffered until it is read', async () => {
      const { route, mux, caller } = await stall();
      expect(await route({ id: 'a' })).to.equal('staging');
      expect(await mux.metric('hookmux_buffered_bytes')).to.be.at.least(SIZE);
      caller.socket.resume();
      await caller.closed;
      expect(caller.received.length).to.be.above(SIZE);
      await until(async () => (await mux.metric('hookmux_buffered_bytes')) === 0);
    });

    it('gives the memory up after outbound.timeout', async () => {
      const { lines, mux, caller } = await stall({ timeout: '300ms' });
      await until(() => lines('outbound')[0]);
      expect(await mux.metric('hookmux_buffered_bytes')).to.equal(0);
      caller.socket.resume();
      await caller.closed;
      expect(caller.received.length).to.be.below(SIZE);
    });
  });
});
