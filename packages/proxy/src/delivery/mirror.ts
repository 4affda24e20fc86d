import type { Metrics } from '@hookmux/metrics';
import type { Service } from '../config/schema/services.js';
import { hasCode } from '../errors/catalogue.js';
import type { MemoryBudget } from '../concurrency/memory-budget.js';
import { isWhole, type Webhook } from '../model/webhook.js';
import type { Backends } from '../routing/backends.js';
import type { BackgroundTasks } from '../concurrency/background-tasks.js';
import type { RoutedWebhook } from './routed-webhook.js';
import type { WebhookForwarder } from './webhook-forwarder.js';

export interface MirrorDependencies {
  /** The mirror has its own forwarder and memory budget, so that copies never compete with the original webhooks. */
  readonly forwarder: WebhookForwarder;
  readonly budget: MemoryBudget;
  readonly tasks: BackgroundTasks;
  readonly metrics: Metrics;
}

const MIRROR_HEADERS = ['Hookmux-Mirror', 'true'];

/** Sends copies of a webhook to the service's `mirror` backends. A copy is sent once, and is never stored. */
export class Mirror {
  readonly #deps: MirrorDependencies;

  constructor(deps: MirrorDependencies) {
    this.#deps = deps;
  }

  copy({ service, backends, webhook, decision }: RoutedWebhook): void {
    // Under `observe`, a webhook whose signature fails gets this far. Only `default` may have it.
    const isUnverified = service.observe && service.secret !== undefined && webhook.proof === undefined;
    if (!isWhole(webhook) || isUnverified) return;
    const { tasks, metrics } = this.#deps;
    for (const name of new Set(service.mirror)) {
      if (decision.kind === 'owned' && decision.backend.name === name) continue;
      void tasks.run(async () => {
        const result = await this.#send(service, backends, name, webhook);
        metrics.mirrorCopies.labels(service.name, backends.labelOf(name), result).inc();
      });
    }
  }

  async #send(
    service: Service,
    backends: Backends,
    name: string,
    webhook: Webhook,
  ): Promise<'sent' | 'failed' | 'skipped'> {
    const { forwarder, budget } = this.#deps;
    const backend = backends.cached(name);
    const reservation = budget.reserve();
    if (!backend || backends.stateOf(name).paused || !reservation.tryGrow(webhook.body.length)) return 'skipped';
    try {
      // This lets the original be sent first.
      await new Promise(setImmediate);
      const answer = await forwarder.send(service, backend, webhook, { headers: MIRROR_HEADERS }).answer;
      answer.discard();
      return answer.status < 400 ? 'sent' : 'failed';
    } catch (error) {
      return hasCode(error, 'overloaded') ? 'skipped' : 'failed';
    } finally {
      reservation.release();
    }
  }
}
