import { expect } from 'chai';
import type { Browser, Page } from 'playwright-core';
import { send } from '../../../test/support/client.js';
import { spawnHookmux, writeConfig } from '../../../test/support/hookmux.js';
import { forSuite } from '../../../test/support/hooks.js';
import { freePort, startServer } from '../../../test/support/servers.js';
import { expectAccessible, openTab, signIn, startBrowser } from './browser.js';

const SERVICES = { pay: { match: 'req:json:id', eventId: 'req:json:id', default: 'app' } };

const see = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
const goTo = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Screens' }).getByRole('link', { name }).click();

describe('the console', () => {
  let browser: Browser;
  forSuite(async () => {
    browser = await startBrowser();
  });

  it('signs in with the admin token, which no URL holds, and signs out', async () => {
    const token = 'a-token-that-is-long-enough-é';
    const mux = await spawnHookmux(writeConfig({ adminToken: token }));
    const page = await openTab(browser, mux.internalUrl);
    const urls: string[] = [];
    page.on('request', (request) => urls.push(request.url()));
    await page.goto('/console/queue?state=dead');
    const field = page.getByLabel('Admin token');
    expect(await field.getAttribute('type')).to.equal('password');
    await field.fill('wrong');
    await page.keyboard.press('Enter');
    await see(page, 'The token is wrong.');
    await expectAccessible(page);

    await signIn(page, token);
    await see(page, 'No dead webhooks');
    await goTo(page, 'Webhooks');
    await page.reload();
    await see(page, /^Live$/);
    expect([...urls, page.url()].filter((url) => url.includes('a-token'))).to.deep.equal([]);

    await page.getByRole('button', { name: 'Sign out' }).click();
    await field.waitFor();
    expect(await page.evaluate('JSON.stringify([sessionStorage, localStorage, document.cookie])')).not.to.include(
      'a-token',
    );
  });

  it('needs no sign-in on loopback with no token, and says what to do on each empty screen', async () => {
    const mux = await spawnHookmux(writeConfig({}));
    const page = await openTab(browser, mux.internalUrl);
    await page.goto('/console');
    const advice = {
      Webhooks: "Give a service's URL to its provider",
      Queue: "Set a service's delivery to fallback or queue",
      Mappings: 'hookmux init',
      Backends: 'hookmux backends add',
      Services: 'hookmux init',
    };
    for (const [screen, text] of Object.entries(advice)) {
      await goTo(page, screen);
      await page.getByRole('heading', { name: screen, level: 1 }).waitFor();
      await see(page, text);
      await expectAccessible(page);
    }
  });

  it('says so when the history is off, or an entry is gone', async () => {
    const mux = await spawnHookmux(writeConfig({ history: 'off' }));
    const page = await openTab(browser, mux.internalUrl);
    await page.goto('/console/webhooks/gone');
    await see(page, 'The history is off');
    await see(page, 'Could not load this webhook');
  });

  it('shows an error on each screen while hookmux is down, and goes on when it is back', async () => {
    const app = await startServer();
    const file = writeConfig({ backends: { app: app.url }, services: SERVICES, shutdownTimeout: '200ms' });
    const internalPort = await freePort();
    const mux = await spawnHookmux(file, { internalPort });
    const page = await openTab(browser, mux.internalUrl);
    await page.goto('/console');
    await see(page, /^Live$/);
    await mux.stop();
    await see(page, 'Connecting');

    for (const screen of ['Queue', 'Mappings', 'Backends', 'Services', 'Webhooks']) {
      await goTo(page, screen);
      await see(page, `Could not load the ${screen.toLowerCase()}`);
      await see(page, 'hookmux does not answer.');
    }
    await expectAccessible(page);

    const restarted = await spawnHookmux(file, { internalPort });
    await send(`${restarted.url}/h/pay`, { json: { id: 'evt_after' } });
    await see(page, 'evt_after');
    await page.getByRole('link', { name: 'pay webhook' }).click();
    await see(page, /history\.bodies|bodies: true/);
    expect(await page.getByRole('button', { name: 'Resend', exact: true }).isDisabled()).to.equal(true);
  });

  it('remembers a theme that overrides the system', async () => {
    const mux = await spawnHookmux(writeConfig({}));
    const page = await openTab(browser, mux.internalUrl, { colorScheme: 'dark' });
    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    await page.goto('/console');
    await page.getByRole('button', { name: 'Theme: system' }).waitFor();
    const dark = await background();
    await page.getByRole('button', { name: 'Theme: system' }).click();
    await page.getByRole('button', { name: 'Theme: light' }).waitFor();
    await page.reload();
    await page.getByRole('button', { name: 'Theme: light' }).waitFor();
    expect(await background()).not.to.equal(dark);
  });
});
