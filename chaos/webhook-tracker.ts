import { randomBytes, randomInt } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { Received } from '../test/support/servers.js';
import type { Deployment } from './deployment.js';

/** What became of a numbered webhook. A run keeps a million of these, so they hold a checksum and no body. */
export interface WebhookRecord {
  readonly number: number;
  readonly service: string;
  /** The id of the event's own object. */
  readonly identifier: string;
  readonly owner: string;
  readonly checksum: number;
  refusals: number;
  /** The provider got a 2xx. */
  isAcknowledged: boolean;
  /** How often it reached any environment. */
  arrivals: number;
  /** An environment answered 200 on a connection that was still open. */
  isDelivered: boolean;
  isMisrouted: boolean;
  isAltered: boolean;
}

export interface Webhook {
  readonly record: WebhookRecord;
  /** One attempt by the provider. Resolves to whether it was acknowledged. */
  readonly send: () => Promise<boolean>;
}

export interface Event {
  readonly id: string;
  readonly [field: string]: string | undefined;
}

const MAX_NOISE = 2000;

/** Every webhook of a run, as the provider and the environments saw it. hookmux's own counts play no part. */
export class WebhookTracker {
  readonly records: WebhookRecord[] = [];
  /** How often each of hookmux's error codes refused a webhook. */
  readonly refusalsByCode = new Map<string, number>();
  /** Requests that reached an environment with no number, or with one that was never sent. */
  unknownArrivals = 0;
  /** These bytes are not UTF-8, so any decoding on the way shows. */
  readonly #noise = randomBytes(64 * 1024).map((byte) => byte | 0x80);

  create(deployment: Deployment, service: string, owner: string, event: Event): Webhook {
    const number = this.records.length;
    const start = randomInt(this.#noise.length - MAX_NOISE);
    const body = Buffer.concat([
      Buffer.from(`${JSON.stringify(event).slice(0, -1)} ,\r\n "noise": "`),
      this.#noise.subarray(start, start + randomInt(16, MAX_NOISE)),
      Buffer.from('" }\r\n'),
    ]);
    const target = `/${service}?n=${number}&odd=%2f+%E9`;
    const signature = body.subarray(-20).toString('base64');
    const record: WebhookRecord = {
      number,
      service,
      identifier: event.id,
      owner,
      checksum: checksumOf('POST', target, signature, body),
      refusals: 0,
      isAcknowledged: false,
      arrivals: 0,
      isDelivered: false,
      isMisrouted: false,
      isAltered: false,
    };
    this.records.push(record);

    const headers = { 'X-Number': String(number), 'X-Signature': signature };
    const send = async (): Promise<boolean> => {
      const { isSuccess, errorCode = 'other' } = await deployment.send('PUBLIC', `/h${target}`, { headers, body });
      if (isSuccess) {
        record.isAcknowledged = true;
      } else {
        record.refusals += 1;
        this.refusalsByCode.set(errorCode, (this.refusalsByCode.get(errorCode) ?? 0) + 1);
      }
      return isSuccess;
    };
    return { record, send };
  }

  noteArrival(environment: string, { method, url, headers, body }: Received): WebhookRecord | undefined {
    const record = this.records[Number(headers['x-number'])];
    if (!record) {
      this.unknownArrivals += 1;
      return undefined;
    }
    record.arrivals += 1;
    record.isMisrouted ||= environment !== record.owner;
    record.isAltered ||= checksumOf(method, url, String(headers['x-signature']), body) !== record.checksum;
    return record;
  }
}

function checksumOf(method: string, target: string, signature: string, body: Buffer): number {
  return crc32(body, crc32(`${method} ${target} ${signature}`));
}

export function isLost({ isAcknowledged, isDelivered }: WebhookRecord): boolean {
  return isAcknowledged && !isDelivered;
}

export function sum(records: readonly WebhookRecord[], valueOf: (record: WebhookRecord) => boolean | number): number {
  return records.reduce((total, record) => total + Number(valueOf(record)), 0);
}

/** A line that names the first few webhooks that break a rule, or no line. */
export function violationsOf(
  rule: string,
  records: readonly WebhookRecord[],
  breaksRule: (record: WebhookRecord) => boolean,
): string[] {
  const broken = records.filter(breaksRule);
  const examples = broken.slice(0, 3).map(({ identifier, service, owner }) => `${owner}'s ${identifier} on ${service}`);
  return broken.length === 0 ? [] : [`${broken.length} ${rule}, such as ${examples.join(', ')}`];
}
