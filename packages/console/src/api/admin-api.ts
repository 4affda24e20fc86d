import { type Query, withQuery } from '../text/urls.js';
import type { Page } from './types.js';

export class ApiError extends Error {
  override readonly name = 'ApiError';
  /** Zero if there was no answer. */
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

const READ_TIMEOUT = 30_000;
const PAGE_SIZE = 100;
/** A filtered scan may give many empty pages. After this many, the user decides whether to go on. */
const MAX_PAGES_AT_ONCE = 20;

/** Calls the admin API. The token travels only in the Authorization header. */
export class AdminApi {
  readonly #token: string | undefined;
  readonly #onUnauthorized: (error: ApiError) => void;

  constructor(token: string | undefined, onUnauthorized: (error: ApiError) => void = () => undefined) {
    // fetch takes a header as Latin-1, and hookmux compares the token's UTF-8 bytes.
    this.#token = token && String.fromCharCode(...new TextEncoder().encode(token));
    this.#onUnauthorized = onUnauthorized;
  }

  async get<Answer>(path: string, query: Query = {}, signal?: AbortSignal): Promise<Answer> {
    const signals = [AbortSignal.timeout(READ_TIMEOUT), ...(signal ? [signal] : [])];
    const response = await this.request(withQuery(path, query), { signal: AbortSignal.any(signals) });
    return (await response.json()) as Answer;
  }

  /** Follows the cursor until it has a screenful, since a page before the last may be short or empty. */
  async list<Item>(path: string, query: Query = {}, signal?: AbortSignal): Promise<Page<Item>> {
    const items: Item[] = [];
    let cursor = query.cursor;
    for (let pages = 1; ; pages++) {
      const page = await this.get<Page<Item>>(path, { ...query, limit: PAGE_SIZE, cursor }, signal);
      items.push(...page.items);
      if (page.cursor === null || items.length >= PAGE_SIZE / 2 || pages === MAX_PAGES_AT_ONCE) {
        return { items, cursor: page.cursor };
      }
      cursor = page.cursor;
    }
  }

  async send<Answer = void>(method: string, path: string, body?: object, signal?: AbortSignal): Promise<Answer> {
    const headers = body && { 'Content-Type': 'application/json' };
    const response = await this.request(path, { method, headers, body: body && JSON.stringify(body), signal });
    return (response.status === 204 ? undefined : await response.json()) as Answer;
  }

  /** Rejects with an ApiError unless the status is a success. */
  async request(path: string, init: RequestInit): Promise<Response> {
    const headers = new Headers(init.headers);
    if (this.#token) headers.set('Authorization', `Bearer ${this.#token}`);
    const response = await fetch(`/admin${path}`, { ...init, headers }).catch(() => {
      throw new ApiError(0, 'hookmux does not answer. Check that it is running and that you can reach it.');
    });
    if (response.ok) return response;

    const { message } = (await response.json().catch(() => ({}))) as { message?: string };
    const error = new ApiError(response.status, message ?? `The answer had status ${response.status}.`);
    if (error.status === 401) this.#onUnauthorized(error);
    throw error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
