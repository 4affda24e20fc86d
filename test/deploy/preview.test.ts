import { expect } from 'chai';
import { send } from '../support/client.js';
import { runCli, spawnHookmux, writeConfig } from '../support/hookmux.js';
import { startRedis } from '../support/redis.js';
import { startServer } from '../support/servers.js';
import { documentedSecret } from './support/manifests.js';
import { readText, swap } from './support/files.js';

describe('a preview environment, wired up as docs/deploy.md says', () => {
  it('gets its own webhooks until it is retired', async () => {
    const guide = readText('docs/deploy.md');
    const secret = { ...documentedSecret(), REDIS_PASSWORD: 'test' };
    const redis = await startRedis({ lines: ['requirepass test'] });
    const previews = await startServer(({ url }, res) => res.end(url));
    const api = await startServer(({ body }, res) => res.end(body));
    const config = swap(readText('k8s/base/hookmux.yaml'), {
      'hookmux-redis:6379': redis.address,
      'http://app.{backend}.svc.cluster.local:3000': `${previews.url}/{backend}`,
      'https://api.payments.example.com': api.url,
    });
    const mux = await spawnHookmux(writeConfig(config), { env: secret });
    const webhook = (payment: string) => send(`${mux.url}/h/payments`, { json: { payment } });

    const baseUrls = guide.match(/http:\/\/\S*payments\.pr-42[^\s`]*/g)!;
    expect(baseUrls).to.have.length(2);
    for (const id of baseUrls) {
      const { host, pathname } = new URL(`${id}/payments`);
      await send(mux.internalUrl + pathname, { headers: { Host: host }, json: { id } });
      expect((await webhook(id)).text).to.equal('/pr-42/webhooks');
    }

    const env = { HOOKMUX_ADMIN_URL: mux.internalUrl, HOOKMUX_REGISTER_TOKEN: secret['HOOKMUX_REGISTER_TOKEN'] };
    const asCiJob = async (line: string) => expect(await runCli(line.split(' '), { env })).to.include({ code: 0 });
    await asCiJob('backends remove pr-42');
    expect((await webhook(baseUrls[0])).json().error).to.equal('unmatched');
    await asCiJob('backends add pr-42');
    expect((await webhook(baseUrls[0])).text).to.equal('/pr-42/webhooks');
    await asCiJob('backends add search-ui http://search-ui.previews.svc.cluster.local:3000 --ttl 7d');
  });
});
