import { setTimeout as sleep } from 'node:timers/promises';
import type { Dispatcher, Pool } from 'undici';
import { describeError } from '../../errors/describe-error.js';
import type { Page } from '../../store/store.js';
import { EXIT, Failure } from '../failure.js';
import { printable } from './printable.js';
import { readEvents, type ServerSentEvent } from './read-events.js';

const TIMEOUT = 30_000;
const RETRY_DELAYS = [250, 1000, 2000];
const PAGE_SIZE = '1000';

export interface Request {
  readonly query?: Readonly<Record<string, string | undefined>>;
  readonly json?: object;
  readonly body?: Buffer;
  readonly headers?: readonly string[];
  /** Waits for the answer without a time limit. */
  readonly isSlow?: boolean;
}

interface Reply {
  readonly status: number;
  readonly text: string;
  /** False for a 404 from the public listener, which lacks `no-store` and must not be reported as a missing mapping. */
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
    const reply = await this.#reachable(async () => readReply(await this.#send(method, path, request)));
    if (reply.status === 204) return undefined as Answer;
    const answer = reply.status === 200 ? parseObject(reply.text) : undefined;
    if (!answer) throw this.#toFailure(reply);
    return answer as Answer;
  }

  /** Opens a stream of server-sent events, which ends when the replica closes it or the connection breaks. */
  async openEvents(path: string, query: Request['query']): Promise<AsyncIterable<ServerSentEvent>> {
    const response = await this.#reachable(() => this.#send('GET', path, { query }));
    if (response.headers['content-type'] === 'text/event-stream') return readEvents(response.body);
    throw this.#toFailure(await this.#reachable(() => readReply(response)));
  }

  /** Tries again after a short outage, for a call that is safe to repeat and is one of a long run. */
  async callWithRetries<Answer>(method: string, path: string, request: Request): Promise<Answer> {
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
    const query = { limit: PAGE_SIZE, ...filter };
    let page = await this.call<Page<Item>>('GET', path, { query });
    yield page.items;
    while (page.cursor !== null) {
      page = await this.callWithRetries<Page<Item>>('GET', path, { query: { ...query, cursor: page.cursor } });
      yield page.items;
    }
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }

  /** Turns a network error into one that names the address. */
  async #reachable<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      const message = `Cannot reach hookmux at ${this.#url.origin}: ${printable(describeError(error))}.`;
      throw new Failure(`${message} Name its internal listener with --admin-url.`, EXIT.unavailable);
    }
  }

  #toFailure({ status, text, isAdmin }: Reply): Failure {
    const answer = parseObject(text);
    if (typeof answer?.error === 'string' && typeof answer.message === 'string' && isAdmin) {
      return new Refusal(status, answer.error, answer.message);
    }
    const message = `${this.#url.origin} answered ${status}, and not as the admin API would.`;
    return new Failure(`${message} Name hookmux's internal listener with --admin-url.`, EXIT.unavailable);
  }

  #send(method: string, path: string, request: Request): Promise<Dispatcher.ResponseData> {
    const { query = {}, json, body, headers = [], isSlow } = request;
    const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined);
    const search = given.length === 0 ? '' : `?${new URLSearchParams(given).toString()}`;
    return this.#pool.request({
      method,
      path: `${this.#url.pathname.replace(/(\/admin)?\/?$/, '')}/admin${path}${search}`,
      headers: [...this.#authorization, ...headers, ...(json ? ['Content-Type', 'application/json'] : [])],
      body: json ? JSON.stringify(json) : body,
      bodyTimeout: TIMEOUT,
      headersTimeout: isSlow ? 0 : TIMEOUT,
    });
  }
}

async function readReply({ statusCode, headers, body }: Dispatcher.ResponseData): Promise<Reply> {
  const isAdmin = statusCode !== 404 || headers['cache-control'] === 'no-store';
  return { status: statusCode, text: await body.text(), isAdmin };
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}
