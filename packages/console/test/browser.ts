import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { AxeResults } from 'axe-core';
import { expect } from 'chai';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { defer } from '../../../test/support/cleanup.js';
import { findProgram, needProgram } from '../../../test/support/programs.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

const WIDE = { width: 1440, height: 900 };
export const NARROW = { width: 390, height: 800 };

export async function startBrowser(): Promise<Browser> {
  const installed = ['chromium', 'chromium-browser', 'google-chrome'].map(findProgram).find(Boolean);
  const executablePath = process.env.CHROMIUM ?? installed ?? needProgram('chromium');
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  defer(() => browser.close());
  return browser;
}

/** A tab that fails its test if a script throws, the CSP is violated, or a request leaves `origin`. */
export async function openTab(browser: Browser, origin: string, options: BrowserContextOptions = {}): Promise<Page> {
  const permissions = ['clipboard-read', 'clipboard-write'];
  const context = await browser.newContext({ baseURL: origin, viewport: WIDE, permissions, ...options });
  const page = await context.newPage();
  const problems: string[] = [];
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    if (/Content.Security.Policy|Trusted/i.test(message.text())) problems.push(message.text());
  });
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== origin) problems.push(`It asked for ${request.url()}.`);
  });
  defer(async () => {
    await context.close();
    expect(problems).to.deep.equal([]);
  });
  return page;
}

export async function signIn(page: Page, token: string) {
  await page.getByLabel('Admin token').fill(token);
  await page.keyboard.press('Enter');
  await page.getByRole('navigation', { name: 'Screens' }).waitFor();
}

/** Runs every rule of axe-core that is on by default, in both themes. */
export async function expectAccessible(page: Page) {
  // The debugger evaluates it, since the page's own policy allows no other script.
  await page.evaluate(`window.axe || (() => { ${AXE} })(), undefined`);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations, passes } = await page.evaluate<AxeResults>('axe.run({ preload: false })');
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
    expect(found, `${page.url()} in the ${colorScheme} theme`).to.deep.equal([]);
    expect(passes).not.to.be.empty;
  }
}

export function clipboardOf(page: Page) {
  return page.evaluate<string>('navigator.clipboard.readText()');
}
