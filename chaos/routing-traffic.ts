import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { startServer } from '../test/support/servers.js';
import { Deployment } from './deployment.js';
import {
  Environment,
  type EnvironmentName,
  type Environments,
  HOSTED,
  hostedBackends,
  roundRobin,
} from './environment.js';
import { pollUntil } from './poll-until.js';
import { runAtRate } from './run-at-rate.js';
import { WebhookTracker } from './webhook-tracker.js';

/** Something that an environment had the provider create. */
interface ProviderObject {
  readonly id: string;
  readonly owner: EnvironmentName;
}

interface MappingsPage {
  readonly items: { readonly identifier: string; readonly backend: string }[];
  readonly cursor: string | null;
}

export type WhenStoreDown = 'continue' | 'refuse';

const SERVICE = 'pay';
/** How long the provider takes over its API response, after it has sent the webhook. */
const PROVIDER_DELAY = 20;
/** How long a moved mapping is given to reach every replica. */
const MOVE_DELAY = 500;
/** Several for each replica, since the balancer has other requests to share out. */
const PROBES = 9;

/** Learning calls, and relayed webhooks for new, old, static, moved and unowned identifiers. None is sent twice. */
export class RoutingTraffic {
  readonly tracker: WebhookTracker;
  readonly environments: Environments;
  readonly deployment: Deployment;
  /** The objects whose API calls were made, or were still open, while a replica could not reach Redis. */
  readonly createdInOutage = new Set<string>();
  failedCalls = 0;
  /** The objects whose mapping should be in Redis. */
  #created: ProviderObject[] = [];
  /** The calls in flight, with the webhook that overtook each. */
  readonly #calls = new Map<string, { readonly object: ProviderObject; earlyWebhook?: Promise<unknown> }>();
  #isInOutage = false;
  #serial = 0;

  private constructor(tracker: WebhookTracker, environments: Environments, deployment: Deployment) {
    this.tracker = tracker;
    this.environments = environments;
    this.deployment = deployment;
  }

  static async start(redis: object, whenStoreDown: WhenStoreDown): Promise<RoutingTraffic> {
    const tracker = new WebhookTracker();
    const environments = await Environment.startAll(tracker);
    const api = await startServer();
    const learn = [{ match: 'res:json:id', for: { 'req:json:id': 'object-*' } }];
    const service = {
      match: 'req:json:id',
      path: `/${SERVICE}`,
      mappings: { static: 'staging' },
      default: 'production',
      // Longer than a dead replica's calls stay open by default, and than a call takes on a busy machine.
      hold: '10s',
      outbound: { url: api.url, learn, whenStoreDown },
    };
    const config = { redis, backends: hostedBackends(environments), services: { [SERVICE]: service } };
    const traffic = new RoutingTraffic(tracker, environments, await Deployment.start(config));
    api.respond = ({ body }, res) => {
      const id = String(body);
      traffic.#sendEarlyWebhook(id);
      setTimeout(() => res.end(JSON.stringify({ id })), PROVIDER_DELAY);
    };
    await traffic.#waitForRecovery();
    return traffic;
  }

  /** Keeps the traffic up while `fault` runs, and until webhooks without an owner are accepted again. */
  async runDuring(fault: () => Promise<void>, perSecond: number, movesMapping: boolean): Promise<void> {
    let isRunning = true;
    const shouldContinue = (): boolean => isRunning;
    const runFault = async (): Promise<void> => {
      try {
        await sleep(500);
        await fault();
        await this.#waitForRecovery();
      } finally {
        isRunning = false;
      }
    };
    await Promise.all([
      runFault(),
      runAtRate({ perSecond, concurrency: 200 }, shouldContinue, () => this.#sendOneOfEach()),
      movesMapping && this.#keepMoving(shouldContinue),
    ]);
  }

  /** Notes the calls that overlap `outage` in `createdInOutage`. */
  async noteOutage(outage: () => Promise<unknown>): Promise<void> {
    for (const id of this.#calls.keys()) this.createdInOutage.add(id);
    this.#isInOutage = true;
    await outage();
    this.#isInOutage = false;
  }

  /** The identifiers that have lost their mapping since the last check. Each gets a last webhook, to show the harm. */
  async findLostMappings(): Promise<Set<string>> {
    await this.deployment.waitForRedis();
    const owners = new Map<string, string>();
    let cursor: string | null = '';
    while (cursor !== null) {
      const query: string = cursor && `?cursor=${cursor}`;
      const page = await this.deployment.admin<MappingsPage>('GET', `/services/${SERVICE}/mappings${query}`);
      for (const { identifier, backend } of page.items) owners.set(identifier, backend);
      cursor = page.cursor;
    }
    const isKept = ({ id, owner }: ProviderObject): boolean => owners.get(id) === owner;
    const lost = this.#created.filter((object) => !isKept(object));
    this.#created = this.#created.filter(isKept);
    for (const object of lost) await this.#sendWebhook(object);
    return new Set(lost.map(({ id }) => id));
  }

  async #waitForRecovery(): Promise<void> {
    await this.deployment.waitForRedis();
    await pollUntil('the replicas to recover', async () => {
      const probes = Array.from({ length: PROBES }, () => this.#sendWebhook({ id: 'unowned', owner: 'production' }));
      return (await Promise.all(probes)).every(Boolean);
    });
  }

  #sendOneOfEach(): Promise<unknown> {
    this.#serial += 1;
    const serial = this.#serial;
    // Half are among the latest, whose mappings may still be on their way to Redis after an outage.
    const old = this.#created.at(-1 - randomInt(serial % 2 ? 10 : this.#created.length + 1));
    const unlearned: ProviderObject =
      serial % 2 ? { id: 'static', owner: 'staging' } : { id: `unowned-${serial}`, owner: 'production' };
    return Promise.all([
      this.#create({ id: `object-${serial}`, owner: roundRobin(HOSTED, serial) }),
      old && this.#sendWebhook(old),
      this.#sendWebhook(unlearned),
    ]);
  }

  /** A failed call is repeated, as an SDK does with an idempotency key, and the provider gives the same answer. */
  async #create(object: ProviderObject): Promise<void> {
    const { id, owner } = object;
    this.#calls.set(id, { object });
    await pollUntil('an API call to succeed', async () => {
      if (this.#isInOutage) this.createdInOutage.add(id);
      const { isSuccess } = await this.deployment.send('INTERNAL', `/s/${SERVICE}.${owner}/objects`, { body: id });
      if (!isSuccess) this.failedCalls += 1;
      return isSuccess;
    });
    const earlyWebhook = this.#calls.get(id)?.earlyWebhook;
    this.#calls.delete(id);
    this.#created.push(object);
    await Promise.all([earlyWebhook, this.#sendWebhook(object)]);
  }

  #sendEarlyWebhook(id: string): void {
    const call = this.#calls.get(id);
    if (call) call.earlyWebhook ??= this.#sendWebhook(call.object);
  }

  /** An operator moves one mapping again and again, and each time every replica has the old owner cached. */
  async #keepMoving(shouldContinue: () => boolean): Promise<void> {
    for (let move = 0; shouldContinue(); move++) {
      const object = { id: 'moving', owner: roundRobin(HOSTED, move) };
      await this.deployment.admin('PUT', `/services/${SERVICE}/mappings/moving`, { backend: object.owner });
      await sleep(MOVE_DELAY);
      await Promise.all(Array.from({ length: PROBES }, () => this.#sendWebhook(object)));
    }
  }

  #sendWebhook({ id, owner }: ProviderObject): Promise<boolean> {
    return this.tracker.create(this.deployment, SERVICE, owner, { id }).send();
  }
}
