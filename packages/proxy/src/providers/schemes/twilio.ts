import { createHmac, hash } from 'node:crypto';
import querystring from 'node:querystring';
import { getHeader } from '../../http/header-list.js';
import type { Webhook } from '../../model/webhook.js';
import { badSignature, digestsMatch, type Key, malformed, type Scheme, textKey } from '../scheme.js';
import { readForm } from './form.js';

const HEADER = 'X-Twilio-Signature';

/** Twilio signs the URL and a form's fields. For any other body, the URL contains its hash. */
export const twilioScheme: Scheme = {
  summary: `HMAC-SHA1 of the URL and the sorted form fields, in ${HEADER}`,
  isTimed: false,
  signsUrl: true,
  readKey: textKey,
  readSignature(webhook) {
    const signature = getHeader(webhook.headers, HEADER.toLowerCase());
    if (!signature) throw malformed(`The ${HEADER} header`);
    const bodyHash = bodyHashOf(webhook);
    if (bodyHash !== null && !digestsMatch(bodyHash, hash('sha256', webhook.body))) {
      throw badSignature('The body does not match bodySHA256 in the query.');
    }
    const digest = createDigester(webhook);
    return { isSignedWith: (key, url) => digestsMatch(signature, digest(key, url)) };
  },
  queryVariants,
  signer: {
    headers: [HEADER.toLowerCase()],
    sign: ({ webhook, keys, url }) => [HEADER, createDigester(webhook)(keys[0], url)],
  },
};

/**
 * Twilio may sign `City=L'Isle` and send `City=L%27Isle`, or the reverse. Its SDK therefore also tries the query as
 * `URL` and as `node:querystring` encode it.
 */
function queryVariants(search: string): string[] {
  if (search.length <= 1) return [];
  // Without a limit, since parameters past the default of 1,000 would be dropped and so pass unsigned.
  const parameters = querystring.parse(search.slice(1), '&', '=', { maxKeys: 0 });
  return [search.replaceAll('%27', "'"), search.replaceAll("'", '%27'), `?${querystring.stringify(parameters)}`];
}

/** Returns a function that computes this webhook's signature for a key and a URL. The form is parsed only once. */
function createDigester(webhook: Webhook): (key: Key, url: string) => string {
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
  for (const [name, value] of form) {
    const distinct = values.get(name) ?? new Set<string>();
    distinct.add(value);
    values.set(name, distinct);
  }
  const names = [...values.keys()].sort();
  return names.flatMap((name) => [...(values.get(name) ?? [])].sort().map((value) => name + value)).join('');
}
