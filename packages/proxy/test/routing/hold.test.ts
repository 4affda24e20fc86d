import { expect } from 'chai';
import { until } from '../../../../test/support/until.js';
import { startTeam, type Team } from '../inbound/team.js';

// With so long a hold, a wait that should not happen fails the test.
const PATIENT = { default: 'production', hold: '1h' };
const RANKED = { ...PATIENT, match: ['req:json:id', 'req:json:account'], mappings: { acct: 'staging' } };

/** Sends a webhook, and resolves once hookmux has it in hand. */
async function hold({ route, mux }: Team, json: object) {
  const reached = route(json);
  await until(() => mux.metric('hookmux_buffered_bytes'));
  return { reached };
}

describe('a webhook with no mapping', () => {
  it('does not wait when no call is in flight', async () => {
    const { route, call, mux } = await startTeam(PATIENT);
    await call('staging', { id: 'other' });
    expect(await route({ id: 'a' })).to.equal('production');
    expect(await mux.hasMetric('hookmux_holds_total')).to.equal(false);
  });

  it('waits for the call that owns it, and no longer', async () => {
    const team = await startTeam(PATIENT);
    await team.openCall('pr-1');
    const { res } = await team.openCall('staging');
    const { reached } = await hold(team, { id: 'a' });
    res.end('{"id":"a"}');
    expect(await reached).to.equal('staging');
    expect(await team.mux.metric('hookmux_holds_total', { result: 'mapped' })).to.equal(1);
  });

  it('goes on when the calls have ended, however they end', async () => {
    const team = await startTeam(PATIENT);
    const calls = [await team.openCall('pr-1'), await team.openCall('pr-2'), await team.openCall('pr-3')];
    const { reached } = await hold(team, { id: 'a' });
    calls[0].res.end('{"id":"other"}');
    calls[1].res.writeHead(500).write('{"id":"a"}');
    calls[2].res.destroy();
    expect(await reached).to.equal('production');
    expect(await team.mux.metric('hookmux_holds_total', { result: 'ended' })).to.equal(1);
  });

  it('does not wait for calls that began after it arrived', async () => {
    const team = await startTeam(PATIENT);
    const { res } = await team.openCall('staging');
    const { reached } = await hold(team, { id: 'a' });
    await team.openCall('pr-1');
    res.end('{}');
    expect(await reached).to.equal('production');
  });

  it('does not wait for calls by the backend that would get it anyway', async () => {
    const byDefault = await startTeam(RANKED);
    await byDefault.openCall('production');
    expect(await byDefault.route({ id: 'a' })).to.equal('production');

    const byRank = await startTeam(RANKED);
    await byRank.openCall('staging');
    expect(await byRank.route({ id: 'a', account: 'acct' })).to.equal('staging');
  });

  it("waits for the default backend's call when a lower rank points elsewhere", async () => {
    const team = await startTeam(RANKED);
    const { res } = await team.openCall('production');
    const { reached } = await hold(team, { id: 'a', account: 'acct' });
    res.end('{"id":"a"}');
    expect(await reached).to.equal('production');
  });

  it('keeps waiting for a better rank when a lower one gets an owner', async () => {
    const team = await startTeam(RANKED);
    const [first, second] = [await team.openCall('pr-1'), await team.openCall('pr-2')];
    const { reached } = await hold(team, { id: 'a', account: 'b' });
    first.res.end('{"id":"b"}');
    await first.reply;
    second.res.end('{"id":"a"}');
    expect(await reached).to.equal('pr-2');
  });

  it('does not wait for calls that cannot teach, nor without an identifier', async () => {
    const { route, openCall } = await startTeam(PATIENT);
    await openCall('staging', {}, { method: 'DELETE', headers: { 'Content-Length': 2 } });
    expect(await route({ id: 'a' })).to.equal('production');
    await openCall('staging');
    expect(await route({})).to.equal('production');
  });

  it('does not hold up a webhook that has one', async () => {
    const { route, call, openCall } = await startTeam(PATIENT);
    await call('pr-1', { id: 'a' });
    await openCall('staging');
    expect(await route({ id: 'a' })).to.equal('pr-1');
  });

  it('gets 503 when the hold runs out, and its owner when it is sent again', async () => {
    const { post, route, openCall, apps, mux } = await startTeam({ ...PATIENT, hold: '30ms' });
    const { res, reply } = await openCall('staging');
    const { status, headers } = await post({ id: 'a' });
    expect([status, headers['hookmux-error'], headers['retry-after']]).to.eql([503, 'undecided', '1']);
    expect(apps.requests).to.eql([]);
    expect(await mux.metric('hookmux_holds_total', { result: 'unsure' })).to.equal(1);

    res.end('{"id":"a"}');
    await reply;
    expect(await route({ id: 'a' })).to.equal('staging');
  });

  it('goes on to the next rank under whenUnsure: continue', async () => {
    const { route, openCall } = await startTeam({ ...RANKED, hold: '30ms', whenUnsure: 'continue' });
    await openCall('pr-1');
    expect(await route({ id: 'a', account: 'acct' })).to.equal('staging');
    expect(await route({ id: 'a' })).to.equal('production');
  });

  it('is not delivered once its sender has given up, since the sender will try again', async () => {
    const team = await startTeam(PATIENT);
    const { res } = await team.openCall('staging');
    const sender = new AbortController();
    const sent = team.post({ id: 'a' }, { signal: sender.signal }).catch(() => undefined);
    await until(() => team.mux.metric('hookmux_buffered_bytes'));
    sender.abort();
    await sent;
    // Nothing tells when hookmux has seen the close, but it precedes a later request.
    await team.route({});
    res.end('{"id":"a"}');
    await until(() => team.lines('webhook').some(({ error }) => error === 'client_gone'));
    expect(team.apps.requests.map(({ url }) => url)).to.eql(['/production']);
  });
});
