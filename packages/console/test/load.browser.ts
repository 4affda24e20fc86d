import { statSync } from 'node:fs';
import { Agent } from 'node:http';
import { expect } from 'chai';
import type { Browser, Page } from 'playwright-core';
import { defer } from '../../../test/support/cleanup.js';
import { send } from '../../../test/support/client.js';
import { forSuite } from '../../../test/support/hooks.js';
import { inParallel, until } from '../../../test/support/until.js';
import { openTab, signIn, startBrowser } from './browser.js';
import { ADMIN_TOKEN, type Shop, startShop } from './shop.js';

/** What freezes a page is the number of its elements, which unlike a time does not depend on the machine. */
const MAX_ELEMENTS = 15_000;

describe('the console under load', () => {
  let browser: Browser, shop: Shop, page: Page;
  forSuite(async () => {
    [browser, shop] = await Promise.all([startBrowser(), startShop()]);
  });

  async function open(path: string) {
    page = await openTab(browser, shop.mux.internalUrl);
    await page.goto(path);
    await signIn(page, ADMIN_TOKEN);
  }
  const rows = () => page.locator('.list tbody tr');

  it('shows the start of a 25 MB body, and downloads all of it', async () => {
    const body = `{"order":"large","lines":[${'{"n":1},'.repeat(3_120_000)}{}]}`;
    await shop.order(body);
    await open('/console/queue?state=parked');
    await rows().click();
    await page.getByText('This is the start of the body.').waitFor();
    expect(await page.locator('*').count()).to.be.below(MAX_ELEMENTS);
    const button = page.getByRole('button', { name: 'Download the body' });
    const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
    expect(statSync(await download.path()).size).to.equal(body.length);
  });

  it('keeps only the newest rows of a flood, and pages back from them with no gap', async () => {
    const agent = new Agent({ keepAlive: true });
    defer(() => agent.destroy());
    const post = (id: string) => send(`${shop.mux.url}/h/support`, { agent, json: { id, ticket: 't' } });
    await open('/console/webhooks?service=support');
    await page.getByText('Live', { exact: true }).waitFor();

    await inParallel(3000, 32, (index) => post(`flood_${index}`));
    // One at a time, so that the stream skips none of these and their order is known.
    for (let index = 0; index < 250; index++) await post(`calm_${index}`);
    await page.getByText('calm_249').waitFor();
    expect(await rows().count()).to.be.at.most(200);
    expect(await page.locator('*').count()).to.be.below(MAX_ELEMENTS);

    const calmRows = () => rows().filter({ hasText: 'calm_' }).count();
    await until(async () => {
      await page.getByRole('button', { name: 'Show older' }).click();
      return (await rows().filter({ hasText: 'flood_' }).count()) > 0;
    });
    expect(await calmRows()).to.equal(250);
  });
});
