import type { WebhookHead } from '../protocol/messages.js';

/** What a tunnel's client reports as it runs. `hookmux listen --json` prints these, so their fields are public. */
export type ListenEvent =
  | { readonly type: 'connected'; readonly services: readonly string[] }
  | { readonly type: 'disconnected'; readonly cause: string }
  | WebhookEvent
  | { readonly type: 'learned' | 'conflict'; readonly service: string; readonly identifier: string }
  | { readonly type: 'app_up'; readonly url: string };

export interface WebhookEvent {
  readonly type: 'webhook';
  readonly service: string;
  readonly event: WebhookHead['event'];
  readonly method: string;
  /** The path, without the query. */
  readonly path: string;
  /** Greater than 1 for a webhook that had been stored. */
  readonly attempt: number | undefined;
  /** Absent if the local app gave no answer. */
  readonly status: number | undefined;
  readonly error: string | undefined;
  readonly ms: number;
}
