import { setTimeout as sleep } from 'node:timers/promises';
import type { Pool } from 'undici';
import { describeError } from '../../errors/describe-error.js';
import type { Page } from '../../store/store.js';
import { EXIT, Failure } from '../failure.js';
import { printable } from './printable.js';

const TIMEOUT = 30_000;
const RETRY_DELAYS = [250, 1000, 2000];
const PAGE_SIZE = '1000';

export interface Request {
  readonly query?: Readonly<Record<string, string | undefined>>;
  readonly json?: object;
  readonly body?: Buffer;
  readonly headers?: readonly string[];
  /** The work takes as long as it takes. */
  readonly isSlow?: boolean;
}

interface Reply {
  readonly status: number;
  readonly text: string;
  /** False for the public listener's 404, which must not read as a missing mapping. Only the admin API's is no-store. */
  readonly isAdmin: boolean;
}

/** An error that the admin API answered with. */
export class Refusal extends Failure {
  readonly code: string;

  constructor(status: number, code: string, message: string) {
    super(printable(message), exitCodeOf(status));
    this.code = code;
  }
}

function exitCodeOf(status: number): number {
  if (status === 400) return EXIT.usage;
  if (status === 401) return EXIT.unauthorized;
  return status >= 502 ? EXIT.unavailable : EXIT.failed;
}

/** Calls a replica's admin API. Paths start after `/admin`, and are sent as written. */
export class AdminClient {
  readonly #url: URL;
  readonly #pool: Pool;
  readonly #authorization: readonly string[];

  constructor(url: URL, pool: Pool, token: string | undefined) {
    this.#url = url;
    this.#pool = pool;
    this.#authorization = token ? ['Authorization', `Bearer ${Buffer.from(token).toString('latin1')}`] : [];
  }

  async call<Answer = undefined>(method: string, path: string, request: Request = {}): Promise<Answer> {
    const { status, text, isAdmin } = await this.#send(method, path, request).catch((error: unknown) => {
      const message = `Cannot reach hookmux at ${this.#url.origin}: ${printable(describeError(error))}.`;
      throw new Failure(`${message} Name its internal listener with --admin-url.`, EXIT.unavailable);
    });
    if (status === 204) return undefined as Answer;
    const answer = parseObject(text);
    if (answer && status === 200) return answer as Answer;
    if (typeof answer?.error === 'string' && typeof answer.message === 'string' && isAdmin) {
      throw new Refusal(status, answer.error, answer.message);
    }
    const message = `${this.#url.origin} answered ${status}, and not as the admin API would.`;
    throw new Failure(`${message} Name hookmux's internal listener with --admin-url.`, EXIT.unavailable);
  }

  /** For one of a long run of calls that may be repeated: a moment's trouble should not end the run. */
  async persist<Answer>(method: string, path: string, request: Request): Promise<Answer> {
    for (const delay of RETRY_DELAYS) {
      try {
        return await this.call<Answer>(method, path, request);
      } catch (error) {
        if (!(error instanceof Failure) || error.exitCode !== EXIT.unavailable) throw error;
        await sleep(delay);
      }
    }
    return this.call(method, path, request);
  }

  async *pages<Item>(path: string, filter: Request['query']): AsyncGenerator<Item[]> {
    const query = { ...filter, limit: PAGE_SIZE };
    let page = await this.call<Page<Item>>('GET', path, { query });
    yield page.items;
    while (page.cursor !== null) {
      page = await this.persist<Page<Item>>('GET', path, { query: { ...query, cursor: page.cursor } });
      yield page.items;
    }
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }

  async #send(method: string, path: string, request: Request): Promise<Reply> {
    const { query = {}, json, body, headers = [], isSlow } = request;
    const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined);
    const search = given.length === 0 ? '' : `?${new URLSearchParams(given).toString()}`;
    const response = await this.#pool.request({
      method: method,
      path: `${this.#url.pathname.replace(/(\/admin)?\/?$/, '')}/admin${path}${search}`,
      headers: [...this.#authorization, ...headers, ...(json ? ['Content-Type', 'application/json'] : [])],
      body: json ? JSON.stringify(json) : body,
      bodyTimeout: TIMEOUT,
      headersTimeout: isSlow ? 0 : TIMEOUT,
    });
    const status = response.statusCode;
    const isAdmin = status !== 404 || response.headers['cache-control'] === 'no-store';
    return { status, text: await response.body.text(), isAdmin };
  }
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}
