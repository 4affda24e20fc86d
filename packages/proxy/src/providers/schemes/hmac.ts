import { createHmac } from 'node:crypto';
import { type HmacFormat, parseSignedText, type Piece } from '../../config/schema/signature.js';
import { getHeader, type HeaderList } from '../../http/header-list.js';
import type { Webhook } from '../../model/webhook.js';
import {
  type Claim,
  digestsMatch,
  isTimestamp,
  type Key,
  malformed,
  type Scheme,
  type Signer,
  type Signing,
  textKey,
} from '../scheme.js';

export interface HmacOptions extends Pick<Signer, 'sdkTolerance'> {
  /** Other headers under which the provider may send the same proof. */
  readonly alternatives?: readonly HmacFormat[];
  /** Weaker signatures that come along. They are kept true, and never believed. */
  readonly legacy?: readonly HmacFormat[];
  readonly readKey?: Scheme['readKey'];
}

/** The scheme of most providers: an HMAC over the body and a few other things, in a header. */
export function hmacScheme(format: HmacFormat, options: HmacOptions = {}): Scheme & { signer: Signer } {
  const { alternatives = [], legacy = [], readKey = textKey, sdkTolerance } = options;
  const main = new HmacHeader(format);
  const believed = [main, ...alternatives.map((one) => new HmacHeader(one))];
  const weaker = legacy.map((one) => new HmacHeader(one));
  const chosenFor = (webhook: Webhook): HmacHeader =>
    (believed.length > 1 && believed.find((one) => one.isIn(webhook))) || main;

  return {
    summary: main.summary,
    isTimed: main.signs('timestamp'),
    signsUrl: main.signs('url'),
    readKey,
    readClaim: (webhook) => chosenFor(webhook).readClaim(webhook),
    signer: {
      headers: [...believed, ...weaker].map(({ lowerName }) => lowerName),
      sdkTolerance,
      sign(signing) {
        // Of the alternatives only the one that was verified, since another may cover headers that nobody has checked.
        const headers = [chosenFor(signing.webhook), ...weaker.filter((one) => one.isIn(signing.webhook))];
        return headers.flatMap((one) => one.sign(signing));
      },
    },
  };
}

class HmacHeader {
  readonly lowerName: string;
  readonly #format: HmacFormat & Required<Pick<HmacFormat, 'algorithm' | 'encoding' | 'prefix'>>;
  readonly #pieces: readonly Piece[];

  constructor({ algorithm = 'sha256', encoding = 'hex', prefix = '', ...rest }: HmacFormat) {
    this.lowerName = rest.header.toLowerCase();
    this.#format = { algorithm, encoding, prefix, ...rest };
    this.#pieces = parseSignedText(rest.signedText);
  }

  get summary(): string {
    const { algorithm, signedText = '{body}', header } = this.#format;
    return `HMAC-${algorithm.toUpperCase()} of ${signedText}, in ${header}`;
  }

  signs(kind: Piece['kind']): boolean {
    return this.#pieces.some((piece) => piece.kind === kind);
  }

  isIn({ headers }: Webhook): boolean {
    return getHeader(headers, this.lowerName) !== undefined;
  }

  readClaim(webhook: Webhook): Claim {
    const { header, separator, prefix, encoding, timestampPrefix } = this.#format;
    const value = getHeader(webhook.headers, this.lowerName) ?? '';
    const entries = separator === undefined ? [value] : value.split(separator).map((entry) => entry.trim());
    const signatures = valuesAfter(prefix, entries).map((one) => (encoding === 'hex' ? one.toLowerCase() : one));
    if (signatures.length === 0) throw malformed(`The ${header} header`);

    const timestamp = this.#readTimestamp(webhook, timestampPrefix && valuesAfter(timestampPrefix, entries).join());
    return {
      timestamp,
      isBy: (key, url) => {
        const expected = this.#digest(key, webhook, timestamp ?? '', url);
        return signatures.some((signature) => digestsMatch(signature, expected));
      },
    };
  }

  sign({ webhook, keys, timestamp, url }: Signing): HeaderList {
    const { header, separator, prefix, timestampHeader, timestampPrefix } = this.#format;
    const signers = separator === undefined ? [keys[0]] : keys;
    const entries = signers.map((key) => prefix + this.#digest(key, webhook, timestamp, url));
    if (timestampPrefix !== undefined) entries.unshift(timestampPrefix + timestamp);
    return [header, entries.join(separator), ...(timestampHeader === undefined ? [] : [timestampHeader, timestamp])];
  }

  #readTimestamp({ headers }: Webhook, inline: string | undefined): string | undefined {
    const { header, timestampHeader } = this.#format;
    if (inline === undefined && timestampHeader === undefined) return undefined;
    const timestamp = timestampHeader === undefined ? inline : getHeader(headers, timestampHeader.toLowerCase());
    if (!isTimestamp(timestamp)) throw malformed(`The timestamp in the ${timestampHeader ?? header} header`);
    return timestamp;
  }

  /** Piece by piece, so that the body is never copied. Text from the wire has one character for each byte. */
  #digest(key: Key, { method, headers, body }: Webhook, timestamp: string, url: string): string {
    const hmac = createHmac(this.#format.algorithm, key.material);
    for (const piece of this.#pieces) {
      if (piece.kind === 'body') hmac.update(body);
      else if (piece.kind === 'text') hmac.update(piece.bytes);
      else if (piece.kind === 'header') hmac.update(getHeader(headers, piece.lowerName) ?? '', 'latin1');
      else hmac.update({ timestamp, method, url }[piece.kind], 'latin1');
    }
    return hmac.digest(this.#format.encoding);
  }
}

function valuesAfter(prefix: string, entries: readonly string[]): string[] {
  return entries.filter((entry) => entry !== prefix && entry.startsWith(prefix)).map((one) => one.slice(prefix.length));
}
