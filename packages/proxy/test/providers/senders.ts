import '@shopify/shopify-api/adapters/node';
import { createHmac, createPublicKey, createSign, generateKeyPairSync, hash } from 'node:crypto';
import * as octokit from '@octokit/webhooks-methods';
import { Paddle } from '@paddle/paddle-node-sdk';
import sendgrid from '@sendgrid/eventwebhook';
import { ApiVersion, LogSeverity, shopifyApi } from '@shopify/shopify-api';
import bolt from '@slack/bolt';
import { Webhook } from 'standardwebhooks';
import Stripe from 'stripe';
import twilio from 'twilio';
import type { Received } from '../../../../test/support/servers.js';
import { FORM, PUBLIC_URL } from './team.js';

export interface Signed {
  headers: Record<string, string>;
  body: string;
}

/** A provider as the tests play it. Its own library signs where that has a signer, and judges what arrives. */
export interface Sender {
  provider: string;
  /** A new secret for `sign`, which is also what a backend may have as its own. */
  newSecret(): string;
  /** What `secret` holds for it, if not the same. */
  configured?(secret: string): string;
  /** The signed bytes hold the word "marker". */
  sign(secret: string, timestamp: number, body?: string): Signed | Promise<Signed>;
  /** Where the proof is: a header, or else a field of the body. */
  header?: string;
  field?: string;
  isTimed?: boolean;
  /** In seconds, if not 300. */
  tolerance?: number;
  signsNoBody?: boolean;
  /** False, or throws, if the provider's library refuses the request. */
  accepts?(request: Received, secret: string): unknown;
}

const EVENT = '{ "id": "evt_1",\r\n  "note": "marker é€😀" }';

let count = 0;
const newSecret = () => `secret-number-${++count}`;
const newStandardSecret = () => `whsec_${hash('sha256', newSecret(), 'base64')}`;
const hmac = (secret: string, text: string, encoding: 'hex' | 'base64' = 'hex') =>
  createHmac('sha256', secret).update(text).digest(encoding);
const headerOf = ({ headers }: Received, name: string) => String(headers[name]);

const standard = (family: string, provider = 'standard-webhooks'): Sender => ({
  provider,
  newSecret: newStandardSecret,
  header: `${family}-signature`,
  isTimed: true,
  sign: (secret, timestamp, body = EVENT) => ({
    body,
    headers: {
      [`${family}-id`]: 'msg_1',
      [`${family}-timestamp`]: String(timestamp),
      [`${family}-signature`]: new Webhook(secret).sign('msg_1', new Date(timestamp * 1000), body),
    },
  }),
  accepts(request, secret) {
    const headers = ['id', 'timestamp', 'signature'].map((name) => [
      `webhook-${name}`,
      headerOf(request, `${family}-${name}`),
    ]);
    return new Webhook(secret).verify(request.body, Object.fromEntries(headers));
  },
});

const hub = (provider: string): Sender => ({
  provider,
  newSecret,
  header: 'x-hub-signature-256',
  sign: async (secret, _timestamp, body = EVENT) => ({
    body,
    headers: { 'x-hub-signature-256': await octokit.sign(secret, body) },
  }),
  accepts: (request, secret) => octokit.verify(secret, String(request.body), headerOf(request, 'x-hub-signature-256')),
});

/** Zoom signs as Slack does, under other names. */
const slackLike = (provider: string, name: string): Sender => ({
  provider,
  newSecret,
  header: `x-${name}-signature`,
  isTimed: true,
  sign: (secret, timestamp, body = EVENT) => ({
    body,
    headers: {
      [`x-${name}-request-timestamp`]: String(timestamp),
      [`x-${name}-signature`]: `v0=${hmac(secret, `v0:${timestamp}:${body}`)}`,
    },
  }),
  accepts: (request, signingSecret) =>
    bolt.isValidSlackRequest({
      signingSecret,
      body: String(request.body),
      headers: {
        'x-slack-signature': headerOf(request, `x-${name}-signature`),
        'x-slack-request-timestamp': Number(headerOf(request, `x-${name}-request-timestamp`)),
      },
    }),
});

const shopify = (prefix: string): Sender => ({
  provider: 'shopify',
  newSecret,
  header: `${prefix}-hmac-sha256`,
  sign: (secret, _timestamp, body = EVENT) => ({
    body,
    headers: {
      [`${prefix}-hmac-sha256`]: hmac(secret, body, 'base64'),
      [`${prefix}-topic`]: 'orders/create',
      [`${prefix}-shop-domain`]: 'shop.myshopify.com',
      [`${prefix}-api-version`]: '2025-10',
      [`${prefix}-webhook-id`]: 'w1',
      [`${prefix}-event-id`]: 'e1',
    },
  }),
  async accepts(request, apiSecretKey) {
    const { webhooks } = shopifyApi({
      apiKey: 'key',
      apiSecretKey,
      apiVersion: ApiVersion.October25,
      hostName: 'app.example.com',
      isEmbeddedApp: false,
      logger: { level: LogSeverity.Error },
    });
    return (await webhooks.validate({ rawBody: String(request.body), rawRequest: request })).valid;
  },
});

const publicKeyOf = (secret: string) =>
  createPublicKey(secret).export({ type: 'spki', format: 'der' }).toString('base64');

export const SENDERS: Record<string, Sender> = {
  stripe: {
    provider: 'stripe',
    newSecret: () => `whsec_${newSecret()}`,
    header: 'stripe-signature',
    isTimed: true,
    sign: (secret, timestamp, body = EVENT) => ({
      body,
      headers: { 'stripe-signature': Stripe.webhooks.generateTestHeaderString({ payload: body, secret, timestamp }) },
    }),
    accepts: (request, secret) =>
      Stripe.webhooks.constructEvent(request.body, headerOf(request, 'stripe-signature'), secret),
  },
  twilio: {
    provider: 'twilio',
    newSecret,
    header: 'x-twilio-signature',
    sign(secret) {
      const fields = { To: '+15550100', Body: 'marker é€😀 & more' };
      const signature = twilio.getExpectedTwilioSignature(secret, `${PUBLIC_URL}/h/svc`, fields);
      return { body: String(new URLSearchParams(fields)), headers: { ...FORM, 'x-twilio-signature': signature } };
    },
    accepts: (request, secret) =>
      twilio.validateRequest(
        secret,
        headerOf(request, 'x-twilio-signature'),
        `http://${request.headers.host}${request.url}`,
        Object.fromEntries(new URLSearchParams(String(request.body))),
      ),
  },
  github: hub('github'),
  meta: hub('meta'),
  'gitlab, with a secret token': {
    provider: 'gitlab',
    newSecret,
    header: 'x-gitlab-token',
    signsNoBody: true,
    sign: (secret, _timestamp, body = EVENT) => ({ body, headers: { 'x-gitlab-token': secret } }),
    accepts: (request, secret) => headerOf(request, 'x-gitlab-token') === secret,
  },
  'gitlab, with a signing token': standard('webhook', 'gitlab'),
  shopify: shopify('x-shopify'),
  'shopify, with its newer headers': shopify('shopify'),
  slack: slackLike('slack', 'slack'),
  zoom: slackLike('zoom', 'zm'),
  'standard-webhooks': standard('webhook'),
  svix: standard('svix'),
  paddle: {
    provider: 'paddle',
    newSecret,
    header: 'paddle-signature',
    isTimed: true,
    sign: (secret, timestamp, body = EVENT) => ({
      body,
      headers: { 'paddle-signature': `ts=${timestamp};h1=${hmac(secret, `${timestamp}:${body}`)}` },
    }),
    accepts: (request, secret) =>
      new Paddle('key').webhooks.isSignatureValid(String(request.body), secret, headerOf(request, 'paddle-signature')),
  },
  sendgrid: {
    provider: 'sendgrid',
    newSecret: () =>
      String(
        generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ type: 'pkcs8', format: 'pem' }),
      ).trim(),
    configured: publicKeyOf,
    header: 'x-twilio-email-event-webhook-signature',
    isTimed: true,
    sign: (secret, timestamp, body = `[${EVENT}]\r\n`) => ({
      body,
      headers: {
        'x-twilio-email-event-webhook-timestamp': String(timestamp),
        'x-twilio-email-event-webhook-signature': createSign('sha256')
          .update(timestamp + body)
          .sign(secret, 'base64'),
      },
    }),
    accepts(request, secret) {
      const judge = new sendgrid.EventWebhook();
      return judge.verifySignature(
        judge.convertPublicKeyToECDSA(publicKeyOf(secret)),
        request.body,
        headerOf(request, 'x-twilio-email-event-webhook-signature'),
        headerOf(request, 'x-twilio-email-event-webhook-timestamp'),
      );
    },
  },
  'mailgun, with an event': {
    provider: 'mailgun',
    newSecret,
    field: 'token',
    tolerance: 9 * 3600,
    isTimed: true,
    sign: (secret, timestamp) => ({
      headers: {},
      body: JSON.stringify({
        signature: { timestamp: String(timestamp), token: 'marker', signature: hmac(secret, `${timestamp}marker`) },
        'event-data': { event: 'delivered' },
      }),
    }),
  },
  'mailgun, with an inbound route': {
    provider: 'mailgun',
    newSecret,
    field: 'signature',
    tolerance: 9 * 3600,
    isTimed: true,
    sign: (secret, timestamp) => ({
      headers: FORM,
      body: `subject=Hi&timestamp=${timestamp}&token=marker&signature=${hmac(secret, `${timestamp}marker`)}`,
    }),
  },
  msgraph: {
    provider: 'msgraph',
    newSecret,
    field: 'clientState',
    signsNoBody: true,
    sign: (clientState) => ({ headers: {}, body: JSON.stringify({ value: [{ clientState }, { clientState }] }) }),
  },
  crowdflower: {
    provider: 'crowdflower',
    newSecret,
    field: 'signature',
    sign: (secret) => ({
      headers: FORM,
      body: String(
        new URLSearchParams({ signal: 'unit_complete', payload: EVENT, signature: hash('sha1', EVENT + secret) }),
      ),
    }),
  },
};

/** The keys of a service that believes these secrets. */
export const keysFor = ({ provider, configured = String }: Sender, ...secrets: string[]) => ({
  provider,
  secret: secrets.map((secret) => configured(secret)),
});

export async function isAccepted(sender: Sender, request: Received, secret: string) {
  try {
    return Boolean(await sender.accepts!(request, secret));
  } catch {
    return false;
  }
}
