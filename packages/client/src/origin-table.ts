import { askHookmux, notHookmux } from './ask-hookmux.js';
import { badSettings, HookmuxError } from './errors.js';
import { pathAtHookmux, type Settings } from './settings.js';

/** An item of `GET /s/`. */
interface ListedOrigin {
  readonly service: string;
  readonly url: string;
  readonly prefix: string;
}

interface Entry {
  readonly service: string;
  readonly origin: string;
  /** The path of the provider's base URL, with no slash at its end. */
  readonly base: string;
  readonly prefix: string;
}

export type Destination =
  | { readonly kind: 'direct' }
  | { readonly kind: 'hookmux'; readonly path: string }
  | { readonly kind: 'refused'; readonly error: HookmuxError };

const DIRECT: Destination = { kind: 'direct' };
const LOAD_TIMEOUT = 3000;
const RETRY_INTERVAL = 1000;
const REFRESH_INTERVAL = 30_000;

/** Knows which origins are providers', as hookmux last listed them, and so where each call must go. */
export class OriginTable {
  readonly #settings: Settings;
  #entries: readonly Entry[] | undefined;
  #failure = new HookmuxError('unreachable', 'hookmux has not answered yet.');
  #started: Promise<void> | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Resolves once the first load has succeeded or failed. Later loads never keep the process alive. */
  start(): Promise<void> {
    this.#started ??= this.#load(false);
    return this.#started;
  }

  /** Why the list is unknown, or undefined once hookmux has given it. */
  get failure(): HookmuxError | undefined {
    return this.#entries ? undefined : this.#failure;
  }

  /** `target` is the path with its query. */
  destinationOf(origin: string, target: string): Destination {
    const { url, backend, services } = this.#settings;
    if (origin === url.origin) return DIRECT;
    if (!this.#entries) return this.#destinationWithoutList(origin);

    const fitting = this.#entries.filter((entry) => entry.origin === origin && isUnder(entry.base, target));
    const closest = fitting.filter(({ base }) => base.length === fitting[0]?.base.length);
    const named = closest.filter(({ service }) => services.includes(service));
    const candidates = named.length > 0 ? named : closest;
    const [entry] = candidates;
    if (!entry) return DIRECT;
    if (candidates.some(({ service }) => service !== entry.service)) {
      const names = candidates.map(({ service }) => service).join(', ');
      const message = `Several hookmux services call ${origin}: ${names}. Name one of them in HOOKMUX_SERVICES.`;
      return { kind: 'refused', error: badSettings(message) };
    }
    const path = `/s/${entry.service}.${backend}${entry.prefix}${target.slice(entry.base.length)}`;
    return { kind: 'hookmux', path: pathAtHookmux(this.#settings, path) };
  }

  /** Without the list, any call may be to a provider. If it bypassed hookmux, its webhooks would go to `default`. */
  #destinationWithoutList(origin: string): Destination {
    const { origins } = this.#settings;
    if (origins.length > 0 && !origins.includes(origin)) return DIRECT;
    const advice =
      origins.length > 0 ? '' : " It may be a provider's: list those in HOOKMUX_ORIGINS to let other calls pass.";
    const message = `${this.#failure.message} The call to ${origin} was not sent.${advice}`;
    return { kind: 'refused', error: new HookmuxError(this.#failure.code, message, this.#failure) };
  }

  async #load(isBackground: boolean): Promise<void> {
    try {
      const { origins } = await askHookmux(this.#settings, { path: '/s/', timeout: LOAD_TIMEOUT, isBackground });
      if (!Array.isArray(origins) || !origins.every(isListedOrigin)) {
        throw notHookmux(this.#settings, '/s/ gave no list of origins');
      }
      this.#entries = origins.map(toEntry).sort((a, b) => b.base.length - a.base.length);
    } catch (error) {
      // The last list stays in force, so an outage does not touch calls to other origins.
      this.#failure = error as HookmuxError;
    }
    setTimeout(() => void this.#load(true), this.#entries ? REFRESH_INTERVAL : RETRY_INTERVAL).unref();
  }
}

function isListedOrigin(item: unknown): item is ListedOrigin {
  const { service, url, prefix } = (item ?? {}) as Record<string, unknown>;
  return typeof service === 'string' && typeof prefix === 'string' && typeof url === 'string' && URL.canParse(url);
}

function toEntry({ service, url, prefix }: ListedOrigin): Entry {
  const { origin, pathname } = new URL(url);
  return { service, origin, base: pathname.replace(/\/$/, ''), prefix };
}

function isUnder(base: string, target: string): boolean {
  return target.startsWith(base) && /^([/?]|$)/.test(target.slice(base.length));
}
