// Makes the README's picture of the console, from a real hookmux and two minutes of made-up traffic.
import { join } from 'node:path';
import { cleanUp } from '../../../test/support/cleanup.js';
import { ROOT } from '../../../test/support/hookmux.js';
import { openTab, signIn, startBrowser } from './browser.js';
import { ADMIN_TOKEN, startShop } from './shop.js';
import { playTraffic } from './traffic.js';

const FILE = join(ROOT, 'docs/images/console.png');
const SECONDS = 116;

try {
  const [browser, shop] = await Promise.all([startBrowser(), startShop()]);
  console.log(`Sending traffic for ${SECONDS} seconds, to fill the chart.`);
  await playTraffic(shop, SECONDS);
  const { invoiceEvent } = await shop.checkout('staging');
  await shop.event('charge.succeeded', { id: shop.newId('ch') });

  const page = await openTab(browser, shop.mux.internalUrl, { deviceScaleFactor: 2 });
  await page.goto('/console/webhooks');
  await signIn(page, ADMIN_TOKEN);
  await page.locator('tr', { hasText: invoiceEvent }).click();
  await page.locator('.chain').waitFor();
  await page.locator('.bars').waitFor();
  await page.screenshot({ path: FILE });
  console.log(`Wrote ${FILE}.`);
} finally {
  await cleanUp();
}
