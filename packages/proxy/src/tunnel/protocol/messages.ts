import { z } from 'zod';
import { isHttpUrl } from '../../config/schema/values.js';

// The JSON that `hookmux listen` and a replica exchange. Unknown fields are ignored, so that releases can add some.

export const TUNNEL_PATH = '/t/';
/** The WebSocket subprotocol. Its number changes only if old and new peers could not work together. */
export const SUBPROTOCOL = 'hookmux.v1';
/** The header of the upgrade request that contains a Hello. */
export const HELLO_HEADER = 'hookmux-listen';
/** In a Hello's targets, the key for the services that have no entry of their own. */
export const ANY_SERVICE = '*';

/** RFC 6455 §7.4. After one of the codes from 4000 up, `listen` exits. After any other, it reconnects. */
export const CloseCode = {
  normal: 1000,
  protocolError: 1002,
  restarting: 1012,
  replaced: 4001,
  tokenRevoked: 4002,
  backendRemoved: 4003,
} as const;

export const helloSchema = z.object({
  /** Identifies one run of `listen`. */
  instance: z.string().regex(/^[\w-]{1,64}$/),
  /** On a reconnection, the `since` of this run's last connection. */
  resumes: z.number().int().nonnegative().optional(),
  /** The `--to` URLs by service, which a replica needs to address and sign a webhook. */
  targets: z.record(z.string(), z.string().refine(isHttpUrl)),
});
export type Hello = z.infer<typeof helloSchema>;

const headers = z.array(z.string()).refine((list) => list.length % 2 === 0);

/** Opens a stream from a replica to `listen`. The stream's data is the body. */
export const webhookHeadSchema = z.object({
  service: z.string(),
  event: z.object({ id: z.string().optional(), type: z.string().optional() }).optional(),
  method: z.string(),
  path: z.string(),
  headers,
  /** Absent when the body's length is not known yet. */
  length: z.number().int().nonnegative().optional(),
});
export type WebhookHead = z.infer<typeof webhookHeadSchema>;

export const answerHeadSchema = z.object({ status: z.number().int().min(200).max(999), reason: z.string(), headers });
export type AnswerHead = z.infer<typeof answerHeadSchema>;

/** Opens a stream from `listen` to a replica. The stream's data is one HTTP/1.1 request, and then its response. */
export const callHeadSchema = z.object({ type: z.literal('call') });
export type CallHead = z.infer<typeof callHeadSchema>;

const welcomeSchema = z.object({
  type: z.literal('welcome'),
  /** When the connection was accepted. Of two connections under one name, the later has the greater value. */
  since: z.number(),
  services: z.array(z.string()),
});
export type Welcome = z.infer<typeof welcomeSchema>;

const learnedSchema = z.object({
  type: z.literal('learned'),
  service: z.string(),
  identifiers: z.array(z.string()),
  /** Identifiers of the same call that another backend owns. */
  conflicts: z.array(z.string()),
});

/** A notice of a type that this release does not know reads as undefined. */
export const replicaNoticeSchema = z
  .discriminatedUnion('type', [
    welcomeSchema,
    learnedSchema,
    /** The replica is stopping. `listen` should connect to another while this connection still works. */
    z.object({ type: z.literal('restarting') }),
  ])
  .optional()
  .catch(undefined);
export type ReplicaNotice = NonNullable<z.infer<typeof replicaNoticeSchema>>;

/** The local app accepts connections again, after it had refused one. */
export const clientNoticeSchema = z
  .object({ type: z.literal('app_up') })
  .optional()
  .catch(undefined);
export type ClientNotice = NonNullable<z.infer<typeof clientNoticeSchema>>;

/** The `--to` that applies to a service. */
export function targetFor<Value>(targets: Readonly<Record<string, Value>>, service: string): Value | undefined {
  return Object.hasOwn(targets, service) ? targets[service] : targets[ANY_SERVICE];
}
