import { createSecretKey, type KeyObject } from 'node:crypto';
import type { HmacFormat } from '../../config/schema/signature.js';
import { BadValue } from '../../config/schema/values.js';
import { hmacScheme } from './hmac.js';

export const SECRET_PREFIX = 'whsec_';

export const standardScheme = hmacScheme(formatOf('webhook'), { alternatives: [formatOf('svix')], readKey });

function formatOf(family: string): HmacFormat {
  return {
    header: `${family}-signature`,
    encoding: 'base64',
    prefix: 'v1,',
    separator: ' ',
    signedText: `{header:${family}-id}.{timestamp}.{body}`,
    timestampHeader: `${family}-timestamp`,
  };
}

function readKey(secret: string): KeyObject {
  const digits = secret.startsWith(SECRET_PREFIX) ? secret.slice(SECRET_PREFIX.length) : secret;
  if (/^[A-Za-z0-9+/]{2,}={0,2}$/.test(digits)) return createSecretKey(digits, 'base64');
  throw new BadValue(`A Standard Webhooks secret is "${SECRET_PREFIX}" and then base64. Copy it whole.`);
}
