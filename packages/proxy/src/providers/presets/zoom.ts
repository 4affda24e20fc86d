import { createHmac } from 'node:crypto';
import { parseMatcher } from '@hookmux/matcher';
import { readChallenge } from '../handshake.js';
import { learnOnPost, ofTypeOrUntyped, OVER_A_YEAR, type Preset } from '../preset.js';
import { badSignature } from '../scheme.js';
import { hmacScheme } from '../schemes/hmac.js';

const EVENT = parseMatcher('req:json:event');
const PLAIN_TOKEN = parseMatcher('req:json:payload.plainToken');

export const zoom: Preset = {
  title: 'Zoom',
  defaults: {
    match: ['req:json:payload.object.id', 'req:json:payload.account_id'],
    hold: '500ms',
    deadline: '2800ms',
    eventId: 'req:header:x-zm-request-id',
    eventType: EVENT.text,
    outbound: {
      url: 'https://api.zoom.us/v2',
      learn: [
        learnOnPost('res:json:id', ['/users/*/meetings', '/users/*/webinars'], {
          for: ofTypeOrUntyped(EVENT.text, ['meeting.*', 'webinar.*']),
        }),
      ],
      ttl: OVER_A_YEAR,
    },
  },
  scheme: hmacScheme({
    header: 'x-zm-signature',
    prefix: 'v0=',
    signedText: 'v0:{timestamp}:{body}',
    timestampHeader: 'x-zm-request-timestamp',
  }),
  secretName: "the app's secret token",
  handshake: {
    summary: 'endpoint.url_validation, with secret',
    needs: 'secret',
    bodyMatchers: [EVENT, PLAIN_TOKEN],
    fits: (message) => EVENT.read(message)[0] === 'endpoint.url_validation',
    answer(message, _service, secret) {
      // The answer is a signature by the key that signs events, so an unsigned request would let anyone forge them.
      if (secret === undefined) throw badSignature('This handshake must be signed.');
      const plainToken = readChallenge(PLAIN_TOKEN, message);
      const encryptedToken = createHmac('sha256', secret).update(plainToken).digest('hex');
      return { type: 'application/json', body: JSON.stringify({ plainToken, encryptedToken }) };
    },
  },
};
