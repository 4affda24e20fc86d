import { createHmac, randomBytes } from 'node:crypto';
import { type Reply, send } from '../client.js';
import { type Received, startServer } from '../servers.js';

/** The stand-ins add this unsigned header, so that a test can tell which event a backend received. */
export const EVENT_HEADER = 'x-stand-in-event';

/** The origin that providers are given. A config that uses a stand-in has it as `publicUrl`. */
export const PUBLIC_URL = 'https://hooks.example.com';

export type Json = Record<string, ReturnType<typeof JSON.parse>>;

/** A webhook that a stand-in has made and not sent. The test chooses when it is sent, and to which replica. */
export interface ProviderEvent {
  readonly id: string;
  readonly type: string;
  readonly body: string;
  /** The headers of one delivery to this public URL, signed at this moment. */
  headers(url: string): Record<string, string>;
}

/** A local server that plays a provider's API, with the provider's way to verify a webhook. */
export interface StandIn {
  /** The keys of a service that uses this stand-in. */
  readonly service: Json;
  /** Whether the provider's own library accepts what a backend received. It may also throw to refuse. */
  accepts(request: Received): boolean | Promise<boolean>;
}

export interface ApiAnswer {
  status?: number;
  headers?: Record<string, string>;
  json: object;
}

/** Serves an API. Each call is answered by `handle`, and its answer waits for `beforeAnswer` if a test has set that. */
export async function startApi(handle: (request: Received) => ApiAnswer) {
  const api = { beforeAnswer: undefined as ((request: Received, answer: ApiAnswer) => unknown) | undefined };
  const server = await startServer(async (request, res) => {
    const answer = handle(request);
    await api.beforeAnswer?.(request, answer);
    res.writeHead(answer.status ?? 200, { 'Content-Type': 'application/json', ...answer.headers });
    res.end(JSON.stringify(answer.json));
  });
  return Object.assign(api, { url: server.url, requests: server.requests });
}

export type StandInApi = Awaited<ReturnType<typeof startApi>>;

/** Sends one delivery of an event to a replica's public listener. */
export function sendEvent(event: ProviderEvent, replicaUrl: string, path: string): Promise<Reply> {
  const headers = { ...event.headers(PUBLIC_URL + path), [EVENT_HEADER]: event.id };
  return send(replicaUrl + path, { body: event.body, headers });
}

export const newId = (prefix: string) => prefix + randomBytes(10).toString('hex');

export const nowInSeconds = () => Math.floor(Date.now() / 1000);

export const hmacHex = (secret: string, text: string) => createHmac('sha256', secret).update(text).digest('hex');

export const formOf = ({ body }: Received) => Object.fromEntries(new URLSearchParams(String(body)));

export const jsonOf = ({ body }: Received): Json => JSON.parse(String(body) || '{}');
