import { hasAny, learnOnPost, type Preset } from '../preset.js';
import { mailgunScheme } from '../schemes/mailgun.js';

const MESSAGE_ID = 'req:json:event-data.message.headers.message-id | trim:<>';

export const mailgun: Preset = {
  title: 'Mailgun',
  defaults: {
    match: [MESSAGE_ID, 'req:form:recipient | lower'],
    eventId: 'req:json:event-data.id',
    eventType: 'req:json:event-data.event',
    outbound: {
      url: 'https://api.mailgun.net',
      learn: [
        learnOnPost('res:json:id | trim:<>', ['/v3/*/messages', '/v3/*/messages.mime'], { for: hasAny([MESSAGE_ID]) }),
      ],
    },
  },
  scheme: mailgunScheme,
  secretName: 'the webhook signing key',
};
