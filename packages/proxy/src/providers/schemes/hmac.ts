import { constants } from 'node:buffer';
import { createHmac, createSecretKey } from 'node:crypto';
import { createMessage, type Message } from '@hookmux/matcher';
import { decodeKey, type HmacFormat, parseSignedText, type TemplatePart } from '../../config/schema/signature.js';
import { getHeader, type HeaderList } from '../../http/header-list.js';
import type { Webhook } from '../../model/webhook.js';
import {
  badSignature,
  digestsMatch,
  type Key,
  malformed,
  type ReceivedSignature,
  type Scheme,
  type SignatureInput,
  type Signer,
} from '../scheme.js';
import { isTimestamp } from '../timestamps.js';

export interface HmacOptions extends Pick<Signer, 'sdkTolerance'> {
  /** Other headers in which the provider may send the signature instead. */
  readonly alternatives?: readonly HmacFormat[];
  /** Weaker signatures that the provider sends as well. They are never verified, but are signed afresh with the rest. */
  readonly legacy?: readonly HmacFormat[];
  readonly readKey?: Scheme['readKey'];
}

/** The scheme of most providers: an HMAC over the body and a few other values, in a header. */
export function hmacScheme(format: HmacFormat, options: HmacOptions = {}): Scheme & { signer: Signer } {
  const main = new HmacHeader(format);
  const trusted = [main, ...(options.alternatives ?? []).map((alternative) => new HmacHeader(alternative))];
  const legacy = (options.legacy ?? []).map((weaker) => new HmacHeader(weaker));

  function headerToVerify(webhook: Webhook): HmacHeader {
    if (trusted.length === 1) return main;
    return trusted.find((header) => header.isIn(webhook)) ?? main;
  }

  return {
    summary: main.summary,
    isTimed: main.signs('timestamp'),
    signsUrl: main.signs('url'),
    readKey: options.readKey ?? ((secret) => createSecretKey(decodeKey(secret, format.keyEncoding))),
    readSignature: (webhook, message) => headerToVerify(webhook).readSignature(webhook, message),
    signer: {
      headers: [...trusted, ...legacy].map(({ lowerName }) => lowerName),
      sdkTolerance: options.sdkTolerance,
      sign(input) {
        // Only the alternative that was verified is signed. Another one may cover headers that nobody has checked.
        const headers = [headerToVerify(input.webhook), ...legacy.filter((header) => header.isIn(input.webhook))];
        return headers.flatMap((header) => header.sign(input));
      },
    },
  };
}

/** Reads and writes one header that contains an HMAC. */
class HmacHeader {
  readonly lowerName: string;
  readonly #format: HmacFormat & Required<Pick<HmacFormat, 'algorithm' | 'encoding' | 'prefix'>>;
  readonly #template: readonly TemplatePart[];

  constructor({ algorithm = 'sha256', encoding = 'hex', prefix = '', ...rest }: HmacFormat) {
    this.lowerName = rest.header.toLowerCase();
    this.#format = { algorithm, encoding, prefix, ...rest };
    this.#template = parseSignedText(rest.signedText);
  }

  get summary(): string {
    const { algorithm, signedText = '{body}', header } = this.#format;
    return `HMAC-${algorithm.toUpperCase()} of ${signedText}, in ${header}`;
  }

  signs(kind: TemplatePart['kind']): boolean {
    return this.#template.some((part) => part.kind === kind);
  }

  isIn({ headers }: Webhook): boolean {
    return getHeader(headers, this.lowerName) !== undefined;
  }

  readSignature(webhook: Webhook, message: Message): ReceivedSignature {
    const { header, separator, prefix, encoding, decompress } = this.#format;
    const value = getHeader(webhook.headers, this.lowerName) ?? '';
    const entries = separator === undefined ? [value] : value.split(separator).map((entry) => entry.trim());
    const signatures = valuesAfter(prefix, entries).map((one) => (encoding === 'hex' ? one.toLowerCase() : one));
    if (signatures.length === 0) throw malformed(`The ${header} header`);

    const timestamp = this.#readTimestamp(webhook, entries);
    const signed = decompress ? withInflatedBody(webhook, message) : webhook;
    return {
      timestamp,
      isSignedWith: (key, url) => {
        const expected = this.#digest(key, signed, timestamp ?? '', url);
        return signatures.some((signature) => digestsMatch(signature, expected));
      },
    };
  }

  sign({ webhook, keys, timestamp, url }: SignatureInput): HeaderList {
    const { header, separator, prefix, timestampHeader, timestampPrefix, decompress } = this.#format;
    const signed = decompress ? withInflatedBody(webhook, messageOfVerified(webhook)) : webhook;
    const signingKeys = separator === undefined ? [keys[0]] : keys;
    const entries = signingKeys.map((key) => prefix + this.#digest(key, signed, timestamp, url));
    if (timestampPrefix !== undefined) entries.unshift(timestampPrefix + timestamp);
    return [header, entries.join(separator), ...(timestampHeader === undefined ? [] : [timestampHeader, timestamp])];
  }

  #readTimestamp({ headers }: Webhook, entries: readonly string[]): string | undefined {
    const { header, timestampHeader, timestampPrefix } = this.#format;
    let timestamp: string | undefined;
    if (timestampHeader !== undefined) timestamp = getHeader(headers, timestampHeader.toLowerCase());
    // Two timestamps are joined with a comma, which makes them malformed.
    else if (timestampPrefix !== undefined) timestamp = valuesAfter(timestampPrefix, entries).join(',');
    else return undefined;

    if (!isTimestamp(timestamp)) throw malformed(`The timestamp in the ${timestampHeader ?? header} header`);
    return timestamp;
  }

  /** Hashes part by part, so that the body is never copied. Node's HTTP parser decodes headers and URLs as Latin-1. */
  #digest(key: Key, { method, headers, body }: Webhook, timestamp: string, url: string): string {
    const hmac = createHmac(this.#format.algorithm, key.material);
    for (const part of this.#template) {
      if (part.kind === 'body') hmac.update(body);
      else if (part.kind === 'text') hmac.update(part.bytes);
      else if (part.kind === 'header') hmac.update(getHeader(headers, part.lowerName) ?? '', 'latin1');
      else hmac.update({ timestamp, method, url }[part.kind], 'latin1');
    }
    return hmac.digest(this.#format.encoding);
  }
}

function withInflatedBody(webhook: Webhook, message: Message): Webhook {
  const body = message.inflatedBody();
  if (!body) throw badSignature('The signature is over the uncompressed body, and the body cannot be decompressed.');
  return { ...webhook, body };
}

/** Decoding needs no size limit, because verification has already inflated this body within `limits.body`. */
function messageOfVerified({ headers, body }: Webhook): Message {
  return createMessage({ headers, body, maxBodySize: constants.MAX_LENGTH });
}

function valuesAfter(prefix: string, entries: readonly string[]): string[] {
  return entries.filter((entry) => entry !== prefix && entry.startsWith(prefix)).map((one) => one.slice(prefix.length));
}
