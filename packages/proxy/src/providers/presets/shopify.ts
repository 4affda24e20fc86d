import type { Preset } from '../preset.js';
import { hmacScheme } from '../schemes/hmac.js';

// Nothing is learned: each shop has its own API host, and GraphQL creates and updates at one path.
export const shopify: Preset = {
  title: 'Shopify',
  defaults: {
    match: ['req:header:X-Shopify-Shop-Domain', 'req:header:Shopify-Shop-Domain'],
    eventId: ['req:header:X-Shopify-Webhook-Id', 'req:header:Shopify-Webhook-Id'],
    eventType: ['req:header:X-Shopify-Topic', 'req:header:Shopify-Topic'],
    hold: '500ms',
    deadline: '4500ms',
  },
  scheme: hmacScheme(
    { header: 'X-Shopify-Hmac-Sha256', encoding: 'base64' },
    { alternatives: [{ header: 'Shopify-Hmac-Sha256', encoding: 'base64' }] },
  ),
  secretName: "the app's client secret",
  disablesEndpoints: true,
};
