import { parseMatcher } from '@hookmux/matcher';
import { HookmuxError } from '../../errors/catalogue.js';
import { tokensMatch } from '../../http/tokens.js';
import { plainText, readChallenge } from '../handshake.js';
import { created, type Preset } from '../preset.js';
import { hubScheme } from '../schemes/hub.js';

const CHALLENGE = parseMatcher('req:query:hub.challenge');

export const meta: Preset = {
  title: 'Meta and WhatsApp',
  defaults: {
    // The message that has a new status or was replied to, the phone number, then the account or page.
    match: [
      'req:json:entry.*.changes.*.value.statuses.*.id',
      'req:json:entry.*.changes.*.value.messages.*.context.id',
      'req:json:entry.*.changes.*.value.metadata.phone_number_id',
      'req:json:entry.*.id',
    ],
    // A change with no statuses, or an entry with no changes, is one element.
    split: 'entry.*.changes.*.value.statuses.*',
    outbound: {
      url: 'https://graph.facebook.com',
      learn: [created('res:json:messages.*.id', '/*/*/messages', '/*/messages')],
    },
  },
  scheme: hubScheme,
  secretName: 'the app secret',
  handshake: {
    summary: 'hub.mode=subscribe, with verifyToken',
    isUnsigned: true,
    needs: 'verifyToken',
    fits: (message, method) => method === 'GET' && message.queryValues('hub.mode')[0] === 'subscribe',
    answer(message, { verifyToken }) {
      if (verifyToken === undefined || !tokensMatch(message.queryValues('hub.verify_token')[0], verifyToken)) {
        throw new HookmuxError('unauthorized', 'hub.verify_token is not the verifyToken of this service.');
      }
      return plainText(readChallenge(CHALLENGE, message));
    },
  },
  disablesEndpoints: true,
};
