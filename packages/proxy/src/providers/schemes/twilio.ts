import { createHmac, hash } from 'node:crypto';
import { getHeader } from '../../http/header-list.js';
import type { Webhook } from '../../model/webhook.js';
import { badSignature, digestsMatch, type Key, malformed, type Scheme, textKey } from '../scheme.js';
import { readForm } from './form.js';

const HEADER = 'X-Twilio-Signature';

/** Twilio signs the URL and a form's fields. For any other body, the URL holds its hash. */
export const twilioScheme: Scheme = {
  summary: `HMAC-SHA1 of the URL and the sorted form fields, in ${HEADER}`,
  isTimed: false,
  signsUrl: true,
  readKey: textKey,
  readClaim(webhook) {
    const signature = getHeader(webhook.headers, HEADER.toLowerCase());
    if (!signature) throw malformed(`The ${HEADER} header`);
    const bodyHash = bodyHashOf(webhook);
    if (bodyHash !== null && !digestsMatch(bodyHash, hash('sha256', webhook.body))) {
      throw badSignature('The body does not match bodySHA256 in the query.');
    }
    const digest = digesterOf(webhook);
    return { isBy: (key, url) => digestsMatch(signature, digest(key, url)) };
  },
  signer: {
    headers: [HEADER.toLowerCase()],
    sign: ({ webhook, keys, url }) => [HEADER, digesterOf(webhook)(keys[0], url)],
  },
};

function digesterOf(webhook: Webhook): (key: Key, url: string) => string {
  // This header comes with webhooks that are signed with a shared key instead of the auth token.
  const settings = getHeader(webhook.headers, 'x-twilio-webhooks-signature-settings') ?? '';
  const algorithm = /(^|,)\s*algorithm\s*=\s*HMAC_SHA256\s*(,|$)/i.test(settings) ? 'sha256' : 'sha1';
  const fields = bodyHashOf(webhook) === null ? joinFields(readForm(webhook.body)) : '';
  return (key, url) => createHmac(algorithm, key.material).update(url, 'latin1').update(fields).digest('base64');
}

function bodyHashOf({ search }: Webhook): string | null {
  return search.includes('bodySHA256') ? new URLSearchParams(search).get('bodySHA256') : null;
}

/** Each name and value, sorted by name and then by value, with exact repeats left out. */
function joinFields(form: URLSearchParams): string {
  const values = new Map<string, Set<string>>();
  for (const [name, value] of form) values.set(name, (values.get(name) ?? new Set<string>()).add(value));
  const names = [...values.keys()].sort();
  return names.flatMap((name) => [...(values.get(name) ?? [])].sort().map((value) => name + value)).join('');
}
