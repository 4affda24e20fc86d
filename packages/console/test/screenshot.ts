// Makes the README's picture of the console, from a real hookmux and two minutes of made-up traffic.
import { join } from 'node:path';
import { cleanUp } from '../../../test/support/cleanup.js';
import { ROOT } from '../../../test/support/hookmux.js';
import { openTab, signIn, startBrowser } from './browser.js';
import { ADMIN_TOKEN, startShop } from './shop.js';
import { playTraffic } from './traffic.js';

const FILE = join(ROOT, 'docs/images/console.png');
const SECONDS = 112;

try {
  const [browser, shop] = await Promise.all([startBrowser(), startShop()]);
  const page = await openTab(browser, shop.mux.internalUrl, { deviceScaleFactor: 2 });
  await page.goto('/console/services');
  await signIn(page, ADMIN_TOKEN);

  console.log(`Sending traffic for ${SECONDS} seconds, to fill the chart.`);
  await playTraffic(shop, SECONDS);
  shop.refusals.set('pr-57', 503);
  await shop.event('customer.created', { id: await shop.create('pr-57', 'customers') });
  await shop.event('customer.created', { id: await shop.create('pr-42', 'customers') });
  const { invoiceEvent } = await shop.checkout('staging');
  await shop.event('charge.succeeded', { id: shop.newId('ch') });

  await page.getByRole('link', { name: 'Webhooks', exact: true }).click();
  await page.locator('tr', { hasText: invoiceEvent }).click();
  await page.locator('.chain').waitFor();
  await page.locator('.bars').waitFor();
  await page.screenshot({ path: FILE });
  console.log(`Wrote ${FILE}.`);
} finally {
  await cleanUp();
}
