import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import type { Browser, Page } from 'playwright-core';
import { forSuite } from '../../../test/support/hooks.js';
import { until } from '../../../test/support/until.js';
import { clipboardOf, expectAccessible, NARROW, openTab, signIn, startBrowser } from './browser.js';
import { ADMIN_TOKEN, type Shop, startShop } from './shop.js';

describe('the Webhooks screen', () => {
  let browser: Browser, shop: Shop, page: Page;
  forSuite(async () => {
    [browser, shop] = await Promise.all([startBrowser(), startShop()]);
  });
  afterEach(() => shop.refusals.clear());

  async function open(path: string, options = {}) {
    page = await openTab(browser, shop.mux.internalUrl, options);
    await page.goto(path);
    await signIn(page, ADMIN_TOKEN);
  }
  const rows = () => page.locator('.list tbody tr');
  const rowOf = (text: string) => rows().filter({ hasText: text });
  const panel = () => page.getByRole('region', { name: 'Details' });
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const dialog = () => page.getByRole('dialog');
  const see = (text: string | RegExp) => page.getByText(text).first().waitFor();
  async function openEvent(id: string) {
    await open(`/console/webhooks?q=${id}`);
    await rows().first().click();
    await panel().getByRole('heading', { name: /^Why/ }).waitFor();
  }
  const unowned = () => ({ id: shop.newId('ch'), customer: shop.newId('cus') });

  it('shows webhooks as they arrive, and holds them while paused', async () => {
    await open('/console');
    await see(/^Live$/);
    const first = await shop.event('charge.succeeded', unowned());
    expect(await rowOf(first).innerText()).to.match(/200 Delivered.*charge\.succeeded.*stripe.*production.*Default/s);

    await button('Pause').click();
    const second = await shop.event('charge.succeeded', unowned());
    await see('1 new');
    expect(await rowOf(second).count()).to.equal(0);
    await page.keyboard.press('p');
    await rowOf(second).waitFor();
    expect(await rows().first().innerText()).to.include(second);
    await page.getByRole('img', { name: /webhooks? since/ }).waitFor();
    await expectAccessible(page);
  });

  it('keeps the filters and the search in the URL', async () => {
    const { invoiceEvent, subscription } = await shop.checkout('pr-1');
    await shop.checkout('pr-2');
    await open('/console/webhooks');
    await page.getByLabel('Backend', { exact: true }).selectOption('pr-1');
    await page.getByLabel('Type').selectOption('invoice.paid');
    await page.keyboard.press('Tab');
    await page.getByRole('searchbox').fill(subscription);
    await page.waitForURL(/q=/);
    const { searchParams } = new URL(page.url());
    expect(Object.fromEntries(searchParams)).to.deep.equal({ backend: 'pr-1', type: 'invoice.paid', q: subscription });

    await page.reload();
    await rowOf(invoiceEvent).waitFor();
    expect(await rows().count()).to.equal(1);
    await page.goBack();
    await until(async () => (await page.getByRole('searchbox').inputValue()) === '');
  });

  it('says why a webhook went where it did, back to the API call', async () => {
    const { invoiceEvent, subscription, session } = await shop.checkout('staging');
    await openEvent(invoiceEvent);
    const chain = await page.locator('.chain').innerText();
    expect(chain).to.match(new RegExp(`${subscription}.*${session}.*POST /v1/checkout/sessions.*staging`, 's'));
    expect(await page.locator('.summary').innerText()).to.include('staging');
    expect(await page.locator('.attempts').innerText()).to.match(/200 Delivered.*staging.*ms.*"received": true/s);
    await expectAccessible(page);
  });

  it('resends one to any backend', async () => {
    const id = await shop.event('charge.succeeded', unowned());
    await openEvent(id);
    await page.keyboard.press('r');
    await dialog().getByLabel('Send to').fill('nowhere');
    await page.keyboard.press('Enter');
    await dialog().getByRole('alert').waitFor();
    await expectAccessible(page);

    await dialog().getByLabel('Send to').fill('pr-9');
    await page.keyboard.press('Enter');
    await see('Resent to pr-9.');
    await see('The earlier webhook');
    expect(shop.received('pr-9', id).map(({ body }) => body)).to.deep.equal([shop.received('production', id)[0]!.body]);
  });

  it('counts and asks before it resends all that fit, and sends only those that it counted', async () => {
    const customer = await shop.create('pr-3', 'customers');
    const fail = () => shop.event('customer.updated', { id: customer });
    shop.refusals.set('pr-3', 400);
    await fail();
    await rowsAfter(await fail());
    await button('Resend all').click();
    await button('Resend 2 webhooks').waitFor();
    await expectAccessible(page);
    await button('Cancel').click();
    expect(shop.received('pr-3', customer)).to.have.length(2);

    await button('Resend all').click();
    await button('Resend 2 webhooks').waitFor();
    const later = await fail();
    await rowOf(later).waitFor();
    shop.refusals.clear();
    await button('Resend 2 webhooks').click();
    await see('Resent 2 webhooks.');
    expect(shop.received('pr-3', customer)).to.have.length(5);
    expect(shop.received('pr-3', later)).to.have.length(1);

    async function rowsAfter(id: string) {
      await open('/console/webhooks?backend=pr-3&failed=true');
      await rowOf(id).waitFor();
    }
  });

  it("gives an unowned webhook's identifier to a backend, and resends it there", async () => {
    const object = unowned();
    const id = await shop.event('charge.succeeded', object);
    await openEvent(id);
    await button('Give to…').click();
    await dialog().getByLabel('Identifier').selectOption(object.customer);
    await dialog().getByRole('button', { name: 'staging' }).click();
    await button('Give and resend').click();
    await see('Resent to staging.');
    expect(shop.received('staging', id)).to.have.length(1);
    expect((await shop.admin('GET', `/services/stripe/mappings/${object.customer}`)).json().backend).to.equal(
      'staging',
    );
  });

  it('does not resend a parked webhook that its new mapping wakes', async () => {
    const order = shop.newId('o');
    await openEvent(await shop.order(JSON.stringify({ order })));
    await button('Give to…').click();
    await dialog().getByLabel('Give to').fill('staging');
    await button('Give').click();
    await panel().locator('header').getByText('Delivered').waitFor();
    expect(shop.received('staging', order)).to.have.length(1);
  });

  it('marks a late webhook, and offers its owner', async () => {
    const object = unowned();
    const id = await shop.event('charge.succeeded', object);
    await openEvent(id);
    await shop.map('stripe', object.customer, 'pr-4');
    await rowOf('Late: pr-4').waitFor();
    await button('Give to pr-4…').click();
    await button('Give and resend').click();
    await see('Resent to pr-4.');
    expect(shop.received('pr-4', id)).to.have.length(1);
  });

  it('shows what an observing service would have sent elsewhere', async () => {
    await shop.map('support', 't1', 'staging');
    const [elsewhere] = [await shop.ticket('t1'), await shop.ticket('t2')];
    await open('/console/webhooks?service=support');
    await until(async () => (await rows().count()) === 2);
    await button('Would go elsewhere').click();
    await until(async () => (await rows().count()) === 1);
    expect(await rowOf(elsewhere!).innerText()).to.match(/production.*Would go to staging/s);
    await rows().click();
    await see('Otherwise the webhook would have gone to staging');
    await expectAccessible(page);
  });

  it("shows a stranger's markup as text, and digits exactly", async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const body = `{"order":"${markup}","total":12345678901234567890.10,"note":"it's \u202e"}`;
    await openEvent(await shop.order(body, { 'X-Event-Type': markup }));
    expect(await panel().innerText())
      .to.include(`"order": "${markup}"`)
      .and.include('12345678901234567890.10')
      .and.include('\\u202e');
    expect(await page.locator('main img').count()).to.equal(0);

    await button('Copy as curl').click();
    await see('Copied');
    expect(await clipboardOf(page))
      .to.include(`printf %s '${Buffer.from(body).toString('base64')}'`)
      .and.include("--url 'https://hooks.example.com/h/orders'");
    const [download] = await Promise.all([page.waitForEvent('download'), button('Download the body').click()]);
    expect(readFileSync(await download.path(), 'utf8')).to.equal(body);
  });

  it('is usable by keyboard alone', async () => {
    const ids = [await shop.event('a.first', unowned()), await shop.event('a.second', unowned())];
    await open('/console/webhooks');
    await rowOf(ids[1]!).waitFor();
    await page.keyboard.press('j');
    await page.keyboard.press('Enter');
    await panel().getByRole('heading', { name: 'a.second' }).waitFor();
    await page.keyboard.press('j');
    await panel().getByRole('heading', { name: 'a.first' }).waitFor();
    await page.keyboard.press('Escape');
    await page.locator('.row-link:focus', { hasText: 'a.first' }).waitFor();

    await page.keyboard.press('/');
    await page.keyboard.type(ids[0]!);
    await page.keyboard.press('Enter');
    await until(async () => (await rows().count()) === 1);
    await page.keyboard.press('?');
    await dialog().waitFor();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await page.keyboard.press('2');
    await page.getByRole('heading', { name: 'Queue' }).waitFor();
  });

  it('fits a phone', async () => {
    const { invoiceEvent } = await shop.checkout('staging');
    await open('/console/webhooks', { viewport: NARROW });
    const overflowOf = (selector: string) =>
      page.locator(selector).evaluate((box) => box.scrollWidth - box.clientWidth);
    await rowOf(invoiceEvent).waitFor();
    expect([await overflowOf('html'), await overflowOf('.screen-body')]).to.deep.equal([0, 0]);
    await expectAccessible(page);
    await rowOf(invoiceEvent).click();
    await see('Copy as curl');
    expect([await overflowOf('html'), await overflowOf('.panel-body')]).to.deep.equal([0, 0]);
    await expectAccessible(page);
  });
});
