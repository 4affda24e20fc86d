import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startRedis } from '../../../../test/support/redis.js';
import { startTeam } from '../inbound/team.js';

const inZstd = { body: '{"id":"a"', headers: { 'Content-Encoding': 'zstd' } };

describe('a webhook whose body cannot be read', () => {
  it('goes to the default, and the log and the metrics say why', async () => {
    const { mux, lines } = await startTeam({ default: 'production' });
    expect((await send(`${mux.url}/h/pay`, inZstd)).text).to.equal('production');
    expect(lines('webhook')[0]).to.include({ reason: 'default', unreadable: 'coding' });
    expect(await mux.metric('hookmux_unreadable_bodies_total', { cause: 'coding' })).to.equal(1);
  });

  it('is refused under whenUnreadable: reject, while one that merely has no identifier is not', async () => {
    const { mux, route } = await startTeam({ default: 'production', whenUnreadable: 'reject' });
    const reply = await send(`${mux.url}/h/pay`, inZstd);
    expect([reply.status, reply.json().error]).to.eql([400, 'unreadable']);
    expect(await route({ other: 1 })).to.equal('production');
  });

  it('is stored under whenUnreadable: park', async () => {
    const redis = (await startRedis()).config();
    const { mux, apps } = await startTeam({ default: 'production', whenUnreadable: 'park' }, { redis });
    const reply = await send(`${mux.url}/h/pay`, inZstd);
    expect([reply.status, reply.headers['hookmux-outcome']]).to.eql([200, 'parked']);
    expect(apps.requests).to.eql([]);
  });
});
