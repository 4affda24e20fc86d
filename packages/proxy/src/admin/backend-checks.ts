import { isAllowedHost } from '../config/schema/allowed-hosts.js';
import type { BackendConfig } from '../config/schema/backends.js';
import type { Config } from '../config/schema/config.js';
import { httpUrl, isHttpUrl } from '../config/schema/values.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { ConfigSnapshot } from '../routing/backends.js';
import { badRequest } from './input.js';

const MAX_URL = 2048;

export const backendUrl = httpUrl.max(MAX_URL, `A URL has at most ${MAX_URL} characters.`);

export function assertNotConfigured(config: Config, name: string): void {
  if (config.backends.has(name)) throw new HookmuxError('conflict', `${name} is in the config. Change it there.`);
}

/** The settings of the backend pattern that a name fits. A backend that the config names exactly inherits none. */
export function patternSettings({ config, backends }: ConfigSnapshot, name: string): BackendConfig | undefined {
  const pattern = config.backends.has(name) ? undefined : backends.patternOf(name);
  return pattern === undefined ? undefined : config.backends.get(pattern);
}

/** The URL to register for a name. Throws `bad_request` if it may not be registered. */
export function checkedUrl(snapshot: ConfigSnapshot, name: string, given: string): string {
  // The host that is checked must be the one that is called, so the name is substituted into the URL first.
  const url = given.replaceAll('{backend}', name);
  if (!isHttpUrl(url) || url.includes('{backend}')) throw badRequest('With the name in it, the url is not valid.');
  const { hostname } = new URL(url);
  if (!isAllowedHost(snapshot.config.allowedBackendHosts, hostname)) {
    throw badRequest(`The host ${hostname} does not fit allowedBackendHosts. Add it there, in the config.`);
  }
  return url;
}
