import { badSettings } from './errors.js';

/** An option whose comment names an environment variable defaults to that. */
export interface ClientOptions {
  /** `HOOKMUX_URL`: the internal listener, or the port of `hookmux listen`. */
  readonly url?: string;
  /** `HOOKMUX_BACKEND`: the backend that this application is. */
  readonly backend?: string;
  /** `HOOKMUX_TOKEN`: that backend's token, if it has one. */
  readonly token?: string;
  /** `HOOKMUX_SERVICES`: the services to choose where several name one origin. */
  readonly services?: readonly string[];
  /** `HOOKMUX_ORIGINS`: the providers' origins, which count only until hookmux has listed them itself. */
  readonly origins?: readonly string[];
  /** What sends the requests, in place of the global `fetch`. */
  readonly fetch?: typeof fetch;
}

export interface Settings {
  readonly url: URL;
  readonly backend: string;
  /** What every request to hookmux carries. */
  readonly headers: Readonly<Record<string, string>>;
  readonly services: readonly string[];
  readonly origins: readonly string[];
}

export function readSettings(options: ClientOptions, env: NodeJS.ProcessEnv): Settings {
  const url = options.url ?? env.HOOKMUX_URL;
  const backend = options.backend ?? env.HOOKMUX_BACKEND;
  const token = options.token ?? env.HOOKMUX_TOKEN;
  if (!url) throw badSettings("Set HOOKMUX_URL to hookmux's internal listener, such as http://127.0.0.1:8081.");
  if (!backend) throw badSettings('Set HOOKMUX_BACKEND to the name of this backend, such as staging.');
  if (!/^[\w-]+$/.test(backend)) throw badSettings('HOOKMUX_BACKEND may hold only letters, digits, "-" and "_".');
  if (token && /\p{Cc}/u.test(token)) throw badSettings('HOOKMUX_TOKEN holds a line break or a control character.');
  const origins = options.origins ?? splitList(env.HOOKMUX_ORIGINS);
  return {
    url: parseUrl('HOOKMUX_URL', url),
    backend,
    // Node writes a header as Latin-1, and hookmux compares the token's UTF-8 bytes.
    headers: token ? { 'Hookmux-Token': Buffer.from(token).toString('latin1') } : {},
    services: options.services ?? splitList(env.HOOKMUX_SERVICES),
    origins: origins.map((origin) => parseUrl('HOOKMUX_ORIGINS', origin).origin),
  };
}

/** The path at hookmux, which an ingress may serve under a prefix. */
export function pathAtHookmux({ url }: Settings, path: string): string {
  return url.pathname.replace(/\/$/, '') + path;
}

function splitList(text = ''): string[] {
  return text.split(/[\s,]+/).filter((item) => item !== '');
}

function parseUrl(variable: string, text: string): URL {
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url) throw badSettings(`${variable} takes URLs that start with http:// or https://.`);
  if (url.username || url.password || url.search) throw badSettings(`${variable} takes no credentials and no query.`);
  return url;
}
