import { expect } from 'chai';
import { startTeam } from '../inbound/team.js';

describe('an open call', () => {
  const brief = { default: 'production', hold: '50ms' };

  it('holds only the webhooks that its rule is for', async () => {
    const learn = { match: 'res:json:id', for: { 'req:json:status': { not: 'received' } } };
    const { openCall, route } = await startTeam({ ...brief, outbound: { learn } });
    await openCall('staging');
    expect(await route({ id: 'a', status: 'received' })).to.equal('production');
    expect(await route({ id: 'a', status: 'sent' })).to.equal('undecided');
  });

  it('holds only webhooks with an identifier of its prefix', async () => {
    const match = ['req:json:unit | prefix:unit-', 'req:json:job'];
    const { openCall, route } = await startTeam({ ...brief, match, outbound: { learn: 'res:json:id | prefix:unit-' } });
    await openCall('staging');
    expect(await route({ job: 1 })).to.equal('production');
    expect(await route({ job: 1, unit: 2 })).to.equal('undecided');
  });

  it('holds only webhooks of its scope', async () => {
    const scope = { match: 'req:json:live', calls: { false: { 'req:header:Authorization': 'Bearer test_*' } } };
    const { openCall, route } = await startTeam({ ...brief, scope });
    await openCall('staging', {}, { headers: { Authorization: 'Bearer test_1' } });
    expect(await route({ id: 'a', live: true })).to.equal('production');
    expect(await route({ id: 'a', live: false })).to.equal('undecided');
  });
});
