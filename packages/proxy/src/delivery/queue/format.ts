import { hash } from 'node:crypto';
import type { Webhook } from '../../model/webhook.js';
import type { Delivery, State, JobData } from './delivery.js';
import type { TicketReply } from './scripts.js';

// Format 1 of a stored webhook. Every later release must read it, so add fields and never change one.

export const DELIVERY_FIELDS = ['format', 'turn', 'state', 'service', 'label', 'backend', 'size', 'at', 'progress'];

type Progress = Omit<Delivery, keyof JobData | 'state' | 'label'>;

export function encodeProgress({ id, turn, state, service, label, backend, size, at, ...progress }: Delivery): string {
  return JSON.stringify(progress satisfies Progress);
}

/** Takes the values of `DELIVERY_FIELDS`. */
export function decodeDelivery(id: string, values: readonly (string | null)[]): Delivery | undefined {
  const [format, turn, state, service, label, backend, size, at, progress] = values;
  if (!format) return undefined;
  if (format !== '1') throw new Error(`The delivery ${id} has format ${format}, which needs a later hookmux.`);
  const ticket = decodeTicket([id, turn, service, backend, size, at] as TicketReply);
  return { ...(JSON.parse(progress ?? '{}') as Progress), ...ticket, state: state as State, label: label || undefined };
}

export function decodeTicket([id, turn, service, backend, size, at]: TicketReply): JobData {
  return { id, turn: Number(turn), service, backend: backend || undefined, size: Number(size), at: Number(at) };
}

/** All but the body, which is stored beside it as bytes. Each character of these strings stands for one byte. */
export function encodeRequest({ method, subpath, search, headers, proof }: Webhook): string {
  return JSON.stringify({ method, subpath, search, headers, proof });
}

export function decodeWebhook({ requestId, receivedAt }: Delivery, request: string, body: Buffer): Webhook {
  return {
    ...(JSON.parse(request) as Omit<Webhook, 'body' | 'requestId' | 'receivedAt'>),
    body,
    requestId,
    receivedAt,
  };
}

/** What a parked webhook may be waiting for: an identifier's mapping, a backend's registration, or a new config. */
export const awaiting = {
  mapping: (service: string, identifier: string): string =>
    hash('sha256', `${service}:${identifier}`, 'base64url').slice(0, 16),
  backend: 'backend',
  config: 'config',
} as const;
