import { joinPaths } from '../http/target.js';
import type { HeaderList } from '../http/header-list.js';
import type { Upload } from '../http/upload.js';

/** The provider's own id and type for a webhook, as `eventId` and `eventType` read them. */
export interface WebhookEvent {
  readonly id?: string;
  readonly type?: string;
}

/** A webhook as it is passed on. With a whole body, this is all that is needed to deliver it later. */
export interface Webhook<Body extends Buffer | Upload = Buffer> {
  readonly method: string;
  /** What followed `/h/{service}`, and the query with its `?`, both as sent. */
  readonly subpath: string;
  readonly search: string;
  /** The end-to-end headers and hookmux's `X-Forwarded-*`. */
  readonly headers: HeaderList;
  readonly body: Body;
  readonly requestId: string;
  readonly receivedAt: number;
  /** Set once its signature is verified: what the provider's scheme must know to sign it afresh. It is stored too. */
  readonly proof?: string;
  /** The webhook came to one of the service's `mount` prefixes, so `subpath` is its whole path. */
  readonly mounted?: true;
  readonly event?: WebhookEvent;
}

export type AnyWebhook = Webhook<Buffer | Upload>;

export function isWhole(webhook: AnyWebhook): webhook is Webhook {
  return Buffer.isBuffer(webhook.body);
}

/** The path that a backend gets, after that of its own URL. */
export function backendPathOf(service: { readonly path: string }, { mounted, subpath }: AnyWebhook): string {
  return mounted ? subpath : joinPaths(service.path, subpath);
}
