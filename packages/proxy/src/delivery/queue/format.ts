import { hash } from 'node:crypto';
import type { Cipher } from '../../encryption/cipher.js';
import type { Webhook } from '../../model/webhook.js';
import type { Delivery, JobData, State } from './delivery.js';
import type { JobReply } from './scripts.js';

// How a delivery is written to its Redis hash. Every later release must read this, so add fields and never change one.

const PLAIN = '1';
/**
 * The same fields, with `request` and `body` encrypted. A release without encryption fails the job of a format that it
 * does not know and leaves the record alone, so it can neither send the ciphertext nor lose the webhook.
 */
const ENCRYPTED = '2';

export const DELIVERY_FIELDS = ['format', 'turn', 'state', 'service', 'label', 'backend', 'size', 'at', 'progress'];

/** The fields that contain the webhook itself. They are written once. */
export interface Payload {
  readonly format: string;
  /** The request without its body, as JSON. Each character of its strings stands for one byte of the HTTP request. */
  readonly request: Buffer;
  readonly body: Buffer;
}

/** The fields that no script reads. They are stored together as JSON. */
type Progress = Omit<Delivery, keyof JobData | 'state' | 'label'>;

export function encodeProgress({ id, turn, state, service, label, backend, size, at, ...progress }: Delivery): string {
  return JSON.stringify(progress satisfies Progress);
}

/** Decodes the values of `DELIVERY_FIELDS`. Returns undefined if there is no such record. */
export function decodeDelivery(id: string, values: readonly (string | null)[]): Delivery | undefined {
  const [format, turn, state, service, label, backend, size, at, progress] = values;
  if (!format) return undefined;
  if (format !== PLAIN && format !== ENCRYPTED) {
    throw new Error(`The delivery ${id} has format ${format}, which needs a later hookmux.`);
  }
  const job = decodeJob([id, turn, service, backend, size, at] as JobReply);
  return { ...(JSON.parse(progress ?? '{}') as Progress), ...job, state: state as State, label: label || undefined };
}

export function decodeJob([id, turn, service, backend, size, at]: JobReply): JobData {
  return { id, turn: Number(turn), service, backend: backend || undefined, size: Number(size), at: Number(at) };
}

export function encodePayload(id: string, webhook: Webhook, cipher: Cipher): Payload {
  const { method, subpath, search, headers, proof, mounted, body } = webhook;
  const request = Buffer.from(JSON.stringify({ method, subpath, search, headers, proof, mounted }));
  if (!cipher.isEnabled) return { format: PLAIN, request, body };
  return {
    format: ENCRYPTED,
    request: cipher.encrypt(request, cipherContext(id, 'request')),
    body: cipher.encrypt(body, cipherContext(id, 'body')),
  };
}

/** Throws a `DecryptionError` if the payload is encrypted with a key that the cipher lacks. */
export function decodePayload(delivery: Delivery, payload: Payload, cipher: Cipher): Webhook {
  const { id, requestId, receivedAt, event } = delivery;
  const read = (field: 'request' | 'body'): Buffer =>
    payload.format === ENCRYPTED ? cipher.decrypt(payload[field], cipherContext(id, field)) : payload[field];
  const request = JSON.parse(read('request').toString()) as Omit<Webhook, 'body' | 'requestId' | 'receivedAt'>;
  return { ...request, body: read('body'), requestId, receivedAt, event };
}

function cipherContext(id: string, field: string): string {
  return `delivery:${id}:${field}`;
}

/** The keys of what a parked webhook may wait for: an identifier's mapping, a backend's registration, or a new config. */
export const awaiting = {
  mapping: (service: string, identifier: string): string =>
    hash('sha256', `${service}:${identifier}`, 'base64url').slice(0, 16),
  backend: 'backend',
  config: 'config',
} as const;
