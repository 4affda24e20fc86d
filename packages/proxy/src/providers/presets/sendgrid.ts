import { learnOnPost, type Preset } from '../preset.js';
import { sendgridScheme } from '../schemes/sendgrid.js';

export const sendgrid: Preset = {
  title: 'SendGrid',
  defaults: {
    match: ['req:json:*.sg_message_id | before:.'],
    split: '*',
    eventId: 'req:json:*.sg_event_id',
    eventType: 'req:json:*.event',
    outbound: { url: 'https://api.sendgrid.com', learn: [learnOnPost('res:header:X-Message-Id', '/v3/mail/send')] },
  },
  scheme: sendgridScheme,
  secretName: "the event webhook's verification key",
};
