import { parseMatcher, parseSplit } from '@hookmux/matcher';
import { secretsMatch } from '../../http/secrets-match.js';
import { badSignature, malformed, type Scheme, textKey } from '../scheme.js';

const NOTIFICATIONS = parseSplit('value.*');
const CLIENT_STATE = parseMatcher('req:json:value.*.clientState');

/** Graph signs nothing. Each notification repeats the secret that its subscription was created with. */
export const msgraphScheme: Scheme = {
  summary: 'the secret itself, as the clientState of every notification',
  isTimed: false,
  readKey: textKey,
  readSignature(_webhook, message, keys) {
    const batch = NOTIFICATIONS.split(message);
    if (!batch) throw malformed('The list of notifications');
    // Each notification is read alone, so that one without a clientState cannot pass beside one that has it.
    const states = new Set(
      Array.from({ length: batch.size }, (_, index) => CLIENT_STATE.read(batch.message(index))[0]),
    );
    // One batch may mix subscriptions that have different secrets.
    if (![...states].every((state) => keys.some((key) => secretsMatch(state, key.secret)))) {
      throw badSignature('The clientState of a notification is missing or wrong.');
    }
    return { isSignedWith: (key) => [...states].some((state) => secretsMatch(state, key.secret)) };
  },
};
