import { createPrivateKey, createPublicKey, createSign, createVerify, type KeyObject } from 'node:crypto';
import { BadValue } from '../../config/schema/values.js';
import { getHeader } from '../../http/header-list.js';
import { malformed, type Scheme } from '../scheme.js';
import { isTimestamp } from '../timestamps.js';

const SIGNATURE = 'X-Twilio-Email-Event-Webhook-Signature';
const TIMESTAMP = 'X-Twilio-Email-Event-Webhook-Timestamp';

/** Only SendGrid has the private key, so hookmux can sign only with a backend's own. */
export const sendgridScheme: Scheme = {
  summary: `ECDSA P-256 of {timestamp}{body}, in ${SIGNATURE}`,
  isTimed: true,
  readKey: (secret) =>
    readP256(
      () => createPublicKey(isPem(secret) ? secret : { ...der(secret), type: 'spki' }),
      'Give the verification key that SendGrid shows: a P-256 public key, in base64 or PEM.',
    ),
  readSignature({ headers, body }) {
    const signature = getHeader(headers, SIGNATURE.toLowerCase()) ?? '';
    const timestamp = getHeader(headers, TIMESTAMP.toLowerCase());
    if (!/^[A-Za-z0-9+/]+={0,2}$/.test(signature)) throw malformed(`The ${SIGNATURE} header`);
    if (!isTimestamp(timestamp)) throw malformed(`The ${TIMESTAMP} header`);
    return {
      timestamp,
      isSignedWith: (key) =>
        createVerify('sha256').update(timestamp).update(body).verify(key.material, signature, 'base64'),
    };
  },
  signer: {
    headers: [SIGNATURE.toLowerCase()],
    readOwnKey: (secret) =>
      readP256(
        () => createPrivateKey(isPem(secret) ? secret : { ...der(secret), type: 'pkcs8' }),
        'Give a P-256 private key of your own, in PEM or as base64 PKCS #8. The backend verifies with its public key.',
      ),
    sign({ webhook, keys, timestamp }) {
      const signature = createSign('sha256').update(timestamp).update(webhook.body).sign(keys[0].material, 'base64');
      return [SIGNATURE, signature, TIMESTAMP, timestamp];
    },
  },
};

function isPem(secret: string): boolean {
  return secret.startsWith('-----BEGIN');
}

function der(secret: string): { key: Buffer; format: 'der' } {
  return { key: Buffer.from(secret, 'base64'), format: 'der' };
}

function readP256(read: () => KeyObject, advice: string): KeyObject {
  let key: KeyObject;
  try {
    key = read();
  } catch {
    throw new BadValue(advice);
  }
  if (key.asymmetricKeyDetails?.namedCurve !== 'prime256v1') throw new BadValue(advice);
  return key;
}
