import type { ServiceView } from '../api/types.js';

export type Query = Readonly<Record<string, string | number | boolean | null | undefined>>;

export const CONSOLE_ROOT = '/console';

/** Leaves out the parameters that are empty. */
export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value || value === 0);
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return search ? `${path}?${search}` : path;
}

/** The address of a screen, or of one item on it. */
export function consoleUrl(screen: string, query: Query = {}, item?: string): string {
  return withQuery(`${CONSOLE_ROOT}/${screen}${item === undefined ? '' : `/${encodeURIComponent(item)}`}`, query);
}

/** Without `publicUrl` in the config, the best guess is the public port on the host that serves the console. */
export function webhookUrl({ name, url, publicPath = `/h/${name}`, publicPort = 8080 }: ServiceView): string {
  return url ?? `http://${location.hostname}:${publicPort}${publicPath}`;
}
