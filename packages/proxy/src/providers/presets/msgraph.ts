import { plainText } from '../handshake.js';
import { learnOnPost, OVER_A_YEAR, type Preset } from '../preset.js';
import { msgraphScheme } from '../schemes/msgraph.js';

export const msgraph: Preset = {
  title: 'Microsoft Graph',
  defaults: {
    match: ['req:json:value.*.subscriptionId'],
    split: 'value.*',
    hold: '500ms',
    deadline: '2800ms',
    eventId: 'req:json:value.*.id',
    eventType: ['req:json:value.*.changeType', 'req:json:value.*.lifecycleEvent'],
    outbound: {
      url: 'https://graph.microsoft.com',
      learn: [learnOnPost('res:json:id', ['/v1.0/subscriptions', '/beta/subscriptions'])],
      ttl: OVER_A_YEAR,
    },
  },
  scheme: msgraphScheme,
  secretName: 'the clientState that you create subscriptions with',
  handshake: {
    summary: 'validationToken',
    isUnsigned: () => true,
    fits: (message) => message.queryValues('validationToken').length > 0,
    answer: (message) => plainText(message.queryValues('validationToken')[0]),
  },
};
