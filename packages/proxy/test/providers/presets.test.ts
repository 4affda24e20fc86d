import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startServer } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { PRESETS } from '../../src/providers/catalogue.js';
import { FORM, type Request, startTeam } from './team.js';

const json = (value: unknown): Request => ({ json: value });
const form = (fields: Record<string, string>): Request => ({ headers: FORM, body: `${new URLSearchParams(fields)}` });
const payload = (value: object) => form({ payload: JSON.stringify(value) });
const stripe = (object: object) => json({ data: { object } });
const whatsapp = (value: object) => json({ entry: [{ id: 'account', changes: [{ value }] }] });

/** For each preset, webhooks that the mapping of the identifier `x` must decide. */
const ROUTED: Record<string, Request[]> = {
  stripe: [
    stripe({ id: 'x' }),
    stripe({ id: 'ch_1', payment_intent: 'x', customer: 'theirs' }),
    stripe({ id: 'in_1', parent: { subscription_details: { subscription: 'x' } }, customer: 'theirs' }),
    json({ related_object: { id: 'x' } }),
    json({ account: 'x', data: { object: { id: 'po_1' } } }),
  ],
  twilio: [
    form({ MessageSid: 'SM1', To: 'x', From: 'theirs' }),
    form({ To: '+1', From: 'x' }),
    { query: '?CallSid=x' },
  ],
  github: [json({ repository: { full_name: 'x' } }), payload({ installation: { id: 'x' } })],
  gitlab: [json({ project: { path_with_namespace: 'x' } })],
  shopify: ['X-Shopify-Shop-Domain', 'Shopify-Shop-Domain'].map((name) => ({ json: {}, headers: { [name]: 'x' } })),
  slack: [
    json({ team_id: 'theirs', event: { channel: 'x' } }),
    json({ event: { channel: 'theirs', message: { thread_ts: 'x' } } }),
    payload({ message_ts: 'x', channel: { id: 'theirs' } }),
    form({ command: '/go', team_id: 'x' }),
    payload({ team: null, user: { team_id: 'x' } }),
  ],
  'standard-webhooks': [json({ data: { id: 'x' } })],
  sendgrid: [json([{ sg_message_id: 'x.filter-1.0' }])],
  mailgun: [form({ recipient: 'X' })],
  meta: [whatsapp({ metadata: { phone_number_id: 'x' } }), json({ entry: [{ id: 'x', messaging: [{}] }] })],
  zoom: [json({ payload: { account_id: 'x', object: { id: 1 } } })],
  paddle: [json({ data: { id: 'sub_1', customer_id: 'x' } })],
  msgraph: [json({ value: [{ subscriptionId: 'x' }] })],
  crowdflower: [payload({ id: 1, job_id: 'x' }), payload({ id: 'x' })],
  sns: [{ body: 'raw', headers: { 'x-amz-sns-topic-arn': 'x' } }, { body: '{"TopicArn":"x"}' }],
  pubsub: [json({ message: {}, subscription: 'x' })],
  'paypal-ipn': [{ headers: FORM, body: 'charset=windows-1252&first_name=Jos%E9&invoice=x&receiver_email=theirs' }],
};

/** A call that creates, one that only touches, the answer to both, and a webhook about what was created. */
const LEARNED: Record<string, [creates: string, touches: string, answer: object, webhook: Request]> = {
  github: [
    '/repos/a/b/pulls',
    '/repos/a/b/pulls/7/reviews',
    { id: 1, issue_url: 'https://api.github.com/repos/a/b/issues/7' },
    json({ issue: { id: 2, url: 'https://api.github.com/repos/a/b/issues/7' } }),
  ],
  gitlab: [
    '/api/v4/projects',
    '/api/v4/projects/1/archive',
    { path_with_namespace: 'a/b' },
    json({ project: { path_with_namespace: 'a/b' } }),
  ],
  slack: ['/chat.postMessage', '/chat.update', { ts: '1.2' }, json({ event: { thread_ts: '1.2' } })],
  sendgrid: ['/v3/mail/send', '/v3/mail/batch', {}, json([{ sg_message_id: 'from-header.filter-1.0' }])],
  mailgun: [
    '/v3/mg.example.com/messages',
    '/v3/mg.example.com/bounces',
    { id: '<1@mg>' },
    json({ 'event-data': { message: { headers: { 'message-id': '1@mg' } } } }),
  ],
  meta: ['/v21.0/1/messages', '/v21.0/1/media', { messages: [{ id: 'w.1' }] }, whatsapp({ statuses: [{ id: 'w.1' }] })],
  zoom: ['/users/me/meetings', '/meetings/8/registrants', { id: 8 }, json({ payload: { object: { id: '8' } } })],
  paddle: ['/customers', '/subscriptions/1/cancel', { data: { id: 'c' } }, json({ data: { customer_id: 'c' } })],
  msgraph: [
    '/v1.0/subscriptions',
    '/v1.0/subscriptions/1/reauthorize',
    { id: 'g' },
    json({ value: [{ subscriptionId: 'g' }] }),
  ],
  crowdflower: ['/jobs/4/units.json', '/jobs/4/units/9/cancel.json', { id: 9 }, payload({ id: 9, job_id: 4 })],
};

const withHeaders = (headers: Record<string, string>): Request => ({ json: {}, headers });

/** For each preset, a webhook with the event id `e` and the type `t`, as far as the provider sends them. */
const DESCRIBED: Record<string, [Request, { id?: 'e'; type?: 't' }?]> = {
  stripe: [json({ id: 'e', type: 't' })],
  twilio: [{ body: 'MessageStatus=t', headers: { ...FORM, 'I-Twilio-Idempotency-Token': 'e' } }],
  github: [withHeaders({ 'X-GitHub-Delivery': 'e', 'X-GitHub-Event': 't' })],
  gitlab: [withHeaders({ 'Idempotency-Key': 'e', 'X-Gitlab-Event': 't' })],
  shopify: [withHeaders({ 'X-Shopify-Webhook-Id': 'e', 'X-Shopify-Topic': 't' })],
  slack: [json({ type: 'event_callback', event_id: 'e', event: { type: 't' } })],
  'standard-webhooks': [{ json: { type: 't' }, headers: { 'svix-id': 'e' } }],
  sendgrid: [json([{ sg_event_id: 'e', event: 't' }])],
  mailgun: [json({ 'event-data': { id: 'e', event: 't' } })],
  meta: [whatsapp({ messages: [{ id: 'e', type: 't' }] })],
  zoom: [{ json: { event: 't' }, headers: { 'x-zm-request-id': 'e' } }],
  paddle: [json({ event_id: 'e', event_type: 't' })],
  msgraph: [json({ value: [{ id: 'e', changeType: 't' }] })],
  crowdflower: [form({ signal: 't' }), { type: 't' }],
  sns: [withHeaders({ 'x-amz-sns-message-id': 'e', 'x-amz-sns-message-type': 't' })],
  pubsub: [json({ message: { messageId: 'e' } }), { id: 'e' }],
  'paypal-ipn': [form({ ipn_track_id: 'e', txn_type: 't' })],
};

describe('a preset', () => {
  it("reads the event's id and type", async () => {
    const services = Object.fromEntries(
      [...PRESETS.keys()].map((provider) => [provider, { provider, default: 'staging' }]),
    );
    const { mux } = await startTeam({}, { services });
    for (const provider of PRESETS.keys()) {
      const [request, expected = { id: 'e', type: 't' }] = DESCRIBED[provider]!;
      await send(`${mux.url}/h/${provider}`, request);
      const entry = await until(
        async () => (await send(`${mux.internalUrl}/admin/history?service=${provider}`)).json().items[0],
      );
      expect([entry.event ?? undefined, entry.type ?? undefined], provider).to.eql([expected.id, expected.type]);
    }
  });

  for (const provider of PRESETS.keys()) {
    it(`routes ${provider} by its mappings`, async () => {
      const { post } = await startTeam({ provider, mappings: { x: 'staging', theirs: 'production' } });
      const replies = await Promise.all(ROUTED[provider]!.map(post));
      expect(replies.map(({ text }) => text)).to.eql(replies.map(() => 'staging'));
    });
  }

  for (const [provider, [creates, touches, answer, webhook]] of Object.entries(LEARNED)) {
    it(`learns from ${provider} at ${creates}, and not at ${touches}`, async () => {
      const api = await startServer((_request, res) =>
        res.setHeader('X-Message-Id', 'from-header').end(JSON.stringify(answer)),
      );
      const { post, mux } = await startTeam({ provider, default: 'production', outbound: { url: api.url } });
      const call = (path: string, method = 'POST') =>
        send(`${mux.internalUrl}/s/svc.staging${path}`, { json: {}, method });
      await Promise.all([call(touches), call(creates, 'PUT'), call(creates, 'PATCH')]);
      expect((await post(webhook)).text).to.equal('production');
      await call(creates);
      expect((await post(webhook)).text).to.equal('staging');
    });
  }

  it('routes an SNS confirmation to a backend, and fetches nothing', async () => {
    const amazon = await startServer();
    const { post, staging } = await startTeam({ provider: 'sns', mappings: { 'arn:topic': 'staging' } });
    const json = { Type: 'SubscriptionConfirmation', TopicArn: 'arn:topic', SubscribeURL: amazon.url };
    await post({ json, headers: { 'x-amz-sns-message-type': 'SubscriptionConfirmation' } });
    expect(JSON.parse(String(staging.requests[0]!.body))).to.eql(json);
    expect(amazon.requests).to.eql([]);
  });
});
