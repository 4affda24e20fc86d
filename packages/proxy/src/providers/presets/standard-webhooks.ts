import type { Preset } from '../preset.js';
import { standardScheme } from '../schemes/standard-webhooks.js';

export const standardWebhooks: Preset = {
  title: 'Standard Webhooks and Svix',
  // Each sender defines its own body. The specification only recommends `type` and `data`.
  defaults: {
    match: ['req:json:data.id'],
    eventId: ['req:header:webhook-id', 'req:header:svix-id'],
    eventType: 'req:json:type',
    deadline: '14s',
  },
  scheme: standardScheme,
  secretName: "the endpoint's signing secret, whsec_…",
  disablesEndpoints: true,
};
