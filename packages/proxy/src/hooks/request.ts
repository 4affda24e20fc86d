import type { HeaderList } from '../http/header-list.js';
import { Message } from './message.js';
import type { Payload, BodyPolicy } from './payload.js';
import type { ProxyRequest } from './types.js';

export type RequestHead = Pick<ProxyRequest, 'backend' | 'method' | 'path' | 'search' | 'timeout' | 'websocket'>;

/** The request that hooks are given. `ProxyRequest` documents its members. */
export class Request extends Message implements ProxyRequest {
  backend: string | undefined;
  host: string | undefined;
  method: string;
  path: string;
  timeout: number;
  tls: ProxyRequest['tls'] = {};
  websocket: boolean;
  #search: string;
  #query: URLSearchParams | undefined;

  constructor(head: RequestHead, headers: HeaderList, payload: Payload, policy: BodyPolicy) {
    super(headers, payload, policy);
    this.backend = head.backend;
    this.method = head.method;
    this.path = head.path;
    this.timeout = head.timeout;
    this.websocket = head.websocket;
    this.#search = head.search;
  }

  get query(): URLSearchParams {
    this.#query ??= new URLSearchParams(this.#search);
    return this.#query;
  }

  get search(): string {
    const changed = this.#query?.toString();
    if (changed === undefined || changed === new URLSearchParams(this.#search).toString()) return this.#search;
    return changed && `?${changed}`;
  }

  set search(value: string) {
    this.#search = value === '' || value.startsWith('?') ? value : `?${value}`;
    this.#query = undefined;
  }

  clone(): Request {
    const copy = new Request(this, this.headers.raw, this.payload, this.policy);
    copy.host = this.host;
    copy.tls = { ...this.tls };
    return copy;
  }
}
