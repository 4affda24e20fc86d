import { expect } from 'chai';
import type { Browser, Page } from 'playwright-core';
import { BIN } from '../../../test/support/hookmux.js';
import { forSuite } from '../../../test/support/hooks.js';
import { launch } from '../../../test/support/processes.js';
import { until } from '../../../test/support/until.js';
import { clipboardOf, expectAccessible, NARROW, openTab, signIn, startBrowser } from './browser.js';
import { ADMIN_TOKEN, type Shop, startShop } from './shop.js';

describe("the console's", () => {
  let browser: Browser, shop: Shop, page: Page;
  forSuite(async () => {
    [browser, shop] = await Promise.all([startBrowser(), startShop()]);
  });

  async function open(path: string, options = {}) {
    page = await openTab(browser, shop.mux.internalUrl, options);
    await page.goto(path);
    await signIn(page, ADMIN_TOKEN);
  }
  const rows = () => page.locator('.list tbody tr');
  const rowOf = (text: string | RegExp) => rows().filter({ hasText: text });
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const dialog = () => page.getByRole('dialog');
  const confirm = (name: string) => dialog().getByRole('button', { name, exact: true }).click();
  const see = (text: string | RegExp) => page.getByText(text).first().waitFor();
  const untilRows = (count: number) => until(async () => (await rows().count()) === count);
  const stored = async (query: string) => (await shop.admin('GET', `/deliveries?${query}`)).json().items;

  /** Stores webhooks that the backend refuses with this status. */
  async function refuse(backend: string, status: number, count: number) {
    shop.refusals.set(backend, status);
    await shop.map('orders', backend, backend);
    const ids = [];
    while (ids.length < count) ids.push(await shop.order(JSON.stringify({ order: backend })));
    await until(async () => (await stored(`backend=${backend}`)).filter(({ lastError }) => lastError).length === count);
    return ids;
  }

  describe('Queue screen', () => {
    it('shows a pending webhook with its next attempt, and replays it elsewhere', async () => {
      const [id] = await refuse('pr-1', 503, 1);
      await open('/console/queue?backend=pr-1');
      await rowOf(/pr-1.*503.*in \d+ (s|min)/).click();
      await see('"order"');
      await expectAccessible(page);
      await button('Replay').click();
      await dialog().getByLabel('Send to').fill('staging');
      await confirm('Replay');
      await see('No pending webhooks');
      expect(shop.received('staging', 'pr-1').map(({ headers }) => headers['x-event-id'])).to.deep.equal([id]);
    });

    it('counts and asks before it replays or deletes by filter, and touches nothing else', async () => {
      await refuse('pr-2', 400, 3);
      await refuse('pr-3', 400, 2);
      shop.refusals.clear();
      await open('/console/queue?state=dead');
      await page.getByRole('link', { name: 'Dead 5' }).waitFor();
      await page.getByLabel('Backend').selectOption('pr-2');
      await untilRows(3);
      await button('Delete all').click();
      await see('3 dead webhooks');
      await expectAccessible(page);
      expect(await stored('state=dead')).to.have.length(5);
      await confirm('Delete 3 webhooks');
      await see('Deleted 3 webhooks.');
      expect(await stored('state=dead')).to.have.length(2);

      await page.getByLabel('Backend').selectOption('');
      await button('Replay all').click();
      await confirm('Replay 2 webhooks');
      await until(() => shop.received('pr-3', 'pr-3').length === 4);
      expect(shop.received('pr-2', 'pr-2')).to.have.length(3);
    });

    it('lays out a parked form and XML, and deletes one', async () => {
      const form = await shop.order('order=007&to=%2B1555', { 'Content-Type': 'application/x-www-form-urlencoded' });
      const xml = await shop.order('<order><id>008</id></order>', { 'Content-Type': 'application/xml' });
      await open('/console/queue?state=parked');
      await rowOf(form).click();
      await see('to = +1555');
      await rowOf(xml).click();
      await page.locator('.line', { hasText: /^<id>008<\/id>$/ }).waitFor();
      await button('Delete').click();
      await confirm('Delete');
      await untilRows(1);
      expect((await stored('state=parked')).map(({ event }) => event)).to.deep.equal([form]);
    });
  });

  describe('Mappings screen', () => {
    const ownerOf = async (identifier: string) =>
      (await shop.admin('GET', `/services/support/mapping?identifier=${encodeURIComponent(identifier)}`)).json()
        .backend;

    async function add(identifier: string, backend: string) {
      await button('Add mapping').click();
      await dialog().getByLabel('Identifier').fill(identifier);
      await dialog().getByLabel('Backend').fill(backend);
      await confirm('Add');
    }

    it('adds, finds, moves and deletes a mapping', async () => {
      const identifier = '../a+b&c';
      await shop.map('support', 'other', 'production');
      await open('/console/mappings?service=support');
      await add(identifier, 'staging');
      await untilRows(2);
      await page.getByRole('searchbox').fill('a+b');
      await untilRows(1);
      await expectAccessible(page);

      await button(`Move ${identifier}`).click();
      await dialog().getByLabel('Backend').fill('pr-7');
      await expectAccessible(page);
      await confirm('Move');
      await rowOf('pr-7').waitFor();
      expect(await ownerOf(identifier)).to.equal('pr-7');

      await button(`Delete ${identifier}`).click();
      await see('its webhooks will go to production');
      await confirm('Delete');
      await see('No mapping fits');
      expect([await ownerOf(identifier), await ownerOf('other')]).to.deep.equal([undefined, 'production']);
    });

    it("does not take another backend's identifier by adding it", async () => {
      await shop.map('support', 'taken', 'production');
      await open('/console/mappings?service=support');
      await add('taken', 'staging');
      await see('It already belongs to production.');
      expect(await ownerOf('taken')).to.equal('production');
    });
  });

  describe('Backends screen', () => {
    it('shows recent successes, failures and the backlog', async () => {
      await shop.event('charge.succeeded', { id: 'ch_1' });
      await refuse('pr-4', 400, 2);
      await until(
        async () => (await shop.admin('GET', '/history?outcome=dead&backend=pr-4')).json().items.length === 2,
      );
      await open('/console/backends');
      await rowOf(/production.*Healthy.*1 delivered/).waitFor();
      await rowOf(/pr-4.*Failing.*2 failed.*2 dead/).waitFor();
      await expectAccessible(page);
      await rowOf('pr-4').getByRole('link', { name: '2 dead' }).click();
      await page.getByRole('table', { name: 'Dead webhooks' }).waitFor();
    });

    it('pauses a backend, and says how many it gets on resuming', async () => {
      await shop.map('stripe', 'cus_paused', 'staging');
      await open('/console/backends');
      await button('Pause staging').click();
      await confirm('Pause');
      await rowOf(/staging.*Paused/).waitFor();
      const id = await shop.event('customer.updated', { id: 'cus_paused' });
      await rowOf(/staging.*1 pending/).waitFor();
      expect(shop.received('staging', id)).to.have.length(0);

      await button('Resume staging').click();
      await see('1 pending webhook');
      await confirm('Resume');
      await until(() => shop.received('staging', id).length === 1);
    });

    it("issues a tunnel's token, and follows its state", async () => {
      await open('/console/backends');
      await button('Connect a laptop').click();
      await dialog().getByLabel('Name of the tunnel').fill('dev-laptop');
      await confirm('Issue token');
      const command = await dialog().locator('code').innerText();
      await expectAccessible(page);
      await confirm('Close');
      await rowOf(/dev-laptop.*Offline/).waitFor();

      const [, token] = /^HOOKMUX_TOKEN=(\S+) hookmux listen dev-laptop --server https:\/\/hooks.example.com /.exec(
        command,
      )!;
      const args = ['listen', 'dev-laptop', '--server', shop.mux.url, '--to', shop.apps.url, '--port', '0'];
      const listen = launch(process.execPath, [BIN, ...args], { env: { HOOKMUX_TOKEN: token } });
      await rowOf(/dev-laptop.*Online/).waitFor();
      await listen.stop();
      await rowOf(/dev-laptop.*Offline/).waitFor();
    });
  });

  describe('Services screen', () => {
    it("gives the provider's URL, the app's snippet and check's warnings", async () => {
      await open('/console/services/stripe');
      await button('Copy the URL').click();
      await see('Copied.');
      expect(await clipboardOf(page)).to.equal('https://hooks.example.com/h/stripe');
      await see(`HOOKMUX_URL=${shop.mux.internalUrl} HOOKMUX_BACKEND=staging`);
      await button('Other languages').click();
      await see(`${shop.mux.internalUrl}/s/stripe.staging`);

      const { items } = (await shop.admin('GET', '/services')).json();
      const warned = items.find(({ warnings }) => warnings.length > 0);
      await page.getByRole('navigation', { name: 'Services' }).getByRole('link', { name: warned.name }).click();
      await see(warned.warnings[0]);
      await expectAccessible(page);
    });

    it('explains a pasted payload, and delivers nothing', async () => {
      const { subscription, session } = await shop.checkout('pr-5');
      await open('/console/services/stripe');
      await page.getByLabel('Payload').fill(JSON.stringify({ data: { object: { id: 'in_pasted', subscription } } }));
      await button('Explain').click();
      expect(await page.locator('.explanation').innerText()).to.match(new RegExp(`pr-5.*${session}`, 's'));
      expect(shop.received('pr-5', 'in_pasted')).to.have.length(0);
      await expectAccessible(page);
    });
  });

  describe('other screens', () => {
    it('fit a phone', async () => {
      await refuse('pr-6', 400, 1);
      await open('/console', { viewport: NARROW });
      for (const screen of ['queue?state=dead', 'mappings?service=orders', 'backends', 'services']) {
        await page.goto(`/console/${screen}`);
        await page.locator('.list, .service-detail').waitFor();
        expect(
          await page.locator('.screen-body').evaluate((box) => box.scrollWidth - box.clientWidth),
          screen,
        ).to.equal(0);
        await expectAccessible(page);
      }
    });
  });
});
