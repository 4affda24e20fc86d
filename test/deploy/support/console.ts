import { expect } from 'chai';
import { send, type SendOptions } from '../../support/client.js';

/** Fetches the console's page, and every script and style that it names. */
export async function expectConsoleAt(internalUrl: string, options: SendOptions = {}) {
  const address = `${internalUrl}/console/`;
  const page = await send(address, options);
  expect(page.status, page.text).to.equal(200);
  const assets = [...page.text.matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g)].map(
    ([, path]) => new URL(path, address),
  );
  expect(assets).to.not.be.empty;
  for (const { href } of assets) expect((await send(href, options)).status, href).to.equal(200);
}
