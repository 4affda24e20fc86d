// The public config types of the first release, which the current ones must go on accepting.
import type { Hooks, When } from 'hookmux';

type Version = 'TLSv1' | 'TLSv1.1' | 'TLSv1.2' | 'TLSv1.3';

interface Tls {
  readonly verify?: boolean;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly minVersion?: Version;
  readonly maxVersion?: Version;
  readonly servername?: string;
}

interface HmacFormat {
  readonly header: string;
  readonly algorithm?: 'sha1' | 'sha256' | 'sha384' | 'sha512';
  readonly encoding?: 'hex' | 'base64' | 'base64url';
  readonly prefix?: string;
  readonly separator?: string;
  readonly signedText?: string;
  readonly timestampHeader?: string;
  readonly timestampPrefix?: string;
}

type OneOrMore<Item = string> = Item | readonly Item[];
type ByName<Value = string> = Readonly<Record<string, Value>>;

export interface HookmuxConfig {
  port?: number;
  host?: string;
  internalPort?: number;
  internalHost?: string;
  tls?: { cert: string; key: string };
  publicUrl?: string;
  trustProxy?: number;
  adminToken?: string;
  registerToken?: string;
  allowedBackendHosts?: OneOrMore;
  outboundDomains?: OneOrMore;
  logLevel?: 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal' | 'silent';
  shutdownDelay?: string;
  shutdownTimeout?: string;
  limits?: LimitKeys;
  redis?: RedisKeys;
  backends?: ByName<string | BackendKeys>;
  services?: ByName<ServiceKeys>;
  routes?: readonly RouteKeys[];
}

interface LimitKeys {
  body?: string;
  buffered?: string;
  uploadTimeout?: string;
  stored?: { count?: number; bytes?: string };
  parked?: { count?: number; bytes?: string };
  deadTtl?: string;
}

interface RedisKeys {
  url?: string;
  prefix?: string;
  username?: string;
  password?: string;
  tls?: boolean | Tls;
  sentinel?: { name: string; nodes: OneOrMore; username?: string; password?: string };
  cluster?: boolean | readonly string[];
}

export interface BackendKeys {
  url: string;
  token?: string;
  tls?: Tls;
  headers?: ByName;
  secrets?: ByName;
  maxInFlight?: number;
}

export interface ServiceKeys {
  match?: OneOrMore;
  mappings?: ByName;
  backendFrom?: { match: OneOrMore; allow: OneOrMore };
  default?: string;
  path?: string;
  subpaths?: boolean;
  preserveHost?: boolean;
  timeout?: string;
  hold?: string;
  unmatched?: { status?: number; park?: string };
  whenUnsure?: 'reject' | 'continue';
  delivery?: 'relay' | 'queue' | 'fallback';
  retry?: { delays?: OneOrMore };
  mirror?: OneOrMore;
  dedupe?: { match: OneOrMore; window?: string };
  rateLimit?: number;
  provider?: string;
  secret?: OneOrMore;
  verifyToken?: string;
  signature?: Partial<HmacFormat> & { tolerance?: string };
  split?: string | false;
  outbound?: { url?: string; learn?: OneOrMore<string | LearnKeys>; ttl?: string; timeout?: string; tls?: Tls };
  /** For its outbound calls: the hooks, or a module that exports them. */
  hooks?: Hooks | string;
}

interface LearnKeys {
  match: OneOrMore;
  methods?: OneOrMore;
  path?: OneOrMore;
  ttl?: string;
  replace?: boolean;
}

export interface RouteKeys {
  name?: string;
  when?: When;
  backend?: string;
  redirect?: { to: string; status?: 301 | 302 | 303 | 307 | 308; keepQuery?: boolean };
  merge?: readonly string[] | ByName<string | { backend: string; path?: string; optional?: boolean }>;
  request?: HeaderKeys & { stripPrefix?: string; path?: string; host?: string };
  response?: HeaderKeys & { rewriteLocation?: boolean; cookieDomain?: string | ByName };
  cors?: CorsKeys;
  auth?: { bearer: OneOrMore } | { basic: ByName } | { url: string; copyHeaders?: OneOrMore; tls?: Tls };
  /** The hooks, or a module that exports them. */
  hooks?: Hooks | string;
  timeout?: string;
  streaming?: boolean;
}

interface HeaderKeys {
  setHeaders?: ByName;
  removeHeaders?: OneOrMore;
}

interface CorsKeys {
  origins: OneOrMore;
  methods?: OneOrMore;
  headers?: OneOrMore;
  exposeHeaders?: OneOrMore;
  credentials?: boolean;
  maxAge?: string;
}
