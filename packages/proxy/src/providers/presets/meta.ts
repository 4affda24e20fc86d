import { parseMatcher } from '@hookmux/matcher';
import { HookmuxError } from '../../errors/catalogue.js';
import { secretsMatch } from '../../http/secrets-match.js';
import { plainText, readChallenge } from '../handshake.js';
import { hasAny, learnOnPost, OVER_A_YEAR, type Preset } from '../preset.js';
import { hubScheme } from '../schemes/hub.js';

const CHALLENGE = parseMatcher('req:query:hub.challenge');

/** Reads a field of each change's value. */
const inChange = (path: string): string => `req:json:entry.*.changes.*.value.${path}`;

// A message that you sent is named by its statuses, by a reply to it and by a reaction to it.
const SENT_MESSAGE = ['statuses.*.id', 'messages.*.context.id', 'messages.*.reaction.message_id'].map(inChange);
const CALL = inChange('calls.*.id');
const TEMPLATE = `${inChange('message_template_id')} | prefix:template-`;

/** The API's version may be left out of a path. */
const edge = (name: string): string[] => [`/*/*/${name}`, `/*/${name}`];

export const meta: Preset = {
  title: 'Meta and WhatsApp',
  defaults: {
    // The message, call or template, then the phone number, then the account or page.
    match: [...SENT_MESSAGE, CALL, TEMPLATE, inChange('metadata.phone_number_id'), 'req:json:entry.*.id'],
    // A delivery has no id. Each status of a sent message repeats that message's id, so it cannot serve as one.
    eventId: inChange('messages.*.id'),
    eventType: [inChange('statuses.*.status'), inChange('messages.*.type'), 'req:json:entry.*.changes.*.field'],
    // A change with no statuses, or an entry with no changes, is one element.
    split: 'entry.*.changes.*.value.statuses.*',
    outbound: {
      url: 'https://graph.facebook.com',
      learn: [
        learnOnPost('res:json:messages.*.id', ['messages', 'marketing_messages'].flatMap(edge), {
          for: hasAny(SENT_MESSAGE),
        }),
        learnOnPost('res:json:calls.*.id', edge('calls'), {
          for: [
            { [CALL]: '*', [inChange('calls.*.direction')]: { not: 'USER_INITIATED' } },
            { [inChange('statuses.*.type')]: 'call' },
          ],
        }),
        learnOnPost('res:json:id | prefix:template-', edge('message_templates'), {
          for: hasAny([TEMPLATE]),
          ttl: OVER_A_YEAR,
        }),
      ],
    },
  },
  scheme: hubScheme,
  secretName: 'the app secret',
  handshake: {
    summary: 'hub.mode=subscribe, with verifyToken',
    isUnsigned: () => true,
    needs: 'verifyToken',
    fits: (message, method) => method === 'GET' && message.queryValues('hub.mode')[0] === 'subscribe',
    answer(message, { verifyToken }) {
      if (verifyToken === undefined || !secretsMatch(message.queryValues('hub.verify_token')[0], verifyToken)) {
        throw new HookmuxError('unauthorized', 'hub.verify_token is not the verifyToken of this service.');
      }
      return plainText(readChallenge(CHALLENGE, message));
    },
  },
  disablesEndpoints: true,
};
