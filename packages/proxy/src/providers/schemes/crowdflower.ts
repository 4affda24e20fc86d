import { hash } from 'node:crypto';
import { digestsMatch, malformed, type Scheme, textKey } from '../scheme.js';
import { readForm } from './form.js';

export const crowdflowerScheme: Scheme = {
  summary: 'SHA-1 of the payload field and the secret, in the signature field',
  isTimed: false,
  readKey: textKey,
  readSignature({ body }, message) {
    // Only one field is signed, so a body that could also be read another way could carry a second payload.
    const isForm = /^application\/x-www-form-urlencoded\s*(;|$)/i.test(message.header('content-type') ?? '');
    if (!isForm || !/^\w/.test(body.toString('latin1', 0, 1))) throw malformed('The URL-encoded form');
    const form = readForm(body);
    const [payload, ...others] = form.getAll('payload');
    const signature = form.get('signature');
    if (payload === undefined || others.length > 0 || !signature) throw malformed('The payload or signature field');
    return { isSignedWith: ({ secret }) => digestsMatch(signature, hash('sha1', payload + secret)) };
  },
};
