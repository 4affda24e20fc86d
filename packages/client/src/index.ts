import { type Client, createClient } from './client.js';

export { type ClaimOptions, type ClaimResult, type Client, createClient } from './client.js';
export { HookmuxError } from './errors.js';
export type { ClientOptions } from './settings.js';

// The application may assign our `fetch` to the global one, which must not make it call itself.
const standardFetch = globalThis.fetch;
let client: Client | undefined;

/** Made at first use, so that an application can load its environment file after its imports. */
function defaultClient(): Client {
  client ??= createClient({ fetch: standardFetch });
  return client;
}

/** The standard `fetch`, except that a call to a provider goes through hookmux. */
export const fetch: Client['fetch'] = async (input, init) => defaultClient().fetch(input, init);

/** Makes this backend the owner of those identifiers that have none. */
export const claim: Client['claim'] = async (service, identifiers, options) =>
  defaultClient().claim(service, identifiers, options);
