import type { Preset } from '../preset.js';

export const pubsub: Preset = {
  title: 'Google Pub/Sub push',
  defaults: { match: ['req:json:subscription'], eventId: 'req:json:message.messageId', deadline: '9s' },
};
