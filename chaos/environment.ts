import type { ServerResponse } from 'node:http';
import { freePort, type Received, startServer, type TestServer } from '../test/support/servers.js';
import type { WebhookTracker } from './webhook-tracker.js';

/** The environments that hookmux reaches by URL. */
export const HOSTED = ['production', 'staging', 'preview'] as const;
export type EnvironmentName = (typeof HOSTED)[number] | 'laptop';
export type Environments = Record<EnvironmentName, Environment>;

/** A backend that reports each request to the tracker. It can go down, and it can hold its answers back. */
export class Environment {
  readonly url: string;
  readonly #name: EnvironmentName;
  readonly #port: number;
  readonly #tracker: WebhookTracker;
  #server: TestServer | undefined;
  #held: { readonly request: Received; readonly answer: () => void }[] | undefined;

  private constructor(name: EnvironmentName, port: number, tracker: WebhookTracker) {
    this.url = `http://127.0.0.1:${port}`;
    this.#name = name;
    this.#port = port;
    this.#tracker = tracker;
  }

  static async startAll(tracker: WebhookTracker): Promise<Environments> {
    const entries = [];
    for (const name of [...HOSTED, 'laptop'] as const) {
      const environment = new Environment(name, await freePort(), tracker);
      await environment.start();
      entries.push([name, environment] as const);
    }
    return Object.fromEntries(entries) as Environments;
  }

  async start(): Promise<void> {
    this.#server = await startServer((request, res) => this.#receive(request, res), { port: this.#port });
    // A connection that the backend closes just as it is reused is a fault of its own, and not the one under test.
    this.#server.server.keepAliveTimeout = 120_000;
  }

  async stop(): Promise<void> {
    await this.#server?.close();
  }

  holdAnswers(): void {
    this.#held = [];
  }

  heldRequests(): Received[] {
    return this.#held?.map(({ request }) => request) ?? [];
  }

  releaseAnswers(): void {
    for (const { answer } of this.#held ?? []) answer();
    this.#held = undefined;
  }

  #receive(request: Received, res: ServerResponse): void {
    // The test server keeps every request, which a long run has no memory for.
    this.#server?.requests.pop();
    const record = this.#tracker.noteArrival(this.#name, request);
    const answer = (): void => {
      if (record && request.socket.writable) record.isDelivered = true;
      res.end();
    };
    if (this.#held) this.#held.push({ request, answer });
    else answer();
  }
}

/** The `backends` section for the hosted environments. */
export function hostedBackends(environments: Environments): Record<string, string> {
  return Object.fromEntries(HOSTED.map((name) => [name, environments[name].url]));
}

/** Takes the items in turn as `index` rises. */
export function roundRobin<Item>(items: readonly Item[], index: number): Item {
  return items[index % items.length] as Item;
}
