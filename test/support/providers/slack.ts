import { bolt, WebClient } from '../../../packages/proxy/test/providers/sdks.js';
import type { Received } from '../servers.js';
import {
  formOf,
  hmacHex,
  type Json,
  newId,
  nowInSeconds,
  type ProviderEvent,
  type StandIn,
  startApi,
} from './stand-in.js';

const TEAM = 'T0001';
const FORM = 'application/x-www-form-urlencoded';

/** Plays Slack. The SDK posts messages, opens views and creates channels, and the other methods play its users. */
export async function startSlack(signingSecret = 'signing-secret') {
  let messages = 0;

  function newTimestamp() {
    messages += 1;
    return `1700000000.${String(messages).padStart(6, '0')}`;
  }

  function signed(id: string, type: string, contentType: string, body: string): ProviderEvent {
    const headers = () => {
      const timestamp = String(nowInSeconds());
      return {
        'Content-Type': contentType,
        'X-Slack-Request-Timestamp': timestamp,
        'X-Slack-Signature': `v0=${hmacHex(signingSecret, `v0:${timestamp}:${body}`)}`,
      };
    };
    return { id, type, body, headers };
  }

  const api = await startApi((request) => {
    if (request.url === '/conversations.create') return { json: { ok: true, channel: { id: newId('C') } } };
    if (request.url.startsWith('/views.')) return { json: { ok: true, view: { id: newId('V') } } };
    return { json: { ok: true, channel: formOf(request).channel, ts: newTimestamp() } };
  });

  return {
    api,
    service: { provider: 'slack', secret: signingSecret, outbound: { url: api.url } },
    accepts: ({ body, headers }: Received) =>
      bolt.isValidSlackRequest({
        signingSecret,
        body: String(body),
        headers: {
          'x-slack-signature': String(headers['x-slack-signature']),
          'x-slack-request-timestamp': Number(headers['x-slack-request-timestamp']),
        },
      }),

    client: (baseUrl: string) => new WebClient('xoxb-1', { slackApiUrl: `${baseUrl}/`, retryConfig: { retries: 0 } }),

    newTimestamp,

    event(event: Json) {
      const id = newId('Ev');
      const body = JSON.stringify({ team_id: TEAM, event, type: 'event_callback', event_id: id });
      return signed(id, [event.type, event.subtype].filter(Boolean).join(' '), 'application/json', body);
    },

    command: (command: string, channel: string) =>
      signed(newId(''), command, FORM, String(new URLSearchParams({ team_id: TEAM, channel_id: channel, command }))),

    interaction(fields: Json) {
      const payload = JSON.stringify({ team: { id: TEAM }, ...fields });
      return signed(newId(''), fields.type, FORM, String(new URLSearchParams({ payload })));
    },
  } satisfies StandIn & Json;
}

export type SlackStandIn = Awaited<ReturnType<typeof startSlack>>;
