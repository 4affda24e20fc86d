import { createHmac } from 'node:crypto';
import { type Matcher, type Message, parseMatcher } from '@hookmux/matcher';
import { digestsMatch, malformed, type Scheme, textKey } from '../scheme.js';
import { isTimestamp } from '../timestamps.js';

const TIMESTAMP = signatureField('timestamp');
const TOKEN = signatureField('token');
// An event of a subaccount is also signed with the primary account's key.
const SIGNATURES = [signatureField('signature'), signatureField('parent-signature')];

// Mailgun retries for 8 hours and 5 minutes, and its retries are reported to repeat the first attempt's timestamp.
const TOLERANCE = 9 * 3_600_000;

/** Mailgun signs a timestamp and a token, and none of the event. */
export const mailgunScheme: Scheme = {
  summary: 'HMAC-SHA256 of {timestamp}{token}, in the body',
  isTimed: true,
  tolerance: TOLERANCE,
  bodyMatchers: [TIMESTAMP, TOKEN, ...SIGNATURES].flat(),
  readKey: textKey,
  readSignature(_webhook, message) {
    const timestamp = readField(TIMESTAMP, message);
    const token = readField(TOKEN, message);
    const signatures = SIGNATURES.flatMap((field) => readField(field, message) ?? []);
    if (!isTimestamp(timestamp) || token === undefined || signatures.length === 0) {
      throw malformed('The timestamp, token or signature in the body');
    }
    return {
      timestamp,
      isSignedWith(key) {
        const expected = createHmac('sha256', key.material).update(timestamp).update(token).digest('hex');
        return signatures.some((signature) => digestsMatch(signature, expected));
      },
    };
  },
};

/** The two places of a field: events are JSON, and inbound routes post forms. */
function signatureField(name: string): [inEvent: Matcher, inForm: Matcher] {
  return [parseMatcher(`req:json:signature.${name}`), parseMatcher(`req:form:${name}`)];
}

function readField([inEvent, inForm]: [Matcher, Matcher], message: Message): string | undefined {
  return inEvent.read(message)[0] ?? inForm.read(message)[0];
}
