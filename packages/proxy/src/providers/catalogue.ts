import type { Preset } from './preset.js';
import { crowdflower } from './presets/crowdflower.js';
import { github } from './presets/github.js';
import { gitlab } from './presets/gitlab.js';
import { mailgun } from './presets/mailgun.js';
import { meta } from './presets/meta.js';
import { msgraph } from './presets/msgraph.js';
import { paddle } from './presets/paddle.js';
import { paypalIpn } from './presets/paypal-ipn.js';
import { pubsub } from './presets/pubsub.js';
import { sendgrid } from './presets/sendgrid.js';
import { shopify } from './presets/shopify.js';
import { slack } from './presets/slack.js';
import { sns } from './presets/sns.js';
import { standardWebhooks } from './presets/standard-webhooks.js';
import { stripe } from './presets/stripe.js';
import { twilio } from './presets/twilio.js';
import { zoom } from './presets/zoom.js';

/** The presets, by the name that the `provider` key accepts. */
export const PRESETS: ReadonlyMap<string, Preset> = new Map(
  Object.entries({
    crowdflower,
    github,
    gitlab,
    mailgun,
    meta,
    msgraph,
    paddle,
    'paypal-ipn': paypalIpn,
    pubsub,
    sendgrid,
    shopify,
    slack,
    sns,
    'standard-webhooks': standardWebhooks,
    stripe,
    twilio,
    zoom,
  }),
);
